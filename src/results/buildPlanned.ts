import { build, type Crew } from '../landscape/build'
import { CROWD, type Landscape } from '../landscape/landscape'
import type { TaskRunner } from '../landscape/task'
import type { Box } from '../numerics/box'
import { takeCensus, type Prover } from '../proof/census'
import type { Channel } from './jobs'
import type { LandscapeWork, Mesh } from './plan'

/** Milliseconds between partial results. A large landscape takes a while to sort and draw, so it is shown less often. */
const PAUSE = { least: 80, perPoint: 0.4 }

/** Builds a planned landscape by handing out its searches. With a `proofView`, Find all begins with a proof. */
export async function buildPlanned(
  { plan, explore, refine, check, calculus }: LandscapeWork,
  proofView: Box | undefined,
  { run, signal, report }: Channel<Landscape>,
): Promise<Landscape> {
  const call = { signal, background: true }
  const { seeds, ...unseeded } = plan
  if (calculus === 'constrained' && seeds && proofView)
    return run('solveConstrained', explore.source, [unseeded, explore.options, proofView], call)
  if (plan.hasty && proofView) {
    // During a drag the page is busy drawing, and each exchange with a worker waits for a frame.
    const small = await run('buildIfSmall', explore.source, [unseeded, explore.options, proofView], call)
    if (small) return small
  }
  const runnerOn =
    ({ source, options }: Mesh): TaskRunner =>
    (tasks) =>
      run('tasks', source, [options, tasks], call)
  const crew: Crew = { explore: runnerOn(explore), refine: refine && runnerOn(refine), check: check && runnerOn(check) }
  const { box } = plan.region
  if (box && calculus !== 'constrained') crew.rim = (points) => run('rim', explore.source, [box, points], call)
  if (proofView) {
    const prover: Prover = (tile, share) => run('proveTile', explore.source, [proofView, tile, share], call)
    crew.census = (hasty) => takeCensus(proofView, prover, hasty)
    crew.singular = (suspects, hasKinks) => run('singular', explore.source, [proofView, suspects, hasKinks], call)
  }

  let due = 0
  const built = await build(plan, crew, (soFar) => {
    if (performance.now() < due) return
    const landscape = soFar()
    report(landscape)
    due = performance.now() + Math.max(PAUSE.least, PAUSE.perPoint * landscape.points.length)
  })
  const isWorthExamining = built.points.length <= CROWD || built.points.some(({ degenerate }) => degenerate)
  if (!calculus || !proofView || plan.hasty || !isWorthExamining) return built
  report(built)
  return run('examine', explore.source, [built, proofView], call)
}
