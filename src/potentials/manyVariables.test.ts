import { describe, expect, test } from 'vitest'
import clusters from '../../test-data/clusters.json'
import fields from '../../test-data/fields.json'
import { energyFor } from '../../test-data/landscapes'
import { Site } from '../energy/site'
import { buildLandscape, findCriticalPoint, runLink } from '../index'
import { randomDirection, seededRandom } from '../numerics/random'
import { addScaled, distance, dot, norm, zeros } from '../numerics/vector'

const findAll = async (keys) => (await runLink('', { keys })).landscape

test.each([
  {
    f: String.raw`\sum_{i=1}^{n-1} 100(x_{i+1}-x_i^2)^2+(1-x_i)^2 + where(x_i>0, sqrt(x_i), 0) + x_1 sin(x_i)`,
    'p.n': '30',
  },
  { kind: 'cluster', f: '4((2/r)^12 - (r/2)^-6) + 0.01(3r)^2/r^3 + 0.01 r r', atoms: '4' },
  { kind: 'cluster', f: '(1-exp(-3(r-1)))^2', atoms: '5', space: '2' },
  {
    kind: 'field',
    f: '(1+u^2+x)|∇u|^2 + |∇v|^2 + u_x v_y u + cos(u v)',
    domain: '0,1,0,2',
    cells: '9',
    boundary: 'x, y',
  },
  { kind: 'field', f: "u'^2 + u^4", cells: '12', boundary: 'periodic' },
])('the derivatives of $f agree with differences', async (link) => {
  const energy = await energyFor(link)
  const x = energy.start(1)
  const v = randomDirection(x.length, seededRandom(1))
  const [ahead, behind, here] = [1e-6, -1e-6, 0].map((step) => new Site(energy).moveFrom(x, step, v))
  const product = zeros(x.length)
  energy.hessianTimes(x, v, product)
  expect((ahead.value - behind.value) / 2e-6 / dot(here.gradient, v)).toBeCloseTo(1, 5)
  expect(
    distance(
      product,
      addScaled(zeros(x.length), ahead.gradient, -1, behind.gradient).map((part) => part / 2e-6),
    ),
  ).toBeLessThan(1e-6 * norm(product))
})

test('two atoms have the energy of their pair potential', async () => {
  const energy = await energyFor({ kind: 'cluster', f: '(2/r)^12 - 99(r/2)^-6 + (3r)^2/r^3 + exp(-r^2)', atoms: '2' })
  expect(energy.value(Float64Array.of(0, 0, 0, 1, 2, 2))).toBeCloseTo(
    (2 / 3) ** 12 - 99 * 1.5 ** -6 + 3 + Math.exp(-9),
    12,
  )
})

test('five double wells have 243 points, and a program on a vector takes its length from n', async () => {
  const { points } = await findAll({ f: String.raw`\sum_{i=1}^{5} i(x_i^2-1)^2` })
  expect(new Set(points.map(({ position }) => position.map((at) => Math.round(at) + 1).join())).size).toBe(243)
  expect(points).toHaveLength(243)
  const low = await findAll({ f: 'def f(x):\n    return np.sum((x**2 - 1)**2)', 'p.n': 4, maxIndex: 1, route: '0,15' })
  expect(low.points).toHaveLength(16 + 32)
  expect(low.route.barrier).toBeCloseTo(1, 9)
})

test.each(Object.entries(clusters))(
  '%s has its published minima and transition states',
  async (_, { pair, atoms, space, minima, saddles }) => {
    const { points } = await findAll({ kind: 'cluster', f: pair, atoms, space })
    const near = (energy) => expect.closeTo(energy, 5)
    const ends = ({ descendsTo }) => descendsTo.map((id) => points[id].energy).sort((a, b) => a - b)
    expect(points.filter(({ index }) => index === 0).map(({ energy }) => energy)).toEqual(minima.map(near))
    expect(points.filter(({ index }) => index === 1).map((point) => [point.energy, ...ends(point)])).toEqual(
      saddles.map(({ energy, joins }) => [energy, ...joins].map(near)),
    )
  },
  300_000,
)

test.each(Object.entries(fields))(
  '%s has its known states',
  async (_, { density, domain, boundary, cells, states }) => {
    const { points } = await findAll({ kind: 'field', f: density, domain: `${domain}`, boundary, cells })
    expect(points.map(({ index, energy, degenerate }) => [index, energy, degenerate])).toEqual(
      states.map(({ index, energy }) => [index, expect.closeTo(energy, 6), false]),
    )
  },
)

test('a kink that takes many steps to settle is found, with the energy 8√ε', async () => {
  const { points } = await findAll({ kind: 'field', f: '0.01u_x^2/2 + 1 - cos(u)', boundary: '0,2pi' })
  expect(points[0]).toMatchObject({ index: 0, energy: expect.closeTo(0.8, 3) })
})

