import { describe, expect, test } from 'vitest'
import reference from '../../test-data/landau-de-gennes.json'
import { modelLandscape } from '../../test-data/landscapes'
import paper from '../../test-data/paper-runs.json'
import { Site } from '../energy/site'
import { randomDirection, seededRandom } from '../numerics/random'
import { addScaled, distance, dot, norm, zeros } from '../numerics/vector'
import { measuredOrder } from '../solver/order'
import { findCriticalPoint, stepsOf } from '../solver/run'
import { createSearch } from '../solver/search'
import { landauDeGennes } from './landauDeGennes/energy'
import { modifiedRosenbrock } from './rosenbrock/energy'

const rosenbrock = (d) => modifiedRosenbrock(zeros(d).fill(1).with(0, -1000))
const saddleOf = (d, settings) =>
  findCriticalPoint(rosenbrock(d), rosenbrock(d).start(0), {
    index: 1,
    sigma: 80,
    region: { length: 2 * Math.sqrt(d) },
    ...settings,
  })
const crystal = landauDeGennes(16, 30)
const settle = (index, settings) =>
  findCriticalPoint(crystal, crystal.start(0), { index, region: { length: 3 }, ...settings })

test.each([
  ['Rosenbrock', rosenbrock(12)],
  ['Landau–de Gennes', landauDeGennes(7, 30)],
])('the derivatives of %s match finite differences', (_, energy) => {
  const [x, v] = [energy.start(3), randomDirection(energy.dimension, seededRandom(1))]
  const [here, ahead, behind] = [0, 1e-6, -1e-6].map((way) => new Site(energy).moveFrom(x, way, v))
  const product = zeros(x.length)
  energy.hessianTimes(x, v, product)
  expect((ahead.value - behind.value) / 2e-6).toBeCloseTo(dot(here.gradient, v), 5)
  expect(
    distance(
      ahead.gradient.map((part, i) => (part - behind.gradient[i]) / 2e-6),
      product,
    ),
  ).toBeLessThan(1e-7 * norm(product))
})

test.each([{ eigensolver: 'lobpcg' }, { eigensolver: 'lanczos' }, { injectDelta: 0.01 }])(
  'a search with %o does not depend on the searches before it',
  (settings) => {
    const energy = rosenbrock(30)
    const search = createSearch(energy, { index: 1, region: { length: 11 }, ...settings })
    const [first, other, again] = [0, 1, 0].map((seed) => {
      const norms = []
      search(energy.start(seed), ({ gradientNorm }) => norms.push(gradientNorm))
      return norms
    })
    expect(other).not.toEqual(first)
    expect(again).toEqual(first)
  },
)

describe('modified Rosenbrock', () => {
  const { gradientNorms, lowestEigenvaluesAtSaddle } = paper.modifiedRosenbrock

  test('exact solves give the reference gradient norms and eigenvalues', () => {
    const run = saddleOf(100, {})
    expect(run).toMatchObject({ status: 'converged', index: 1, gradientNorms: { length: gradientNorms.length } })
    gradientNorms.forEach((value, j) =>
      expect(Math.abs(run.gradientNorms[j] - value)).toBeLessThan(1e-7 * value + 1e-12),
    )
    lowestEigenvaluesAtSaddle.forEach((value, i) => expect(run.eigenvalues[i]).toBeCloseTo(value, 6))
  })

  test.each([
    [100, { eigensolver: 'lobpcg' }],
    [100, { eigensolver: 'lanczos' }],
    [100, { eigensolver: 'dense', subproblem: 'krylov' }],
    [100, { eigensolver: 'lobpcg', subproblem: 'exact' }],
    [10_000, {}],
  ])('in %d variables with %j, tied tolerances keep convergence quadratic', (d, settings) => {
    const run = saddleOf(d, settings)
    expect(run).toMatchObject({ status: 'converged', index: 1 })
    expect(distance(run.position, zeros(d).fill(1))).toBeLessThan(1e-8)
    expect(run.eigenvalues[1]).toBeCloseTo(lowestEigenvaluesAtSaddle[1], 4)
    expect(measuredOrder(run)).toBeGreaterThan(1.7)
  })

  test('fixed tolerances converge, but more slowly', () => {
    const run = saddleOf(100, { eigensolver: 'lobpcg', delta: 0.1, eta: 0.5 })
    expect(run.status).toBe('converged')
    expect(stepsOf(run)).toBeGreaterThan(gradientNorms.length)
  })

  test('saddle dynamics takes the reference number of steps, and needs no Δt', () => {
    const run = saddleOf(100, { method: 'dynamics', timeStep: 1e-3, eigensolver: 'lobpcg' })
    expect(Math.abs(run.gradientNorms.findIndex((value) => value < 1e-8) - 6430)).toBeLessThan(65)
    expect(measuredOrder(run)).toBeCloseTo(1, 2)
    expect(saddleOf(100, { method: 'dynamics', eigensolver: 'lobpcg' })).toMatchObject({
      status: 'converged',
      index: 1,
    })
  })

  test.each([
    ['injectDelta', 0.02, 0.001],
    ['injectEta', 0.1, 0.01],
  ])('%s puts in an error of the size asked for, which slows the search', (name, large, small) => {
    const [slow, quick] = [large, small].map((size) => {
      const run = saddleOf(40, { [name]: size, tolerance: 1e-13 })
      expect(run.injected.length).toBeGreaterThanOrEqual(stepsOf(run))
      for (const measured of run.injected.slice(0, 10)) expect(measured / size).toBeCloseTo(1, 4)
      return run
    })
    expect(stepsOf(slow)).toBeGreaterThan(stepsOf(quick))
    expect(measuredOrder(slow)).toBeLessThan(1.3)
  })

  test('dense solvers are refused past their limit', () => {
    expect(() => saddleOf(1000, { eigensolver: 'dense' })).toThrow(/limited to 500/)
    expect(() => saddleOf(1000, { method: 'newton' })).toThrow(/Newton/)
  })
})

