import { memo, useLayoutEffect, useMemo, useRef, type ReactNode } from 'react'
import type { Scene } from '../../results/scene'
import { useStore } from '../../state/store'
import { lazily } from '../common/onDemand'
import { Panel } from '../common/Panel'
import { useAfterPaint, useLater } from '../common/useLater'
import { Parameters } from '../formula/Parameters'
import { RunTable } from './RunTable'

/** Whether a presentation has anything to show beside the plot. A lesson has its controls in its own bar. */
export const hasExhibits = ({ landscape, inspection, sweep, setup }: Scene): boolean =>
  !!(
    landscape ||
    sweep ||
    (!setup.problem.display.lesson &&
      (inspection || setup.sliders.length || setup.problem.approach.nextMethod === 'all'))
  )

const LandscapePanel = lazily(async () => (await import('../landscape/LandscapePanel')).LandscapePanel)
const Answer = lazily(async () => (await import('../answer/Answer')).Answer)
const Convergence = lazily(async () => (await import('./Convergence')).Convergence)
const StepPanel = lazily(async () => (await import('../step/StepPanel')).StepPanel)
const SweepPanel = lazily(async () => (await import('./SweepPanel')).SweepPanel)

export function ResultsColumn(): ReactNode {
  const scene = useAfterPaint(useStore((state) => state.scene))
  return scene && <Panels scene={scene} />
}

const Panels = memo(function Panels({ scene }: { scene: Scene }): ReactNode {
  const hasRuns = scene.runs.length > 0
  const answered = scene.landscape?.value
  const leadsWithRuns = useStore(({ latest }) => latest === 'runs')
  const top = useRef<HTMLSpanElement>(null)
  const newest = JSON.stringify(scene.setup.problem.question.runs.at(-1))
  useLayoutEffect(() => void top.current?.parentElement?.scrollTo(0, 0), [leadsWithRuns, newest])
  const { question, display } = scene.setup.problem
  const landscape = [
    answered?.slopes && question.landscape === 'all' && (
      <Panel key="answer" name="Answer">
        <Answer scene={scene} landscape={answered} />
      </Panel>
    ),
    scene.landscape && (
      <Panel key="landscape" name="Landscape">
        <LandscapePanel scene={scene} />
      </Panel>
    ),
  ]
  const searches = (hasRuns || !scene.landscape) && (
    <Panel key="searches" name="Searches">
      <RunTable scene={scene} />
    </Panel>
  )
  return (
    <>
      <span ref={top} hidden />
      {display.presenting && !display.lesson && <Parameters />}
      {scene.inspection && (
        <Panel name="Inside a step">
          <StepPanel scene={scene} inspection={scene.inspection} />
        </Panel>
      )}
      {scene.sweep && (
        <Panel name="Sweep">
          <SweepPanel scene={scene} />
        </Panel>
      )}
      {leadsWithRuns ? [searches, ...landscape] : [...landscape, searches]}
      {hasRuns && (
        <Panel name="Convergence">
          <LateConvergence />
        </Panel>
      )}
    </>
  )
})

function LateConvergence(): ReactNode {
  const scene = useLater(useStore((state) => state.scene))
  const stale = useStore((state) => state.live && state.scene?.runs.some((run, n) => run !== scene?.runs[n]))
  const panel = useMemo(() => scene && <Convergence scene={scene} />, [scene])
  return (
    <div className="stack" data-stale={stale}>
      {panel}
    </div>
  )
}
