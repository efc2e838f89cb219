import { alongAxis } from '../../arrays/entrywise'
import { differences } from '../../arrays/mathematics'
import {
  axisIn,
  counting,
  diagonalMatrix,
  diagonalOf,
  flattened,
  flipped,
  joined,
  permuted,
  reshaped,
  rolled,
  taken,
  tiled,
  withAxis,
  withRank,
} from '../../arrays/shapes'
import { asTensor, asWhole, asWholes, numbersIn, unwrapped } from '../../arrays/tensors'
import { failOnShape } from '../../machine/faults'
import type { Row } from '../../machine/language'
import { whole } from '../../machine/scalars'
import { tupleOf, type Tensor, type Value } from '../../machine/values'
import { countable, isNone, partsOf } from './values'

// What the libraries share in rearranging, joining and measuring arrays. Where a library may give a view or a copy, the row gives `either`.

export type Rows = Record<string, Row>

export const asAxis = (axis: Value): number => asWhole(axis, 'An axis')
const tensorsIn = (arrays: Value): Tensor[] => partsOf(arrays).map(asTensor)

export function squeezed(tensor: Tensor, axis: Value): Tensor {
  const along = isNone(axis) || tensor.shape.length === 0 ? undefined : axisIn(tensor.shape.length, asAxis(axis))
  const shape = tensor.shape.filter((extent, n) => extent !== 1 || (along !== undefined && n !== along))
  return reshaped(tensor, shape, 'by row')
}

/** An array with no axes stays an array only if it was one with entries that could be changed through it. */
export const viewOr = (given: Value, view: Tensor): Value => (given.kind === 'scalar' ? unwrapped(view) : view)

export function swapped(tensor: Tensor, first: Value, second: Value): Tensor {
  const [a, b] = [first, second].map((axis) => axisIn(tensor.shape.length, asAxis(axis)))
  return permuted(tensor, [...tensor.shape.keys()].with(a, b).with(b, a))
}

export function pieces(tensor: Tensor, axis: Value, lengthOf: (extent: number) => number): Tensor[] {
  const extent = tensor.shape[axisIn(tensor.shape.length, asAxis(axis))]
  const length = lengthOf(extent)
  if (!Number.isInteger(length) || length < 1) failOnShape(`${extent} numbers do not fit those parts.`)
  return counting(Math.ceil(extent / length), 0, length).map((from) =>
    taken(tensor, asAxis(axis), counting(Math.min(length, extent - from), from)),
  )
}

export function roll(a: Value, shift: Value, axis: Value): Tensor {
  const tensor = asTensor(a)
  const steps = asWhole(shift, 'A shift')
  return isNone(axis)
    ? reshaped(rolled(flattened(tensor, 'by row'), 0, steps), tensor.shape, 'by row')
    : rolled(tensor, asAxis(axis), steps)
}

export function flip(a: Value, axes: Value): Tensor {
  const tensor = asTensor(a)
  return (isNone(axes) ? [...tensor.shape.keys()] : asWholes(axes, 'An axis')).reduce(flipped, tensor)
}

export function diff(a: Value, n: Value, axis: Value): Tensor {
  return counting(asWhole(n, 'n')).reduce((tensor) => alongAxis(tensor, asAxis(axis), differences, -1), asTensor(a))
}

/** Of a vector it makes a new matrix. Of a matrix it gives the diagonal, which may be a view. */
export const diag = (key: string): Row => ({
  takes: ['v'],
  optional: { [key]: 0 },
  gives: 'either',
  run({ v, [key]: k }) {
    const tensor = asTensor(v)
    const offset = asWhole(k, key)
    return tensor.shape.length === 1 ? diagonalMatrix(numbersIn(tensor), offset) : diagonalOf(tensor, offset)
  },
})

export const joining = (key: string, join: typeof joined): Row => ({
  takes: ['arrays'],
  optional: { [key]: 0 },
  keywords: key === 'dim' ? { axis: 0 } : {},
  gives: 'new array',
  run: ({ arrays, axis, dim }) => join(tensorsIn(arrays), asAxis(axis) || (dim ? asAxis(dim) : 0)),
})

const ofList = (join: (parts: Tensor[]) => Tensor): Row => ({
  takes: ['arrays'],
  gives: 'new array',
  run: ({ arrays }) => join(tensorsIn(arrays)),
})
const atLeast = (rank: number): Row => ({
  takes: ['a'],
  gives: 'view',
  run: ({ a }) => withRank(asTensor(a), rank, 'by row'),
})
const measuring = (measure: (tensor: Tensor) => Value): Row => ({
  takes: ['a'],
  gives: 'value',
  run: ({ a }) => measure(countable(asTensor(a))),
})

export const SHAPE = measuring(({ shape }) => tupleOf(shape.map(whole)))
export const RANK = measuring(({ shape }) => whole(shape.length))
export const COUNT = measuring(({ cells }) => whole(cells.length))

const TILE: Row = {
  takes: ['a', 'reps'],
  gives: 'new array',
  run: ({ a, reps }) => tiled(asTensor(a), asWholes(reps, 'A count'), 'by row'),
}
const DIAGONAL: Row = {
  takes: ['a'],
  optional: { offset: 0 },
  gives: 'view',
  run: ({ a, offset }) => diagonalOf(asTensor(a), asWhole(offset, 'offset')),
}
export const EXPAND_DIMS: Row = {
  takes: ['a', 'axis'],
  gives: 'view',
  run: ({ a, axis }) => withAxis(asTensor(a), asAxis(axis)),
}

export const SHARED: Rows = {
  vstack: ofList((parts) =>
    joined(
      parts.map((part) => withRank(part, 2, 'by row')),
      0,
    ),
  ),
  hstack: ofList((parts) =>
    joined(
      parts.map((part) => withRank(part, 1, 'by row')),
      parts[0]?.shape.length > 1 ? 1 : 0,
    ),
  ),
  column_stack: ofList((parts) =>
    joined(
      parts.map((part) => withRank(part, 2, 'by column')),
      1,
    ),
  ),
  atleast_1d: atLeast(1),
  atleast_2d: atLeast(2),
  tile: TILE,
  diagonal: DIAGONAL,
}
