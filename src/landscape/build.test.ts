import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { anySurface, criticalPointsByNewton, landscapeOf } from '../../test-data/landscapes'
import surfaces from '../../test-data/surfaces.json'
import { distance } from '../numerics/vector'
import { skipsIndex } from './landscape'
import { lowestRoute } from './route'

const SQUARE = [-2, 2, -2, 2]
const counts = ({ points }) => [0, 1, 2].map((index) => points.filter((point) => point.index === index).length)
const fromRoot = (direction, start, index) => ({ seeds: undefined, requests: [{ direction, task: { start, index } }] })

describe.each(Object.entries(surfaces))('Find all on %s', (_, { formula, view, points: expected }) => {
  test('gives exactly the reference points and their descents', async () => {
    const { points, edges } = await landscapeOf(formula, view)
    const ids = points.map(({ position }) => expected.findIndex((point) => distance(point.position, position) < 1e-7))
    expect(ids.toSorted((a, b) => a - b)).toEqual([...expected.keys()])
    points.forEach((point, id) => {
      const { index, energy, descendsTo } = expected[ids[id]]
      expect(point).toMatchObject({ index, degenerate: false })
      expect(point.energy).toBeCloseTo(energy, 7)
      expect(point.descendsTo?.map((end) => ids[end]).sort()).toEqual(descendsTo?.toSorted())
      if (points.length > 1) expect(edges.some(({ from, to }) => from === id || to === id)).toBe(true)
    })
  })
})

test.each([{}, { sigma: 50 }])("downward search gives the paper's figure 1(c) with %j", async (settings) => {
  const { formula, view } = surfaces['four-well']
  const landscape = await landscapeOf(formula, view, { ...fromRoot('down', [0.8, 0.7], 2), ...settings })
  const adjacent = landscape.edges.filter((edge) => !skipsIndex(landscape, edge))
  expect(counts(landscape)).toEqual([4, 4, 1])
  expect(adjacent.map(({ from }) => landscape.points[from].index).join('')).toBe('222211111111')
  for (const { from, to } of adjacent)
    expect(distance(landscape.points[from].position, landscape.points[to].position)).toBeCloseTo(1)
})

test('every face, edge and corner of the cube is joined to its neighbours', async () => {
  const landscape = await landscapeOf(surfaces.cube.formula, surfaces.cube.view, fromRoot('down', [0.1, 0.1, 0.1], 3))
  expect(landscape.edges.filter((edge) => !skipsIndex(landscape, edge))).toHaveLength(6 + 24 + 24)
})

test('upward search climbs from a minimum to the maximum', async () => {
  const { formula, view } = surfaces['four-well']
  const landscape = await landscapeOf(formula, view, fromRoot('up', [1, 1], 0))
  expect(counts(landscape)[2]).toBe(1)
  expect(landscape.edges.every(({ search }) => search === 'up')).toBe(true)
})

test('the result does not depend on the order in which workers finish', async () => {
  const { formula, view } = surfaces['coupled-wells']
  let calls = 0
  const delay = () => new Promise((resolve) => setTimeout(resolve, (calls++ * 7) % 5))
  expect(await landscapeOf(formula, view, {}, delay)).toEqual(await landscapeOf(formula, view))
})

test.each([
  [1e8, 1],
  [1e-8, 1],
  [1, 1e3],
  [1, 1e-3],
])('the landscape is the same with energy ×%d and lengths ×%d', async (factor, length) => {
  const { formula, view } = surfaces['six-hump-camel']
  const scaled = await landscapeOf(
    `g(x,y) = ${formula}\n${factor} g(x/${length}, y/${length})`,
    view.map((v) => v * length),
  )
  expect(counts(scaled)).toEqual([6, 7, 2])
})

test.each([
  ['(x^2+y^2-1)^2', [true, false]],
  ['x^4+y^4', [true]],
  ['x^3-3x y^2', [true]],
  ['(x^2-1)^4+y^2', [true, true, false]],
  ['x^2', [true]],
  ['x+y', []],
])('%s lists each degenerate point or curve once', async (formula, expected) => {
  expect((await landscapeOf(formula, SQUARE)).points.map(({ degenerate }) => degenerate)).toEqual(expected)
})

test('a periodic potential ends at the view, or at the cap and says so', async () => {
  expect(await landscapeOf('cos(x)+cos(y)', [-7, 7, -7, 7])).toMatchObject({ points: { length: 25 }, capped: false })
  expect(await landscapeOf('cos(40x)+cos(40y)', SQUARE, { maxPoints: 50 })).toMatchObject({
    points: { length: 50 },
    capped: true,
  })
})

test('searches alone find what dense multi-start Newton finds on random surfaces', async () => {
  const property = fc.asyncProperty(anySurface, async (formula) => {
    const { points } = await landscapeOf(formula, SQUARE)
    for (const x of criticalPointsByNewton(formula, SQUARE))
      expect(points.some(({ position }) => distance(position, x) < 1e-6)).toBe(true)
  })
  await fc.assert(property, { numRuns: 40 })
})

test('the lowest route on Müller–Brown passes the shallow minimum', async () => {
  const { formula, view, points } = surfaces['muller-brown']
  const route = lowestRoute(await landscapeOf(formula, view), 0, 1)
  expect(route.stops.map(({ id }) => id)).toEqual([0, 4, 2, 3, 1])
  expect(route.barrier).toBeCloseTo(points[4].energy - points[0].energy, 7)
  expect(Math.max(...route.energies)).toBeCloseTo(points[4].energy, 7)
})

test('a longer route is taken if its barrier is lower', async () => {
  const { formula, view } = surfaces['three-hole']
  expect(lowestRoute(await landscapeOf(formula, view), 0, 1).stops).toHaveLength(5)
})
