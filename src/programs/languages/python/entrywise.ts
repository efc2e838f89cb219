import { broadcast, product, total, type Entrywise } from '../../arrays/entrywise'
import {
  binomial,
  copySign,
  degrees,
  euclideanNorm,
  factorial,
  flooredQuotient,
  flooredRemainder,
  gamma,
  larger,
  logGamma,
  logSumExp,
  logistic,
  radians,
  rounding,
  smaller,
  truncatedRemainder,
} from '../../arrays/mathematics'
import { asNamed, entrywiseRow, realFunctions } from '../../arrays/rows'
import { asScalar } from '../../arrays/tensors'
import { failOnShape } from '../../machine/faults'
import type { Row } from '../../machine/language'
import { prefixed } from '../../machine/rows'
import {
  applied,
  appliedInType,
  both,
  chosen,
  compared,
  denied,
  either,
  minus,
  negated,
  numeral,
  over,
  plus,
  power,
  real,
  times,
  truth,
} from '../../machine/scalars'
import type { Scalar, Value } from '../../machine/values'
import { valueRow } from './builtins'
import { isNone, partsOf } from './values'

// Functions of numbers, in each library that has them.

type Rows = Record<string, Row>

const one = (apply: Entrywise): Row => entrywiseRow(['x'], apply, 'by row')
const two = (apply: Entrywise): Row => entrywiseRow(['x1', 'x2'], apply, 'by row')

const COMMON = asNamed('sin', 'cos', 'tan', 'sinh', 'cosh', 'tanh', 'exp', 'expm1', 'log', 'log1p', 'sqrt')
const SHORT_INVERSES = asNamed('asin', 'acos', 'atan', 'asinh', 'acosh', 'atanh')
const LONG_INVERSES = {
  arcsin: 'asin',
  arccos: 'acos',
  arctan: 'atan',
  arcsinh: 'asinh',
  arccosh: 'acosh',
  arctanh: 'atanh',
} as const

const ABS = one((u) => appliedInType('abs', u))
const SIGN = one((u) => appliedInType('sign', u))
const SQUARE = one((u) => appliedInType('square', u))
const ANGLE = two((u, v) => applied('atan2', u, v))
const HYPOT = two((u, v) => applied('hypot', u, v))
const RSQRT = one((u) => over(numeral(1), applied('sqrt', u)))
const RELU = one((u) => larger(u, numeral(0, u.type)))
const SOFTPLUS = one((u) => applied('log1p', applied('exp', u)))
const WHERE = entrywiseRow(['condition', 'x', 'y'], chosen, 'by row')

/** A potential is read where it is finite. */
const FINITENESS: Rows = {
  isfinite: one(() => truth(true)),
  isnan: one(() => truth(false)),
  isinf: one(() => truth(false)),
}

const ARITHMETIC: Rows = {
  add: two((u, v) => (u.type === 'logical' && v.type === 'logical' ? either(u, v) : plus(u, v))),
  subtract: two(minus),
  multiply: two(times),
  divide: two(over),
  negative: one(negated),
  maximum: two(larger),
  minimum: two(smaller),
  abs: ABS,
  sign: SIGN,
  square: SQUARE,
  where: WHERE,
}

const LOGIC: Rows = { logical_and: two(both), logical_or: two(either), logical_not: one(denied) }

function clipped(a: Value, least: Value, most: Value): Value {
  const raised = isNone(least) ? a : broadcast([a, least], larger, 'by row')
  return isNone(most) ? raised : broadcast([raised, most], smaller, 'by row')
}

const CLAMP: Row = {
  takes: ['input'],
  optional: { min: null, max: null },
  gives: 'new array',
  run: ({ input, min, max }) => clipped(input, min, max),
}

export const NUMPY_ENTRYWISE: Rows = {
  ...realFunctions({ ...COMMON, ...LONG_INVERSES, ...asNamed('log10', 'log2', 'cbrt'), fabs: 'abs' }, 'by row'),
  ...ARITHMETIC,
  ...LOGIC,
  ...FINITENESS,
  absolute: ABS,
  arctan2: ANGLE,
  hypot: HYPOT,
  power: two(power),
  float_power: two((u, v) => real(power(u, v))),
  true_divide: two(over),
  floor_divide: two(flooredQuotient),
  mod: two(flooredRemainder),
  remainder: two(flooredRemainder),
  fmod: two(truncatedRemainder),
  fmax: two(larger),
  fmin: two(smaller),
  reciprocal: one((u) =>
    u.type === 'real' ? over(numeral(1), u) : failOnShape('The reciprocal of a whole number is not supported.'),
  ),
  exp2: one((u) => applied('pow', numeral(2), u)),
  logaddexp: two((u, v) => logSumExp([u, v])),
  radians: one(radians),
  deg2rad: one(radians),
  degrees: one(degrees),
  rad2deg: one(degrees),
  copysign: two((u, v) => real(copySign(u, v))),
  heaviside: two((u, atZero) => chosen(compared('==', u, numeral(0)), real(atZero), applied('step', u))),
  floor: one(rounding('down', 'real')),
  ceil: one(rounding('up', 'real')),
  trunc: one(rounding('towardZero', 'real')),
  rint: one(rounding('halfEven', 'real')),
  round: one((u) => rounding('halfEven', u.type === 'real' ? 'real' : 'whole')(u)),
  clip: {
    takes: ['a'],
    optional: { a_min: null, a_max: null },
    keywords: { min: null, max: null },
    gives: 'new array',
    run: ({ a, a_min, a_max, min, max }) => clipped(clipped(a, a_min, a_max), min, max),
  },
}

