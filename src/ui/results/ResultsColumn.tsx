import { memo, useLayoutEffect, useRef, type ReactNode } from 'react'
import { questionIn } from '../../problem/problem'
import type { Scene } from '../../results/scene'
import { useStore } from '../../state/store'
import { Answer } from '../answer/Answer'
import { Fold } from '../common/Fold'
import { lazily } from '../common/onDemand'
import { Panel } from '../common/Panel'
import { useAfterPaint } from '../common/useLater'
import { Parameters } from '../formula/Parameters'

/** Whether a presentation has any results to show beside the plot. */
export const hasExhibits = ({ landscape, inspection, sweep, setup }: Scene): boolean =>
  !!(landscape || sweep || inspection || setup.sliders.length || setup.problem.approach.nextMethod === 'all')

const LandscapePanel = lazily(async () => (await import('../landscape/LandscapePanel')).LandscapePanel)
const Diagnostics = lazily(async () => (await import('./Diagnostics')).Diagnostics)
const StepPanel = lazily(async () => (await import('../step/StepPanel')).StepPanel)
const SweepPanel = lazily(async () => (await import('./SweepPanel')).SweepPanel)

export function ResultsColumn(): ReactNode {
  const scene = useAfterPaint(useStore((state) => state.scene))
  const question = useStore(({ problem }) => questionIn(problem.display))
  if (!scene) return null
  // They would give the answer away.
  return question ? (
    <Fold key={question} title="All results">
      <Panels scene={scene} />
    </Fold>
  ) : (
    <Panels scene={scene} />
  )
}

const Panels = memo(function Panels({ scene }: { scene: Scene }): ReactNode {
  const leadsWithRuns = useStore(({ latest }) => latest === 'runs')
  const top = useRef<HTMLSpanElement>(null)
  const { question, display } = scene.setup.problem
  const newest = JSON.stringify(question.runs.at(-1))
  useLayoutEffect(() => void top.current?.parentElement?.scrollTo(0, 0), [leadsWithRuns, newest, question.formula])
  const landscape = scene.landscape && (
    <Panel key="landscape" name="Landscape">
      <LandscapePanel scene={scene} />
    </Panel>
  )
  const diagnostics = scene.runs.length > 0 && (
    <Fold key="diagnostics" title="Diagnostics" keptAs="diagnostics">
      <Diagnostics scene={scene} />
    </Fold>
  )
  return (
    <>
      <span ref={top} hidden />
      <Panel name="Answer">
        <Answer scene={scene} />
      </Panel>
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
      {leadsWithRuns ? [diagnostics, landscape] : [landscape, diagnostics]}
    </>
  )
})
