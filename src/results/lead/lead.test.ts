import { describe, expect, test } from 'vitest'
import { seededRandom } from '../../numerics/random'
import { readLink } from '../../problem/link'
import { compute } from '../compute'
import { leadOfLandscape } from './landscapes'
import { guessesOf, sentenceOf } from './lead'
import { leadOfSearches } from './searches'

const resultsOf = async (link, ...literals) => (await compute(readLink(link, literals))).parts[0].results
const answerTo = async (text) => sentenceOf(leadOfLandscape(await resultsOf('', ['f', text])))

describe('a question about extremes', () => {
  test.each([
    ['maximise x^2*y on x^2+y^2=3', /^Maximum 2, at \(±√2, 1\): proved/],
    ['minimise x^2*y on x^2+y^2=3', /^Minimum −2, at \(±√2, −1\): proved/],
    ['2x^2+3y^2-4x-5 on x^2+y^2<=16', /^Minimum −7, at \(1, 0\), and maximum 47, at \(−2, ±2√3\): proved/],
    ['min x^2+y^2 subject to x y=1', /^Minimum 2, at \(−1, −1\) and \(1, 1\): proved/],
    ['x*y on x+y=1', /^Maximum 1\/4, at \(1\/2, 1\/2\), and no minimum exists: proved/],
    ['maximise x^3-3x', /^No maximum exists, though a local one is 2, at x = −1: proved/],
    ['maximise x on x^2+y^2<1', /^No maximum exists: proved/],
    ['find the greatest value of sin(x)+sin(y)', /^Maximum 2, at .*π\/2\), repeating: proved/],
    ['Find the maximum and minimum values of x/(1+x^2)', /^Minimum −1\/2, at x = −1, and maximum 1\/2, at x = 1/],
    ['maximize xy subject to x+y=10 and x, y positive', /^Maximum 25, at \(5, 5\)/],
    ['Find and classify the critical points of x^4-4x^3', /1 inflection/],
    ['find the local maxima of x^3-3x', /^1 minimum and 1 maximum/],
    ['x+y on x^2+y^2<=-1', /^No point meets all the constraints\.$/],
  ])('%s', async (text, sentence) => expect(await answerTo(text)).toMatch(sentence))

  test('an extreme that is called proved is that of a dense sample, on random curves and discs', async () => {
    const random = seededRandom(26)
    const whole = () => Math.floor(7 * random()) - 3
    let proved = 0
    const count = Number(process.env.PLANTED ?? 16)
    for (let n = 0; n < count; n++) {
      const [a, b, c, d, e] = [whole(), whole(), whole(), whole(), whole() || 1]
      const [isDisc, sign] = [n % 4 > 1, n % 2 ? 1 : -1]
      const text = `${sign > 0 ? 'maximise' : 'minimise'} (${a})x^2+(${b})x*y+(${c})y^2+(${d})x^2*y+(${e})x on x^2+y^2${isDisc ? '<=' : '='}2`
      const results = await resultsOf('', ['f', text])
      const { claim, reach, ids } = leadOfLandscape(results)
      if (!reach.startsWith('proved')) continue
      proved++
      let best = -Infinity
      for (let ring = isDisc ? 0 : 100; ring <= 100; ring++) {
        for (let turn = 0; turn < 1000; turn++) {
          const [x, y] = [Math.cos, Math.sin].map((part) => (Math.SQRT2 * ring * part((turn * Math.PI) / 500)) / 100)
          best = Math.max(best, sign * (a * x * x + b * x * y + c * y * y + d * x * x * y + e * x))
        }
      }
      expect(claim, text).toMatch(sign > 0 ? /^Maximum / : /^Minimum /)
      for (const id of ids) expect(sign * results.landscape.value.points[id].energy, text).toBeCloseTo(best, 2)
    }
    expect(proved).toBeGreaterThan(0.8 * count)
  })
})

