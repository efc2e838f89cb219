import { useMemo, type ReactNode } from 'react'
import type { Scene } from '../../results/scene'
import { useStore } from '../../state/store'
import { Panel } from '../common/Panel'
import { useLater } from '../common/useLater'
import { Convergence } from './Convergence'
import { RunTable } from './RunTable'

/** Every search, and how the one in hand converged. */
export function Diagnostics({ scene }: { scene: Scene }): ReactNode {
  return (
    <>
      <Panel name="Searches">
        <RunTable scene={scene} />
      </Panel>
      <Panel name="Convergence">
        <LateConvergence />
      </Panel>
    </>
  )
}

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
