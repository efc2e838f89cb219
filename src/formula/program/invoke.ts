import { MOST_AXES } from '../../numerics/box'
import { FORMULA_LIMITS, FormulaError } from '../error'
import { axesAmong, ENERGY_NAME, type Entry } from './entries'
import { takesSelf } from './evaluator'
import { Machine } from './machine'
import { LABELS, unknown, wholeNumeral } from './scalars'
import { Scope } from './scope'
import { changedBy, termsIn, type Command, type Input, type Routine, type TermOf } from './syntax'
import { asTensor, partsOf, tabulated } from './tensors'
import { unknownsIn, type Invoked } from './toFormula'
import {
  described,
  fail,
  listOf,
  Misfit,
  NONE,
  sound,
  type Callable,
  type Scalar,
  type Tensor,
  type Value,
} from './values'

/** A routine that uses one of these supplies its own defaults. */
const ASKS_FOR_INPUTS = /^(nargin|missing|exist)$/
const SIZE_NAME = /^(n|d|dim|ndim|nd|nvar|ndof|size|len)$/i

/** Calls a program's function with its variables unknown. */
export class Invoker {
  private readonly calls: TermOf<'call'>[]

  constructor(
    private readonly machine: Machine,
    private readonly program: Command[],
    private readonly globals: Scope,
    private readonly count?: number,
    /** How many inputs are the variables, if that is known. */
    private readonly wantsScalars?: number,
  ) {
    const script = program.flatMap((command) =>
      command.type === 'class'
        ? []
        : command.type === 'define'
          ? command.routine.name === 'main'
            ? command.routine.body
            : []
          : command,
    )
    this.calls = termsIn(script).filter((term) => term.type === 'call')
  }

  invoke({ value, method }: Entry): Invoked {
    if (value.kind !== 'function') return { result: this.energyIn(value) }
    const made = (): Value => sound(value.call([], this.settings(value.routine as Routine, [])))
    if (method) {
      const self = made()
      const bound = self.kind === 'record' ? sound(self.fields.get(method.name)) : NONE
      return this.call(bound as Callable, self)
    }
    // A function that makes the potential, from its parameters
    const last = value.routine?.body.at(-1)
    const returned = last?.type === 'return' ? last.value : undefined
    const isMaker =
      returned?.type === 'lambda' ||
      value.routine?.body.some(
        (command) =>
          command.type === 'define' &&
          (command === last || (returned?.type === 'name' && returned.name === command.routine.name)),
      )
    const potential = isMaker ? made() : value
    return potential.kind === 'function'
      ? this.call(potential, this.machine.ledger.free('self'))
      : fail('This gives no function.')
  }

  /** What the program's own call of the routine passes for an input, if that is fixed. */
  private passed({ name, inputs }: Routine, input: Input): Value | undefined {
    const call = this.calls.find(({ callee }) => callee.type === 'name' && callee.name === name)
    const positional = call?.args.filter((arg) => !arg.name)[inputs.indexOf(input)]
    const term = (call?.args.find((arg) => arg.name === input.name) ?? positional)?.value
    const value = term && this.machine.orSpoilt(() => this.machine.evaluate(term, this.globals))
    return value && isSettled(value) ? this.machine.ledger.named(input.name, value) : undefined
  }

  /** Values for the inputs that are not variables: the program's own, a default, or else a slider. */
  private settings(routine: Routine, axes: Input[], length?: number): Map<string, Value> {
    const { ledger } = this.machine
    const changed = changedBy(routine.body)
    const asksCount = termsIn(routine.body).some((term) => term.type === 'name' && ASKS_FOR_INPUTS.test(term.name))
    const entries = routine.inputs.flatMap((input): [string, Value][] => {
      const { name, isShared, isWhole, fallback } = input
      if (axes.includes(input) || name === 'self' || (isShared && changed.includes(name))) return []
      if (length && SIZE_NAME.test(name) && isWhole) return [[name, wholeNumeral(length)]]
      const global = this.globals.get(name)
      const given = this.passed(routine, input) ?? (global && !fallback && isSettled(global) ? global : undefined)
      return given ? [[name, given]] : fallback || asksCount ? [] : [[name, ledger.free(name)]]
    })
    return new Map(entries)
  }

