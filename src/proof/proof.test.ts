import fc from 'fast-check'
import { expect, test } from 'vitest'
import { anySurface, criticalPointsByNewton, landscapeOf } from '../../test-data/landscapes'
import surfaces from '../../test-data/surfaces.json'
import { distance } from '../numerics/vector'
import { EXAMPLES } from '../teaching/gallery'

const SQUARE = [-2, 2, -2, 2]
const proven = (formula, view = SQUARE, options = {}) => landscapeOf(formula, view, { prove: true, ...options })
const NEEDLE = 'x^2+y^2-0.5*exp(-((x-0.7)^2+(y-0.3)^2)/1e-6)'

test.each(Object.entries(surfaces))('%s is complete', async (_, { formula, view, points }) => {
  const landscape = await proven(formula, view)
  expect(landscape.proof).toMatchObject({ verdict: 'complete', obstacles: [], unsettled: [] })
  expect(landscape.points.map(({ index, proved }) => proved && index)).toEqual(points.map(({ index }) => index).sort())
})

test.each([
  ['x+y', SQUARE, 0],
  ['exp(-x^2-y^2)', SQUARE, 1],
  ['x log(x)+y^2', [0.01, 2, -2, 2], 1],
  ['x^9007199254740991+x+y', [-0.5, 0.5, -1, 1], 0],
  ['(x^2-1)^2+1e-9y^2', SQUARE, 3],
  ['1e8(x^2-y^2)+1e6', [-1e-3, 1e-3, -1e-3, 1e-3], 1],
  // Points on the edges and corners of the view, and just beyond them.
  ['(x^2-1)^2+(y^2-1)^2', [-1, 1, -1, 1], 9],
  ['(x^2-1)^2+(y^2-1)^2', [0, 2, 0, 2], 4],
  ['(x^2-1)^2+(y^2-1)^2', [-0.9999, 0.9999, -1, 1], 3],
  ['cos(pi x)+cos(pi y)', SQUARE, 25],
])('%s on %j is complete with %d points', async (formula, view, count) => {
  expect(await proven(formula, view)).toMatchObject({ proof: { verdict: 'complete' }, points: { length: count } })
})

test('the needle, which searches miss, is found and connected', async () => {
  expect((await landscapeOf(NEEDLE, [-1, 1, -1, 1])).points).toHaveLength(1)
  for (const settings of [{}, { sigma: 50 }]) {
    const { proof, points, edges } = await proven(NEEDLE, [-1, 1, -1, 1], settings)
    expect(proof.verdict).toBe('complete')
    expect(points.map(({ index }) => index)).toEqual([0, 0, 1])
    expect(edges.length).toBeGreaterThan(0)
    if (!settings.sigma) expect(points[2].descendsTo.toSorted()).toEqual([0, 1])
  }
})

test.each([
  ['(x^2+y^2-1)^2', 'degenerate', 1],
  ['x^4+y^4', 'degenerate', 0],
  ['x^3-3x y^2', 'degenerate', 0],
  ['x^2', 'degenerate', 0],
  ['x^4(x-1)^2+y^2', 'degenerate', 2],
  ['|x|+|y|', 'kink', 0],
  ['sqrt(x^2+y^2)', 'kink', 0],
  ['|x|-x^2+y^2', 'kink', 2],
  ['1/(x^2+y^2)+x^2+2y^2', 'pole', 4],
  ['x^2.5+y^2', 'edge', 0],
  ['x log(x)+y^2', 'edge', 1],
  ['exp(-400x^2-400y^2)', 'flat', 1],
  ['cos(3000x+y^2)+cos(3000y)', 'budget', undefined],
])('%s is incomplete for the reason “%s”, with %s points still proved', async (formula, obstacle, count) => {
  const { proof, points } = await proven(formula, SQUARE, { maxPoints: 20 })
  expect(proof.verdict).toBe('incomplete')
  expect(proof.obstacles.filter((other) => other !== 'unlisted')).toEqual([obstacle])
  expect(proof.unsettled.length).toBeGreaterThan(0)
  if (count !== undefined) expect(points.filter(({ proved }) => proved)).toHaveLength(count)
})

