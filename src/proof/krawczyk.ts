import { decompose } from '../numerics/denseEigen'
import * as I from '../numerics/interval'
import type { Interval } from '../numerics/interval'
import type { Modes } from '../numerics/operator'

// Matrices are d×d, by row.

const middleModes = (matrix: Interval[], d: number): Modes => decompose(Float64Array.from(matrix, I.middle), d)

function sumOver(d: number, term: (k: number) => Interval): Interval {
  let sum = term(0)
  for (let k = 1; k < d; k++) sum = I.add(sum, term(k))
  return sum
}

/** min|λ| / max|λ| of the middle matrix. */
export function conditioning(matrix: Interval[], d: number): number {
  const sizes = middleModes(matrix, d).values.map(Math.abs)
  return Math.min(...sizes) / Math.max(...sizes) || 0
}

/** The mean-value form g(c) + H(X)(X − c), which near a zero is much tighter than g(X). */
export function meanValue(box: Interval[], centre: Interval[], gradient: Interval[], hessian: Interval[]): Interval[] {
  const d = box.length
  return gradient.map((value, i) =>
    I.add(
      value,
      sumOver(d, (j) => I.mul(hessian[i * d + j], I.sub(box[j], centre[j]))),
    ),
  )
}

/**
 * Krawczyk's K = c − Y·g(c) + (I − Y·H(X))(X − c), with Y near the inverse of H. Every zero of g in X lies in K, and if
 * K lies strictly inside X there is exactly one. Y may be any matrix, so it needs no care in rounding.
 */
export function krawczyk(
  box: Interval[],
  centre: Interval[],
  gradient: Interval[],
  hessian: Interval[],
): Interval[] | undefined {
  const d = box.length
  const { values, vectors } = middleModes(hessian, d)
  const inverse = hessian.map((_, at) =>
    I.exactly(values.reduce((sum, value, m) => sum + (vectors[m][Math.floor(at / d)] * vectors[m][at % d]) / value, 0)),
  )
  if (!inverse.every(I.isBounded)) return undefined
  return centre.map((at, i) => {
    const newton = I.sub(
      at,
      sumOver(d, (k) => I.mul(inverse[i * d + k], gradient[k])),
    )
    const residue = (j: number): Interval =>
      I.sub(
        I.exactly(Number(i === j)),
        sumOver(d, (k) => I.mul(inverse[i * d + k], hessian[k * d + j])),
      )
    return I.add(
      newton,
      sumOver(d, (j) => I.mul(residue(j), I.sub(box[j], centre[j]))),
    )
  })
}

/**
 * The number of negative eigenvalues of every matrix in `hessian`, if they all agree. By Sylvester's law VᵀHV has the
 * same number; and if that is diagonally dominant once scaled, Gershgorin's discs give it from the diagonal.
 */
export function provenIndex(hessian: Interval[], d: number): number | undefined {
  const { vectors } = middleModes(hessian, d)
  const entry = (a: number, b: number): Interval =>
    sumOver(d * d, (at) =>
      I.mul(I.mul(I.exactly(vectors[a][Math.floor(at / d)]), hessian[at]), I.exactly(vectors[b][at % d])),
    )
  const diagonal = vectors.map((_, a) => entry(a, a))
  const roots = diagonal.map((value) => Math.sqrt(I.mignitude(value)))
  // The margin of 0.9 is far more than the rounding of this test.
  const dominant = roots.every(
    (root, a) =>
      root > 0 &&
      roots.reduce((sum, other, b) => sum + (a === b ? 0 : I.magnitude(entry(a, b)) / root / other), 0) < 0.9,
  )
  return dominant ? diagonal.filter(({ hi }) => hi < 0).length : undefined
}
