import type { Explanation } from '../solver/explain'
import { traitsOf } from '../solver/methods'
import { stepsOf, type Run } from '../solver/run'
import type { Need } from './jobs'
import { pageEnergy } from './pageEnergy'
import type { Scene } from './scene'

/** The step of a run that is being looked into. */
export interface Inspection {
  /** The run's place in the list. */
  n: number
  run: Run
  step: number
  /** For typed potentials. Of a method without a σ, only the directions apply. */
  explanation?: Explanation
}

export function deriveInspection({ setup, runs }: Scene, need: Need): Inspection | undefined {
  const [n = -1, wanted = 0] = setup.problem.inspect ?? []
  const run = runs[n]?.value
  // It brings the matrix library, which the page has no other use for.
  const explainStep = n < 0 ? undefined : need(['explain'], () => import('../solver/explain')).value?.explainStep
  if (!run || !explainStep) return undefined
  const step = Math.min(wanted, stepsOf(run))
  const energy = pageEnergy(setup)
  const reflected = traitsOf(run).seeksIndex ? run.targetIndex : 0
  return {
    n,
    run,
    step,
    explanation: energy && explainStep(energy, run.iterates[step], reflected, run.sigmas[step] ?? 1),
  }
}
