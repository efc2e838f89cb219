/** A fraction in lowest terms, with a positive denominator. */
export interface Rational {
  readonly top: bigint
  readonly bottom: bigint
}

/** Enough for the whole range of doubles. Longer fractions are given up, so that folding them stays quick. */
const MOST_DIGITS = 400
const TOO_LONG = 10n ** BigInt(MOST_DIGITS)
const SAFE = BigInt(Number.MAX_SAFE_INTEGER)

export const size = (n: bigint): bigint => (n < 0n ? -n : n)
export const bitLength = (n: bigint): number => size(n).toString(2).length

export function greatestDivisor(a: bigint, b: bigint): bigint {
  while (b !== 0n) {
    const rest = a % b
    a = b
    b = rest
  }
  return size(a)
}

/** Gives nothing for a zero denominator, or if the fraction is too long. */
export function fraction(top: bigint, bottom = 1n): Rational | undefined {
  if (bottom === 0n) return undefined
  const common = greatestDivisor(top, bottom) * (bottom < 0n ? -1n : 1n)
  const reduced = { top: top / common, bottom: bottom / common }
  return size(reduced.top) < TOO_LONG && reduced.bottom < TOO_LONG ? reduced : undefined
}

/** The exact value of a decimal such as `-1.25e-3`. */
export function fromDecimal(text: string): Rational | undefined {
  const [, sign, whole, decimals = '', exponent = '0'] = /^(-?)(\d*)(?:\.(\d*))?(?:e([-+]?\d+))?$/.exec(text) ?? []
  const shift = Number(exponent) - decimals.length
  if (whole === undefined || Math.abs(shift) > MOST_DIGITS || whole.length > MOST_DIGITS) return undefined
  const digits = BigInt(`${sign}0${whole}${decimals}`)
  const power = 10n ** BigInt(Math.abs(shift))
  return shift < 0 ? fraction(digits, power) : fraction(digits * power)
}

/** The nearest double. */
export function toDouble({ top, bottom }: Rational): number {
  if (size(top) <= SAFE && bottom <= SAFE) return Number(top) / Number(bottom)
  // A quotient of 64 bits, whose last bit says whether anything was left over, rounds as the true one does.
  const shift = 64 - bitLength(top) + bitLength(bottom)
  const above = shift > 0 ? size(top) << BigInt(shift) : size(top)
  const below = shift > 0 ? bottom : bottom << BigInt(-shift)
  const quotient = (above / below) | (above % below === 0n ? 0n : 1n)
  const half = Math.trunc(shift / 2)
  return (top < 0n ? -1 : 1) * Number(quotient) * 2 ** -half * 2 ** (half - shift)
}

/** Whether a double holds it with no rounding. */
export function isDouble({ top, bottom }: Rational): boolean {
  if (size(top) > SAFE) return bottom === 1n && bitLength(top) < 1000 && BigInt(Number(top)) === top
  return bottom <= SAFE && (bottom & (bottom - 1n)) === 0n
}

/** The whole number whose power of that degree is `n`, if there is one. */
function wholeRoot(n: bigint, degree: bigint): bigint | undefined {
  if (degree === 1n) return n
  if (n < 0n || n > SAFE || degree > 64n) return undefined
  const root = BigInt(Math.round(Number(n) ** (1 / Number(degree))))
  return root ** degree === n ? root : undefined
}

function raised(base: Rational, { top: times, bottom: degree }: Rational): Rational | undefined {
  const top = wholeRoot(base.top, degree)
  const bottom = wholeRoot(base.bottom, degree)
  if (top === undefined || bottom === undefined) return undefined
  if (Math.max(bitLength(top), bitLength(bottom)) * Number(size(times)) > 8 * MOST_DIGITS) return undefined
  return times < 0n ? fraction(bottom ** -times, top ** -times) : fraction(top ** times, bottom ** times)
}

const isBelow = (a: Rational, b: Rational): boolean => a.top * b.bottom < b.top * a.bottom

/** Each gives nothing if its result is not a fraction of modest length. */
export const RATIONAL = {
  add: (a, b) => fraction(a.top * b.bottom + b.top * a.bottom, a.bottom * b.bottom),
  sub: (a, b) => fraction(a.top * b.bottom - b.top * a.bottom, a.bottom * b.bottom),
  mul: (a, b) => fraction(a.top * b.top, a.bottom * b.bottom),
  div: (a, b) => fraction(a.top * b.bottom, a.bottom * b.top),
  pow: raised,
  min: (a, b) => (isBelow(a, b) ? a : b),
  max: (a, b) => (isBelow(a, b) ? b : a),
} satisfies Record<string, (a: Rational, b: Rational) => Rational | undefined>
