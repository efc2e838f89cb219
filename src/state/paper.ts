import { InputError } from '../numerics/inputError'
import { EXPERIMENTS, knobValues, type Experiment } from '../problem/experiments'
import { readLink } from '../problem/link'
import type { Problem } from '../problem/problem'
import { trySetUp } from '../problem/setup'
import type { Need } from './jobs'
import { deriveScene, type Scene } from './scene'

export interface Outcome {
  experiment: Experiment
  curves: { label: string; scene: Scene }[]
  /** Why its settings cannot be used. */
  fault?: string
}

/** The paper's experiments, or the one that the Problem names. Those that share a run share its job. */
export function derivePaper(problem: Problem, need: Need): Outcome[] {
  return EXPERIMENTS.filter(({ id }) => id === (problem.panel ?? id)).map((experiment) => {
    const curves: Outcome['curves'] = []
    for (const { label, link } of experiment.curves(knobValues(experiment, problem.experiments))) {
      const { problem: own, complaints } = readLink(link)
      const setup =
        complaints.length > 0 ? new InputError(complaints[0].replace("The link's", 'The setting')) : trySetUp(own)
      if (setup instanceof InputError) return { experiment, curves: [], fault: setup.message }
      curves.push({ label, scene: deriveScene(setup, need, { live: false }) })
    }
    return { experiment, curves }
  })
}
