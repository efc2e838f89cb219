import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { anyFormula, uniform } from '../../test-data/formulaGenerator'
import surfaces from '../../test-data/surfaces.json'
import { InputError } from '../base/inputError'
import { exportResults } from '../results/export'
import { METHOD_IDS } from '../solver/methods'
import { EXPERIMENTS, knobValues } from '../teaching/experiments'
import { EXAMPLES } from '../teaching/gallery'
import { withFormula, withView } from './edit'
import { readJson } from './files'
import { KEYS } from './keys'
import { fittedWhenLoaded, readLink, writeLink } from './link'
import { amended, EMPTY, LIMITS, WELCOME } from './problem'
import { setUp, trySetUp } from './setup'

const SAMPLE = amended(EMPTY, {
  question: {
    formula: 'a*(x^2 - 1)^2 + y^2',
    view: [-2, 2, -1.5, 1.5],
    parameters: { a: 0.5 },
    runs: [{ index: 1, start: [0.8, 0.7], method: 'newton' }],
  },
  approach: { sigma: 50 },
  display: { title: 'Two wells' },
})
const VIEW = SAMPLE.question.view
const LINK = writeLink(SAMPLE)

const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0)
const anyProblem = fc
  .record(
    {
      f: fc.oneof(
        anyFormula,
        fc.string({ unit: 'binary' }),
        fc.string({ unit: fc.constantFrom(...'%25&=#+ .)\namp;3D') }),
      ),
      title: fc.string({ unit: 'binary', maxLength: 40 }),
      view: fc.tuple(uniform(-9, 0), uniform(1, 9), uniform(-9, 0), uniform(1, 9)),
      k: fc.constantFrom(0, 2, 'all'),
      sigma: uniform(1e-3, 1e9),
      level: number,
      surface: fc.constant(true),
      runs: fc.array(
        fc.record({
          index: fc.nat(2),
          start: fc.tuple(number, number),
          method: fc.constantFrom(...METHOD_IDS),
        }),
      ),
    },
    { requiredKeys: ['f'] },
  )
  .map(({ f, title, view, k, sigma, level, surface, runs = [] }) =>
    amended(EMPTY, {
      question: { formula: f, view, runs },
      approach: { nextIndex: k, sigma },
      display: { title, isosurfaceEnergy: level, showsSurface: surface },
    }),
  )
  .filter((problem) => (trySetUp(problem).dimension ?? 2) === 2)