/** Each of these is also a method of PyTorch's arrays. */
export const TORCH_ENTRYWISE: Rows = {
  ...realFunctions(
    { ...COMMON, ...SHORT_INVERSES, ...LONG_INVERSES, ...asNamed('log10', 'log2', 'erf', 'erfc') },
    'by row',
    'input',
  ),
  ...ARITHMETIC,
  ...LOGIC,
  ...FINITENESS,
  sub: two(minus),
  mul: two(times),
  div: two(over),
  neg: one(negated),
  pow: entrywiseRow(['input', 'exponent'], power, 'by row'),
  atan2: ANGLE,
  arctan2: ANGLE,
  hypot: HYPOT,
  reciprocal: one((u) => over(numeral(1), u)),
  rsqrt: RSQRT,
  relu: RELU,
  sigmoid: one(logistic),
  deg2rad: one(radians),
  logaddexp: two((u, v) => logSumExp([u, v])),
  clamp: CLAMP,
  clip: CLAMP,
  clamp_min: two(larger),
  clamp_max: two(smaller),
}

const numbersOf = (items: Value[]): Scalar[] => items.map(asScalar)
const ofNumbers = (takes: string[], apply: Entrywise): Row => entrywiseRow(takes, apply, 'numbers')
const LOGARITHM: Row = {
  takes: ['x'],
  optional: { base: null },
  gives: 'value',
  run: ({ x, base }) => applied('log', ...numbersOf(isNone(base) ? [x] : [x, base])),
}

const MATH: Rows = {
  ...realFunctions(
    { ...COMMON, ...SHORT_INVERSES, ...asNamed('log10', 'log2', 'cbrt', 'erf', 'erfc'), fabs: 'abs' },
    'numbers',
  ),
  ...FINITENESS,
  log: LOGARITHM,
  pow: ofNumbers(['x', 'y'], (u, v) => applied('pow', u, v)),
  atan2: ofNumbers(['y', 'x'], (u, v) => applied('atan2', u, v)),
  hypot: { gathers: 'placed', gives: 'value', run: (_, { rest }) => euclideanNorm(numbersOf(rest)) },
  copysign: ofNumbers(['x', 'y'], (u, v) => real(copySign(u, v))),
  fmod: ofNumbers(['x', 'y'], (u, v) => real(truncatedRemainder(u, v))),
  floor: ofNumbers(['x'], rounding('down', 'whole')),
  ceil: ofNumbers(['x'], rounding('up', 'whole')),
  trunc: ofNumbers(['x'], rounding('towardZero', 'whole')),
  radians: ofNumbers(['x'], radians),
  degrees: ofNumbers(['x'], degrees),
  factorial: ofNumbers(['n'], factorial),
  fsum: valueRow(['items'], ({ items }) => real(total(numbersOf(partsOf(items))))),
  prod: valueRow(['items'], ({ items }) => product(numbersOf(partsOf(items)))),
}

const SYMPY: Rows = {
  ...realFunctions(
    {
      ...asNamed(
        'sin',
        'cos',
        'tan',
        'cot',
        'sec',
        'csc',
        'sinh',
        'cosh',
        'tanh',
        'sech',
        'coth',
        'exp',
        'sqrt',
        'erf',
        'sign',
      ),
      ...SHORT_INVERSES,
      Abs: 'abs',
      ln: 'log',
    },
    'numbers',
  ),
  log: LOGARITHM,
  atan2: ofNumbers(['y', 'x'], (u, v) => applied('atan2', u, v)),
  Rational: ofNumbers(['p', 'q'], over),
  Max: ofNumbers(['a', 'b'], larger),
  Min: ofNumbers(['a', 'b'], smaller),
  ...Object.fromEntries(
    ['simplify', 'expand', 'factor', 'S', 'Float', 'Integer'].map((name) => [name, ofNumbers(['expr'], (u) => u)]),
  ),
}

export const ENTRYWISE = {
  ...prefixed('math.', MATH),
  ...prefixed('numpy.', NUMPY_ENTRYWISE),
  ...prefixed('torch.', TORCH_ENTRYWISE),
  ...prefixed('sympy.', SYMPY),
  ...prefixed('scipy.special.', {
    ...realFunctions(asNamed('erf', 'erfc'), 'by row'),
    expit: one(logistic),
    factorial: one((u) => real(factorial(u))),
    gamma: one(gamma),
    gammaln: one(logGamma),
    comb: two((n, k) => real(binomial(n, k))),
  }),
  ...prefixed('tensorflow.', {
    ...realFunctions(asNamed('sin', 'cos', 'tanh', 'cosh', 'exp', 'log', 'sqrt', 'atan'), 'by row'),
    ...ARITHMETIC,
    pow: two(power),
    atan2: ANGLE,
    sigmoid: one(logistic),
  }),
  'torch.nn.functional.relu': RELU,
  'torch.nn.functional.softplus': SOFTPLUS,
  'jax.nn.relu': RELU,
  'jax.nn.softplus': SOFTPLUS,
  'jax.nn.sigmoid': one(logistic),
}
