import { build, type Crew } from '../landscape/build'
import type { Landscape } from '../landscape/landscape'
import type { TaskRunner } from '../landscape/task'
import type { Box } from '../numerics/box'
import { prove, type Prover } from '../proof/proof'
import type { Channel } from './jobs'
import type { LandscapeWork, Mesh } from './plan'

/** Builds a planned landscape by handing out its searches. With a `proofView`, Find all ends in a proof. */
export function buildPlanned(
  { plan, explore, refine }: LandscapeWork,
  proofView: Box | undefined,
  { run, signal, report }: Channel<Landscape>,
): Promise<Landscape> {
  const call = { signal, background: true }
  const runnerOn =
    ({ source, options }: Mesh): TaskRunner =>
    (tasks) =>
      run('tasks', source, [options, tasks], call)
  const crew: Crew = { explore: runnerOn(explore), refine: refine && runnerOn(refine) }
  if (proofView) {
    const prover: Prover = (tile, tiles) => run('proveTile', explore.source, [proofView, tile, tiles], call)
    crew.prove = (explorer) => prove(explorer, proofView, prover)
  }
  return build(plan, crew, (landscape) => report(landscape()))
}
