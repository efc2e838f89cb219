import { mean, product, reduced, running, total, type Reduce } from '../../arrays/entrywise'
import { determinantOf, eigenvaluesOf, inverseOf, matrixProduct } from '../../arrays/linearAlgebra'
import {
  differences,
  euclideanNorm,
  larger,
  largest,
  smaller,
  smallest,
  sorted,
  variance,
} from '../../arrays/mathematics'
import { checkNotGrid } from '../../arrays/rows'
import { counting, slicesOf, transposed } from '../../arrays/shapes'
import { asFlag, asWhole, numbersIn } from '../../arrays/tensors'
import { fail, failOnShape } from '../../machine/faults'
import type { Context, Row } from '../../machine/language'
import { applied, both, either, minus, plus, settled, times, truth, whole } from '../../machine/scalars'
import { asText, sound, spoiltBy, type Scalar, type Tensor, type Value } from '../../machine/values'
import { asColumn, lineOf } from './operators'
import {
  arrayOf,
  counted,
  filled,
  isMatrix,
  listOf,
  namesOf,
  numbersOf,
  sized,
  valueOf,
  vector,
  type Rows,
} from './values'

/** The argument of a sum or the like. One number there suggests that a script means a vector. */
function toBeReduced(value: Value, context: Context): Scalar[] {
  checkNotGrid(value, context)
  if (value.kind === 'scalar' && !context.host.frame.routine) context.host.ledger.hasLoneSum = true
  return numbersOf(sized(sound(value), context)).map(counted)
}

/** No entry is ever NA, so `na.rm` changes nothing. */
const ofAll = (join: Reduce, isOfMany = false): Row => ({
  gathers: 'placed',
  keywords: { 'na.rm': false },
  gives: 'value',
  // In max(k, 0), a name with no value is plainly one number.
  run: (_, call) =>
    join(
      call.rest.flatMap((value) =>
        isOfMany && call.rest.length > 1 ? numbersOf(value).map(counted) : toBeReduced(value, call),
      ),
    ),
})

const ofVector = (join: Reduce): Row => ({
  takes: ['x'],
  keywords: { 'na.rm': false },
  gives: 'value',
  run: ({ x }, context) => join(toBeReduced(x, context)),
})

const alongVector = (change: (line: Scalar[]) => Scalar[]): Row => ({
  takes: ['x'],
  gives: 'value',
  run: ({ x }, context) => vector(change(toBeReduced(x, context)), namesOf(x)),
})

export const matrixOf = (value: Value): Tensor => (isMatrix(value) ? value : failOnShape('A matrix is needed here.'))

const alongAxis = (axis: number, join: Reduce): Row => ({
  takes: ['x'],
  keywords: { 'na.rm': false },
  gives: 'value',
  run: ({ x }) => valueOf(reduced(matrixOf(x), axis, join, false)),
})

function diff({ x, lag, differences: order }: Record<string, Value>): Value {
  const gap = asWhole(lag, 'A lag')
  const once = (line: Scalar[]): Scalar[] =>
    gap === 1 ? differences(line) : line.slice(gap).map((u, n) => minus(u, line[n]))
  return vector(counting(Math.min(asWhole(order, 'An order'), lineOf(x).length)).reduce(once, lineOf(x)))
}

function norm({ x, type }: Record<string, Value>): Value {
  const kind = asText(type).toUpperCase()
  const isLine = !isMatrix(x) || x.shape.includes(1)
  if (kind === 'F' || kind === 'E' || (kind === '2' && isLine)) return euclideanNorm(numbersOf(x))
  if (!/^[O1I]$/.test(kind)) fail('This norm is not supported.')
  const sizes = (line: Tensor): Scalar => total(numbersIn(line).map((u) => applied('abs', u)))
  return largest(slicesOf(matrixOf(x), kind === 'I' ? 0 : 1).map(sizes))
}

