import { zeros, type Vector } from './vector'

/** A symmetric linear map. */
export interface Operator {
  readonly dimension: number
  /** out ← A·v */
  apply(v: Vector, out: Vector): void
  /** The entries by row, where they are at hand. */
  readonly matrix?: Vector
  /** out ← T·v, for a positive definite T that resembles (A + shift·I)⁻¹ on the stiff modes. */
  readonly precondition?: (v: Vector, out: Vector, shift: number) => void
}

/** Eigenvalues with their orthonormal eigenvectors. */
export interface Modes {
  values: Vector
  vectors: Vector[]
}

/**
 * Gives the lowest modes in ascending order: `count` of them with a subspace error of about `accuracy`, and at least
 * one more roughly. With `beyond`, that many more have sound eigenvalues, and a check is made that none lower is missed.
 * Each call overwrites the one result, and may start from it.
 */
export interface Eigensolver {
  (operator: Operator, count: number, accuracy: number, beyond?: number): Modes
  /** Makes the next call independent of all earlier ones, and keeps the storage. */
  forget?(): void
}

export const emptyModes = (dimension: number, count = dimension): Modes => ({
  values: zeros(count),
  vectors: Array.from({ length: count }, () => zeros(dimension)),
})

export function multiply(matrix: Vector, v: Vector, out: Vector): void {
  const n = v.length
  for (let i = 0; i < n; i++) {
    let sum = 0
    for (let j = 0; j < n; j++) sum += matrix[i * n + j] * v[j]
    out[i] = sum
  }
}

export const matrixOperator = (matrix: Vector): Operator => ({
  dimension: Math.round(Math.sqrt(matrix.length)),
  matrix,
  apply: (v, out) => multiply(matrix, v, out),
})

export function toMatrix(operator: Operator): Vector {
  if (operator.matrix) return operator.matrix
  const n = operator.dimension
  const matrix = zeros(n * n)
  const unit = zeros(n)
  for (let i = 0; i < n; i++) {
    unit[i] = 1
    operator.apply(unit, matrix.subarray(i * n, (i + 1) * n))
    unit[i] = 0
  }
  return matrix
}
