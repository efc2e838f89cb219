/** A closed interval that holds every true result. Its ends may be infinite. NaN ends mean that it is empty. */
export interface Interval {
  readonly lo: number
  readonly hi: number
}

export const between = (lo: number, hi: number): Interval => ({ lo, hi })
export const exactly = (value: number): Interval => between(value, value)

export const EMPTY = exactly(NaN)
export const WHOLE = between(-Infinity, Infinity)

export const isEmpty = ({ lo }: Interval): boolean => Number.isNaN(lo)
export const holdsZero = ({ lo, hi }: Interval): boolean => lo <= 0 && hi >= 0
export const middle = ({ lo, hi }: Interval): number => lo + (hi - lo) / 2
export const magnitude = ({ lo, hi }: Interval): number => Math.max(-lo, hi)
export const mignitude = ({ lo, hi }: Interval): number => Math.max(lo, -hi, 0)

/** IEEE 754 rounds + − × ÷ to within half a unit in the last place. This share is at least one unit. */
export const ARITHMETIC = 2 ** -52
/** More than any result can lose by underflow. */
export const TINY = 2 ** -1000

/** JavaScript cannot set the rounding mode, so each end is moved outward past its rounding error. */
export function outward(lo: number, hi: number, relative = ARITHMETIC, absolute = TINY): Interval {
  return between(
    lo === Infinity ? Number.MAX_VALUE / 2 : lo - (Math.abs(lo) * relative + absolute),
    hi === -Infinity ? -Number.MAX_VALUE / 2 : hi + (Math.abs(hi) * relative + absolute),
  )
}

export function intersect(a: Interval, b: Interval): Interval {
  const lo = Math.max(a.lo, b.lo)
  const hi = Math.min(a.hi, b.hi)
  return lo <= hi ? between(lo, hi) : EMPTY
}

export const neg = ({ lo, hi }: Interval): Interval => between(-hi, -lo)
export const abs = (a: Interval): Interval => between(mignitude(a), magnitude(a))

// A sum cannot underflow, so a zero end stays zero.
export const add = (a: Interval, b: Interval): Interval => outward(a.lo + b.lo, a.hi + b.hi, ARITHMETIC, 0)
export const sub = (a: Interval, b: Interval): Interval => outward(a.lo - b.hi, a.hi - b.lo, ARITHMETIC, 0)

export function mul(a: Interval, b: Interval): Interval {
  if (isEmpty(a) || isEmpty(b)) return EMPTY
  // An infinite end is never reached, so zero times it is zero.
  const p = a.lo * b.lo || 0
  const q = a.lo * b.hi || 0
  const r = a.hi * b.lo || 0
  const s = a.hi * b.hi || 0
  const product = outward(Math.min(p, q, r, s), Math.max(p, q, r, s))
  return product.lo < 0 && a.lo >= 0 && b.lo >= 0 ? between(0, product.hi) : product
}

/** Over the points where it is defined. */
export function reciprocal({ lo, hi }: Interval): Interval {
  if (lo === 0 && hi === 0) return EMPTY
  return lo < 0 && hi > 0 ? WHOLE : outward(hi === 0 ? -Infinity : 1 / hi, lo === 0 ? Infinity : 1 / lo)
}

export const div = (a: Interval, b: Interval): Interval => mul(a, reciprocal(b))

/** By repeated squaring, for an interval of no negative numbers and a power from 1 on. */
function positivePower(a: Interval, power: number): Interval {
  if (power === 1) return a
  const half = positivePower(a, Math.floor(power / 2))
  return power % 2 ? mul(mul(half, half), a) : mul(half, half)
}

/** Tighter than repeated products, which would forget that the factors are one number. */
export function wholePower(a: Interval, power: number): Interval {
  if (power < 0) return reciprocal(wholePower(a, -power))
  if (power === 0) return isEmpty(a) ? a : exactly(1)
  if (power % 2 === 0) return positivePower(abs(a), power)
  const at = (end: number): Interval =>
    end < 0 ? neg(positivePower(exactly(-end), power)) : positivePower(exactly(end), power)
  return between(at(a.lo).lo, at(a.hi).hi)
}
