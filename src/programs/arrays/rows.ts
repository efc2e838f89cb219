import type { FunctionName } from '../../expression/functions/table'
import type { Relation } from '../../expression/tree'
import { fail } from '../machine/faults'
import type { Context, Operator, Row } from '../machine/language'
import { unknownsIn, type Node } from '../machine/nodes'
import { applied, compared, unknown } from '../machine/scalars'
import type { Tensor, Value } from '../machine/values'
import { broadcast, type Entrywise } from './entrywise'
import type { Order } from './shapes'
import { asScalar, asTensor } from './tensors'

// Shorthands for the commonest rows of a language's tables.

/** How a language applies a function of numbers: to each entry of arrays in that order, or to single numbers alone. */
export type Reach = Order | 'numbers'

const applying = (values: Value[], apply: Entrywise, reach: Reach): Value =>
  reach === 'numbers' ? apply(...values.map(asScalar)) : broadcast(values, apply, reach)

export const entrywiseRow = (takes: string[], apply: Entrywise, reach: Reach): Row => ({
  takes,
  gives: 'value',
  run: (args) =>
    applying(
      takes.map((name) => args[name]),
      apply,
      reach,
    ),
})

export const entrywiseOperator =
  (apply: Entrywise, reach: Reach): Operator =>
  (operands) =>
    applying(operands, apply, reach)

/** Rows for functions of one real number: each name in the language, with the function that it means. */
export function realFunctions(names: Record<string, FunctionName>, reach: Reach, input = 'x'): Record<string, Row> {
  const rows = Object.entries(names).map(([name, meant]) => [
    name,
    entrywiseRow([input], (u) => applied(meant, u), reach),
  ])
  return Object.fromEntries(rows)
}

/** For `realFunctions`, where the language's names are the formula language's own. */
export const asNamed = (...names: FunctionName[]): Record<string, FunctionName> =>
  Object.fromEntries(names.map((name) => [name, name]))

/** Operators for each spelling of a comparison. */
export function comparisons(spellings: Record<string, Relation>, reach: Reach): Record<string, Operator> {
  const operators = Object.entries(spellings).map(([spelt, relation]) => [
    spelt,
    entrywiseOperator((u, v) => compared(relation, u, v), reach),
  ])
  return Object.fromEntries(operators)
}

/** A script's grid passes for one number, which is not its sum, its mean or its least entry. */
export function checkNotGrid(value: Value, { host }: Context): void {
  if (value.kind !== 'scalar' || host.frame.routine) return
  const isSampled = ({ unknown: meaning }: Node): boolean =>
    meaning?.role === 'axis' ? !meaning.isEntry : meaning?.role === 'free' && host.ledger.samples.includes(meaning.name)
  if (unknownsIn(value.node).some(isSampled)) fail('This takes in the whole grid, which is not supported.')
}

/** The argument of a sum or the like. A single number there suggests that a script means a vector. */
export function toBeReduced(value: Value, context: Context): Tensor {
  checkNotGrid(value, context)
  const tensor = asTensor(value)
  if (tensor.shape.length === 0) context.host.ledger.hasLoneSum = true
  return tensor
}

/** The grids of a plot stand for the variables. */
export const gridAxes = (count: number): Value[] =>
  ['x', 'y', 'z'].slice(0, count).map((name) => unknown({ name, role: 'axis' }))
