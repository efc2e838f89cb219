import type { ReactNode } from 'react'
import { runsOf } from '../../results/results'
import type { Scene } from '../../results/scene'
import { useStore } from '../../state/store'
import { describeLandscape, describeProof } from '../../words/landscapes'
import { announceRun } from '../../words/runs'

/** Tells a screen reader the newest result, once it is final. */
export function Announcer({ scene }: { scene: Scene }): ReactNode {
  const { setup, runs, landscape, ruler } = scene
  const settled = useStore(({ computing, live }) => !computing && !live)
  const run = runs.at(-1)?.value && runsOf(scene).at(-1)
  return (
    <p role="status" className="unseen">
      {settled && run && announceRun(run, setup.freedom, ruler)}
      {settled && landscape?.value && ` Landscape: ${describeLandscape(landscape.value, setup.freedom)}`}
      {settled && landscape?.value?.proof && ` ${describeProof(landscape.value, landscape.value.proof)}`}
    </p>
  )
}
