import type { ReactNode } from 'react'
import { announceRun, describeLandscape, describeProof } from '../../problem/words'
import type { Scene } from '../../state/scene'
import { useStore } from '../../state/store'

/** Tells a screen reader the newest result, once it is final. */
export function Announcer({ scene: { setup, runs, landscape, region } }: { scene: Scene }): ReactNode {
  const settled = useStore(({ computing, live }) => !computing && !live)
  const run = runs.at(-1)?.value
  return (
    <p role="status" className="unseen">
      {settled && run && announceRun(run, setup.dimension, region?.length ?? 1)}
      {settled && landscape?.value && ` Landscape: ${describeLandscape(landscape.value, setup.dimension)}`}
      {settled && landscape?.value?.proof && ` ${describeProof(landscape.value, landscape.value.proof)}`}
    </p>
  )
}