describe('Landau–de Gennes', () => {
  test('its 16 symmetries keep the energy, and are distinct', () => {
    const x = crystal.start(5)
    for (const image of crystal.images(x)) expect(crystal.value(image)).toBeCloseTo(crystal.value(x), 9)
    expect(new Set(crystal.images(x).map((image) => image.join())).size).toBe(16)
  })

  test.each(Object.entries(reference.statesByCellsPerSide))(
    'Find all at %s cells gives the seven states',
    async (cells, states) => {
      const { points, edges } = await modelLandscape(`example=landau-de-gennes&landscape=all&p.cells=${cells}`)
      expect(points).toHaveLength(7)
      for (const { name, index, energy, lowestEigenvalues } of states) {
        const id = points.findIndex((point) => point.name === name)
        expect(points[id]).toMatchObject({ index, degenerate: false, position: { length: 2 * (cells - 1) ** 2 } })
        expect(Math.abs(points[id].energy - energy)).toBeLessThan(1e-6)
        lowestEigenvalues.forEach((value, i) => expect(points[id].eigenvalues[i]).toBeCloseTo(value, 3))
        expect(edges.some(({ from, to }) => from === id || to === id)).toBe(true)
      }
    },
  )

  test('downward search starts from the result of a run', async () => {
    const run = settle(2, { modes: 6 })
    const { points } = await modelLandscape('example=landau-de-gennes&landscape=down&p.cells=16', [run])
    expect(points.map(({ name }) => name)).toEqual(['D', 'R', 'J', run.name])
  })

  test('at λ² = 5 the only state is WORS, as a minimum', async () => {
    expect(
      (await modelLandscape('example=landau-de-gennes&landscape=all&p.cells=16&p.lambda2=5')).points,
    ).toMatchObject([{ name: 'WORS', index: 0 }])
  })

  test('at λ² = 50 there are more states, and no name is given twice', async () => {
    const energy = landauDeGennes(16, 50)
    const run = findCriticalPoint(energy, energy.start(0), { index: 5, region: { length: 3 } })
    const { points } = await modelLandscape(
      'example=landau-de-gennes&landscape=down&p.cells=16&p.lambda2=50&maxSteps=30',
      [run],
    )
    const names = points.flatMap(({ name }) => name ?? [])
    expect(points.length).toBeGreaterThan(7)
    expect(names.length).toBeLessThan(points.length)
    expect(names).toEqual([...new Set(names)])
    for (const { position } of points) expect(new Site(energy).moveTo(position).gradientNorm).toBeLessThan(1e-7)
  })

  test.each([{ rule: 'reduction' }, { eigensolver: 'lanczos' }, { preconditioner: 'off' }, { method: 'dynamics' }])(
    '%j reaches the same minimum',
    (settings) => {
      const [usual, other] = [settle(0, {}), settle(0, settings)]
      expect(other).toMatchObject({ status: 'converged', name: 'D' })
      expect(other.energy).toBeCloseTo(usual.energy, 9)
    },
  )

  test('the reduction-ratio rule never accepts a step that raises the energy', () => {
    const { energies, rejections } = settle(0, { rule: 'reduction', sigma0: 0.1 })
    expect(rejections.some((count) => count > 0)).toBe(true)
    energies.slice(1).forEach((energy, j) => expect(energy).toBeLessThanOrEqual(energies[j] + 1e-10))
  })

  test('a search leaves a symmetric state of another index', () => {
    const { position } = settle(4, {})
    const run = findCriticalPoint(crystal, addScaled(position, position, 0, position), {
      index: 3,
      region: { length: 3 },
    })
    expect(run).toMatchObject({ status: 'converged', index: 3 })
  })
})
