import { pointIn, type Box } from '../numerics/box'
import { halton } from '../numerics/random'
import type { Task } from './task'

const SEED_ROUNDS = 5

/** Evenly spread starts for every index. Each round has twice as many as the last. */
export function seedsIn(box: Box): (round: number) => Task[] {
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
