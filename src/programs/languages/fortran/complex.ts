import { asScalar } from '../../arrays/tensors'
import { fail } from '../../machine/faults'
import type { Operator, Row } from '../../machine/language'
import { applied, minus, negated, over, plus, real, settled, times, whole } from '../../machine/scalars'
import { sound, type Own, type Scalar, type Value } from '../../machine/values'

// A complex number is a pair of formulas. Only single numbers are supported, and whatever is not listed here refuses them.

type Parts = [re: Scalar, im: Scalar]

const COMPLEX = 'a complex number'
const HIGHEST_POWER = 16
const ZERO = real(whole(0))

const isZero = ({ node }: Scalar): boolean => node === ZERO.node || (node.known === 0 && !node.slides)

export const isComplex = (value: Value): value is Own<Parts> => value.kind === 'own' && value.tag === COMPLEX

const complexOf = ([re, im]: Parts): Own<Parts> => ({
  kind: 'own',
  tag: COMPLEX,
  data: [real(re), real(im)],
  number: isZero(im) ? real(re) : undefined,
})

const partsOf = (value: Value): Parts => (isComplex(value) ? value.data : [real(asScalar(value)), ZERO])

export const toComplex = (value: Value): Value => complexOf(partsOf(value))
export const realPartOf = (value: Value): Value => (isComplex(value) ? value.data[0] : value)

// Terms that vanish are left out, so that a number which stays on the real axis is known to.
const added = (u: Scalar, v: Scalar): Scalar => (isZero(u) ? v : isZero(v) ? u : plus(u, v))
const taken = (u: Scalar, v: Scalar): Scalar => (isZero(v) ? u : minus(u, v))
const scaled = (u: Scalar, v: Scalar): Scalar => (isZero(u) || isZero(v) ? ZERO : times(u, v))

const product = ([a, b]: Parts, [c, d]: Parts): Parts => [
  taken(scaled(a, c), scaled(b, d)),
  added(scaled(a, d), scaled(b, c)),
]
const conjugate = ([a, b]: Parts): Parts => [a, isZero(b) ? b : negated(b)]

function quotient(top: Parts, bottom: Parts): Parts {
  const isReal = isZero(bottom[1])
  const [divisor] = isReal ? bottom : product(bottom, conjugate(bottom))
  const [a, b] = isReal ? top : product(top, conjugate(bottom))
  return [over(a, divisor), isZero(b) ? b : over(b, divisor)]
}

function raised(base: Parts, [exponent, im]: Parts): Parts {
  const count = settled(exponent, 'The power of a complex number')
  if (!isZero(im) || !Number.isInteger(count) || Math.abs(count) > HIGHEST_POWER)
    fail(`Complex numbers are supported in whole powers up to ${HIGHEST_POWER}.`)
  const one: Parts = [real(whole(1)), ZERO]
  const result = Array<Parts>(Math.abs(count)).fill(base).reduce(product, one)
  return count < 0 ? quotient(one, result) : result
}

const ARITHMETIC: Record<string, (...operands: Parts[]) => Parts> = {
  '+': ([a, b], [c, d]) => [added(a, c), added(b, d)],
  '-': ([a, b], [c, d]) => [taken(a, c), taken(b, d)],
  '*': product,
  '/': quotient,
  '**': raised,
  'unary -': ([a, b]) => [taken(ZERO, a), taken(ZERO, b)],
}

/** The operators, of which those of arithmetic take complex numbers too. */
export function withComplexOperands(operators: Record<string, Operator>): Record<string, Operator> {
  const widened = Object.entries(ARITHMETIC).map(([op, apply]): [string, Operator] => [
    op,
    (operands, context) =>
      operands.some(isComplex) ? complexOf(apply(...operands.map(partsOf))) : operators[op](operands, context),
  ])
  const pair: Operator = ([re, im]) => complexOf([asScalar(sound(re)), asScalar(sound(im))])
  return { ...operators, ...Object.fromEntries(widened), complex: pair }
}

function exponential([a, b]: Parts): Value {
  const size = applied('exp', a)
  return complexOf(isZero(b) ? [size, b] : [times(size, applied('cos', b)), times(size, applied('sin', b))])
}

const modulus = ([a, b]: Parts): Value => (isZero(b) ? applied('abs', a) : applied('hypot', a, b))

const ofComplex = (apply: (z: Parts) => Value): Row => ({
  takes: ['z'],
  gives: 'value',
  run: ({ z }) => apply(partsOf(z)),
})

const making = (optional: Row['optional']): Row => ({
  takes: ['x'],
  optional,
  gives: 'value',
  run: ({ x, y }) => (y.kind === 'none' ? toComplex(x) : complexOf([asScalar(x), asScalar(y)])),
})

/** The rows, with those that take complex numbers too, and with those that only they need. */
export function withComplexRows(rows: Record<string, Row>): Record<string, Row> {
  const widened = (name: string, apply: (z: Parts) => Value): Row => ({
    ...rows[name],
    run(args, call) {
      const z = Object.values(args).find(isComplex)
      return z ? apply(z.data) : rows[name].run(args, call)
    },
  })
  const imaginary = ofComplex(([, im]) => im)
  const conjugated = ofComplex((z) => complexOf(conjugate(z)))
  return {
    ...rows,
    abs: widened('abs', modulus),
    exp: widened('exp', exponential),
    real: widened('real', ([re]) => re),
    dble: widened('dble', ([re]) => re),
    cdabs: ofComplex(modulus),
    cdexp: ofComplex(exponential),
    aimag: imaginary,
    dimag: imaginary,
    conjg: conjugated,
    dconjg: conjugated,
    // Every kind of real is read as exact.
    cmplx: making({ y: null, kind: null }),
    dcmplx: making({ y: null }),
  }
}
