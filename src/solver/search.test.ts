import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { uniform } from '../../test-data/formulaGenerator'
import paper from '../../test-data/paper-runs.json'
import surfaces from '../../test-data/surfaces.json'
import { compileFormula } from '../input/compile'
import { distanceOutside, pointIn } from '../numerics/box'
import { distance } from '../numerics/vector'
import { regionOf } from './region'
import { findCriticalPoint, stepsOf } from './run'

const SQUARE = [-2, 2, -2, 2]
const planar = Object.entries(surfaces).filter(([, { view }]) => view.length === 4)
const run = (formula, start, index, settings = {}, view = SQUARE) =>
  findCriticalPoint(compileFormula(formula), start, { index, region: regionOf(view), ...settings })

function grid(formula, view, index, settings = {}) {
  const energy = compileFormula(formula)
  return Array.from({ length: 144 }, (_, n) => {
    const start = pointIn(view, [((n % 12) + 0.5) / 12, (Math.floor(n / 12) + 0.5) / 12])
    return findCriticalPoint(energy, start, { index, region: regionOf(view), ...settings })
  })
}
const share = (runs) => runs.filter(({ status }) => status === 'converged').length / runs.length

test.each(paper.fourWell.runs)('the four-well run for index $index matches the paper', ({ index, iterates }) => {
  const found = run(paper.fourWell.formula, iterates[0], index, { sigma: 50 }, surfaces['four-well'].view)
  expect(found).toMatchObject({ status: 'converged', index, sigmas: iterates.map(() => 50) })
  iterates.forEach((iterate, j) => expect(distance(iterate, found.iterates[j])).toBeLessThan(1e-9))
})

describe.each(Object.entries(surfaces))('%s', (_, { formula, view, points }) => {
  test('only points of the target index are fixed points', () => {
    for (const point of points) {
      for (let index = 0; index <= point.position.length; index++) {
        const found = run(formula, point.position, index, {}, view)
        expect(distance(found.position, point.position) < 1e-8).toBe(index === point.index)
        if (found.status === 'converged') expect(found.index).toBe(index)
      }
    }
  })

  test('convergence is quadratic', () => {
    const offset = uniform(-2e-3, 2e-3)
    const property = fc.property(fc.constantFrom(...points), fc.tuple(offset, offset, offset), (point, offsets) => {
      const found = run(
        formula,
        point.position.map((v, i) => v + offsets[i]),
        point.index,
        { sigma: 10 },
        view,
      )
      const errors = found.iterates.map((iterate) => distance(iterate, found.position))
      expect(distance(found.position, point.position)).toBeLessThan(1e-9)
      // The constant grows with the condition number.
      const sizes = point.eigenvalues.map(Math.abs)
      const constant = (20 * Math.max(...sizes)) / Math.min(...sizes)
      errors.slice(1).forEach((error, j) => expect(error).toBeLessThanOrEqual(constant * errors[j] ** 2 + 1e-13))
    })
    fc.assert(property, { numRuns: 30 })
  })
})

describe.each(planar)('the defaults on %s', (name, { formula, view, points }) => {
  test('reach a minimum from 98% of starts, and only true points from any', () => {
    const runs = [0, 1, 2].map((index) => grid(formula, view, index))
    expect(share(runs[0])).toBeGreaterThanOrEqual(0.98)
    if (name === 'muller-brown') expect(share(runs[1])).toBeGreaterThanOrEqual(0.5)
    for (const found of runs.flat()) {
      expect(['converged', 'escaped', 'unfinished']).toContain(found.status)
      if (found.status !== 'converged' || distanceOutside(view, found.position) > 0) continue
      expect(points.find(({ position }) => distance(position, found.position) < 1e-8)?.index).toBe(found.targetIndex)
    }
  })

  test.each([
    [1e8, 1, 0],
    [1e-8, 1, 0],
    [1, 1e3, 0],
    [1, 1e-3, 0],
    [1, 1, 1e6],
  ])('find the same points with energy ×%d, lengths ×%d, energy +%d', (factor, length, offset) => {
    const changed = `g(x,y) = ${formula}\n${factor} g(x/${length}, y/${length}) + ${offset}`
    for (const index of [0, 1]) {
      const others = grid(
        changed,
        view.map((v) => v * length),
        index,
      )
      grid(formula, view, index).forEach((plain, n) => {
        // A start on a mirror line may leave it to either side.
        const [x, y] = plain.iterates[0]
        if (plain.status !== 'converged' || Math.abs(Math.abs(x) - Math.abs(y)) < 1e-9) return
        expect(others[n].status).toBe('converged')
        expect(
          distance(
            others[n].position.map((v) => v / length),
            plain.position,
          ),
        ).toBeLessThan(1e-8)
        expect(stepsOf(others[n])).toBeLessThanOrEqual(2 * stepsOf(plain))
      })
    }
  })
})