  private call(callee: Callable, self: Value): Invoked {
    const routine = callee.routine ?? fail('This is no function of the program.')
    const changed = changedBy(routine.body)
    const inputs = routine.inputs.filter(
      ({ name, isShared, isWhole }) =>
        !/^(self|cls|_)$/.test(name) && !isWhole && !(isShared && changed.includes(name)),
    )
    const required = inputs.filter(({ fallback }) => !fallback)
    const candidates = required.length > 0 ? required : inputs
    if (candidates.length === 0) fail(`${routine.name} has no input that could be a variable.`)
    const apply = (axes: Input[], values: Value[], length?: number): Scalar =>
      this.isolated(() => {
        const named = this.settings(routine, axes, length)
        axes.forEach(({ name }, n) => named.set(name, values[n]))
        if (takesSelf(callee)) named.set(routine.inputs[0].name, self)
        const firstMissing = routine.inputs.findIndex(({ name }) => !named.has(name))
        const leading = firstMissing < 0 ? routine.inputs : routine.inputs.slice(0, firstMissing)
        const returned = callee.call(
          leading.map(({ name }) => named.get(name) ?? NONE),
          named,
        )
        const outputs = routine.inputs.filter(({ name, isShared }) => isShared && changed.includes(name))
        const isStatus =
          returned === NONE || (outputs.length > 0 && returned.kind === 'scalar' && returned.known !== undefined)
        if (!isStatus) return this.energyIn(returned, routine.outputs)
        const results = outputs.map(({ name }) => this.machine.lastScope?.values.get(name) ?? NONE)
        return this.energyIn(
          listOf(results),
          outputs.map(({ name }) => name),
        )
      })

    const scalars = this.scalarAxes(routine, candidates)
    const asScalars = (): Invoked => {
      const axes = scalars.map(({ name }) => unknown({ name, role: 'axis' }))
      return { result: apply(scalars, axes), axes }
    }
    const vectorInput = candidates.find(({ name }, n) => n > 0 || name !== 't') ?? candidates[0]
    const sample = this.passed(routine, vectorInput)
    const usual = sample?.kind === 'tensor' && sample.shape.length === 1 ? sample.items.length : undefined
    const asVector = (): Invoked =>
      this.withVector(vectorInput.name, (vector) => apply([vectorInput], [vector], vector.items.length), usual)
    if (this.wantsScalars) return asScalars()
    const isSet = axesAmong(scalars.map(({ name }) => name)).length > 1
    return firstThatWorks(isSet ? [asScalars, asVector] : [asVector, asScalars])
  }

  private scalarAxes(routine: Routine, inputs: Input[]): Input[] {
    if (this.wantsScalars) return inputs.slice(0, this.wantsScalars)
    const names = inputs.map(({ name }) => name)
    const from = inputs.length > MOST_AXES ? Math.max(0, names.indexOf('x')) : 0
    const set = axesAmong(names.slice(from))
    if (set.length > 1) return inputs.filter(({ name }) => set.includes(name))
    const hasValue = (input: Input, n: number): boolean =>
      n > 1 && !!(this.globals.get(input.name) ?? this.passed(routine, input))
    const open = inputs.filter((input, n) => !hasValue(input, n))
    return open.length > MOST_AXES ? open.slice(0, 2) : open
  }

