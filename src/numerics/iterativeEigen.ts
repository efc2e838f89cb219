import type { Eigensolver, Modes, Operator } from './operator'
import { randomDirection, seededRandom } from './random'
import { Subspace } from './subspace'
import { maxAbs, zeros, type Vector } from './vector'

/** Widens the space of the current Ritz vectors, given the residuals and the last changes of those not yet converged. */
type Expansion = (space: Subspace, operator: Operator, residuals: Vector[], changes: Vector[]) => void

/** Residuals allowed, as shares of the eigenvalue: for a mode that only watches, and for one whose value is reported. */
const ROUGH = 0.3
const REPORTED = 3e-4
/** A fresh guard vector must come this near to a mode before it shows that no lower one was missed. */
const GUARD = 0.02
/** Gaps below this share of the eigenvalues count as repeated eigenvalues, between which any split will do. */
const LEAST_GAP = 0.02
const MOST_ROUNDS = { step: 100, check: 2000 }

/** Rayleigh–Ritz on a block that starts from the last call's vectors, with one more than is wanted as a guard. */
function blockEigensolver(dimension: number, expand: Expansion): Eigensolver {
  const space = new Subspace(dimension)
  let random = seededRandom(1)
  const [warm, residuals, changes]: Vector[][] = [[], [], []]
  const modes: Modes = { values: zeros(0), vectors: [] }

  const lowestModes: Eigensolver = (operator, count, accuracy, beyond = 0) => {
    const size = Math.min(count + beyond + 1, dimension)
    // A warm start can be an exact invariant subspace that lacks a lower mode. Only a random vector reveals that.
    const kept = Math.min(space.size, beyond ? size - 1 : size)
    for (let j = 0; j < kept; j++) (warm[j] ??= zeros(dimension)).set(space.basis[j])
    space.size = 0
    for (let j = 0; space.size < size; j++) space.add(operator, j < kept ? warm[j] : randomDirection(dimension, random))
    for (const list of [residuals, changes]) while (list.length < size) list.push(zeros(dimension))

    let values = space.compress(size, changes)
    for (let round = 0; round < MOST_ROUNDS[beyond ? 'check' : 'step']; round++) {
      const floor = LEAST_GAP * maxAbs(values)
      const allowed = (j: number): number => {
        if (j < count) return accuracy * Math.max(values[Math.min(count, size - 1)] - values[j], floor)
        if (j < count + beyond) return REPORTED * Math.max(Math.abs(values[j]), floor)
        return (beyond ? GUARD : ROUGH) * Math.max(Math.abs(values[j]), values[j] - values[0], floor)
      }
      const active = [...values.keys()].filter((j) => space.residual(j, values[j], residuals[j]) > allowed(j))
      expand(
        space,
        operator,
        active.map((j) => residuals[j]),
        active.map((j) => changes[j]),
      )
      if (space.size === size) break
      values = space.compress(size, changes)
    }
    modes.values = values.slice(0, count + (beyond || 1))
    modes.vectors = space.basis.slice(0, modes.values.length)
    return modes
  }
  lowestModes.forget = () => {
    space.size = 0
    random = seededRandom(1)
  }
  return lowestModes
}

/** Knyazev's LOBPCG: the space of the vectors, their preconditioned residuals and their last changes. */
export function lobpcg(dimension: number): Eigensolver {
  const preconditioned = zeros(dimension)
  return blockEigensolver(dimension, (space, operator, residuals, changes) => {
    for (const residual of residuals) {
      operator.precondition?.(residual, preconditioned, 0)
      space.add(operator, operator.precondition ? preconditioned : residual)
    }
    for (const change of changes) space.add(operator, change)
  })
}

/** Block Lanczos: the space of V, AV, …, A^(depth−1)·V, built afresh until the vectors are accurate enough. */
export function blockLanczos(dimension: number, depth: number): Eigensolver {
  return blockEigensolver(dimension, (space, operator, residuals) => {
    for (let level = 1, block = residuals; level < depth; level++) {
      const first = space.size
      for (const vector of block) space.add(operator, vector)
      block = space.images.slice(first, space.size)
    }
  })
}
