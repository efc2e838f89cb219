import { stretched } from '../../arrays/entrywise'
import { axisIn, permuted, reshaped, tiled, transposed } from '../../arrays/shapes'
import { asScalar, asTensor, asWhole, tabulated, unwrapped } from '../../arrays/tensors'
import type { Row } from '../../machine/language'
import { prefixed } from '../../machine/rows'
import { numeral, whole } from '../../machine/scalars'
import {
  asText,
  listOf,
  NONE,
  setItems,
  tupleOf,
  write,
  type List,
  type Structure,
  type Tensor,
  type Value,
} from '../../machine/values'
import { SET_ATTRIBUTE, SHALLOW_COPY } from './builtins'
import { NUMPY_ENTRYWISE, TORCH_ENTRYWISE } from './entrywise'
import { asIndex, overwrite, placeIn } from './indexing'
import { sizesIn } from './making'
import { NUMPY_PRODUCTS, TORCH_PRODUCTS } from './products'
import { NUMPY_REDUCTIONS, SHARED_REDUCTIONS, TORCH_REDUCTIONS } from './reductions'
import { NUMPY_SHAPING } from './numpyShaping'
import { COUNT, RANK, SHAPE } from './shaping'
import { TORCH_SHAPING } from './torchShaping'
import { asType, castTo, dtypeOf, storedBy } from './types'
import { countable, isNone, keyOf, pairsIn, partsOf, underKey, valueOfKey } from './values'

type Rows = Record<string, Row>

const only = (rows: Rows, names: string): Rows => Object.fromEntries(names.split(' ').map((name) => [name, rows[name]]))
const without = (rows: Rows, pattern: RegExp): Rows =>
  Object.fromEntries(Object.entries(rows).filter(([name]) => !pattern.test(name)))

const itself = (gives: Row['gives']): Row => ({ takes: ['a'], gives, run: ({ a }) => a })
const sameKind = (given: Value, tensor: Tensor): Value => (given.kind === 'scalar' ? unwrapped(tensor) : tensor)
const AS_REAL: Row = { takes: ['a'], gives: 'either', run: ({ a }) => sameKind(a, castTo(a, 'real')) }
const nested = (value: Value): Value =>
  value.kind === 'tensor' && value.shape.length > 0 ? listOf(partsOf(value).map(nested)) : asScalar(value)

/** What is read without brackets. */
const PROPERTIES: Rows = {
  shape: SHAPE,
  ndim: RANK,
  size: COUNT,
  T: { takes: ['a'], gives: 'view', run: ({ a }) => sameKind(a, transposed(asTensor(a))) },
  real: itself('view'),
  dtype: { takes: ['a'], gives: 'value', run: ({ a }) => dtypeOf(asTensor(a).type) },
  device: { takes: ['a'], gives: 'value', run: () => NONE },
}

/** Methods on which NumPy and PyTorch agree. */
const OF_ANY_ARRAY: Rows = {
  ...SHARED_REDUCTIONS,
  ...only(TORCH_SHAPING, 'reshape squeeze diagonal'),
  ...only(NUMPY_PRODUCTS, 'dot trace'),
  ...only(NUMPY_SHAPING, 'ravel'),
  clip: TORCH_ENTRYWISE.clip,
  item: { takes: ['a'], gives: 'value', run: ({ a }) => asScalar(a) },
  tolist: { takes: ['a'], gives: 'value', run: ({ a }) => nested(a) },
}

const OF_NUMPY: Rows = {
  ...only(NUMPY_REDUCTIONS, 'max min var std cumsum cumprod'),
  ...only(NUMPY_SHAPING, 'repeat swapaxes'),
  round: NUMPY_ENTRYWISE.round,
  copy: itself('new array'),
  astype: { takes: ['a', 'dtype'], gives: 'new array', run: ({ a, dtype }) => sameKind(a, castTo(a, storedBy(dtype))) },
  flatten: { ...NUMPY_SHAPING.ravel, gives: 'new array' },
  transpose: {
    takes: ['a'],
    gathers: 'placed',
    gives: 'view',
    run: ({ a }, { rest }) =>
      sameKind(a, rest.length > 0 ? permuted(asTensor(a), sizesIn(rest)) : transposed(asTensor(a))),
  },
  fill: {
    takes: ['a', 'value'],
    gives: 'nothing',
    run({ a, value }) {
      overwrite(asTensor(a), asScalar(value))
      return NONE
    },
  },
}

const newOf = (entry: number): Row => ({
  takes: ['a'],
  gathers: 'placed',
  gives: 'new array',
  run: ({ a }, { rest }) => unwrapped(tabulated(sizesIn(rest), () => numeral(entry), asTensor(a).type)),
})

/** A size of −1 stays as it is. */
function expanded(tensor: Tensor, sizes: number[]): Tensor {
  const shape = sizes.map((size, axis) => (size === -1 ? (tensor.shape.at(axis - sizes.length) ?? 1) : size))
  return stretched(tensor, shape, 'by row')
}

/** Its argument is a device, a type, or an array whose type it takes. */
function moved(a: Value, targets: Value[]): Value {
  const typeOf = (target: Value): ReturnType<typeof storedBy> =>
    target.kind === 'tensor' ? target.type : asType(target)?.stores
  return sameKind(a, castTo(a, targets.map(typeOf).find(Boolean)))
}

