import { expect, test } from 'vitest'
import { compileFormula } from '../../input/compile'
import { seededRandom } from '../../numerics/random'
import { sampleRelief } from '../../survey/relief'
import { bandsOf } from './ground'
import { levelsOf, MOST_BANDS } from './levels'
import { printLook } from './figure'

const reliefOf = (text) => sampleRelief(compileFormula(text), [-2, 2, -2, 2], 40)

test('at any scale and offset the levels are even and round, and hold the marked points', () => {
  const random = seededRandom(5)
  for (let n = 0; n < 120; n++) {
    const scale = 10 ** (16 * random() - 8)
    const offset = scale * 10 ** (4 * random()) * (random() - 0.5)
    const shape = ['(x^2-1)^2+y^2', 'exp(3x^2+y^2)', 'log(x^2+y^2)', 'x^2-y^2'][n % 4]
    const energy = compileFormula(`(${offset})+(${scale})*(${shape})`)
    const marked = [
      [1, 0],
      [0.1, 0.1],
    ].map((at) => energy.value(Float64Array.from(at)))
    const levels = levelsOf(sampleRelief(energy, [-2, 2, -2, 2], 40), marked, {})
    const { edges, fills } = bandsOf(levels, {}, printLook())
    const { floor, top, spacing } = levels
    expect(spacing.toExponential(6)).toMatch(/^[125]\.0+e/)
    edges.forEach((edge, band) => expect(edge / spacing).toBeCloseTo(Math.round(floor / spacing) + band, 5))
    expect([fills.length >= 5, fills.length <= 22]).toEqual([true, true])
    for (const value of marked) expect([value >= floor - 0.02 * spacing, value <= top]).toEqual([true, true])
  }
})

test('a ceiling and a spacing are kept as given, unless there would be too many contours', () => {
  const relief = reliefOf('x^2+y^2')
  expect(levelsOf(relief, [], { ceiling: 2.3, spacing: 0.25 })).toEqual({
    floor: 0,
    top: 2.3,
    spacing: 0.25,
    isCut: true,
  })
  expect(levelsOf(relief, [], { ceiling: 100 })).toMatchObject({ top: 8, isCut: false })
  const { floor, top, spacing } = levelsOf(relief, [], { spacing: 1e-9 })
  expect((top - floor) / spacing).toBeLessThan(MOST_BANDS)
})

test('level ground has one band', () => {
  expect(bandsOf(levelsOf(reliefOf('3+0x+0y'), [], {}), {}, printLook()).edges[0]).toBeCloseTo(3)
})
