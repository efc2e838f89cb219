import { pointIn, type Box } from '../numerics/box'
import { halton } from '../numerics/random'
import type { Region } from '../solver/settings'
import { Explorer, type Direction } from './explorer'
import type { Landscape, LandscapeSettings } from './landscape'
import type { Task, TaskRunner } from './task'

/** What to build. */
export interface Plan extends LandscapeSettings {
  region: Region
  /** Points to search down or up from, each given as a search that finds it. */
  requests: (Task & { direction: Direction })[]
  /** Find all. Gives each round's starts; rounds go on until one brings nothing new. */
  seeds?: (round: number) => Task[]
}

const SEED_ROUNDS = 5

/** Evenly spread starts for every index. Each round has twice as many as the last. */
export function seedsIn(box: Box): NonNullable<Plan['seeds']> {
  const dimension = box.length / 2
  const first = 32 * (dimension - 1)
  return (round) =>
    Array.from({ length: round < SEED_ROUNDS ? first << round : 0 }, (_, n) =>
      pointIn(box, halton(n + (first << round), dimension)),
    ).flatMap((start) =>
      Array.from({ length: dimension + 1 }, (_, index) => ({
        start,
        index,
        firstStep: (0.05 * (box[1] - box[0])) / (round + 1),
      })),
    )
}

export async function build(
  plan: Plan,
  run: TaskRunner,
  onProgress?: (landscape: () => Landscape) => void,
): Promise<Landscape> {
  const explorer = new Explorer(plan.region, plan, run, onProgress)
  const { atlas } = explorer
  for (const { direction, ...task } of plan.requests) {
    await explorer.spread(direction, await explorer.visit([task], { evenOutside: !plan.seeds }))
  }
  for (let round = 0, count = -1; plan.seeds && !atlas.capped && count < atlas.points.length; round++) {
    if (round > 0) count = atlas.points.length
    await explorer.visit(plan.seeds(round))
    await explorer.close()
  }
  await explorer.traceDescents()
  return atlas.toLandscape()
}
