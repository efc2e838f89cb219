import { expect, test } from 'vitest'
import homework from '../../test-data/homework.json'
import { expandedPower, plantedProblems, plantedSweep } from '../../test-data/planted'
import { compileFormula, runLink } from '../index'
import { seededRandom } from '../numerics/random'
import { distance } from '../numerics/vector'

// PLANTED sets how many problems of each kind are tried, and SEED which.
const COUNT = Number(process.env.PLANTED ?? 8)
const SEED = Number(process.env.SEED ?? 1)

const linkOf = (keys) =>
  Object.entries(keys)
    .flatMap(([key, value]) => (value === undefined ? [] : `${key}=${encodeURIComponent(value)}`))
    .join('&')
const solve = async ({ f, where }) => (await runLink(linkOf({ f, where }))).landscape
const isNear = (a, b) => Math.abs(a - b) <= 1e-9 * Math.abs(b) || (b === 0 && Math.abs(a) < 1e-12)
const isAt = (point, position) => distance(point.position, position) < 1e-7 * (1 + Math.hypot(...position))

/** What is claimed and untrue, and what is true and not given. */
function judge(found, { points = [], curves, lowest, highest }) {
  const [wrong, short] = [[], []]
  const claimsAll = found.proof === 'complete' && found.scope === 'everywhere'
  for (const { position, kind } of points) {
    const own = found.points.find((point) => !point.continuum && isAt(point, position))
    if (!own) (claimsAll ? wrong : short).push(`no point at ${position}`)
    else if (own.kind !== kind) (own.kind === 'unknown' ? short : wrong).push(`${own.kind} at ${position}`)
  }
  for (const point of curves ? found.points : []) {
    const isPlanted = point.continuum
      ? curves.some(({ kind, value }) => isNear(point.energy, value) && [kind, 'unknown'].includes(point.kind))
      : points.some(({ position }) => isAt(point, position))
    if (!isPlanted) wrong.push(`a ${point.kind} at ${point.position}`)
  }
  if (curves?.length && !found.points.some(({ continuum }) => continuum)) (claimsAll ? wrong : short).push('no curve')
  if (curves && !claimsAll) short.push('not shown to be all')
  for (const [kind, value, ids = []] of [
    ['minimum', lowest, found.extremes?.lowest],
    ['maximum', highest, found.extremes?.highest],
  ]) {
    const named = found.points.filter((point, id) => (point.absolute && point.kind === kind) || ids.includes(id))
    const lacks = found.lacks?.includes(kind)
    if (named.some(({ energy }) => value === null || !isNear(energy, value))) wrong.push(`another absolute ${kind}`)
    if (lacks && value !== null) wrong.push(`no absolute ${kind}`)
    if (!lacks && named.length === 0) short.push(`the absolute ${kind} is open`)
  }
  return { wrong, short }
}

const planted = plantedProblems(seededRandom(SEED))

test.each(Object.keys(planted))('%s gets no wrong claim, and mostly the whole answer', { timeout: 0 }, async (kind) => {
  const shortfalls = []
  for (let n = 0; n < COUNT; n++) {
    const problem = planted[kind]()
    const { wrong, short } = judge(await solve(problem), problem)
    expect.soft(wrong, `${problem.f} ${problem.where ?? ''}`).toEqual([])
    if (short.length > 0) shortfalls.push(`${problem.f} ${problem.where ?? ''}: ${short.join(', ')}`)
  }
  if (process.env.PLANTED) console.log(`${kind}: ${COUNT - shortfalls.length} of ${COUNT} whole`, shortfalls)
  expect(shortfalls.length, shortfalls.join('\n')).toBeLessThanOrEqual(COUNT / 4)
})

test('long coefficients of a high degree do not outrun the digits', async () => {
  const { points, lacks } = await solve({ f: expandedPower([-2, 6, 159], 8) })
  expect([points.map(({ absolute }) => absolute), lacks]).toEqual([[true], ['maximum']])
})

test.each(homework)('$f $where', async ({ right, ...problem }) => {
  const found = await solve(problem)
  const listed = (position) => found.points.find((point) => !point.continuum && isAt(point, position))
  const passesBy = (point, position) =>
    point.branches?.flat().some((place) => distance(place, position) < 0.1 && distance(position, point.position) < 5)
  for (const { position, kind } of right.points ?? []) {
    const kinds = listed(position) ? [listed(position)] : found.points.filter((point) => passesBy(point, position))
    expect(kinds.map((point) => point.kind)).toContain(kind)
  }
  if (right.points?.length === 0) expect(found.points).toEqual([])
  for (const { on, kind, value } of right.curves ?? []) {
    const excess = compileFormula(`f(x, y) = ${on.replace('=', '-(')})`)
    const curves = found.points.filter(({ position }) => Math.abs(excess.value(Float64Array.from(position))) < 1e-7)
    expect(curves).toContainEqual(expect.objectContaining({ continuum: true, kind, energy: expect.closeTo(value, 9) }))
  }
  for (const end of ['lowest', 'highest'].filter((name) => name in right)) {
    const named = found.extremes[end].map((id) => found.points[id])
    expect(named.every(({ energy }) => isNear(energy, right[end]))).toBe(true)
    for (const position of right[`${end}At`] ?? []) expect(named.some((point) => isAt(point, position))).toBe(true)
  }
})

