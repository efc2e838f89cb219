import fc from 'fast-check'
import { decompose } from '../src/numerics/denseEigen'
import { seededRandom } from '../src/numerics/random'
import { combine, zeros } from '../src/numerics/vector'

/** A symmetric matrix with the given eigenvalues and random eigenvectors. */
export function matrixWith(values, seed) {
  const n = values.length
  const random = seededRandom(seed)
  const noise = zeros(n * n)
  for (let i = 0; i < n; i++) for (let j = 0; j <= i; j++) noise[i * n + j] = noise[j * n + i] = random() - 0.5
  const { vectors } = decompose(noise, n)
  const entry = (i, j) => values.reduce((sum, value, m) => sum + value * vectors[m][i] * vectors[m][j], 0)
  return { vectors, matrix: zeros(n * n).map((_, at) => entry(Math.floor(at / n), at % n)) }
}

/** Subproblems with repeated eigenvalues, and slopes that are generic, nearly hard, hard or zero. */
export const cubicCases = (maxLength) =>
  fc
    .record({
      values: fc.array(fc.integer({ min: -8, max: 20 }), { minLength: 2, maxLength, size: 'max' }),
      lowestPart: fc.constantFrom(1, 1, 1e-4, 1e-9, 1e-14, 0),
      size: fc.constantFrom(1, 1, 100, 1e-3, 1e-9, 0),
      sigma: fc.constantFrom(1e-3, 0.3, 1, 50, 1e5),
      seed: fc.nat(),
    })
    .map(({ values, lowestPart, size, sigma, seed }) => {
      const lowest = Math.min(...values)
      const { matrix, vectors } = matrixWith(values, seed)
      const random = seededRandom(seed + 1)
      const parts = values.map((value) => size * (random() - 0.5) * (value === lowest ? lowestPart : 1))
      return { matrix, lowest, sigma, slope: combine(zeros(values.length), parts, vectors) }
    })
