import type { ReactNode } from 'react'
import { useStore } from '../../state/store'
import { Panel } from '../common/Panel'
import { useLater } from '../common/useLater'
import { LandscapePanel } from '../landscape/LandscapePanel'
import { Announcer } from './Announcer'
import { Convergence } from './Convergence'
import { RunTable } from './RunTable'

export function Results(): ReactNode {
  const scene = useStore((state) => state.scene)
  if (!scene) return null
  const hasRuns = scene.runs.length > 0
  return (
    <>
      <Announcer scene={scene} />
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
}

function LateConvergence(): ReactNode {
  const scene = useLater(useStore((state) => state.scene))
  return scene && <Convergence scene={scene} />
}
