import { seededRandom } from '../../numerics/random'
import { zeros, type Vector } from '../../numerics/vector'
import type { StatePotential } from '../potential'

/** Starts are spread this far from 0 in each variable. */
const SPREAD = 1.5
/** Up to this many variables, every point is worth listing, and dense solvers are the quicker. */
const FEW = 12

/** What a formula offers when it has too many variables to plot. */
export function statesOf(
  dimension: number,
): Pick<
  StatePotential<never>,
  'picture' | 'length' | 'highestIndex' | 'modes' | 'landscapeDefaults' | 'searchDefaults' | 'batch'
> {
  const isFew = dimension <= FEW
  return {
    picture: 'components',
    length: 2 * Math.sqrt(dimension),
    highestIndex: isFew ? dimension : 2,
    modes: isFew ? dimension : 3,
    landscapeDefaults: { maxPoints: isFew ? 1000 : 20 },
    searchDefaults: isFew ? { eigensolver: 'dense', maxSteps: 200 } : { maxSteps: 200 + 3 * dimension },
    batch: isFew ? 64 : 1,
  }
}

export function startIn(dimension: number, seed: number): Vector {
  const random = seededRandom(seed)
  return zeros(dimension).map(() => SPREAD * (2 * random() - 1))
}
