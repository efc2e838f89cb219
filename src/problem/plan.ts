import { seedsIn, type Plan } from '../landscape/build'
import type { TaskOptions } from '../landscape/task'
import { regionOf, type Region } from '../solver/settings'
import type { Run } from '../solver/run'
import type { Setup } from './setup'
import type { Source } from './source'

/** A source with the options of its searches. */
export interface Mesh {
  source: Source
  options: TaskOptions
}

export interface LandscapeWork {
  plan: Plan
  /** Where to explore, and where to refine if that is elsewhere. */
  explore: Mesh
  refine?: Mesh
}

/** A search on a large problem is dear, and one that has not converged by now seldom will. */
const LARGE_STEP_LIMIT = 60
const LARGE_SEED_ROUNDS = 4

/** How to build the landscape that a Problem asks for. A model's searches start from the results of its `runs`. */
export function planLandscape(setup: Setup, frame: Region, view: Region['box'], runs: Run[] = []): LandscapeWork {
  const { problem, source, settings, model } = setup
  const { landscape: mode, searches } = problem
  const { perturbation = model?.landscape.perturbation, maxPoints = model?.landscape.maxPoints, samePoint } = problem
  const region = mode === 'all' && view ? regionOf(view) : frame
  const common = { region, perturbation, samePoint, maxPoints }
  if (!model) {
    const requests = [
      ...(mode === 'down' ? problem.runs : []).map((run) => ({ direction: 'down' as const, task: run })),
      ...searches.map(({ direction, index, at }) => ({
        direction,
        task: { index, start: at, firstStep: 0.01 * region.length },
      })),
    ]
    return {
      plan: { ...common, requests, seeds: mode === 'all' && view ? seedsIn(view) : undefined },
      explore: { source, options: { ...settings, region } },
    }
  }

  const known = runs.flatMap(({ index, position, energy }) => (index === null ? [] : [{ index, position, energy }]))
  const requests = [
    ...(mode === 'down' ? known.map((point) => ({ direction: 'down' as const, ...point })) : []),
    ...searches.map(({ direction, index, at }) => ({ direction, index, energy: at[0] })),
  ]
  const highest = model.highestIndex(source.parameters)
  const seeds: Plan['seeds'] = (round) =>
    Array.from({ length: round < LARGE_SEED_ROUNDS ? highest + 1 : 0 }, (_, n) => ({
      start: round,
      index: highest - n,
    }))
  const options: TaskOptions = { maxSteps: LARGE_STEP_LIMIT, eigensolver: 'lobpcg', ...settings, region }
  const fine = { source, options: { ...options, modes: model.modes } }
  const parameters = (problem.mesh !== 'fine' && model.coarsened?.(source.parameters)) || source.parameters
  const isCoarser = model.dimension(parameters) < setup.dimension
  return {
    plan: { ...common, requests, known, seeds: mode === 'all' ? seeds : undefined },
    explore: isCoarser ? { source: { ...source, parameters }, options } : fine,
    refine: isCoarser ? fine : undefined,
  }
}
