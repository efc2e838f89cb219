import { alongAxis, mean, product, reduced, running, total, type Entrywise, type Reduce } from '../../arrays/entrywise'
import {
  crossProduct,
  determinantOf,
  dotProduct,
  eigenvaluesOf,
  inverseOf,
  matrixProduct,
} from '../../arrays/linearAlgebra'
import {
  differences,
  euclideanNorm,
  larger,
  largest,
  pNorm,
  smaller,
  smallest,
  sorted,
  squares,
  variance,
} from '../../arrays/mathematics'
import { checkNotGrid } from '../../arrays/rows'
import { counting, diagonalOf, withRank } from '../../arrays/shapes'
import { asScalar, asWhole, numbersIn, vectorOf } from '../../arrays/tensors'
import { fail, failOnShape } from '../../machine/faults'
import type { Context, Row } from '../../machine/language'
import {
  applied,
  both,
  constant,
  either,
  minus,
  over,
  plus,
  power,
  settled,
  times,
  truth,
  whole,
} from '../../machine/scalars'
import { asText, freeName, NONE, type Scalar, type Tensor, type Value } from '../../machine/values'
import {
  checkSized,
  counted,
  entriesOf,
  entrywise,
  filled,
  isBlank,
  isVector,
  matrixOf,
  ORDER,
  valueOf,
  type Rows,
} from './values'

/** The argument of a sum or the like. In a script one number there stands for a whole vector, or for the grid of a plot. */
function toBeReduced(value: Value, context: Context): Tensor {
  if (freeName(value)) checkSized(value, context)
  checkNotGrid(value, context)
  if (value.kind === 'scalar' && !context.host.frame.routine) context.host.ledger.hasLoneSum = true
  return matrixOf(value)
}

/** The array, with the axis that `dim` names, or else its first of more than one entry. */
export function withDimension(tensor: Tensor, dim: Value): [Tensor, number] {
  const first = Math.max(
    0,
    tensor.shape.findIndex((extent) => extent !== 1),
  )
  const axis = dim.kind === 'none' ? first : asWhole(dim, 'A dimension') - 1
  if (axis < 0 || axis > 8) fail('The array has no such dimension.')
  return [withRank(tensor, axis + 1, ORDER), axis]
}

function reduce(value: Value, dim: Value, join: Reduce, context: Context): Value {
  const tensor = toBeReduced(value, context)
  if (dim.kind === 'text' && dim.value !== 'all') fail(`The option “${dim.value}” is not supported.`)
  if (dim.kind === 'text' || (dim.kind === 'none' && isBlank(tensor))) return join(entriesOf(tensor))
  return valueOf(reduced(...withDimension(tensor, dim), join, true))
}

const reducing = (join: Reduce): Row => ({
  takes: ['A'],
  optional: { dim: null },
  gives: 'value',
  run: ({ A, dim }, context) => reduce(A, dim, join, context),
})

const alongLines = (change: (line: Scalar[]) => Scalar[]): Row => ({
  takes: ['A'],
  optional: { dim: null },
  gives: 'value',
  run: ({ A, dim }, context) =>
    valueOf(alongAxis(...withDimension(toBeReduced(A, context), dim), (line) => change(line.map(counted)))),
})

const extreme = (ofTwo: Entrywise, ofAll: Reduce): Row => ({
  takes: ['A'],
  optional: { B: null, dim: null },
  gives: 'value',
  run({ A, B, dim }, context) {
    if (B.kind === 'none' || (isBlank(B) && dim.kind !== 'none')) return reduce(A, dim, ofAll, context)
    return dim.kind === 'none' ? entrywise([A, B], ofTwo) : fail('Two arrays cannot be given with a dimension.')
  },
})

const spread = (finish: Entrywise): Row => ({
  takes: ['A'],
  optional: { w: 0, dim: null },
  gives: 'value',
  run({ A, w, dim }, context) {
    const weight = isBlank(w) ? 0 : asWhole(w, 'The weight')
    if (weight !== 0 && weight !== 1) fail('The weight must be 0 or 1.')
    return reduce(A, dim, (line) => finish(variance(line, line.length > 1 ? 1 - weight : 0)), context)
  },
})

function normOf(p: Value): Reduce {
  const order = p.kind !== 'text' ? settled(asScalar(p), 'The order of a norm') : /^inf$/i.test(p.value) ? Infinity : 0
  return order > 0 ? (line) => pNorm(line, order) : fail('This norm is not supported.')
}

