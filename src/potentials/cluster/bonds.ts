import { distance } from '../../numerics/vector'
import { atomsOf, type Cluster } from './geometry'

/** Atoms nearer than this many bond lengths are joined. */
const BONDED = 1.25

export interface Bond {
  pair: number[]
  change?: 'breaks' | 'forms'
}

/** The bonds of a state. Given the minima at its two `ends`, those that only one of them has are marked, and always listed. */
export function bondsOf(state: ArrayLike<number>, { atoms, space, bond }: Cluster, ends?: ArrayLike<number>[]): Bond[] {
  const shapes = [state, ...(ends ?? [])].map((x) => atomsOf(x, space))
  const bonds: Bond[] = []
  for (let i = 0; i < atoms; i++) {
    for (let j = 0; j < i; j++) {
      const [now, before, after] = shapes.map((places) => distance(places[i], places[j]) <= BONDED * bond)
      if (before !== after) bonds.push({ pair: [j, i], change: before ? 'breaks' : 'forms' })
      else if (now) bonds.push({ pair: [j, i] })
    }
  }
  return bonds
}