describe('honest endings', () => {
  const endings = (runs) => [...new Set(runs.map(({ ending }) => ending))].sort()

  test.each([
    ['x^4+y^4', 0, ['degenerate']],
    ['x^2+y^4', 0, ['degenerate']],
    ['x^10+y^10', 0, ['degenerate']],
    ['(x-0.3)^2+(x+y-1)^4', 0, ['degenerate']],
    ['x^4-4x^3+6x^2-4x+1+y^2', 0, ['degenerate']],
    ['x^3-3x y^2', 1, ['degenerate']],
    ['(x^2+y^2-1)^2', 0, ['degenerate']],
    ['x^4+2x^2y^2+y^4-2x^2-2y^2', 0, ['degenerate']],
    ['(x-y)^2', 0, ['degenerate']],
    ['x^2', 0, ['degenerate']],
    ['x+y', 0, ['far']],
    ['x+y', 1, ['far']],
    ['exp(-x^2-y^2)', 0, ['flat']],
    ['x^2+exp(-y^2)', 0, ['flat']],
    ['tanh(x)+y^2', 0, ['flat']],
    ['|x|+|y|', 0, ['singular']],
    ['|x|+x^2+y^2', 0, ['singular']],
    ['sqrt(x^2+y^2)', 0, ['singular']],
    // A step can jump over a pole, again and again.
    ['-1/sqrt(x^2+y^2)', 0, ['circling', 'singular']],
    ['log(x)+y^2', 0, ['badStart', 'edge']],
    ['sqrt(x)+y^2', 0, ['badStart', 'edge']],
    ['x log(x)+y^2', 0, ['badStart', 'regular']],
    ['(x^2-1)^2+1e-9y^2', 0, ['regular']],
    ['x^4+1e-6x^2+y^2', 0, ['regular']],
    ['(x-100)^2+y^2', 0, ['regular']],
    ['-exp(-9x^2-9y^2)', 0, ['regular']],
    ['exp(10x^2+10y^2)', 0, ['regular']],
    // Creeping along a soft direction beside a stiff one is not being at rest.
    ['(x^2-1)^2+1e12y^2', 0, ['regular']],
    ['x^4/4-1e-6x^2/2+y^2', 0, ['regular']],
    // A tail on which the slope is lost to underflow or rounding is flat ground.
    ['(1-y^2)*x^2*exp(-x^2)+y^2/2', 0, ['flat', 'regular']],
    ['exp(-(x+y)^2)+(x-y)^2', 0, ['flat']],
    // Removable singularities.
    ['sin(x)/x+y^2', 1, ['regular']],
    ['(1-cos(x))/x^2+y^2', 1, ['regular']],
  ])('%s, index %d: %j', (formula, index, expected) => expect(endings(grid(formula, SQUARE, index))).toEqual(expected))

  test.each(['x^4+y^4', 'x^3-3x y^2', 'x^3+y^2', 'x+y', '|x|+|y|', '|x|^1.5+y^2', '(x^2+y^2-1)^2', 'exp(-x^2-y^2)'])(
    'no method or setting finds an ordinary point on %s, but for the top of a hill',
    (formula) => {
      for (const settings of [
        {},
        { sigma: 50 },
        { sigma: 1e-3 },
        { reject: 0 },
        { tolerance: 1e-3 },
        { method: 'newton' },
        { method: 'dynamics', maxSteps: 300 },
      ]) {
        for (const index of [0, 1, 2]) {
          const exact = [
            [0, 0],
            [1, 0],
            [0.6, 0.8],
            [40, 0],
          ].map((start) => run(formula, start, index, settings))
          for (const found of [...grid(formula, SQUARE, index, settings), ...exact]) {
            if (found.status !== 'converged') continue
            expect(formula).toMatch(/exp|-1/)
            expect(found.index).toBe(2)
            expect(distance(found.position, [0, 0])).toBeLessThan(1e-2)
          }
        }
      }
    },
  )

  test('the hard case leaves the four-well maximum for a minimum', () => {
    expect(run(paper.fourWell.formula, [0, 0], 0)).toMatchObject({ status: 'converged', index: 0 })
  })

  test('a degenerate point with a way down is left', () => {
    expect(run('x^4+(y^2-1)^2', [0, 0], 0).energy).toBeLessThan(1e-20)
  })

  test('a climb up a wall stops early', () => {
    const found = run(paper.fourWell.formula, [1.01, 1], 1)
    expect(found.status).toBe('escaped')
    expect(stepsOf(found)).toBeLessThan(40)
  })

  test('a huge σ is unfinished, not stuck', () => {
    expect(run(paper.fourWell.formula, [0.8, 0.7], 0, { sigma: 1e20 }).status).toBe('unfinished')
  })
})

test('σ follows the gradient-remainder rule with the constants given', () => {
  const { formula, view } = surfaces['muller-brown']
  const settings = {
    sigma0: 1000,
    sigmaMin: 400,
    sigmaMax: 5000,
    shrink: 0.5,
    grow: 3,
    ratioLow: 0.4,
    ratioHigh: 0.9,
    reject: 0,
  }
  for (const { sigmas, ratios } of grid(formula, view, 0, settings)) {
    expect(sigmas[0]).toBe(1000)
    ratios.forEach((d, j) => {
      expect(sigmas[j + 1]).toBe(
        d < 0.4 ? Math.max(sigmas[j] / 2, 400) : d > 0.9 ? Math.min(3 * sigmas[j], 5000) : sigmas[j],
      )
    })
  }
  const guarded = grid(formula, view, 0, { sigma0: 1 })
  expect(guarded.some(({ rejections }) => rejections[0] > 0)).toBe(true)
  expect(Math.max(...guarded.map(({ ratios }) => ratios[0]))).toBeLessThanOrEqual(2)
})

test('a search that is thrown high up a wall is not said to be on flat ground', () => {
  const { formula, view } = surfaces['muller-brown']
  const run = findCriticalPoint(compileFormula(formula), [-0.2, 1], { index: 0, sigma: 50, region: regionOf(view) })
  expect(Math.max(...run.energies)).toBeGreaterThan(1e50)
  expect(run.ending).toBe('regular')
})

test.each([
  ['rule', 'remainder, reduction'],
  ['eigensolver', 'dense, lobpcg, lanczos'],
  ['subproblem', 'exact, krylov'],
  ['preconditioner', 'on, off'],
  ['method', 'cubic, newton, descent, dynamics, trust'],
])('a misspelt %s is refused, with the words that it takes', (name, words) => {
  expect(() => run('x^2+y^2', [1, 1], 0, { [name]: 'other' })).toThrow(`${name} must be one of ${words}.`)
})
