import { alongAxis, reduced, running } from '../../arrays/entrywise'
import { differences, larger, smaller, sorted, variance } from '../../arrays/mathematics'
import { checkNotGrid } from '../../arrays/rows'
import { asFlag, asWhole } from '../../arrays/tensors'
import { fail, failOnShape } from '../../machine/faults'
import type { Context, Row } from '../../machine/language'
import { applied as realOf, both, either, plus, times, truth, whole } from '../../machine/scalars'
import { sound, type Scalar, type Value } from '../../machine/values'
import { add, asNumber, divide, multiply } from './arithmetic'
import { mapped } from './iterators'
import { applied } from './structs'
import { asArray, itemsIn, numbersOf, optional, truthOf } from './values'

type Join = (a: Value, b: Value) => Value

function folded(items: Value[], join: Join, start?: Value): Value {
  const all = start ? [start, ...items] : items
  return all.length > 0 ? all.map(sound).reduce((a, b) => join(a, b)) : failOnShape('The array is empty.')
}

/** A single number there suggests that a script means a vector. */
function toBeReduced(value: Value, context: Context): Value {
  checkNotGrid(value, context)
  if (value.kind === 'scalar') context.host.ledger.hasLoneSum = true
  return value
}

const axisOf = (dims: Value): number => {
  const axis = asWhole(dims, 'dims')
  return axis > 0 ? axis - 1 : fail('dims must be positive.')
}

/** `sum(a)` or `sum(f, a)`, over all the entries or along `dims`. */
function reduction(reduce: (items: Value[], start?: Value) => Value): Row {
  return {
    takes: ['a'],
    optional: { b: null },
    keywords: { dims: null, init: null },
    // The sum of one array is that very array.
    gives: 'either',
    run({ a, b, dims, init }, context) {
      const source = toBeReduced(optional(b) ?? a, context)
      const ofItems = (items: Value[]): Value =>
        reduce(optional(b) ? items.map((item) => applied(a, [item], context)) : items, optional(init))
      if (!optional(dims)) return ofItems(itemsIn(source))
      return reduced(asArray(source), axisOf(dims), (line) => asNumber(ofItems(line)), true)
    },
  }
}

const ofNumbers =
  (join: (a: Scalar, b: Scalar) => Scalar): Join =>
  (a, b) =>
    join(asNumber(a), asNumber(b))
const ofTests =
  (join: (a: Scalar, b: Scalar) => Scalar): Join =>
  (a, b) =>
    join(truthOf(a), truthOf(b))

const fold: Row = {
  takes: ['op', 'a'],
  keywords: { init: null },
  gives: 'view',
  run: ({ op, a, init }, context) => folded(itemsIn(a), (u, v) => applied(op, [u, v], context), optional(init)),
}

const spread = (finish: (square: Scalar) => Scalar): Row => ({
  takes: ['a'],
  keywords: { corrected: true },
  gives: 'value',
  run: ({ a, corrected }) => finish(variance(numbersOf(a), Number(asFlag(corrected, 'corrected')))),
})

/** A vector, or each line of a matrix along `dims`, is replaced by another that is `longer` by so much. */
const linewise = (change: (line: Scalar[]) => Scalar[], longer = 0): Row => ({
  takes: ['a'],
  keywords: { dims: 1 },
  gives: 'new array',
  run: ({ a, dims }) => alongAxis(asArray(a), axisOf(dims), change, longer),
})

export const REDUCTIONS: Record<string, Row> = {
  sum: reduction((items, start) => folded(items, add, start ?? (items.length > 0 ? undefined : whole(0)))),
  prod: reduction((items, start) => folded(items, multiply, start ?? (items.length > 0 ? undefined : whole(1)))),
  maximum: reduction((items, start) => folded(items, ofNumbers(larger), start)),
  minimum: reduction((items, start) => folded(items, ofNumbers(smaller), start)),
  any: reduction((items) => folded(items, ofTests(either), truth(false))),
  all: reduction((items) => folded(items, ofTests(both), truth(true))),
  count: reduction((items, start) => folded(items.map(truthOf), add, start ?? whole(0))),
  mean: reduction((items) => divide(folded(items, add), whole(items.length))),
  var: spread((square) => square),
  std: spread((square) => realOf('sqrt', square)),
  reduce: fold,
  foldl: fold,
  mapreduce: {
    takes: ['f', 'op', 'a'],
    keywords: { init: null },
    gathers: 'placed',
    gives: 'view',
    run: ({ f, op, a, init }, context) =>
      folded(itemsIn(mapped(f, [a, ...context.rest], context)), (u, v) => applied(op, [u, v], context), optional(init)),
  },
  cumsum: linewise(running(plus)),
  cumprod: linewise(running(times)),
  diff: linewise(differences, -1),
  sort: linewise(sorted),
}
