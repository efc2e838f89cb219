import { memo, useMemo, type ReactNode } from 'react'
import type { Scene } from '../../state/scene'
import { useStore } from '../../state/store'
import { Panel } from '../common/Panel'
import { useAfterPaint, useLater } from '../common/useLater'
import { Parameters } from '../formula/Parameters'
import { LandscapePanel } from '../landscape/LandscapePanel'
import { StepPanel } from '../step/StepPanel'
import { Announcer } from './Announcer'
import { Convergence } from './Convergence'
import { RunTable } from './RunTable'
import { SweepPanel } from './SweepPanel'

/** Whether a presentation has anything to show beside the plot. */
export const hasExhibits = ({ landscape, inspection, sweep, setup }: Scene): boolean =>
  !!(
    landscape ||
    inspection ||
    sweep ||
    setup.formula?.parameters.length ||
    setup.problem.lesson ||
    setup.problem.method === 'all'
  )

export function Results(): ReactNode {
  const scene = useAfterPaint(useStore((state) => state.scene))
  return scene && <Panels scene={scene} />
}

const Panels = memo(function Panels({ scene }: { scene: Scene }): ReactNode {
  const hasRuns = scene.runs.length > 0
  return (
    <>
      <Announcer scene={scene} />
      {scene.setup.problem.present && <Parameters />}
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