  /** Finds the shortest vector, as a column or a row, for which `apply` gives one number. If any length will do, it takes the `usual`. */
  withVector(name: string, apply: (vector: Tensor) => Scalar, usual?: number): Invoked {
    const { base, language } = this.machine.dialect
    const attempt = (shape: number[]): Invoked => {
      const vector = tabulated(shape, (_, n) => unknown({ name: `${name}_${n + base}`, role: 'axis', isEntry: true }))
      return { result: apply(vector), axes: vector.items }
    }
    const layouts = (n: number): number[][] =>
      language === 'MATLAB'
        ? [
            [n, 1],
            [1, n],
          ]
        : [[n], [1, n], [n, 1]]
    const typed = termsIn(this.program).flatMap((term) =>
      term.type === 'number' && term.isWhole ? [Number(term.text), Number(term.text) + 1] : [],
    )
    const lengths = [
      ...new Set([2, 3, ...typed.filter((n) => n > 3 && n <= FORMULA_LIMITS.variables).sort((a, b) => a - b)]),
    ]
    const attempts = [...layouts(2).keys()].flatMap((layout) =>
      lengths.map((n) => () => ({ layout, found: attempt(layouts(n)[layout]), length: n })),
    )
    const { layout, found, length } = firstThatWorks(attempts)
    const usesAll = ({ result, axes = [] }: Invoked): boolean => unknownsIn(result.node).has(axes[axes.length - 1].node)
    const takesAny = firstThatWorks([() => usesAll(attempt(layouts(length + 1)[layout])), () => false])
    if (!takesAny) return found
    const count = Math.max(this.count ?? usual ?? length, length)
    return { ...(count === length ? found : attempt(layouts(count)[layout])), count }
  }

  /** Leaves the program's variables as they were, and keeps the remarks of an attempt only if it works. */
  private isolated<T>(work: () => T): T {
    const { ledger } = this.machine
    const values = new Map(this.globals.values)
    const dropped = new Set(ledger.dropped.keys())
    try {
      return work()
    } catch (error) {
      for (const key of ledger.dropped.keys()) if (!dropped.has(key)) ledger.dropped.delete(key)
      throw error
    } finally {
      this.globals.values = values
    }
  }

  /** The energy among what a function gives: the part named like one, or else the first. */
  energyIn(given: Value, names: string[] = []): Scalar {
    const value = sound(given)
    if (value.kind !== 'list' && value.kind !== 'record') {
      const { items } = value.kind === 'tensor' || value.kind === 'scalar' ? asTensor(value) : { items: [] }
      return items.length === 1 ? items[0] : fail(`This gives ${described(value)}, and a potential is one number.`)
    }
    const parts = partsOf(value, this.machine.dialect)
    const labels =
      value.kind === 'record'
        ? [...value.fields.keys()]
        : parts.map((part, n) => names[n] ?? (part.kind === 'scalar' ? LABELS.get(part.node) : '') ?? '')
    const named = labels.findIndex(
      (label, n) => ENERGY_NAME.test(label) && parts[n].kind !== 'tensor' && !/^v_?[xyz]$/i.test(label),
    )
    const isVector = named < 0 && parts.length > 1 && parts.every(({ kind }) => kind === 'scalar')
    if (isVector && names.length === 0) fail(`This gives ${parts.length} numbers, and a potential is one.`)
    return this.energyIn(parts[Math.max(named, 0)] ?? NONE)
  }
}

function isSettled(value: Value): boolean {
  if (value.kind === 'scalar') return value.known !== undefined
  if (value.kind === 'tensor' || value.kind === 'list') return value.items.every(isSettled)
  return value.kind !== 'spoilt'
}

/** A fault of this kind may only mean that the input was given the wrong shape. */
const ABOUT_SHAPE =
  /an array of|Arrays of|more indices|do not fit|do not fill|one number|no such axis|another size|numbers, and/

/** The result of the first attempt that works; or else the most telling of their faults. */
export function firstThatWorks<T>(attempts: (() => T)[]): T {
  const faults: Error[] = []
  for (const attempt of attempts) {
    try {
      return attempt()
    } catch (error) {
      if (!(error instanceof FormulaError || error instanceof Misfit)) throw error
      faults.push(error)
    }
  }
  throw faults.find(({ message }) => !ABOUT_SHAPE.test(message)) ?? faults[0]
}
