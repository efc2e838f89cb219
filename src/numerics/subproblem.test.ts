import fc from 'fast-check'
import { EigenvalueDecomposition, Matrix } from 'ml-matrix'
import { expect, test } from 'vitest'
import { cubicCases, matrixWith } from '../../test-data/cubicCases'
import { decompose } from './denseEigen'
import { matrixOperator, multiply } from './operator'
import { solveSecular } from './secular'
import { exactSolver } from './subproblem'
import { addScaled, norm, zeros } from './vector'

test('the step meets the three conditions for a global minimiser', () => {
  const property = fc.property(cubicCases(6), ({ matrix, slope, sigma, lowest }) => {
    const [step, residual] = [zeros(slope.length), zeros(slope.length)]
    const { lambda } = exactSolver(slope.length)({ slope, curvature: matrixOperator(matrix) }, sigma, 0, step)
    multiply(matrix, step, residual)
    addScaled(residual, addScaled(residual, residual, lambda, step), 1, slope)
    expect(norm(residual)).toBeLessThanOrEqual(1e-12 * (norm(slope) + 20 * norm(step)))
    expect(lowest + lambda).toBeGreaterThanOrEqual(-1e-13)
    expect(Math.abs(lambda - sigma * norm(step))).toBeLessThanOrEqual(1e-12 * lambda)
  })
  fc.assert(property, { numRuns: 3000 })
})

test.each([0, 1e-300, 1e-30, 1e-16])('a slope of %d along the lowest mode gives the hard-case step', (part) => {
  const [y, root] = [zeros(2), { lambda: 0, hardCase: false }]
  solveSecular(Float64Array.of(3, -2), Float64Array.of(1, part), 1, y, root)
  expect(y[0]).toBeCloseTo(-0.2, 14)
  expect(Math.abs(y[1])).toBeCloseTo(Math.sqrt(4 - 0.04), 12)
})

test.each([1e-200, 1e200])('an energy scale of %d changes nothing', (scale) => {
  const solve = (factor) => {
    const y = zeros(2)
    solveSecular(Float64Array.of(3 * factor, -factor), Float64Array.of(factor, 2 * factor), factor, y, {})
    return y
  }
  expect(norm(addScaled(zeros(2), solve(scale), -1, solve(1)))).toBeLessThan(1e-13)
})

test('dense modes are sorted eigenpairs', () => {
  fc.assert(
    fc.property(
      fc.array(fc.integer({ min: -5, max: 5 }), { minLength: 2, maxLength: 4 }),
      fc.nat(),
      (spectrum, seed) => {
        const { matrix } = matrixWith(spectrum, seed)
        const { values, vectors } = decompose(matrix, spectrum.length)
        spectrum
          .toSorted((a, b) => a - b)
          .forEach((value, i) => {
            const product = zeros(spectrum.length)
            multiply(matrix, vectors[i], product)
            expect(values[i]).toBeCloseTo(value, 12)
            expect(norm(vectors[i])).toBeCloseTo(1, 12)
            expect(norm(addScaled(product, product, -value, vectors[i]))).toBeLessThan(1e-12)
          })
      },
    ),
  )
})

test('dense modes of any size agree with a matrix library, at any scale', () => {
  const entry = fc.oneof(fc.constant(0), fc.integer({ min: -9, max: 9 }), fc.double({ min: -1, max: 1, noNaN: true }))
  const matrices = fc.constantFrom(1, 4, 5, 9, 20).chain((n) => fc.array(entry, { minLength: n * n, maxLength: n * n }))
  const property = fc.property(matrices, fc.constantFrom(1, 1e-200, 1e200), (entries, scale) => {
    const n = Math.sqrt(entries.length)
    const half = Matrix.from1DArray(n, n, entries)
    const symmetric = Matrix.add(half, half.transpose()).add(Matrix.eye(n).mul(0.5))
    const expected = new EigenvalueDecomposition(symmetric, { assumeSymmetric: true }).realEigenvalues
    const { values, vectors } = decompose(
      Float64Array.from(symmetric.to1DArray(), (value) => value * scale),
      n,
    )
    const basis = new Matrix(vectors.map((vector) => [...vector]))
    expect(basis.mmul(symmetric).mmul(basis.transpose()).sub(Matrix.diag(expected)).norm()).toBeLessThan(1e-11)
    expected.forEach((value, i) => expect(values[i] / scale).toBeCloseTo(value, 11))
  })
  fc.assert(property)
})
