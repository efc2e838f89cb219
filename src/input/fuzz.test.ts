import fc from 'fast-check'
import { expect, test } from 'vitest'
import { anyFormula, uniform } from '../../test-data/formulaGenerator'
import reference from '../../test-data/formulas.json'
import { FORMULA_LIMITS, FormulaError } from '../expression/error'
import { generateCode } from '../expression/evaluate'
import { formulaToLatex } from '../expression/latex'
import { compileFormula } from './compile'
import { parseFormula } from './parse'

const PIECES =
  String.raw`x y z a_1 e pi 2 0.5 1e3 1, + - * / ^ ** ( ) [ ] { } | , ; = := . _ ! ² √ − · \frac \sqrt \left
  \right \cdot \sin sin exp log max atan2 f(x,y) np. Exp[ $ % # <b> "' \ constructor __proto__ 😀`.split(/\s+/)
const soup = fc.array(fc.constantFrom(...PIECES, ' ', '\n'), { maxLength: 14 }).map((pieces) => pieces.join(''))
const damaged = fc
  .tuple(fc.constantFrom(...reference.accepted.map(({ typed }) => typed)), fc.nat(40), fc.nat(3), soup)
  .map(([text, at, cut, extra]) => text.slice(0, at) + extra.slice(0, 4) + text.slice(at + cut))

/** The compiled formula, or nothing if it is refused with a message and a place. */
function outcome(text) {
  try {
    return compileFormula(text)
  } catch (error) {
    expect(error, text.slice(0, 200)).toBeInstanceOf(FormulaError)
    expect(error.message).not.toMatch(/undefined|NaN|\[object/)
    expect(0 <= error.span.start && error.span.start <= error.span.end && error.span.end <= text.length).toBe(true)
  }
}

const printed = (text) => formulaToLatex(parseFormula(text)).join('\n')

function expectToReadBack(text, at) {
  const [before, after] = [text, printed(text)].map((form) => {
    const energy = compileFormula(form)
    return energy.value(Float64Array.from(at.slice(0, energy.dimension)))
  })
  if (Number.isFinite(before)) expect(Math.abs(after - before)).toBeLessThanOrEqual(1e-7 * (1 + Math.abs(before)))
  expect(printed(printed(printed(text)))).toBe(printed(printed(text)))
}

const anyPlace = fc.tuple(uniform(0.1, 0.9), uniform(0.1, 0.9), uniform(0.1, 0.9))

test('any text gives a formula or a message, and what is typeset reads back the same', () => {
  let accepted = 0
  const property = fc.property(fc.oneof(soup, damaged, fc.string({ unit: 'binary' })), anyPlace, (text, at) => {
    if (!outcome(text)) return
    accepted++
    expectToReadBack(text, at)
  })
  fc.assert(property, { numRuns: 6000 })
  expect(accepted).toBeGreaterThan(500)
})

test('a formula of any operators and functions reads back from its typeset form', () => {
  fc.assert(fc.property(anyFormula, anyPlace, expectToReadBack), { numRuns: 1000 })
})

test.each(PIECES)('the longest text of nothing but %j gives a formula or a message', (piece) => {
  for (const unit of [piece, `${piece}x`, `x${piece} `]) {
    const energy = outcome(unit.repeat(FORMULA_LIMITS.characters / unit.length))
    expect([undefined, 2, 3]).toContain(energy?.dimension)
  }
})

test('no name that was typed reaches the generated code', () => {
  const { graph, value, gradient, hessian } = compileFormula(
    'alert = 2\nfetch(u) = u^3\nalert*fetch(x) + window*sin(y)',
  ).derivatives
  expect(generateCode(graph, value, gradient, hessian)).not.toMatch(/alert|fetch|window/)
})
