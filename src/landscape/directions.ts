import { hasPicture } from '../numerics/box'
import { combine, norm, scaled, zeros, type Vector } from '../numerics/vector'
import type { CriticalPoint } from './landscape'

/** A direction in which to leave a point, and the index to search for from there. */
export interface Departure {
  direction: Vector
  index: number
  /** It is a mode out of turn, which a small nudge would not follow. */
  walks?: boolean
}

const range = (from: number, to: number): number[] => Array.from({ length: Math.max(0, to - from) }, (_, i) => from + i)

/** Every sum of ± the vectors, taken one to `most` at a time. Single vectors come first. */
function signedSums(vectors: Vector[], most: number): Vector[] {
  let sums = vectors.flatMap((vector, i) =>
    [1, -1].map((sign) => ({ sum: scaled(zeros(vector.length), sign, vector), last: i })),
  )
  const all = [...sums]
  for (let terms = 2; terms <= most; terms++) {
    sums = sums.flatMap(({ sum, last }) =>
      range(last + 1, vectors.length).flatMap((i) =>
        [1, -1].map((sign) => ({ sum: combine(zeros(sum.length), [1, sign], [sum, vectors[i]]), last: i })),
      ),
    )
    all.push(...sums)
  }
  return all.map(({ sum }) => scaled(sum, 1 / norm(sum), sum))
}

const walksAlong = (vectors: Vector[], index: number): Departure[] =>
  signedSums(vectors, 1).map((direction) => ({ direction, index, walks: true }))

/**
 * To every lower index, along ± each unstable direction and their combinations. Above three variables, where a search
 * is dear, only the two modes next to the target index are combined.
 */
export function downward({ index, eigenvectors, position }: CriticalPoint): Departure[] {
  const unstable = eigenvectors.slice(0, index)
  const nudges = range(0, index)
    .reverse()
    .flatMap((target) =>
      signedSums(!hasPicture(position.length) ? unstable.slice(target, target + 2) : unstable, 3).map((direction) => ({
        direction,
        index: target,
      })),
    )
  return [...walksAlong(unstable.slice(0, -1), index - 1), ...nudges]
}

/** To the next lower index only, with one search each way along each unstable direction. */
export function downwardSparingly({ index, eigenvectors }: CriticalPoint): Departure[] {
  const unstable = eigenvectors.slice(0, index)
  const nudges = signedSums(unstable.slice(-1), 1).map((direction) => ({ direction, index: index - 1 }))
  return [...walksAlong(unstable.slice(0, -1), index - 1), ...nudges]
}

/** To the next index, along ± the lowest stable directions and their combinations. */
export function upward({ index, eigenvectors, position }: CriticalPoint): Departure[] {
  const isLarge = !hasPicture(position.length)
  const hasAllModes = eigenvectors.length === position.length
  const stable = eigenvectors.slice(index, hasAllModes ? undefined : index + 2)
  const nudges = signedSums(isLarge ? stable.slice(0, 1) : stable, 2).map((direction) => ({
    direction,
    index: index + 1,
  }))
  return [...walksAlong(stable.slice(1), index + 1), ...nudges]
}

/** The directions in which steepest descent may lead away: two from a saddle, and a fan from a degenerate point. */
export function waysDown({ degenerate, eigenvalues, eigenvectors }: CriticalPoint): Vector[] {
  if (!degenerate) return signedSums(eigenvectors.slice(0, 1), 1)
  // The curvatures of a degenerate point are rough, so only one that stands far above the least is taken to curve up.
  const least = Math.min(...eigenvalues.map(Math.abs))
  return signedSums(
    eigenvectors.filter((_, i) => eigenvalues[i] <= 1e3 * least),
    3,
  )
}
