import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { cubicCases, matrixWith } from '../../test-data/cubicCases'
import { blockLanczos, lobpcg } from './iterativeEigen'
import { krylovSolver } from './krylovSubproblem'
import { matrixOperator } from './operator'
import { poissonSolver } from './poisson'
import { randomDirection, seededRandom } from './random'
import { exactSolver } from './subproblem'
import { Subspace } from './subspace'
import { addScaled, dot, norm, scaled, zeros } from './vector'

/** Counts its products and hides its matrix. */
function matrixFree(matrix, precondition?) {
  const { dimension, apply } = matrixOperator(matrix)
  const operator = { dimension, precondition, products: 0, apply: (v, out) => (operator.products++, apply(v, out)) }
  return operator
}
const times = (operator, v) => {
  const out = zeros(v.length)
  operator.apply(v, out)
  return out
}
const diagonal = (values) =>
  zeros(values.length ** 2).map((_, at) => (at % (values.length + 1) ? 0 : values[at % values.length]))

describe.each([
  ['LOBPCG', lobpcg],
  ['block Lanczos', (n) => blockLanczos(n, 6)],
])('%s', (_, create) => {
  test('gives the lowest modes, repeated or not, at any size', () => {
    const spectra = fc.array(fc.integer({ min: -6, max: 15 }), { minLength: 2, maxLength: 40, size: 'max' })
    fc.assert(
      fc.property(spectra, fc.integer({ min: 1, max: 4 }), fc.nat(), (values, wanted, seed) => {
        const count = Math.min(wanted, values.length)
        const operator = matrixFree(matrixWith(values, seed).matrix)
        const modes = create(values.length)(operator, count, 1e-9, 1)
        values
          .toSorted((a, b) => a - b)
          .slice(0, count)
          .forEach((value, i) => {
            expect(modes.values[i]).toBeCloseTo(value, 8)
            expect(
              norm(addScaled(zeros(values.length), times(operator, modes.vectors[i]), -value, modes.vectors[i])),
            ).toBeLessThan(1e-6)
            modes.vectors.forEach((other, j) => expect(dot(other, modes.vectors[i])).toBeCloseTo(Number(i === j), 9))
          })
      }),
    )
  })

  test('starts from its last answer', () => {
    const operator = matrixFree(matrixWith([...Array(60).keys()], 1).matrix)
    const solve = create(60)
    solve(operator, 2, 1e-8)
    const cold = operator.products
    solve(operator, 2, 1e-8)
    expect(operator.products - cold).toBeLessThan(cold / 10)
  })

  test('notices a lower mode that the warm start lacks altogether', () => {
    const values = [...Array(50).keys()]
    const solve = create(50)
    for (let n = 0; n < 3; n++) solve(matrixFree(diagonal(values)), 3, 1e-15)
    expect(solve(matrixFree(diagonal(values.with(37, -0.5))), 1, 1e-8, 1).values[0]).toBeCloseTo(-0.5, 8)
  })
})

test('a preconditioner saves LOBPCG products', () => {
  const values = Array.from({ length: 200 }, (_, i) => (i + 1) ** 2)
  const operators = [
    matrixFree(diagonal(values)),
    matrixFree(diagonal(values), (v, out) => out.set(v.map((part, i) => part / values[i]))),
  ]
  for (const operator of operators) expect(lobpcg(200)(operator, 2, 1e-4).values[0]).toBeLessThan(1.5)
  expect(operators[1].products).toBeLessThan(operators[0].products / 4)
})

test('a basis stays orthonormal when fed nearly dependent vectors', () => {
  const random = seededRandom(3)
  const [space, operator, first] = [
    new Subspace(30),
    matrixFree(diagonal([...Array(30).keys()])),
    randomDirection(30, random),
  ]
  for (let n = 0; n < 40; n++)
    space.add(operator, addScaled(zeros(30), first, 10 ** -(n % 16), randomDirection(30, random)))
  expect(space.add(operator, first)).toBe(false)
  const basis = space.basis.slice(0, space.size)
  basis.forEach((a, i) => basis.forEach((b, j) => expect(dot(a, b)).toBeCloseTo(Number(i === j), 12)))
})

describe.each([
  ['plain', undefined],
  ['preconditioned', (v, out) => out.set(v.map((part, i) => part / (1 + (i % 3))))],
])('the %s Krylov subproblem', (_, precondition) => {
  test('reaches the dense minimum, in the hard case too', () => {
    fc.assert(
      fc.property(cubicCases(30), ({ matrix, slope, sigma }) => {
        const n = slope.length
        const curvature = matrixFree(matrix, precondition)
        const [dense, krylov] = [exactSolver(n), krylovSolver(n, 200)].map((solve) => {
          const step = zeros(n)
          solve({ slope, curvature }, sigma, 1e-10, step)
          return dot(slope, step) + dot(step, times(curvature, step)) / 2 + (sigma * norm(step) ** 3) / 3
        })
        expect(krylov - dense).toBeLessThanOrEqual(1e-7 * Math.abs(dense) + 1e-20)
      }),
    )
  })

  test('stops at the relative residual η', () => {
    const matrix = matrixWith(
      Array.from({ length: 120 }, (_, i) => 1 + i),
      5,
    ).matrix
    const slope = randomDirection(120, seededRandom(2))
    const products = [0.1, 1e-3, 1e-8].map((eta) => {
      const [curvature, step] = [matrixFree(matrix, precondition), zeros(120)]
      krylovSolver(120, 200)({ slope, curvature, modes: { values: [1], vectors: [slope] } }, 1, eta, step)
      expect(
        norm(addScaled(zeros(120), addScaled(zeros(120), slope, norm(step), step), 1, times(curvature, step))),
      ).toBeLessThanOrEqual(eta)
      return curvature.products
    })
    expect(products[0]).toBeLessThan(products[1])
    expect(products[1]).toBeLessThan(products[2])
  })
})

test.each([1, 4, 7, 15])('the Poisson solver inverts the stencil on %d² nodes', (n) => {
  const [u, f, solved] = [randomDirection(2 * n * n, seededRandom(n)), zeros(2 * n * n), zeros(2 * n * n)]
  const at = (i, j, part) => (Math.min(i, j) < 0 || Math.max(i, j) >= n ? 0 : u[2 * (j * n + i) + part])
  const solve = poissonSolver(n, 2)
  for (const shift of [0.3, 0.3, 2, 0]) {
    scaled(f, 4 + shift, u).forEach((_, k) => {
      const [i, j, part] = [(k >> 1) % n, Math.floor((k >> 1) / n), k & 1]
      f[k] -= at(i - 1, j, part) + at(i + 1, j, part) + at(i, j - 1, part) + at(i, j + 1, part)
    })
    solve(f, solved, shift)
    expect(norm(addScaled(solved, solved, -1, u))).toBeLessThan(1e-13)
  }
})