test.each([
  [
    'example=four-well',
    /^4 minima, 4 saddles and 1 maximum, with the absolute minimum 0, at \(±1, ±1\): .* no other critical point anywhere\.$/,
  ],
  ['f=x^3-3x', /with the local minimum −2, at x = 1/],
  ['f=(x-3)^4%2By^2&view=-2,2,-2,2', /^No critical point was found: .* in this view, but 1 lies outside it\.$/],
  ['f=|x-sin(y)|%2B|y|&view=-1,1,-1,1', /not proved complete, so there may be more\.$/],
  ['f=cos(x)%2Bcos(y)&view=-9,9,-9,9&maxPoints=5', /stopped at its cap/],
  ['example=four-well&run=2@0.8,0.7&landscape=down', /not proved complete/],
  ['example=muller-brown&route=-0.56,1.44,0.62,0.03', /^The barrier from m1 to m2 is 106\.0: no way is lower\.$/],
  ['f=5(x^2%2By^2-1)^2%2By^2%2By/2&view=-2,2,-0.8,2&route=-1,0,1,0', /at most 1\.483: a lower way is not ruled out/],
  ['example=fold&sweep=a', /a fold at a = −0\.3849 and a fold at a = 0\.3849/],
])('%s says how far its answer holds', async (link, sentence) => {
  expect(sentenceOf(leadOfLandscape(await resultsOf(link)))).toMatch(sentence)
})

test('data leads with the most prominent other basin, not with a dimple that is lower', async () => {
  const well = (x, y, at, depth) => -depth * Math.exp(-((x - at) ** 2 + y * y) / 0.18)
  const energy = (x, y) => well(x, y, -2, 10) + well(x, y, -1.1, 9) + well(x, y, 2, 8)
  const rows = Array.from({ length: 61 * 21 }, (_, n) => [-3 + (n % 61) / 10, -1 + Math.floor(n / 61) / 10])
  const text = ['x,y,F', ...rows.map(([x, y]) => [x.toFixed(1), y.toFixed(1), energy(x, y) + y * y].join())].join('\n')
  const { readFile } = await import('../../problem/files')
  const { results } = (await compute(await readFile(new TextEncoder().encode(text), 'scan.csv'))).parts[0]
  expect(sentenceOf(leadOfLandscape(results))).toMatch(
    /^Of 3 basins the main two are m1 at \(−1\.9.* and m3 at \(2.*barrier of 10\.1/,
  )
})

test.each([
  ['example=four-well&run=0@0.5,0.5', /^Minimum at \(1, 1\), energy 0, after \d+ steps: there may be others\.$/],
  ['example=four-well&run=1@0.5,0.03@descent', /^Minimum at \(1, 1\).*: not the saddle that was sought\.$/],
  ['example=four-well&run=1@1.1,1.3', /^Saddle at \(0, 1\), energy 1: found by a restart/],
  ['example=four-well&run=1@1.1,1.3&rescue=off', /^Escaped.*: no saddle was found from this start\.$/],
  ['example=muller-brown&run=2@0,0', /^There is no maximum in this view: that is proved\.$/],
  ['', /^From \(0\.8, 0\.7\), the searches find a minimum at \(1, 1\), a saddle at \(1, 0\) and a maximum at \(0, 0\)/],
  [
    'example=four-well&run=1@0.8,0.7&run=1@0.8,0.7@newton&run=1@0.8,0.7@descent',
    /cubic method finds one in \d+ steps, Newton’s method ends at a minimum, and gradient descent ends at a minimum\.$/,
  ],
])('the searches of “%s” are told in a sentence', async (link, sentence) => {
  expect(sentenceOf(leadOfSearches(await resultsOf(link), 0))).toMatch(sentence)
})

test('a question in words is refused, not answered', async () => {
  await expect(answerTo('Find the point on the plane x+2y+z=4 closest to the origin')).rejects.toThrow(
    /reads as a sentence/,
  )
})

test('a value at a hole is called a limit', async () => {
  expect(guessesOf(await resultsOf('f=maximize sin(x)/x'))).toEqual([
    'f is undefined at 0, so the value there is only a limit.',
  ])
})

test('a guess about the input stands beside the answer', async () => {
  expect(guessesOf(await resultsOf('f=x^2%2B1/ay^2'))).toEqual(['a/bc is read as (a/b)·c.'])
})