test.each([{ maxPoints: 5 }, { samePoint: 0.1, view: [-15, 15, -15, 15] }])(
  'a list that %j cuts short is not complete',
  async ({ view = SQUARE, ...settings }) => {
    const { proof, points } = await proven(surfaces['four-well'].formula, view, settings)
    expect(points.length).toBeLessThan(9)
    expect(proof).toMatchObject({ verdict: 'incomplete', obstacles: ['unlisted'] })
  },
)

test('dense multi-start Newton finds nothing that a complete verdict lacks, even with no searches before it', async () => {
  let complete = 0
  const property = fc.asyncProperty(anySurface, async (formula) => {
    const { proof, points } = await proven(formula, SQUARE, { seeds: () => [] })
    if (proof.verdict !== 'complete') return
    complete++
    for (const x of criticalPointsByNewton(formula, SQUARE))
      expect(points.some(({ position }) => distance(position, x) < 1e-6)).toBe(true)
  })
  await fc.assert(property, { numRuns: 60 })
  expect(complete).toBeGreaterThan(55)
})

const counts = ({ points }) => [0, 1, 2].map((index) => points.filter((point) => point.index === index).length)

test("Trefethen's function has its 2,720 points, and the minimum of the SIAM challenge", async () => {
  const { formula, view } = EXAMPLES.find(({ id }) => id === 'trefethen')
  const landscape = await proven(formula, view)
  expect([landscape.proof.verdict, ...counts(landscape)]).toEqual(['complete', 693, 1360, 667])
  expect(landscape.points[0].energy).toBeCloseTo(-3.306868647, 9)
})

test("Shubert's function has 2,888 points", async () => {
  const factor = (u) => [1, 2, 3, 4, 5].map((i) => `${i}cos(${i + 1}${u}+${i})`).join('+')
  const landscape = await proven(`(${factor('x')})(${factor('y')})`, [-10, 10, -10, 10])
  expect(landscape).toMatchObject({ proof: { verdict: 'complete' }, points: { length: 2888 } })
})

test.each([
  ['(1.00000000000000001-1)*1e17*x^2+x+y^2', SQUARE, [[-0.5, 0]]],
  ['(0.1+0.2-0.3)*1e17*x^2+x+y^2', SQUARE, []],
  ['x^(0.1*20)+y^sqrt(4)', SQUARE, [[0, 0]]],
  ['(x-500000)^2+(y-0.000102)^2', [0, 1e6, 0, 1e-4], []],
])('%s is taken exactly as typed', async (formula, view, expected) => {
  const { proof, points } = await proven(formula, view)
  expect([proof.verdict, points.map(({ position }) => [...position])]).toEqual(['complete', expected])
})

test.each(['muller-brown', 'six-hump-camel', 'coupled-wells'])(
  '%s is the same when each axis has its own unit',
  async (name) => {
    const { formula, view } = surfaces[name]
    const plain = await proven(formula, view)
    const units = [1e3, 1e-3, 57]
    const rescaled = formula.replace(/\b[xyz]\b/g, (letter) => `(${letter}/${units['xyz'.indexOf(letter)]})`)
    const stretched = view.map((bound, at) => bound * units[at >> 1])
    for (const prove of [true, false]) {
      const { points } = await landscapeOf(rescaled, stretched, { prove })
      expect(points.map(({ index, degenerate }) => [index, degenerate])).toEqual(
        plain.points.map(({ index }) => [index, false]),
      )
      points.forEach(({ position }, id) => {
        expect(
          distance(
            position.map((at, axis) => at / units[axis]),
            plain.points[id].position,
          ),
        ).toBeLessThan(1e-8)
      })
    }
  },
)

test('separate curves of equal energy are separate entries, each with its course', async () => {
  const { points } = await proven('(x^2+y^2-1)^2*(x^2+y^2-4)^2', [-2.5, 2.5, -2.5, 2.5])
  const radii = points.slice(0, 3).map(({ curve }) => new Set(curve.map((node) => Math.hypot(...node).toFixed(4))))
  expect(radii.map((set) => [...set].join()).sort()).toEqual(['1.0000', '1.5811', '2.0000'])
  expect(points.map(({ energy }) => Number(energy.toFixed(6)))).toEqual([0, 0, 5.0625, 16])
})