async function eventsOf(f, range, view, where?) {
  const { sweep } = await runLink(linkOf({ f, where, view, sweep: 'a', 'p.a': range[0], 'r.a': range }))
  return sweep.events
}

test('a sweep finds the planted events, and names them', { timeout: 0 }, async () => {
  const random = seededRandom(SEED)
  for (let n = 0; n < 2 * COUNT; n++) {
    const { f, events } = plantedSweep(random)
    const expected = events.map(({ value, kind }) => ({ value: expect.closeTo(value, 6), kind }))
    expect.soft(await eventsOf(f, [-5, 5], [-3, 3, -3, 3]), f).toMatchObject(expected)
  }
})

test('a sweep tells close events apart, in three variables and on a constraint', async () => {
  const counts = ({ events, value }) => events.filter((event) => Math.abs(event.value - value) < 1e-7).length
  const events = await eventsOf('x^4+y^4+z^4-a(x^2+y^2+z^2)+0.8xyz', [-5, 5], [-2, 2, -2, 2, -2, 2])
  expect([-0.02, 0, 0.08, 0.16].map((value) => counts({ events, value }))).toEqual([4, 1, 6, 4])
  expect(events).toHaveLength(15)
  expect(await eventsOf('x^2+a y', [-5, 5], [-2, 2, -2, 2], 'x^2+y^2=1')).toEqual([
    { value: expect.closeTo(-2, 7), position: [0, expect.closeTo(-1, 7)], kind: 'pitchfork' },
    { value: expect.closeTo(2, 7), position: [0, expect.closeTo(1, 7)], kind: 'pitchfork' },
  ])
  expect(await eventsOf('(x-a)^2+y^2', [-3, 3], [-1, 1, -1, 1])).toEqual([])
})

test.each([
  ['f=x t-t^2&where=0<=x<=1, 0<=t<=2', ['x', 't']],
  ['f=x t-t^2&where=0<=x<=1, 0<=t<=2&p.t=2', ['x']],
  ['f=x t-t^2&where=0<=x<=1, 0<=t<=2&variables=t', ['t']],
  ['f=x t-t^2&where=0<=x<=1, 0<=t<=2&view=-1,2', ['x']],
  ['f=f(x)=x t-t^2&where=0<=x<=t', ['x']],
  ['f=x y&where=x+y=c', ['x', 'y']],
  ['f=lwh&where=l+w+h=3', ['l', 'w', 'h']],
])('%s has the variables %j', async (link, variables) => expect((await runLink(link)).variables).toEqual(variables))

test.each([
  ['the region bounded by y=x^2, the x-axis and x=1', 0, 2],
  ['the region in the first quadrant bounded by y=x and y=x^3', 0, 2],
  ['the triangular plate bounded by the lines x=0, y=2, y=2x', 0, 3],
  ['D = {(x,y) | 0<=x<=3, |y|<=2}', -2, 5],
  ['0<=x,y<=2', 0, 4],
  ['x,y>=1, x+y<=5', 2, 5],
  ['the unit disk', -Math.SQRT2, Math.SQRT2],
])('on %s, x + y runs from %d to %d', async (where, ...ends) => {
  for (const problem of [{ f: 'x+y', where }, { f: `x+y on ${where}` }]) {
    const { points, extremes } = await solve(problem)
    expect([points[extremes.lowest[0]].energy, points[extremes.highest[0]].energy]).toEqual(
      ends.map((end) => expect.closeTo(end, 12)),
    )
  }
})

test.each([
  ['the region bounded by y=x and y=x^3', /more than one region/],
  ['the region bounded by y=x and y=x+1', /No region/],
  ['the upper region bounded by y=0 and x^2+y^2=1', /“upper” is not understood/],
  ['the boundary of the triangle with vertices (0,0), (1,0), (0,1)', /“boundary”/],
])('%s is refused', (where, cause) => expect(solve({ f: 'x+y', where })).rejects.toThrow(cause))

test('along a seam on which f is level, each stretch has the kind that f has across it', async () => {
  const random = seededRandom(SEED)
  for (let n = 0; n < 2 * COUNT; n++) {
    const [low, high] = [-1 - Math.floor(20 * random()), 1 + Math.floor(20 * random())]
    const across = ['|y|', '|y|^2', '|y|^3', '|y-x|'][n % 4]
    const f = `(x-(${low}))(x-${high})*${across}+${across}^4`.replace(/\^(\d)\^4/, '^6')
    const curves = (await solve({ f })).points.filter(({ continuum }) => continuum)
    expect(new Set(curves.map(({ kind }) => kind)), f).toEqual(new Set(['minimum', 'maximum']))
    for (const { kind, position } of curves)
      expect(kind, f).toBe(position[0] > low && position[0] < high ? 'maximum' : 'minimum')
  }
})
