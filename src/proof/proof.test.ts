import fc from 'fast-check'
import { expect, test } from 'vitest'
import { anySurface, criticalPointsByNewton, landscapeOf } from '../../test-data/landscapes'
import surfaces from '../../test-data/surfaces.json'
import { distance } from '../numerics/vector'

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
  ['cos(300x+y^2)+cos(300y)', 'budget', undefined],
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
