import { memo, useMemo, type ReactNode } from 'react'
import type { Scene } from '../../results/scene'
import { useStore } from '../../state/store'
import { lazily } from '../common/onDemand'
import { Panel } from '../common/Panel'
import { useAfterPaint, useLater } from '../common/useLater'
import { Parameters } from '../formula/Parameters'
import { Announcer } from './Announcer'
import { RunTable } from './RunTable'

/** Whether a presentation has anything to show beside the plot. */
export const hasExhibits = ({ landscape, inspection, sweep, setup }: Scene): boolean =>
  !!(
    landscape ||
    inspection ||
    sweep ||
    setup.sliders.length ||
    setup.problem.display.lesson ||
    setup.problem.approach.nextMethod === 'all'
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
  return (
    <>
      <Announcer scene={scene} />
      {scene.setup.problem.display.presenting && <Parameters />}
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
      {answered?.slopes && scene.setup.problem.question.landscape === 'all' && (
        <Panel name="Answer">
          <Answer scene={scene} landscape={answered} />
        </Panel>
      )}
      {scene.landscape && (
        <Panel name="Landscape">
          <LandscapePanel scene={scene} />
        </Panel>
      )}
      {(hasRuns || !scene.landscape) && (
        <Panel name="Searches">
          <RunTable scene={scene} />
        </Panel>
      )}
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