test('a link that is written reads back the same, and survives Markdown, chat and mail', () => {
  const property = fc.property(anyProblem, (problem) => {
    const link = writeLink(problem)
    expect(readLink(`https://example.org/atlas/${link}`)).toEqual({ problem, complaints: [] })
    expect(link).toMatch(/^#[a-zA-Z0-9%&=,.@+/-]*[a-zA-Z0-9]$/)
  })
  fc.assert(property, { numRuns: 1500 })
})

test('a link written by hand keeps its plus signs, and may leave out every key', () => {
  const { problem, complaints } = readLink(
    '#v=1&f=(x^2-1)^2+(y^2-1)^2&view=-1.6,1.6,-1.6,1.6&sigma=50&run=0@0.8,0.7&run=1@0.8,0.7',
  )
  expect([problem.question.formula, problem.question.runs.length, complaints]).toEqual(['(x^2-1)^2+(y^2-1)^2', 2, []])
  expect(readLink('').problem).toBe(WELCOME)
  expect(setUp(readLink('#v=1').problem).example.id).toBe('four-well')
  expect(readLink('#f=alpha*x^2+a1*y^2&p.alpha=2&p.a1=3').problem.question.parameters).toEqual({ α: 2, a_1: 3 })
})

test.each([
  ['encoded twice', LINK.replaceAll('%', '%25')],
  ['wholly encoded', `#${encodeURIComponent(LINK.slice(1))}`],
  ['wholly encoded twice', `#${encodeURIComponent(encodeURIComponent(LINK.slice(1)))}`],
  ['from HTML', LINK.replaceAll('&', '&amp;')],
  ['from HTML twice', LINK.replaceAll('&', '&amp;amp;')],
  ['wrapped', LINK.replace(/.{17}/g, '$&\r\n')],
  ['wrapped and quoted', LINK.replace(/.{23}/g, '$&\n> ')],
  ['wrapped with spaces', LINK.replace('%28', '%2%208').replace('view', 'vi%20ew').replace('0.7', '0.%207')],
  ['ending a sentence', `${LINK}.`],
  ['in brackets', `${LINK}).`],
])('a link opens when %s', (_, mangled) => expect(readLink(mangled)).toEqual({ problem: SAMPLE, complaints: [] }))

test('a formula at the end of a sentence keeps its own brackets', () => {
  expect(readLink('#f=sin(x)+cos(y)).').problem.question.formula).toBe('sin(x)+cos(y)')
})

test.each(
  [
    ['view=1,0,0,1', /view.*minimum below/],
    ['view=0,1e-70,0,1', /view.*too narrow/],
    ['frame=0,1,0,1e70', /frame.*too wide/],
    ['domain=1e12,1000000000001', /domain.*rounding/],
    ['view=0,1,0,1,0,1', /view.*2 variables/],
    ['sigma=-1', /sigma.*positive/],
    ['sigma=0x10', /sigma/],
    ['run=3@0,0', /Index 3/],
    ['run=0@1', /start.*2 coordinates/],
    ['run=0@default', /start.*2 coordinates/],
    ['run=0@1,2@secant', /method must be one of/],
    ['p.b=1', /no parameter “b”/],
    ['p.__proto__=1', /no such key/],
    ['colour=red', /no such key/],
    ['title=%E0%A4', /escapes are damaged/],
    ['v=2', /newer version/],
    ['example=nowhere', /must be one of four-well/],
    [`run=0@0,0${'&run=0@0,0'.repeat(LIMITS.runs)}`, /first 300 runs/],
    [`title=${'a'.repeat(LIMITS.linkCharacters)}`, /too long/],
  ].map(([damage, message]) => [damage.slice(0, 30), damage, message]),
)('%s is named, and the rest is kept', (_, damage, message) => {
  const { problem, complaints } = readLink(`#f=x^2-y^2&k=1&${damage}`)
  expect(problem).toMatchObject({ question: { formula: 'x^2-y^2' }, approach: { nextIndex: 1 } })
  expect(complaints).toEqual([expect.stringMatching(message)])
})

test('any text gives a Problem that can be written and read again', () => {
  const key = fc.constantFrom(
    ...Object.keys(KEYS),
    'run',
    'down',
    'p.a',
    'p.cells',
    'r.a',
    'e.2c.delta',
    'v',
    'constructor',
    'p.constructor',
    '',
  )
  const value = fc.string({
    unit: fc.constantFrom(
      ...'0012,,.-e@%xy^a*( ',
      'all',
      'default',
      '%25',
      '%2C',
      '1e999',
      'cube',
      'landau-de-gennes',
      '\ud800',
    ),
  })
  const pairs = fc.array(fc.tuple(key, value).map((pair) => pair.join('='))).map((list) => list.join('&'))
  const property = fc.property(fc.oneof(pairs, fc.string({ unit: 'binary' })), (text) => {
    const link = writeLink(readLink(text).problem)
    expect(writeLink(readLink(link).problem)).toBe(link)
    trySetUp(readLink(text).problem)
  })
  fc.assert(property, { numRuns: 3000 })
})

test.each(['%', '%25', '&', '&amp;', ')', '%20', '\n>', '1', 'run=0@0,0&', 'http:'])(
  'a link of nothing but %j is read to its end',
  (piece) => {
    const flood = piece.repeat(LIMITS.linkCharacters / piece.length - 20)
    for (const link of [flood, `f=${flood}`, `sigma=${flood}x`])
      expect(readLink(link).complaints.length).toBeLessThan(7)
  },
)

test.each([
  ['p.cells=129', /16 to 128/],
  ['p.cells=20.5', /whole/],
  ['p.lambda2=-1', /λ²/],
])('a model with %s is refused', (size, message) => {
  expect(() => setUp(readLink(`example=landau-de-gennes&${size}`).problem)).toThrow(message)
})

test('the gallery holds the reference surfaces, and every example and experiment can be set up', async () => {
  for (const [id, { formula, view }] of Object.entries(surfaces))
    expect(EXAMPLES.find((example) => example.id === id)).toMatchObject({ formula, view })
  const curves = EXPERIMENTS.flatMap((experiment) => experiment.curves(knobValues(experiment, {})))
  for (const link of [...EXAMPLES.map(({ id }) => `example=${id}`), ...curves.map((curve) => curve.link)]) {
    const { problem, complaints } = await fittedWhenLoaded(readLink(link))
    expect(complaints).toEqual([])
    expect(setUp(problem).dimension).toBeGreaterThan(0)
  }
})

describe('edits', () => {
  test('a small change or a slip keeps the runs and the view, and another formula does not', () => {
    const typed = (text) => withFormula(SAMPLE, text, SAMPLE.question.formula)
    for (const text of [`${SAMPLE.question.formula} + x`, 'sin(', ''])
      expect(typed(text)).toEqual(amended(SAMPLE, { question: { formula: text } }))
    expect(typed('sin(x)+cos(y)')).toEqual(amended(EMPTY, { question: { formula: 'sin(x)+cos(y)' } }))
  })

  test('a pan keeps the scale of the runs, until the view is far away', () => {
    expect(withView(SAMPLE, VIEW, [-1, 3, -1.5, 1.5]).approach.frame).toEqual(VIEW)
    expect(withView(SAMPLE, VIEW, [100, 104, -1.5, 1.5]).approach.frame).toBeUndefined()
  })
})

describe('files', () => {
  const text = JSON.stringify(exportResults({ setup: setUp(SAMPLE), runs: [] }), null, 2)
  const utf16 = (content) => Buffer.from(content, 'utf16le')

  test.each([
    ['UTF-8', Buffer.from(text)],
    ['UTF-8 with a mark and CRLF', Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`)],
    ['UTF-16', utf16(text)],
    ['UTF-16 with a mark', utf16(`\ufeff${text}`)],
    ['big-endian UTF-16', utf16(text).swap16()],
    ['big-endian UTF-16 with a mark', utf16(`\ufeff${text}`).swap16()],
  ])('an export opens in %s', (_, bytes) => expect(readJson(bytes)).toEqual({ problem: SAMPLE, complaints: [] }))

  test('a newer format opens with a warning', () => {
    expect(readJson(Buffer.from(text.replace('"format": 1', '"format": 7')))).toEqual({
      problem: SAMPLE,
      complaints: [expect.stringMatching(/newer/)],
    })
  })

  test('any bytes give a Problem or a message', () => {
    const damaged = fc
      .tuple(fc.nat(text.length), fc.nat(9), fc.string())
      .map(([at, length, noise]) => text.slice(0, at) + noise + text.slice(at + length))
    const texts = fc.oneof(fc.json(), damaged).map((content) => Buffer.from(content))
    const property = fc.property(fc.oneof(fc.uint8Array(), texts), (bytes) => {
      try {
        expect(writeLink(readJson(bytes).problem)).toContain('v=1')
      } catch (error) {
        expect(error).toBeInstanceOf(InputError)
      }
    })
    fc.assert(property, { numRuns: 400, examples: [[Buffer.from('['.repeat(1e6))]] })
  })
})
