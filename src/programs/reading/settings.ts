import type { Machine } from '../machine/machine'
import { whole } from '../machine/scalars'
import { isSequence, itemsOf, type Arguments, type Scope, type Value } from '../machine/values'
import { termsIn, type Input, type Routine } from '../syntax/tree'
import { isIndexed, outputsAmong } from './inputs'
import { SAMPLE_NAME, SIZE_NAME } from './names'

/** A routine that uses one of these supplies its own defaults. */
const ASKS_FOR_INPUTS = /^(nargin|missing|exist|present)$/

/** It is the same wherever the variables are. */
export function isSettled(value: Value | undefined): boolean {
  if (!value || value.kind === 'spoilt') return false
  if (value.kind === 'scalar') return value.node.known !== undefined
  if (value.kind === 'tensor') return value.cells.every((cell) => isSettled(cell.value))
  if (value.kind === 'list' && value.body.value?.kind === 'spoilt') return false
  return !isSequence(value) || itemsOf(value).every(isSettled)
}

/** The numbers in a settled value. */
function numbersIn(value: Value | undefined): unknown[] {
  if (value?.kind === 'scalar') return [value.node.known]
  if (value?.kind === 'tensor') return value.cells.flatMap((cell) => numbersIn(cell.value))
  return value && isSequence(value) ? itemsOf(value).flatMap(numbersIn) : []
}

/** Finds values for the inputs of a routine that are not its variables. */
export class Settings {
  constructor(
    private readonly machine: Machine,
    private readonly globals: Scope,
  ) {}

  /** What the program's own first call of the routine passes for an input, if that is fixed. */
  passed(routine: Routine, { name }: Input): Value | undefined {
    const { ledger } = this.machine
    const value = ledger.firstCallOf(routine)?.get(name)
    return value && isSettled(value) ? ledger.named(name, value) : undefined
  }

  /** A routine that is called with several settings may be one term of what is meant. */
  private noteOtherValues(routine: Routine, { name }: Input): void {
    const { ledger } = this.machine
    const values = ledger.callsOf(routine).map((call) => call.get(name))
    if (new Set(values.filter(isSettled).map((value) => `${numbersIn(value)}`)).size > 1)
      ledger.notes.add(
        `The code calls ${routine.name} with several values of ${name}, and this reads its first call alone.`,
      )
  }

  /** The program's own value, a default, or else a slider. `length` is that of the vector of the variables. */
  private valueOf(input: Input, routine: Routine, length?: number): Value | undefined {
    const { ledger, language } = this.machine
    const { name, isWhole, fallback } = input
    if (length && isWhole && SIZE_NAME.test(name)) return whole(language.entriesGiven?.(this.machine) ?? length)
    const namesake = this.globals.get(name)
    const isOperand = termsIn(routine.body).some(
      (term) =>
        term.type === 'binary' && [term.left, term.right].some((side) => side.type === 'name' && side.name === name),
    )
    const global = namesake?.kind === 'function' && isOperand ? undefined : namesake
    const passed = this.passed(routine, input)
    if (passed) this.noteOtherValues(routine, input)
    const usual = passed && fallback && ledger.aside(() => this.machine.evaluateLeniently(fallback, this.globals))
    if (usual && numbersIn(usual).length > 0 && `${numbersIn(usual)}` !== `${numbersIn(passed)}`)
      ledger.notes.add(`${name} has the value that the code passes, and not its default.`)
    const given = passed ?? (!fallback && isSettled(global) ? global : undefined)
    if (given) return given
    const asks = termsIn(routine.body).some((term) => term.type === 'name' && ASKS_FOR_INPUTS.test(term.name))
    if (fallback || asks) return undefined
    const context = { host: this.machine, scope: this.globals }
    return this.measurementsFor(name) ?? language.settingFor?.(input, routine, context) ?? ledger.free(name)
  }

  /** For an input such as `data`, the script's one array that is named like it. */
  private measurementsFor(input: string): Value | undefined {
    if (!SAMPLE_NAME.test(input)) return undefined
    const isArray = (value: Value): boolean => (value.kind === 'tensor' || isSequence(value)) && isSettled(value)
    const arrays = this.globals.entries().filter(([name, value]) => SAMPLE_NAME.test(name) && isArray(value))
    if (arrays.length !== 1) return undefined
    const [[name, value]] = arrays
    this.machine.ledger.notes.add(`${input} is read as the script’s ${name}.`)
    return value
  }

  /** The arguments for a call of the routine, in which some inputs have the `fixed` values. */
  argumentsFor(routine: Routine, fixed = new Map<Input, Value>(), length?: number): Arguments {
    const outputs = outputsAmong(routine)
    const placed: Value[] = []
    const named = new Map<string, Value>()
    let gathered: Value | undefined
    routine.inputs.forEach((input, n) => {
      if (input.rest === 'placed') gathered = fixed.get(input) ?? this.gatheredBy(input, routine)
      const isOpen = !input.rest && !outputs.includes(input)
      const value = input.rest
        ? undefined
        : (fixed.get(input) ?? (isOpen ? this.valueOf(input, routine, length) : undefined))
      if (value && placed.length === n && !input.isKeyword) placed.push(value)
      else if (value) named.set(input.name, value)
    })
    return { placed, named, gathered }
  }

  /** What `*args` holds. Where the routine takes it apart and nothing is passed, its parts are sliders. */
  private gatheredBy(input: Input, routine: Routine): Value | undefined {
    const isUnpacked = routine.body.some(
      (command) => command.type === 'assign' && command.value.type === 'name' && command.value.name === input.name,
    )
    const isNeeded = isUnpacked || isIndexed(input, routine)
    return this.passed(routine, input) ?? (isNeeded ? this.machine.ledger.free(input.name) : undefined)
  }
}