function norm({ X, p }: Record<string, Value>, context: Context): Value {
  checkSized(X, context)
  const tensor = X.kind === 'scalar' ? toBeReduced(X, context) : matrixOf(X)
  if (p.kind === 'text' && p.value === 'fro') return euclideanNorm(entriesOf(tensor))
  return isVector(tensor) ? normOf(p)(entriesOf(tensor)) : failOnShape('Of a matrix, only the norm “fro” is supported.')
}

function dot({ A, B, dim }: Record<string, Value>, context: Context): Value {
  const [a, b] = [A, B].map((value) => toBeReduced(value, context))
  if (isVector(a) && isVector(b) && dim.kind === 'none') return dotProduct(numbersIn(a), numbersIn(b))
  if (`${a.shape}` !== `${b.shape}`) failOnShape('The two arrays differ in size.')
  return reduce(entrywise([A, B], times), dim, total, context)
}

function cross({ A, B }: Record<string, Value>): Value {
  const [a, b] = [A, B].map(matrixOf)
  if (`${a.shape}` !== `${b.shape}`) failOnShape('The two vectors differ in shape.')
  return filled(a.shape, numbersIn(crossProduct(a, b)))
}

function diff({ X, n, dim }: Record<string, Value>): Value {
  const order = isBlank(n) ? 1 : asWhole(n, 'The order of a difference')
  const [tensor, axis] = withDimension(matrixOf(X), dim)
  if (order < 1 || order >= tensor.shape[axis])
    failOnShape('diff is supported for the differences of an array’s entries.')
  return valueOf(counting(order).reduce((soFar) => alongAxis(soFar, axis, differences, -1), tensor))
}

function sort({ A, direction }: Record<string, Value>, context: Context): Value {
  const way = asText(direction)
  if (way !== 'ascend' && way !== 'descend') fail(`The option “${way}” is not supported.`)
  const change = (line: Scalar[]): Scalar[] => (way === 'ascend' ? sorted(line) : sorted(line).reverse())
  return valueOf(alongAxis(...withDimension(toBeReduced(A, context), NONE), change))
}

/** Of one point, given as a row. */
function mvnpdf({ X, mu, Sigma }: Record<string, Value>): Value {
  const [point, centre, covariance] = [X, mu, Sigma].map(matrixOf)
  if (point.shape[0] !== 1 || centre.cells.length !== point.cells.length)
    failOnShape('The point and the mean differ in size.')
  const offset = numbersIn(point).map((u, n) => minus(u, numbersIn(centre)[n]))
  const distance = dotProduct(offset, numbersIn(matrixProduct(inverseOf(covariance), vectorOf(offset))))
  const volume = times(power(times(whole(2), constant('π')), whole(offset.length)), determinantOf(covariance))
  return over(applied('exp', over(distance, whole(-2))), applied('sqrt', volume))
}

const ofMatrix = (apply: (matrix: Tensor) => Value): Row => ({
  takes: ['A'],
  gives: 'value',
  run({ A }, context) {
    checkSized(A, context)
    return apply(matrixOf(A))
  },
})

export const REDUCTIONS: Rows = {
  sum: reducing(total),
  sumsq: reducing(squares),
  prod: reducing(product),
  mean: reducing(mean),
  any: reducing((line) => line.reduce(either, truth(false))),
  all: reducing((line) => line.reduce(both, truth(true))),
  max: extreme(larger, largest),
  min: extreme(smaller, smallest),
  var: spread((u) => u),
  std: spread((u) => applied('sqrt', u)),
  cumsum: alongLines(running(plus)),
  cumprod: alongLines(running(times)),
  sort: { takes: ['A'], optional: { direction: 'ascend' }, gives: 'value', run: sort },
  diff: { takes: ['X'], optional: { n: 1, dim: null }, gives: 'value', run: diff },
  norm: { takes: ['X'], optional: { p: 2 }, gives: 'value', run: norm },
  vecnorm: {
    takes: ['A'],
    optional: { p: 2, dim: null },
    gives: 'value',
    run: ({ A, p, dim }, context) => reduce(A, dim, normOf(p), context),
  },
  dot: { takes: ['A', 'B'], optional: { dim: null }, gives: 'value', run: dot },
  cross: { takes: ['A', 'B'], gives: 'value', run: cross },
  mvnpdf: { takes: ['X', 'mu', 'Sigma'], gives: 'value', run: mvnpdf },
  det: ofMatrix(determinantOf),
  inv: ofMatrix((matrix) => valueOf(inverseOf(matrix))),
  trace: ofMatrix((matrix) => total(numbersIn(diagonalOf(matrix)))),
  eig: ofMatrix((matrix) => filled([2, 1], eigenvaluesOf(matrix))),
}
