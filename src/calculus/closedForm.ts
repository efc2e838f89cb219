import type Decimal from 'decimal.js'
import { fraction, greatestDivisor, size, type Rational } from '../numerics/rational'
import { AGREEMENT, Precise, PRECISE_E, PRECISE_PI } from './precise'
import { asFraction, LARGEST, mayBeFraction, relationAmong } from './recognise'

/** n = outside^degree · inside */
function rootOf(n: bigint, degree: bigint): { outside: bigint; inside: bigint } {
  let outside = 1n
  let inside = n
  for (let factor = 2n; factor ** degree <= inside && factor < 3000n; factor++) {
    for (; inside % factor ** degree === 0n; inside /= factor ** degree) outside *= factor
  }
  return { outside, inside }
}

/** A fraction times some factors over others: `-1/(2*e)`. */
function quotient({ top, bottom }: Rational, above: string[] = [], below: string[] = []): string {
  const upper = [...(size(top) === 1n && above.length > 0 ? [] : [size(top)]), ...above].join('*')
  const lower = [...(bottom === 1n ? [] : [bottom]), ...below]
  const divisor = lower.length > 1 ? `(${lower.join('*')})` : lower[0]
  return `${top < 0n ? '-' : ''}${upper}${divisor ? `/${divisor}` : ''}`
}

const reduced = (top: bigint, bottom: bigint): Rational => fraction(top, bottom) as Rational
const joinedTerms = (first: string, second: string): string => `${first} + ${second}`.replace('+ -', '- ')

interface Factor {
  value: Decimal
  above: string[]
  below: string[]
}

const powerOfE = (halves: number): string =>
  halves === 1 ? 'sqrt(e)' : halves === 2 ? 'e' : halves % 2 ? `e^(${halves}/2)` : `e^${halves / 2}`

const bothWays = (text: string, value: Decimal): Factor[] => [
  { value, above: [text], below: [] },
  { value: new Precise(1).div(value), above: [], below: [text] },
]

/** What a root of a fraction may be multiplied by. */
const FACTORS: Factor[] = [
  { value: new Precise(1), above: [], below: [] },
  ...bothWays('pi', PRECISE_PI),
  ...bothWays('pi^2', PRECISE_PI.pow(2)),
  ...bothWays('sqrt(pi)', PRECISE_PI.sqrt()),
  ...bothWays('cbrt(pi)', PRECISE_PI.cbrt()),
  ...[2, 4, 1, 3, 6, 8, 10, 12].flatMap((halves) => bothWays(powerOfE(halves), PRECISE_E.sqrt().pow(halves))),
  ...[2, 3, 10].flatMap((n) => bothWays(`ln(${n})`, Precise.ln(n))),
]

/** What may be added to a fraction. */
const ADDENDS: Factor[] = [
  ...FACTORS.filter(({ above, below }) => ['pi', 'e', 'e^2'].includes(above[0] ?? below[0])),
  ...[2, 3, 5, 6].map((n) => ({ value: Precise.ln(n), above: [`ln(${n})`], below: [] })),
]

/** A square or cube root of a fraction, times a factor. */
function asProduct(value: Decimal, { value: factor, above, below }: Factor): string | undefined {
  const rough = value.toNumber() / factor.toNumber()
  const sign = rough < 0 ? -1n : 1n
  const isBare = above.length + below.length === 0
  for (const degree of [1n, 2n, 3n]) {
    if (!isBare && !mayBeFraction(rough ** Number(degree))) continue
    const power = asFraction(value.div(factor).abs().pow(Number(degree)), isBare ? LARGEST ** 2n : LARGEST)
    if (!power) continue
    if (degree === 1n) return quotient(reduced(sign * power.top, power.bottom), above, below)
    const name = degree === 2n ? 'sqrt' : 'cbrt'
    const top = rootOf(power.top, degree)
    const bottom = rootOf(power.bottom, degree)
    if (top.inside === 1n)
      return quotient(reduced(sign * top.outside, bottom.outside), above, [`${name}(${bottom.inside})`, ...below])
    const whole = rootOf(top.inside * bottom.inside ** (degree - 1n), degree)
    if (whole.inside > LARGEST) return undefined
    return quotient(
      reduced(sign * top.outside * whole.outside, bottom.outside * bottom.inside),
      [`${name}(${whole.inside})`, ...above],
      below,
    )
  }
}

/** `(1 + sqrt(5))/2` */
function asSurd(value: Decimal): string | undefined {
  const relation = relationAmong([value.pow(2), value, new Precise(1)], 'long')
  if (!relation) return undefined
  const [a, b, c] = relation.map((part) => (relation[0] < 0n ? -part : part))
  const { outside, inside } = rootOf(b * b - 4n * a * c, 2n)
  if (inside < 2n) return undefined
  const sign = value
    .times(`${2n * a}`)
    .plus(`${b}`)
    .isNegative()
    ? -1n
    : 1n
  const common = greatestDivisor(greatestDivisor(b, outside), 2n * a)
  const sum = joinedTerms(`${-b / common}`, quotient(reduced(sign * outside, common), [`sqrt(${inside})`]))
  return 2n * a === common ? sum : `(${sum})/${(2n * a) / common}`
}

function asSum(value: Decimal, first: Factor, second: Factor): string | undefined {
  const relation = relationAmong([value, first.value, second.value], 'short')
  if (!relation || relation.includes(0n)) return undefined
  const [one, other] = [first, second].map(({ above, below }, n) =>
    quotient(reduced(-relation[n + 1], relation[0]), above, below),
  )
  return joinedTerms(one, other)
}

const ROOTS: Factor[] = [2, 3].map((n) => ({ value: Precise.sqrt(n), above: [`sqrt(${n})`], below: [] }))

/** `ln(3)/2` and `e^(1/3)` */
function asLogarithm(value: Decimal): string | undefined {
  if (value.abs().gt(30)) return undefined
  const rough = value.toNumber()
  const exponent = rough > 0 && mayBeFraction(Math.log(rough), 100n) && asFraction(value.ln(), 100n)
  if (exponent) return `e^(${quotient(exponent)})`
  for (const times of [1n, 2n, 3n, 4n, 5n]) {
    if (!mayBeFraction(Math.exp(Math.abs(rough) * Number(times)))) continue
    const argument = asFraction(value.abs().times(Number(times)).exp())
    if (argument) return quotient(reduced(value.isNegative() ? -1n : 1n, times), [`ln(${quotient(argument)})`])
  }
}

function firstOf<T>(items: T[], attempt: (item: T) => string | undefined): string | undefined {
  for (const item of items) {
    const form = attempt(item)
    if (form) return form
  }
}

/**
 * A closed form that agrees with the value to some 60 digits, as the formula box reads it. `rough` is the value in
 * doubles, which tells a tiny number from a zero that rounding has left.
 */
export function closedForm(value: Decimal, rough = 0): string | null {
  if (!value.isFinite()) return null
  const isTrulyTiny = rough !== 0 && Math.abs(value.toNumber() / rough - 1) < 1e-3
  if (value.abs().lt(AGREEMENT)) return isTrulyTiny ? null : '0'
  if (value.abs().lt(1e-9) || value.abs().gt(1e12)) return null
  const [one, pi] = FACTORS
  return (
    firstOf(FACTORS, (factor) => asProduct(value, factor)) ??
    asSurd(value) ??
    asLogarithm(value) ??
    firstOf(ADDENDS, (addend) => asSum(value, one, addend)) ??
    firstOf(ROOTS, (root) => asSum(value, pi, root)) ??
    null
  )
}
