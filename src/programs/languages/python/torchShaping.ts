import {
  axisIn,
  joined,
  permuted,
  reshaped,
  slicesOf,
  stacked,
  transposed,
  withAxis,
  withRank,
} from '../../arrays/shapes'
import { asTensor, asWhole } from '../../arrays/tensors'
import { tupleOf } from '../../machine/values'
import { sizesIn } from './making'
import { isNone } from './values'
import {
  asAxis,
  COUNT,
  diag,
  diff,
  flip,
  joining,
  pieces,
  roll,
  SHARED,
  squeezed,
  swapped,
  viewOr,
  type Rows,
} from './shaping'

/** Each of these is also a method of PyTorch's arrays, but for those that join. */
export const TORCH_SHAPING: Rows = {
  ...SHARED,
  numel: COUNT,
  clone: { takes: ['a'], gives: 'new array', run: ({ a }) => a },
  reshape: {
    takes: ['a'],
    gathers: 'placed',
    gives: 'either',
    run: ({ a }, { rest }) => reshaped(asTensor(a), sizesIn(rest), 'by row'),
  },
  flatten: {
    takes: ['a'],
    optional: { start_dim: 0 },
    gives: 'either',
    run({ a, start_dim: from }) {
      const tensor = withRank(asTensor(a), 1, 'by row')
      return reshaped(tensor, [...tensor.shape.slice(0, axisIn(tensor.shape.length, asAxis(from))), -1], 'by row')
    },
  },
  squeeze: {
    takes: ['a'],
    optional: { dim: null },
    keywords: { axis: null },
    gives: 'view',
    run: ({ a, dim, axis }) => viewOr(a, squeezed(asTensor(a), isNone(dim) ? axis : dim)),
  },
  unsqueeze: { takes: ['a', 'dim'], gives: 'view', run: ({ a, dim }) => withAxis(asTensor(a), asAxis(dim)) },
  transpose: {
    takes: ['a', 'dim0', 'dim1'],
    gives: 'view',
    run: ({ a, dim0, dim1 }) => swapped(asTensor(a), dim0, dim1),
  },
  t: { takes: ['a'], gives: 'view', run: ({ a }) => viewOr(a, transposed(asTensor(a))) },
  permute: {
    takes: ['a'],
    gathers: 'placed',
    gives: 'view',
    run: ({ a }, { rest }) => permuted(asTensor(a), sizesIn(rest)),
  },
  unbind: {
    takes: ['a'],
    optional: { dim: 0 },
    gives: 'view',
    run: ({ a, dim }) => tupleOf(slicesOf(asTensor(a), asAxis(dim))),
  },
  chunk: {
    takes: ['a', 'chunks'],
    optional: { dim: 0 },
    gives: 'view',
    run: ({ a, chunks, dim }) =>
      tupleOf(pieces(asTensor(a), dim, (extent) => Math.ceil(extent / asWhole(chunks, 'A count')))),
  },
  split: {
    takes: ['a', 'size'],
    optional: { dim: 0 },
    gives: 'view',
    run: ({ a, size, dim }) => tupleOf(pieces(asTensor(a), dim, () => asWhole(size, 'A size'))),
  },
  stack: joining('dim', stacked),
  cat: joining('dim', joined),
  roll: {
    takes: ['a', 'shifts'],
    optional: { dims: null },
    gives: 'new array',
    run: ({ a, shifts, dims }) => roll(a, shifts, dims),
  },
  flip: { takes: ['a', 'dims'], gives: 'new array', run: ({ a, dims }) => flip(a, dims) },
  diff: { takes: ['a'], optional: { n: 1, dim: -1 }, gives: 'new array', run: ({ a, n, dim }) => diff(a, n, dim) },
  diag: diag('diagonal'),
}
