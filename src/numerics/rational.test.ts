import fc from 'fast-check'
import { expect, test } from 'vitest'
import { fromDecimal, isDouble, RATIONAL, toDouble } from './rational'

test('a decimal becomes the double that JavaScript reads it as', () => {
  const decimals = fc
    .tuple(fc.bigInt(-(10n ** 30n), 10n ** 30n), fc.integer({ min: -290, max: 270 }))
    .map(([digits, power]) => `${digits}e${power}`)
  fc.assert(
    fc.property(decimals, (text) => toDouble(fromDecimal(text)) === Number(text)),
    { numRuns: 2000 },
  )
})

test.each([
  ['0.375', true],
  ['1e22', true],
  ['1e23', false],
  ['0.1', false],
  ['1.00000000000000001', false],
  ['9007199254740993', false],
])('%s is a double: %s', (text, expected) => expect(isDouble(fromDecimal(text))).toBe(expected))

test('a power is folded only if it is a fraction of modest length', () => {
  const power = (base, exponent) => RATIONAL.pow(fromDecimal(base), fromDecimal(exponent))
  expect(power('2.25', '-1.5')).toEqual({ top: 8n, bottom: 27n })
  expect([power('2', '0.5'), power('-4', '0.5'), power('0', '-1'), power('9', '1e9')]).toEqual(Array(4).fill(undefined))
})
