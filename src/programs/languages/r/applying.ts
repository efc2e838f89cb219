import { counting, slicesOf } from '../../arrays/shapes'
import { asWhole, checkSize, tabulated } from '../../arrays/tensors'
import { fail, failOnShape } from '../../machine/faults'
import type { Context, Row } from '../../machine/language'
import { builtin, entryOf } from '../../machine/rows'
import { asCallable, called, freeName, sound, type Arguments, type Callable, type Value } from '../../machine/values'
import { lineOf } from './operators'
import { matrixOf } from './reductions'
import {
  combined,
  entriesOf,
  filled,
  isNumeric,
  listOf,
  numbersOf,
  partsOf,
  sized,
  valueOf,
  vector,
  type Entry,
  type Rows,
} from './values'

type Call = Parameters<Row['run']>[1]

/** A function, which may be given by its name. An operator is one too. */
function functionOf(value: Value, context: Context): Callable {
  const name = value.kind === 'text' ? value.value : freeName(value)
  if (!name) return asCallable(value)
  const { builtins, operators } = context.host.language
  const own = context.scope.get(name)
  if (own?.kind === 'function') return own
  const row = entryOf(builtins, name)
  if (row) return builtin(name, row, context)
  const operator = /^\W/.test(name) && name !== '!' && entryOf(operators, name)
  if (!operator) fail(`The function “${name.slice(0, 40)}” is not supported, or is not defined.`)
  return {
    kind: 'function',
    call: ({ placed }) =>
      placed.length === 2 ? operator(placed.map(sound), context) : fail(`${name} needs two arguments here.`),
  }
}

/** Calls the function with these arguments, and then those that the row has gathered. */
const calledWith = (fun: Value, leading: Value[], call: Call): Value =>
  sound(functionOf(fun, call).call({ placed: [...leading, ...call.rest], named: call.named }))

/** Single numbers make a vector, and vectors of one length the columns of a matrix. */
function simplified(results: Entry[]): Value {
  const values = results.map(([, value]) => value)
  if (values.length === 0 || !values.every(isNumeric)) fail('The results do not make an array of numbers.')
  const columns = values.map(numbersOf)
  const [{ length }] = columns
  if (length === 0 || columns.some((column) => column.length !== length)) return listOf(results)
  return length === 1 ? combined(results) : filled([length, columns.length], columns.flat())
}

const mapped = ({ X, FUN }: Record<string, Value>, call: Call): Entry[] =>
  entriesOf(sized(X, call)).map(([name, item]) => [name, calledWith(FUN, [item], call)])

/** The function at each place of its arguments, of which those with one entry are repeated. */
function zipped(fun: Callable, { placed, named = new Map() }: Arguments): Entry[] {
  const lists = [...placed, ...named.values()].map((value) => partsOf(sound(value)))
  const length = Math.max(...lists.map((list) => list.length))
  if (lists.some((list) => list.length !== length && list.length !== 1)) failOnShape('The vectors differ in size.')
  return counting(length).map((n) => {
    const items = lists.map((list) => list[n % list.length])
    const byName = new Map([...named.keys()].map((name, at) => [name, items[placed.length + at]]))
    return ['', sound(fun.call({ placed: items.slice(0, placed.length), named: byName }))]
  })
}

function checkNoOptions({ named }: Call, ...options: string[]): void {
  const option = options.find((name) => named.has(name))
  if (option) fail(`The argument “${option}” is not supported here.`)
}

const zipping = (finish: (results: Entry[]) => Value): Row => ({
  takes: ['FUN'],
  gathers: 'both',
  gives: 'value',
  run({ FUN }, call) {
    checkNoOptions(call, 'MoreArgs', 'SIMPLIFY', 'USE.NAMES')
    return finish(zipped(functionOf(FUN, call), { placed: call.rest, named: call.named }))
  },
})

const mapping = (takes: string[], finish: (results: Entry[]) => Value): Row => ({
  takes,
  gathers: 'both',
  gives: 'value',
  run(args, call) {
    checkNoOptions(call, 'simplify', 'USE.NAMES')
    return finish(mapped(args, call))
  },
})

function axisOf(margin: Value): number {
  const axis = asWhole(margin, 'A margin') - 1
  return axis === 0 || axis === 1 ? axis : fail('The margin must be 1 or 2.')
}

function apply({ X, MARGIN, FUN }: Record<string, Value>, call: Call): Value {
  checkNoOptions(call, 'simplify')
  return simplified(slicesOf(matrixOf(X), axisOf(MARGIN)).map((line) => ['', calledWith(FUN, [valueOf(line)], call)]))
}

/** The function is called once, on every pair. */
function outer({ X, Y, FUN }: Record<string, Value>, call: Call): Value {
  // A script's row of samples passes for one number, and against itself it is a second axis.
  const isSameRow =
    X.kind === 'scalar' &&
    Y.kind === 'scalar' &&
    X.node === Y.node &&
    !!X.node.unknown &&
    X.node.unknown.role !== 'slider'
  const second =
    isSameRow && !call.host.frame.routine ? call.host.ledger.free(X.node.unknown?.name === 'y' ? 'x' : 'y') : Y
  const [down, across] = [X, second].map(lineOf)
  checkSize(down.length * across.length)
  const pairs = [across.flatMap(() => down), across.flatMap((item) => down.map(() => item))]
  const result = calledWith(
    FUN,
    pairs.map((items) => vector(items)),
    call,
  )
  return filled([down.length, across.length], numbersOf(result))
}

function sweep({ x, MARGIN, STATS, FUN }: Record<string, Value>, context: Context): Value {
  const { shape } = matrixOf(x)
  const axis = axisOf(MARGIN)
  const statistics = numbersOf(STATS)
  if (statistics.length !== shape[axis]) failOnShape('The statistics do not fit the margin.')
  return called(
    functionOf(FUN, context),
    x,
    tabulated(shape, (place) => statistics[place[axis]]),
  )
}

function reduce({ f, x, init }: Record<string, Value>, context: Context): Value {
  const items = [...(init.kind === 'none' ? [] : [init]), ...partsOf(sized(x, context))]
  if (items.length === 0) fail('There is nothing to reduce.')
  return items.reduce((soFar, item) => called(functionOf(f, context), soFar, item))
}

function doCall({ what, args }: Record<string, Value>, context: Context): Value {
  const entries = entriesOf(args)
  const placed = entries.filter(([name]) => !name).map(([, value]) => value)
  return functionOf(what, context).call({ placed, named: new Map(entries.filter(([name]) => name)) })
}

export const APPLYING: Rows = {
  sapply: mapping(['X', 'FUN'], simplified),
  vapply: mapping(['X', 'FUN', 'FUN.VALUE'], simplified),
  lapply: mapping(['X', 'FUN'], listOf),
  mapply: zipping(simplified),
  Map: zipping(listOf),
  apply: { takes: ['X', 'MARGIN', 'FUN'], gathers: 'both', gives: 'value', run: apply },
  outer: { takes: ['X', 'Y'], optional: { FUN: '*' }, gathers: 'both', gives: 'value', run: outer },
  sweep: { takes: ['x', 'MARGIN', 'STATS'], optional: { FUN: '-' }, gives: 'value', run: sweep },
  Reduce: { takes: ['f', 'x'], optional: { init: null }, gives: 'value', run: reduce },
  'do.call': { takes: ['what', 'args'], gives: 'value', run: doCall },
  Vectorize: {
    takes: ['FUN'],
    gives: 'value',
    run({ FUN }) {
      const fun = asCallable(FUN)
      return { ...fun, call: (given) => simplified(zipped(fun, given)) }
    },
  },
}
