import { FormulaError, SYSTEM_REFUSAL } from '../../expression/error'
import { Misfit } from '../machine/faults'
import type { Ledger } from '../machine/ledger'
import {
  asCallable,
  described,
  isSequence,
  itemsOf,
  sound,
  type Callable,
  type Scalar,
  type Value,
} from '../machine/values'
import { changedBy, type Routine } from '../syntax/tree'
import { DERIVATIVE_NAME, ENERGY_NAME, POTENTIAL_NAME, RATE_NAME } from './names'

/** A function gives several numbers, and none of them is an energy. */
export class NotOneNumber extends FormulaError {}

/** It gives a number for each variable. */
export class OdeSystem extends NotOneNumber {}

/** One of the things that a function gives. */
export interface Output {
  /** What the program calls it, if anything. */
  name?: string
  value: Value
}

/** The components of a vector field go by these names. */
const COMPONENT = /^([fghuvw]|result \d)$/

export const isEnergyName = (name = ''): boolean => ENERGY_NAME.test(name) && !/^v_?[xyz]$/i.test(name)
const isTotalName = (name = ''): boolean => /^tot(al)?$/i.test(name)
const mayBeEnergyName = (name = ''): boolean => /^e(?!rr|xit|ps|ta$|_?[xyz]$)/i.test(name)
const isSlopeName = (name = ''): boolean => DERIVATIVE_NAME.test(name) || RATE_NAME.test(name) || /^d_?.\d?$/.test(name)
const sizeOf = (value: Value): number =>
  value.kind === 'tensor' ? value.cells.length : Number(value.kind === 'scalar')

function refuse(message: string): never {
  throw new Misfit(message, message === SYSTEM_REFUSAL ? OdeSystem : NotOneNumber)
}

function outputsIn(value: Value): Output[] | undefined {
  if (value.kind === 'record') return value.fields.entries().map(([name, field]) => ({ name, value: field }))
  if (!isSequence(value)) return undefined
  return itemsOf(value).map((item) => ({ name: item.kind === 'scalar' ? item.node.label : undefined, value: item }))
}

/** The results of a routine that returns an energy and its slopes, each added up in a variable, whose values have no labels. With `isAnyLabel` they may have lost those in other ways. */
export function totalsIn(returned: Value, { body }: Routine, isAnyLabel = false): Output[] | undefined {
  const last = body.at(-1)
  const terms = last?.type === 'return' && last.value?.type === 'list' ? last.value.items : []
  const names = terms.map((term) => (term.type === 'name' ? term.name : ''))
  const changed = changedBy(body)
  const areTotals = names.length > 1 && names.every((name) => changed.indexOf(name) < changed.lastIndexOf(name))
  const isLed = isEnergyName(names[0]) && names.slice(1).every((name) => isSlopeName(name) || /^f/i.test(name))
  if (
    !(areTotals || (isAnyLabel && names.length > 1)) ||
    !isLed ||
    !isSequence(returned) ||
    itemsOf(returned).length !== names.length
  )
    return undefined
  return itemsOf(returned).map((value, n) => ({ name: names[n], value }))
}

/** The output that is named like an energy, or else the first. `variables` is how many there are. */
function energyAmong(outputs: Output[], variables: number, ledger: Ledger): Output {
  if (outputs.length === 1) return outputs[0]
  const names = outputs.map(({ name }, n) => name ?? `result ${n + 1}`)
  const areNumbers = outputs.every(({ value }) => sizeOf(value) === 1)
  const isField = names.every((name) => COMPONENT.test(name)) && areNumbers && outputs.length === variables
  const places = [isEnergyName, isTotalName, mayBeEnergyName].map((fits) =>
    outputs.findIndex(({ name, value }) => fits(name) && sizeOf(value) <= 1),
  )
  const named = isField ? -1 : (places.find((place) => place >= 0) ?? -1)
  const isLed = !isSlopeName(names[0]) && names.slice(1).every(isSlopeName)
  if (named < 0 && !isLed) {
    if (names.every(isSlopeName) || (areNumbers && outputs.length === variables)) refuse(SYSTEM_REFUSAL)
    if (areNumbers && !outputs[0]?.name) refuse(`This gives ${outputs.length} numbers, and a potential is one.`)
  }
  const taken = Math.max(named, 0)
  ledger.notes.add(`Of the function’s ${outputs.length} results, this takes ${outputs[taken].name ?? 'the first'}.`)
  return outputs[taken]
}

/** The energy among what a function gives. */
export function energyIn(outputs: Output[], variables: number, ledger: Ledger): Scalar {
  const { name, value: given } = energyAmong(outputs, variables, ledger)
  const value = sound(given)
  const parts = outputsIn(value)
  if (parts) return energyIn(parts, variables, ledger)
  const only = value.kind === 'tensor' && value.cells.length === 1 ? sound(value.cells[0].value) : value
  if (RATE_NAME.test(name ?? (only.kind === 'scalar' ? (only.node.label ?? '') : ''))) refuse(SYSTEM_REFUSAL)
  if (only.kind === 'scalar') return only
  if (only.kind === 'own' && only.number) return only.number
  if (sizeOf(value) === variables) refuse(SYSTEM_REFUSAL)
  return refuse(`This gives ${described(value)}, and a potential is one number.`)
}

/** The potential among the functions that a routine makes: the first, unless it is named like a derivative. */
export function functionAmong(made: Value, ledger: Ledger): Callable {
  const parts = outputsIn(sound(made))
  if (!parts) return asCallable(made)
  const functions = parts.flatMap(({ name, value }, place) =>
    value.kind === 'function' ? { value, place, name: name ?? value.routine?.name } : [],
  )
  const taken =
    functions.find(({ name }) => POTENTIAL_NAME.test(name ?? '') && !isSlopeName(name)) ??
    functions.find(({ name }) => !isSlopeName(name))
  if (!taken) return asCallable(made)
  ledger.notes.add(`Of the function’s ${parts.length} results, this takes the function in place ${taken.place + 1}.`)
  return taken.value
}
