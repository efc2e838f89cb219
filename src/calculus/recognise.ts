import type Decimal from 'decimal.js'
import { size, type Rational } from '../numerics/rational'
import { addScaled, dot, type Vector } from '../numerics/vector'
import { AGREEMENT, Precise } from './precise'

/** Numbers are recognised as multiples of this. */
const SCALE = 10n ** 66n
/** A form has whole numbers below this, so that its 18 or so digits could not match 62 by chance. */
export const LARGEST = 1_000_000n

const scaledUp = (value: Decimal): bigint => BigInt(value.times(`${SCALE}`).toFixed(0))

/** The value as a fraction of modest size, from its continued fraction. */
export function asFraction(value: Decimal, largest = LARGEST): Rational | undefined {
  if (!value.abs().lt(`${largest}`) || value.abs().lt(1e-12)) return undefined
  const target = scaledUp(value)
  let rest = { top: size(target), bottom: SCALE }
  let before = { top: 0n, bottom: 1n }
  let last = { top: 1n, bottom: 0n }
  while (rest.bottom > 0n) {
    const whole = rest.top / rest.bottom
    const next = { top: whole * last.top + before.top, bottom: whole * last.bottom + before.bottom }
    if (next.top > largest || next.bottom > largest) break
    before = last
    last = next
    rest = { top: rest.bottom, bottom: rest.top % rest.bottom }
  }
  const error = size(size(target) * last.bottom - last.top * SCALE)
  return last.bottom > 0n && error < 10_000n * (last.top + last.bottom)
    ? { ...last, top: target < 0n ? -last.top : last.top }
    : undefined
}

/** The same test in doubles. It passes every such fraction and few other numbers, at a hundredth of the cost. */
export function mayBeFraction(value: number, largest = LARGEST): boolean {
  const target = Math.abs(value)
  const limit = Number(largest)
  let rest = target
  let before = 1
  let bottom = 0
  while (bottom <= limit && bottom * target <= limit + 1) {
    const next = Math.floor(rest) * bottom + before
    before = bottom
    bottom = next
    if (Math.abs(Math.round(bottom * target) / bottom - target) < 1e-14 * Math.max(target, 0.1)) return bottom <= limit
    rest = 1 / (rest - Math.floor(rest))
  }
  return false
}

/** Semaev's greedy reduction of three rows: the longest loses its nearest combination of the other two. */
function reduce(rows: Vector[]): void {
  for (let round = 0; round < 200; round++) {
    const [a, b, c] = rows.sort((p, q) => dot(p, p) - dot(q, q))
    const aa = dot(a, a)
    const ab = dot(a, b)
    const bb = dot(b, b)
    if (2 * Math.abs(ab) > aa) {
      addScaled(b, b, -Math.round(ab / aa), a)
      continue
    }
    const area = aa * bb - ab * ab
    const ca = dot(c, a)
    const cb = dot(c, b)
    addScaled(c, c, -Math.round((ca * bb - cb * ab) / area), a)
    addScaled(c, c, -Math.round((cb * aa - ca * ab) / area), b)
    if (!(dot(c, c) < bb)) return
  }
}

/** Doubles hold only so many digits, so a long relation is sought in two stages. Each is a weight on the residual. */
const STAGES = { short: [1e13], long: [1e12, 1e23] }

/**
 * Whole numbers with a·u + b·v + c·w = 0, as the shortest vector of a lattice. Those of a short relation are up to a few
 * thousand.
 */
export function relationAmong(values: Decimal[], length: keyof typeof STAGES): bigint[] | undefined {
  const rough = values.map((value) => value.toNumber())
  const largest = Math.max(...rough.map(Math.abs))
  const residualOf = (row: Vector): Decimal => Precise.sum(...values.map((value, i) => value.times(row[i])))
  const rows: Vector[] = rough.map((_, n) => Float64Array.of(0, 0, 0, 0).with(n, 1))
  for (const [stage, weight] of STAGES[length].entries()) {
    rows.forEach((row, n) => (row[3] = (weight / largest) * (stage === 0 ? rough[n] : residualOf(row).toNumber())))
    reduce(rows)
  }
  const relation = rows[0].slice(0, 3)
  const isModest = relation[0] !== 0 && relation.every((part) => Math.abs(part) < LARGEST)
  return isModest && residualOf(relation).abs().lt(AGREEMENT.times(1e6)) ? Array.from(relation, BigInt) : undefined
}
