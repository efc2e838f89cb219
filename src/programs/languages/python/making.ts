import { stretched } from '../../arrays/entrywise'
import { evenly } from '../../arrays/mathematics'
import { gridAxes } from '../../arrays/rows'
import { progression, stepsBetween } from '../../arrays/shapes'
import {
  asFlag,
  asScalar,
  asTensor,
  asWhole,
  asWholes,
  blank,
  numbersIn,
  tabulated,
  tensorOf,
  unwrapped,
  vectorOf,
} from '../../arrays/tensors'
import { fail } from '../../machine/faults'
import type { Row } from '../../machine/language'
import { prefixed } from '../../machine/rows'
import { numeral, real, whole, wider } from '../../machine/scalars'
import { tupleOf, type NumberType, type Tensor, type Value } from '../../machine/values'
import { castTo, storedBy } from './types'
import { countable, isNone } from './values'

// Functions that make arrays, in each library that has them.

type Rows = Record<string, Row>

/** Where an array is kept has no bearing on its values. */
const STORAGE = { dtype: null, device: null, requires_grad: false }

/** A number that is made an array stays a number, so that it can be a slider. */
const plain = (tensor: Tensor, given: Value): Value => (given.kind === 'scalar' ? unwrapped(tensor) : tensor)

/** Whether `asarray` and the like copy depends on the width of the type, which is not followed. */
const converting = (gives: Row['gives'], type?: NumberType): Row => ({
  takes: ['data'],
  optional: { dtype: null },
  keywords: { device: null, requires_grad: false },
  gives,
  run: ({ data, dtype }) => plain(castTo(data, storedBy(dtype) ?? type), data),
})

const filled = (shape: number[], value: Value, type?: NumberType): Value =>
  unwrapped(tensorOf(shape, numbersIn(stretched(asTensor(value), shape, 'by row')), type))

const constant = (entry: number): Row => ({
  takes: ['shape'],
  optional: { dtype: null },
  gives: 'new array',
  run: ({ shape, dtype }) => filled(asWholes(shape, 'A size'), numeral(entry), storedBy(dtype)),
})

/** PyTorch takes the sizes one by one, or in a list. */
export const sizesIn = (values: Value[]): number[] => values.flatMap((value) => asWholes(value, 'A size'))

const torchConstant = (entry: number): Row => ({
  keywords: STORAGE,
  gathers: 'placed',
  gives: 'new array',
  run: ({ dtype }, { rest }) => filled(sizesIn(rest), numeral(entry), storedBy(dtype)),
})

/** It has the type of its model, unless it is given another. */
const like = (entry?: number): Row => ({
  takes: entry === undefined ? ['a', 'fill_value'] : ['a'],
  optional: { dtype: null },
  keywords: { device: null, requires_grad: false },
  gives: 'new array',
  run({ a, fill_value: value = numeral(entry ?? 0), dtype }) {
    const { shape, type } = countable(asTensor(a))
    return filled(shape, value, storedBy(dtype) ?? type)
  },
})

const FULL: Row = {
  takes: ['shape', 'fill_value'],
  keywords: STORAGE,
  gives: 'new array',
  run: ({ shape, fill_value: value, dtype }) => filled(asWholes(shape, 'A size'), value, storedBy(dtype)),
}

function identity(rows: Value, columns: Value, offset: number, dtype: Value): Tensor {
  const shape = [rows, isNone(columns) ? rows : columns].map((size) => asWhole(size, 'A size'))
  return tabulated(shape, ([i, j]) => numeral(Number(j - i === offset)), storedBy(dtype))
}

const ARANGE: Row = {
  takes: ['start'],
  optional: { stop: null, step: 1 },
  keywords: STORAGE,
  gives: 'new array',
  run({ start, stop, step, dtype }) {
    const [from, to, stride] = (isNone(stop) ? [whole(0), start, step] : [start, stop, step]).map(asScalar)
    const type = [from, to, stride].map((part) => part.type).reduce(wider, 'whole')
    if (type === 'real' && storedBy(dtype) === 'whole') fail('A range of fractions as whole numbers is not supported.')
    return vectorOf(progression(from, stride, Math.ceil(stepsBetween(from, to, stride))), storedBy(dtype) ?? type)
  },
}