function solve({ a, b }: Record<string, Value>): Value {
  const inverse = inverseOf(asColumn(arrayOf(a)))
  return b.kind === 'none' ? inverse : valueOf(matrixProduct(inverse, arrayOf(b)))
}

function distancesIn(x: Value): Scalar[][] {
  const points = slicesOf(asColumn(arrayOf(x)), 0).map(numbersIn)
  if (points.length < 2) failOnShape('Distances need two points or more.')
  const between = (a: Scalar[], b: Scalar[]): Scalar =>
    a === b ? whole(0) : euclideanNorm(a.map((u, n) => minus(u, b[n])))
  return points.map((a) => points.map((b) => between(a, b)))
}

function distanceMatrix({ x }: Record<string, Value>): Value {
  const rows = distancesIn(x)
  return filled([rows.length, rows.length], rows.flat())
}

const spread: Reduce = (line) => variance(line, 1)

export const REDUCTIONS: Rows = {
  sum: ofAll(total),
  prod: ofAll(product),
  max: ofAll(largest, true),
  min: ofAll(smallest, true),
  any: ofAll((line) => line.reduce(either, truth(false))),
  all: ofAll((line) => line.reduce(both, truth(true))),
  mean: ofVector(mean),
  sd: ofVector((line) => applied('sqrt', spread(line))),
  var: { takes: ['x'], gives: 'value', run: ({ x }, context) => spread(lineOf(sized(x, context))) },
  cumsum: alongVector(running(plus)),
  cumprod: alongVector(running(times)),
  cummax: alongVector(running(larger)),
  cummin: alongVector(running(smaller)),
  rowSums: alongAxis(1, total),
  colSums: alongAxis(0, total),
  rowMeans: alongAxis(1, mean),
  colMeans: alongAxis(0, mean),
  sort: {
    takes: ['x'],
    optional: { decreasing: false },
    gives: 'value',
    run({ x, decreasing }, context) {
      const line = sorted(toBeReduced(x, context))
      return vector(asFlag(decreasing, 'decreasing') ? line.reverse() : line)
    },
  },
  diff: { takes: ['x'], optional: { lag: 1, differences: 1 }, gives: 'value', run: diff },
  which: {
    takes: ['x'],
    gives: 'value',
    run: ({ x }) =>
      vector(numbersOf(x).flatMap((test, n) => (settled(test, 'What which looks through') ? whole(n + 1) : []))),
  },
  norm: { takes: ['x'], optional: { type: 'O' }, gives: 'value', run: norm },
  dist: { takes: ['x'], gives: 'value', run: ({ x }) => vector(distancesIn(x).flatMap((row, n) => row.slice(n + 1))) },
  'as.matrix(dist)': { takes: ['x'], gives: 'new array', run: distanceMatrix },
  det: { takes: ['x'], gives: 'value', run: ({ x }) => determinantOf(matrixOf(x)) },
  solve: { takes: ['a'], optional: { b: null }, gives: 'value', run: solve },
  crossprod: {
    takes: ['x'],
    optional: { y: null },
    gives: 'value',
    run: ({ x, y }) => matrixProduct(transposed(asColumn(arrayOf(x))), asColumn(arrayOf(y.kind === 'none' ? x : y))),
  },
  tcrossprod: {
    takes: ['x'],
    optional: { y: null },
    gives: 'value',
    run({ x, y }) {
      const other = y.kind === 'none' ? x : y
      if (isMatrix(x) !== isMatrix(other)) fail('tcrossprod is supported for two vectors or two matrices.')
      return matrixProduct(asColumn(arrayOf(x)), transposed(asColumn(arrayOf(other))))
    },
  },
  eigen: {
    takes: ['x'],
    keywords: { symmetric: null, 'only.values': false },
    gives: 'value',
    run: ({ x }) =>
      listOf([
        ['values', vector(eigenvaluesOf(matrixOf(x)).reverse())],
        ['vectors', spoiltBy('Eigenvectors are not supported.')],
      ]),
  },
}
