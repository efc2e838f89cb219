import { longestSide, pointIn, type Box } from '../numerics/box'
import { halton } from '../numerics/random'
import type { Task } from './task'

const SEED_ROUNDS = 5

/** A search for every index from each start. `share` is of the box, for the first step. */
export function seedsAt(starts: number[][], box: Box, share = 0.01): Task[] {
  const firstStep = share * longestSide(box)
  const indices = Array.from({ length: box.length / 2 + 1 }, (_, index) => index)
  return starts.flatMap((start) => indices.map((index) => ({ start, index, firstStep })))
}

/** Evenly spread starts. Each round has twice as many as the last. */
export function seedsIn(box: Box): (round: number) => Task[] {
  const dimension = box.length / 2
  return (round) => {
    if (round >= SEED_ROUNDS) return []
    const count = (32 * Math.max(1, dimension - 1)) << round
    const starts = Array.from({ length: count }, (_, n) => pointIn(box, halton(count + n, dimension)))
    return seedsAt(starts, box, 0.05 / (round + 1))
  }
}