function linspace(start: Value, stop: Value, count: Value, isClosed: boolean): Tensor {
  const length = asWhole(count, 'A count')
  const entry = evenly(real(asScalar(start)), asScalar(stop), length, isClosed)
  return tabulated([length], ([n]) => entry(n))
}

/** The grids of a plot stand for the variables, whatever they span. */
const MESHGRID: Row = {
  keywords: { indexing: 'xy', sparse: false },
  gathers: 'placed',
  gives: 'value',
  run(_, { rest, host }) {
    // A function that makes a mesh of its own variables gives its value at each pair of them.
    const isVariable = (value: Value): boolean => value.kind === 'scalar' && value.node.unknown?.role === 'axis'
    const isOfVariables =
      !!host.frame.routine && rest.length > 1 && rest.some(isVariable) && rest.every(({ kind }) => kind === 'scalar')
    return tupleOf(isOfVariables ? rest : gridAxes(Math.max(2, rest.length)))
  },
}

const LIKE: Rows = {
  zeros_like: like(0),
  ones_like: like(1),
  full_like: like(),
  full: FULL,
  arange: ARANGE,
  meshgrid: MESHGRID,
}

export const MAKING = {
  ...prefixed('numpy.', {
    ...LIKE,
    array: converting('new array'),
    copy: { takes: ['a'], gives: 'new array', run: ({ a }) => plain(asTensor(a), a) },
    asarray: converting('either'),
    asanyarray: converting('either'),
    asarray_chkfinite: converting('either'),
    ascontiguousarray: converting('either'),
    float64: { takes: ['data'], gives: 'either', run: ({ data }) => plain(castTo(data, 'real'), data) },
    float32: converting('either', 'real'),
    double: converting('either', 'real'),
    zeros: constant(0),
    ones: constant(1),
    empty: { ...constant(0), run: ({ shape, dtype }) => blank(asWholes(shape, 'A size'), storedBy(dtype)) },
    empty_like: { ...like(0), run: ({ a, dtype }) => blank(asTensor(a).shape, storedBy(dtype) ?? asTensor(a).type) },
    eye: {
      takes: ['N'],
      optional: { M: null, k: 0, dtype: null },
      gives: 'new array',
      run: ({ N, M, k, dtype }) => identity(N, M, asWhole(k, 'k'), dtype),
    },
    identity: {
      takes: ['n'],
      optional: { dtype: null },
      gives: 'new array',
      run: ({ n, dtype }) => identity(n, n, 0, dtype),
    },
    linspace: {
      takes: ['start', 'stop'],
      optional: { num: 50, endpoint: true },
      gives: 'new array',
      run: ({ start, stop, num, endpoint }) => linspace(start, stop, num, asFlag(endpoint, 'endpoint')),
    },
  }),
  ...prefixed('torch.', {
    ...LIKE,
    tensor: converting('new array'),
    as_tensor: converting('either'),
    from_numpy: converting('view'),
    Tensor: {
      takes: ['data'],
      gives: 'either',
      run: ({ data }) => (data.kind === 'scalar' ? fail('Tensor needs a list.') : castTo(data, 'real')),
    },
    'nn.Parameter': { takes: ['data'], optional: { requires_grad: true }, gives: 'view', run: ({ data }) => data },
    zeros: torchConstant(0),
    ones: torchConstant(1),
    eye: {
      takes: ['n'],
      optional: { m: null },
      keywords: STORAGE,
      gives: 'new array',
      run: ({ n, m, dtype }) => identity(n, m, 0, dtype),
    },
    linspace: {
      takes: ['start', 'end', 'steps'],
      keywords: { device: null },
      gives: 'new array',
      run: ({ start, end, steps }) => linspace(start, end, steps, true),
    },
  }),
  ...prefixed('tensorflow.', {
    constant: converting('new array'),
    convert_to_tensor: converting('new array'),
    Variable: converting('new array'),
    cast: converting('new array'),
    zeros_like: like(0),
  }),
}