const OF_TORCH: Rows = {
  ...without(
    { ...TORCH_ENTRYWISE, ...TORCH_REDUCTIONS, ...TORCH_SHAPING, ...TORCH_PRODUCTS },
    /^(where|cat|einsum|atleast.*|.*stack|linalg.*)$/,
  ),
  ...Object.fromEntries(['detach', 'cpu', 'numpy'].map((name) => [name, itself('view')])),
  contiguous: itself('either'),
  requires_grad_: { takes: ['a'], optional: { requires_grad: true }, gives: 'view', run: ({ a }) => a },
  float: AS_REAL,
  double: AS_REAL,
  to: {
    takes: ['a'],
    optional: { device: null, dtype: null },
    gives: 'either',
    run: ({ a, device, dtype }) => moved(a, [device, dtype]),
  },
  type_as: { takes: ['a', 'other'], gives: 'either', run: ({ a, other }) => moved(a, [asTensor(other)]) },
  view: {
    ...TORCH_SHAPING.reshape,
    gives: 'view',
    run: ({ a }, { rest }) => reshaped(asTensor(a), sizesIn(rest), 'by row'),
  },
  expand: {
    takes: ['a'],
    gathers: 'placed',
    gives: 'view',
    run: ({ a }, { rest }) => expanded(asTensor(a), sizesIn(rest)),
  },
  repeat: {
    takes: ['a'],
    gathers: 'placed',
    gives: 'new array',
    run: ({ a }, { rest }) => tiled(asTensor(a), sizesIn(rest), 'by row'),
  },
  dim: RANK,
  size: {
    takes: ['a'],
    optional: { dim: null },
    gives: 'value',
    run({ a, dim }) {
      const { shape } = countable(asTensor(a))
      return isNone(dim) ? tupleOf(shape.map(whole)) : whole(shape[axisIn(shape.length, asWhole(dim, 'An axis'))])
    },
  },
  new_tensor: {
    takes: ['a', 'data'],
    gives: 'new array',
    run: ({ a, data }) => sameKind(data, castTo(data, asTensor(a).type)),
  },
  new_zeros: newOf(0),
  new_ones: newOf(1),
}

/** A method of a list that changes it to what `change` gives. */
const changing = (takes: string[], change: (items: Value[], args: Record<string, Value>) => Value[]): Row => ({
  takes: ['list', ...takes],
  gives: 'nothing',
  run(args) {
    setItems(args.list as List, change(partsOf(args.list), args))
    return NONE
  },
})

const OF_LISTS: Rows = {
  append: changing(['item'], (items, { item }) => [...items, item]),
  extend: changing(['others'], (items, { others }) => [...items, ...partsOf(others)]),
  insert: changing(['index', 'item'], (items, { index, item }) => items.toSpliced(asIndex(index), 0, item)),
  reverse: changing([], (items) => items.toReversed()),
  copy: SHALLOW_COPY as Row,
  pop: {
    takes: ['list'],
    optional: { index: -1 },
    gives: 'nothing',
    run({ list, index }) {
      const items = partsOf(list)
      const at = placeIn(items.length, asIndex(index))
      setItems(list as List, items.toSpliced(at, 1))
      return items[at]
    },
  },
}

const fieldsOf = (dictionary: Value): Structure['fields'] => (dictionary as Structure).fields
const listing = (item: (key: string, value: Value) => Value): Row => ({
  takes: ['dictionary'],
  gives: 'value',
  run: ({ dictionary }) => tupleOf(pairsIn(dictionary).map(([key, value]) => item(key, value))),
})

/** Gives the entry or the default, and leaves under its key what `after` makes of that. */
const lookingUp = (after?: (found: Value) => Value | undefined): Row => ({
  takes: ['dictionary', 'key'],
  optional: { default: null },
  gives: after ? 'nothing' : 'view',
  run({ dictionary, key, default: fallback }, { host }) {
    const name = keyOf(key)
    const found = fieldsOf(dictionary).get(name) ?? underKey(name, fallback, host.ledger)
    if (after) fieldsOf(dictionary).own(name).set(after(found))
    return found
  },
})

const OF_DICTIONARIES: Rows = {
  keys: listing(valueOfKey),
  values: listing((_, value) => value),
  items: listing((key, value) => tupleOf([valueOfKey(key), value])),
  get: lookingUp(),
  pop: lookingUp(() => undefined),
  setdefault: lookingUp((found) => found),
  copy: SHALLOW_COPY as Row,
  update: {
    takes: ['dictionary'],
    optional: { ' other': null },
    gathers: 'named',
    gives: 'nothing',
    run({ dictionary, ' other': other }, { named, host }) {
      for (const [key, value] of [...(isNone(other) ? [] : pairsIn(other)), ...named])
        write(fieldsOf(dictionary).own(key), underKey(key, value, host.ledger))
      return NONE
    },
  },
}

/** Each under the kind of its owner and a space, which no program can spell. */
export const METHODS = {
  ...prefixed('property ', PROPERTIES),
  ...prefixed('array ', OF_ANY_ARRAY),
  ...prefixed('numpy ', OF_NUMPY),
  ...prefixed('torch ', without(OF_TORCH, new RegExp(`^(${Object.keys(OF_ANY_ARRAY).join('|')})$`))),
  ...prefixed('list ', OF_LISTS),
  ...prefixed('dict ', OF_DICTIONARIES),
  'object register_buffer': { ...SET_ATTRIBUTE, keywords: { persistent: true } },
  'text lower': {
    takes: ['text'],
    gives: 'value',
    run: ({ text }) => ({ kind: 'text', value: asText(text).toLowerCase() }),
  } satisfies Row,
}
