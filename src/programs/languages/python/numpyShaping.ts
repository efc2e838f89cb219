import { stretched } from '../../arrays/entrywise'
import {
  axisIn,
  counting,
  flattened,
  joined,
  permuted,
  reshaped,
  stacked,
  taken,
  transposed,
  type Order,
} from '../../arrays/shapes'
import { asTensor, asWhole, asWholes } from '../../arrays/tensors'
import { fail } from '../../machine/faults'
import { whole } from '../../machine/scalars'
import { asText, listOf, type Tensor, type Value } from '../../machine/values'
import { sizesIn } from './making'
import { countable, isNone } from './values'
import {
  asAxis,
  diag,
  diff,
  EXPAND_DIMS,
  flip,
  joining,
  pieces,
  RANK,
  roll,
  SHAPE,
  SHARED,
  squeezed,
  swapped,
  viewOr,
  type Rows,
} from './shaping'

function repeated(a: Value, repeats: Value, axis: Value): Tensor {
  const tensor = isNone(axis) ? flattened(asTensor(a), 'by row') : asTensor(a)
  const along = axisIn(tensor.shape.length, isNone(axis) ? 0 : asAxis(axis))
  const count = asWhole(repeats, 'A count')
  const places = counting(Math.min(tensor.shape[along] * count, 1e5)).map((at) => Math.floor(at / count))
  return taken(tensor, along, places)
}

function orderOf(order: Value): Order {
  const letter = asText(order)
  return letter === 'C'
    ? 'by row'
    : letter === 'F'
      ? 'by column'
      : fail(`The order “${letter.slice(0, 9)}” is not supported.`)
}

export const NUMPY_SHAPING: Rows = {
  ...SHARED,
  shape: SHAPE,
  ndim: RANK,
  size: {
    takes: ['a'],
    optional: { axis: null },
    gives: 'value',
    run: ({ a, axis }) => {
      const { shape, cells } = countable(asTensor(a))
      return whole(isNone(axis) ? cells.length : shape[axisIn(shape.length, asAxis(axis))])
    },
  },
  reshape: {
    takes: ['a', 'shape'],
    optional: { order: 'C' },
    gives: 'either',
    run: ({ a, shape, order }) => reshaped(asTensor(a), sizesIn([shape]), orderOf(order)),
  },
  ravel: {
    takes: ['a'],
    optional: { order: 'C' },
    gives: 'either',
    run: ({ a, order }) => flattened(asTensor(a), orderOf(order)),
  },
  squeeze: {
    takes: ['a'],
    optional: { axis: null },
    gives: 'view',
    run: ({ a, axis }) => viewOr(a, squeezed(asTensor(a), axis)),
  },
  expand_dims: EXPAND_DIMS,
  transpose: {
    takes: ['a'],
    optional: { axes: null },
    gives: 'view',
    run: ({ a, axes }) =>
      viewOr(a, isNone(axes) ? transposed(asTensor(a)) : permuted(asTensor(a), asWholes(axes, 'An axis'))),
  },
  swapaxes: {
    takes: ['a', 'axis1', 'axis2'],
    gives: 'view',
    run: ({ a, axis1, axis2 }) => swapped(asTensor(a), axis1, axis2),
  },
  moveaxis: {
    takes: ['a', 'source', 'destination'],
    gives: 'view',
    run({ a, source, destination }) {
      const tensor = asTensor(a)
      const [from, to] = [source, destination].map((axis) => axisIn(tensor.shape.length, asAxis(axis)))
      return permuted(tensor, [...tensor.shape.keys()].toSpliced(from, 1).toSpliced(to, 0, from))
    },
  },
  broadcast_to: {
    takes: ['array', 'shape'],
    gives: 'view',
    run: ({ array, shape }) => stretched(asTensor(array), sizesIn([shape]), 'by row'),
  },
  stack: joining('axis', stacked),
  concatenate: joining('axis', joined),
  append: {
    takes: ['arr', 'values'],
    gives: 'new array',
    run: ({ arr, values }) =>
      joined(
        [arr, values].map((part) => flattened(asTensor(part), 'by row')),
        0,
      ),
  },
  split: {
    takes: ['ary', 'sections'],
    optional: { axis: 0 },
    gives: 'view',
    run: ({ ary, sections, axis }) =>
      sections.kind === 'scalar'
        ? listOf(pieces(asTensor(ary), axis, (extent) => extent / asWhole(sections, 'A count')))
        : fail('split is supported for equal parts alone.'),
  },
  repeat: {
    takes: ['a', 'repeats'],
    optional: { axis: null },
    gives: 'new array',
    run: ({ a, repeats, axis }) => repeated(a, repeats, axis),
  },
  roll: {
    takes: ['a', 'shift'],
    optional: { axis: null },
    gives: 'new array',
    run: ({ a, shift, axis }) => roll(a, shift, axis),
  },
  flip: { takes: ['m'], optional: { axis: null }, gives: 'view', run: ({ m, axis }) => flip(m, axis) },
  diff: { takes: ['a'], optional: { n: 1, axis: -1 }, gives: 'either', run: ({ a, n, axis }) => diff(a, n, axis) },
  diag: diag('k'),
}
