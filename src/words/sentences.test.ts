import katex from 'katex'
import { describe, expect, test } from 'vitest'
import { readLink } from '../problem/link'
import { compute } from '../results/compute'
import { describeAnswer, describeDetails, describeWithDecimal, pretty } from './answer'
import { describeEffort, describeLandscape, describeProof } from './landscapes'
import { describeDescents, kindName, pointLabels } from './points'
import { describeRun, methodName } from './runs'
import { describeExtent, describeMissingExtremes, describeScope } from './scope'
import { sigmaVerdict } from './sigma'
import { workingAsLatex, workingAsText, workingOf } from './working'

async function solved(link) {
  const { setup, landscape } = (await compute(readLink(link))).parts[0].results
  return { setup, landscape: landscape.value }
}

describe('a landscape', () => {
  test.each([
    ['example=four-well', '4 minima, 4 saddles, 1 maximum.', 'these are all 9 critical points'],
    ['example=cube', '8 minima, 12 index-1 saddles, 6 index-2 saddles, 1 maximum.', 'these are all 27 critical points'],
    ['f=x^2-y^2', '1 saddle.', 'this is the only critical point'],
    ['f=x+y', 'No critical point was found.', 'there is no critical point'],
  ])('of %s is counted and proved', async (link, tally, claim) => {
    const { setup, landscape } = await solved(link)
    expect(describeLandscape(landscape, setup.freedom)).toBe(tally)
    expect(describeProof(landscape, landscape.proof)).toBe(`Complete: ${claim} anywhere.`)
  })

  test('with a kink is not called complete', async () => {
    const { landscape } = await solved('f=|x-sin(y)|+|y|&view=-1,1,-1,1')
    expect(describeProof(landscape, landscape.proof)).toMatch(/^Incomplete: the hatched region.*a kink/)
  })

  test('with no proof says so, and names the states that depend on the mesh', () => {
    const points = [
      { index: 0, position: [] },
      { index: 1, position: [], meshSensitive: true },
    ]
    expect(describeEffort({ points, searches: 1200 }, 50)).toEqual([
      'Not proved complete: 1,200 searches found these, and there may be more.',
      expect.stringMatching(/^The index of s1 changes with the mesh/),
    ])
  })

  test.each([
    ['x^2+y^2<=1', undefined],
    ['x^2+y^2<1', expect.stringContaining('not closed')],
    ['x>=0', undefined],
  ])('on %s gets the caveat that it needs', async (where, caveat) => {
    expect(describeExtent((await solved(`f=x+y&where=${where}&view=-2,2,-2,2`)).landscape)).toEqual(caveat)
  })

  test.each([
    ['f=(x-3)^4+y^2', undefined, 'f has no absolute maximum.'],
    ['f=(x-3)^4+y^2&view=-2,2,-2,2', 'Outside this view there is 1 critical point.', 'f has no absolute maximum.'],
    ['f=sin(x)', 'The critical points are periodic: they repeat every 2π in x. There are no others.', undefined],
    ['f=x sin(x)', 'There may be other critical points outside this view.', expect.stringMatching(/absolute/)],
  ])('of %s says how far it holds', async (link, scope, extremes) => {
    const { setup, landscape } = await solved(link)
    expect([describeScope(landscape, setup.variables), describeMissingExtremes(landscape)]).toEqual([scope, extremes])
  })
})

test('points are named by their index, and numbered within their kind', () => {
  expect([kindName(1, 1), kindName(1, 2), kindName(2, 2), kindName(2, 3)]).toEqual([
    'maximum',
    'saddle',
    'maximum',
    'index-2 saddle',
  ])
  const points = [
    { index: 0 },
    { index: 1 },
    { index: 0, name: 'D' },
    { index: 0 },
    { index: 2 },
    { index: 3 },
    { index: 0, degenerate: true },
  ]
  expect(
    pointLabels(
      points.map((point) => ({ position: [0, 0, 0], ...point })),
      3,
    ).join(' '),
  ).toBe('m1 s1 D m2 s2 M1 d1')
})

test.each([
  [[0, 1], 'leads to m1 and m2.'],
  [[1, 1], 'leads to m2 both ways.'],
  [[null, 0], 'leads to m1 one way, and to no listed minimum the other.'],
  [[null, null], 'reaches no listed minimum.'],
])('descent to %j %s', (ends, words) => {
  expect(describeDescents(ends, ['m1', 'm2'])).toBe(`Steepest descent ${words}`)
})