test('the typed Landau–de Gennes energy has the built-in states', async () => {
  const f = 'a = 6400/7000; |∇u|^2 + |∇v|^2 + 30((u^2+v^2)^2/2 - a^2(u^2+v^2))'
  const typed = await findAll({
    kind: 'field',
    f,
    domain: '-1,1,-1,1',
    boundary: '6400/7000*sign(y^2-x^2), 0',
    cells: 24,
  })
  const builtIn = await findAll({ example: 'landau-de-gennes', 'p.cells': 24 })
  const levels = ({ points }) =>
    points.map(({ index, energy }) => [index, Number((energy - points[0].energy).toFixed(8))])
  expect(levels(typed)).toEqual(levels(builtIn))
  expect(typed.points).toHaveLength(7)
})

test('a state whose index depends on the mesh is flagged', async () => {
  // On 8 cells the third mode of u = 0 is unstable, and on 16 it is not.
  const { landscape, notes } = await runLink('', { keys: { kind: 'field', f: "0.012/2 u'^2 + (1-u^2)^2/4", cells: 8 } })
  expect(landscape.points.at(-1)).toMatchObject({ index: 4, meshSensitive: true })
  expect(landscape.points[0].meshSensitive).toBeUndefined()
  expect(notes.join()).toMatch(/changes with the mesh/)
})

test.each([
  [{ kind: 'cluster', f: '1/r' }, /no well/],
  [{ kind: 'cluster', f: 'x^2 + r' }, /in terms of r/],
  [{ kind: 'field', f: 'u^2' }, /curve upward in the slope/],
  [{ kind: 'field', f: 'u_xx^2' }, /first derivatives/],
  [{ kind: 'field', f: '|∇u|^2', domain: '0,1,0,1', cells: 999 }, /at most/],
  [{ f: String.raw`\sum_{i=1}^{n} x_i^2`, 'p.n': 1e6 }, /limit/],
])('%j is refused', (keys, cause) => expect(findAll(keys)).rejects.toThrow(cause))

describe('an energy of your own', () => {
  const ring = (dimension) => ({
    dimension,
    value: (x) => x.reduce((sum, at, i) => sum - Math.cos(at - x[(i + 1) % dimension]), 0),
    gradient: (x, out) =>
      x.forEach((at, i) => (out[i] = Math.sin(at - x[(i + 1) % dimension]) + Math.sin(at - x.at(i - 1)))),
  })
  const startOf = (dimension) => Array.from({ length: dimension }, (_, i) => 0.3 * Math.sin(7 * i * i))

  test.each([8, 40, 200])(
    'a ring of %i spins converges once its zero mode is declared, and says so until then',
    (dimension) => {
      const declared = { ...ring(dimension), zeroModes: (x) => [x.map(() => 1)] }
      const run = findCriticalPoint(declared, startOf(dimension), { index: 0 })
      expect(run).toMatchObject({ status: 'converged', energy: expect.closeTo(-dimension, 9) })
      expect(run.eigenvalues[0]).toBeCloseTo(2 - 2 * Math.cos((2 * Math.PI) / dimension), 5)
      expect(findCriticalPoint(ring(dimension), startOf(dimension), { index: 0 })).toMatchObject({
        status: 'degenerate',
        message: expect.stringMatching(/zero mode/),
      })
    },
  )

  test('states with the same invariants are one', async () => {
    const wells = {
      dimension: 4,
      value: (x) => x.reduce((sum, at) => sum + (at * at - 1) ** 2, 0),
      gradient: (x, out) => out.set(x.map((at) => 4 * at * (at * at - 1))),
    }
    const invariants = (x) => x.map(Math.abs).sort()
    const { points } = await buildLandscape(
      { ...wells, invariants },
      { starts: [{ start: [0.1, 0.1, 0.1, 0.1], index: 4 }] },
    )
    expect(points.map(({ index }) => index)).toEqual([0, 1, 2, 3, 4])
  })

  test.each([
    [{ dimension: undefined }, /dimension/],
    [{ gradient: undefined }, /gradient must be a function/],
    [{ value: () => {} }, /return a number/],
    [{ gradient: (x) => x }, /second argument/],
    [{ gradient: (x, out) => out.set(x) }, /gradient disagrees/],
    [{ hessianTimes: (x, v, out) => out.set(v) }, /hessianTimes disagrees/],
    [{ zeroModes: () => [[1]] }, /list of vectors/],
  ])('with %o it is refused', (fault, cause) => {
    expect(() => findCriticalPoint({ ...ring(6), ...fault }, startOf(6), { index: 0 })).toThrow(cause)
  })
})
