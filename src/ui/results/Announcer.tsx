import type { ReactNode } from 'react'
import { runsOf } from '../../results/results'
import { useStore } from '../../state/store'
import { describeLandscape, describeProof } from '../../words/landscapes'
import { announceRun } from '../../words/runs'

/** Tells a screen reader the newest result, once it is final. */
export function Announcer(): ReactNode {
  const scene = useStore((state) => state.scene)
  const settled = useStore(({ computing, live }) => !computing && !live)
  if (!scene) return null
  const { setup, runs, landscape, ruler } = scene
  const run = runs.at(-1)?.value && runsOf(scene).at(-1)
  return (
    <p role="status" className="unseen">
      {settled && run && announceRun(run, setup.freedom, ruler)}
      {settled && landscape?.value && ` Landscape: ${describeLandscape(landscape.value, setup.freedom)}`}
      {settled && landscape?.value?.proof && ` ${describeProof(landscape.value, landscape.value.proof)}`}
    </p>
  )
}