describe('a run', () => {
  const saddle = {
    method: 'cubic',
    ending: 'regular',
    index: 1,
    targetIndex: 1,
    position: [1, 0],
    energy: 1,
    energies: [3, 2, 1],
    gradientNorms: [1, 0.1, 0],
    eigenvalues: [-4, 8],
  }
  const advice = (changes, dimension = 2) => describeRun({ ...saddle, ...changes }, dimension).advice

  test('that found another index says so', () => {
    expect([advice({}), advice({ index: 0 })]).toEqual([
      undefined,
      expect.stringMatching(/^It found index 0, not index 1/),
    ])
  })

  test('has climbed a wall only if it sought an index and gained energy', () => {
    const climbed = { ending: 'far', energy: 100 }
    expect(advice(climbed)).toMatch(/wall with no saddle.*a pass between two wells/)
    expect(advice({ ...climbed, targetIndex: 2 })).toMatch(/wall with no maximum.*a hilltop/)
    for (const change of [{ energy: -100 }, { targetIndex: 0 }, { method: 'newton' }])
      expect(advice({ ...climbed, ...change })).toMatch(/^It left the view/)
  })

  test('is not told to try again where nothing exists, nor to zoom where there is no plot', () => {
    expect(advice({ ending: 'far', viewHasNone: true })).toBe(
      'It left the view and kept going. There is no saddle in this view: that is proved.',
    )
    expect(advice({ ending: 'far' }, 100)).toMatch(/^Try other noise/)
    expect(advice({ ending: 'degenerate' }, 100)).toContain('zero mode')
  })

  test('of saddle dynamics is steepest descent at index 0', () => {
    expect([0, 1].map((targetIndex) => methodName({ method: 'dynamics', targetIndex }))).toEqual([
      'Steepest descent',
      'Saddle dynamics',
    ])
  })

  test.each([
    [0.1, {}, 'remainder ratio is 0.1: the model was good, so σ shrinks to 6.'],
    [0.7, {}, 'remainder ratio is 0.7: the model was fair, so σ stays.'],
    [1.5, {}, 'remainder ratio is 1.5: the model was poor, so σ grows to 20.'],
    [1.5, { sigmaMax: 10 }, 'remainder ratio is 1.5: the model was poor, so σ stays at its bound.'],
    [1.5, { sigma: 10 }, 'remainder ratio is 1.5, but σ is fixed.'],
    [1.5, { rule: 'reduction' }, 'reduction ratio is 1.5: the model was good, so σ shrinks to 6.'],
  ])('with σ = 10, the ratio %d and the settings %j has its verdict', (ratio, settings, words) => {
    expect(sigmaVerdict({ sigmas: [10], ratios: [ratio], rejections: [0], targetIndex: 0 }, 0, settings)).toBe(
      `The ${words}`,
    )
  })
})

describe('an answer', () => {
  test.each([
    ['-1/sqrt(2)', '−1/√2'],
    ['(1+sqrt(5))/2', '(1+√5)/2'],
    ['3*pi/4', '3π/4'],
    ['cbrt(2)', '∛2'],
    ['2*ln(2)', '2 ln 2'],
    ['3*x^2-3', '3x²−3'],
    ['x^2.5', 'x^2.5'],
    ['sqrt(2)*x', '√2 x'],
  ])('writes %s as %s', (form, text) => {
    expect(pretty(form)).toBe(text)
  })

  test('adds a decimal only to a form that needs one', () => {
    const forms = [
      [Math.SQRT2, 'sqrt(2)'],
      [-3, '-3'],
      [0.12345, '2469/20000'],
    ]
    expect(forms.map(([value, form]) => describeWithDecimal({ value, form }))).toEqual([
      '√2 ≈ 1.41421',
      '−3',
      '0.12345',
    ])
  })

  test('on a circle has its decimals and its multiplier', async () => {
    const { setup, landscape } = await solved('f=3x+4y&where=x^2+y^2=1&view=-2,2,-2,2')
    expect(
      landscape.points.map((point, id) => [describeAnswer(id, landscape, setup), describeDetails(point, setup)]),
    ).toEqual([
      ['absolute minimum at (−3/5, −4/5), f = −5', '≈ (−0.6, −0.8); λ = −5/2'],
      ['absolute maximum at (3/5, 4/5), f = 5', '≈ (0.6, 0.8); λ = 5/2'],
    ])
  })

  test('is worked by the second-derivative test, as text and as LaTeX', async () => {
    const { setup, landscape } = await solved('f=x^3-6x+y^2&view=-2,2,-2,2')
    const lines = workingOf(0, landscape, setup)
    expect(workingAsText(lines).split('\n')).toEqual([
      'The partial derivatives:',
      '  f_x = 3x² − 6',
      '  f_y = 2y',
      'Set them to zero, and drop any factor that cannot be zero:',
      '  x² − 2 = 0',
      '  y = 0',
      'The candidates:',
      '  (√2, 0): f = −4√2',
      '  (−√2, 0): f = 4√2',
      'The Hessian there:',
      '  H = [[6√2, 0], [0, 2]]',
      'The second-derivative test:',
      '  D = 12√2 ≈ 16.9706 > 0',
      '  f_xx = 6√2 ≈ 8.48528 > 0',
      'So there is a local minimum at (√2, 0), f = −4√2.',
    ])
    const latex = workingAsLatex(lines)
    expect(latex).toMatch(/^[\n -~]+$/)
    const maths = [...latex.matchAll(/\\\[ (.*) \\\]|\$(.+?)\$/g)].map(([, display, inline]) => display ?? inline)
    expect(maths).toHaveLength(8)
    for (const tex of maths) expect(() => katex.renderToString(tex), tex).not.toThrow()
  })
})
