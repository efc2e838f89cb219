import { numbersIn } from '../arrays/tensors'
import { fail, failOnShape, unlessFaulty } from '../machine/faults'
import type { Context } from '../machine/language'
import type { Machine } from '../machine/machine'
import { Slot, tried } from '../machine/memory'
import { whole } from '../machine/scalars'
import {
  asCallable,
  freeName,
  itemsOf,
  NONE,
  sound,
  tupleOf,
  type Callable,
  type Scalar,
  type Scope,
  type Tensor,
  type Tuple,
  type Value,
} from '../machine/values'
import { changedBy, termsIn, type Input, type Routine } from '../syntax/tree'
import { carrierOf } from './carriers'
import { givesFunction, methodsIn, type Entry } from './entries'
import { outputsAmong } from './inputs'
import { ATOMS_NAME, LENGTH_NAME, SIZE_NAME, SIZE_PART } from './names'
import { energyIn, functionAmong, isEnergyName, totalsIn, type Output } from './outputs'
import { runSetUps } from './script'
import { Settings } from './settings'
import type { Options } from './source'
import type { Invoked } from './toFormula'

/** Calls a program's function with given values for some inputs, and finds values for all the others. */
export class Caller {
  readonly settings: Settings
  readonly routine: Routine
  private readonly context: Context
  private callee: Callable
  /** The names that stand for the size of the vector, in the attempt under way. */
  private sizes: string[] = []

  constructor(
    private readonly entry: Entry,
    private readonly machine: Machine,
    private readonly globals: Scope,
    private readonly options: Options,
  ) {
    this.settings = new Settings(machine, globals)
    this.context = { host: machine, scope: globals }
    this.callee = this.potential()
    this.routine = this.callee.routine ?? fail('This gives no function of the program’s own.')
  }

  /** The function itself; or the one that it makes; or the method of an object. */
  private potential(): Callable {
    const { method } = this.entry
    const own = asCallable(this.entry.value)
    const made = (): Value => sound(own.call(this.settings.argumentsFor(own.routine as Routine)))
    const { ledger } = this.machine
    if (!method || !own.members) return givesFunction(own.routine as Routine) ? functionAmong(made(), ledger) : own
    const isInstance = (value: Value): boolean => value.kind === 'record' && value.fields.parent === own.members
    const object = this.globals.entries().find(([, value]) => isInstance(value))?.[1] ?? made()
    const bound = (name: string): Value | undefined =>
      this.machine.language.member(object, name, { ...this.context, isCalled: true })
    const others = methodsIn(own.members).filter(({ name, marks }) => name !== method.name && !marks?.length)
    const setUps = others.flatMap(({ name }) => unlessFaulty(() => asCallable(bound(name))) ?? [])
    runSetUps(this.machine, setUps)
    const callee = asCallable(bound(method.name))
    return givesFunction(method)
      ? functionAmong(callee.call(this.settings.argumentsFor(callee.routine as Routine)), ledger)
      : callee
  }

  /** The energy that the function gives when those inputs have these values. It leaves the program's variables as they were. */
  apply(inputs: Input[], values: (Scalar | Tensor)[], length?: number): Scalar {
    const { ledger } = this.machine
    const argumentFor = (input: Input, value: Scalar | Tensor): Value => {
      if (value.kind === 'scalar') return input.rest ? tupleOf([value]) : value
      return input.rest ? tupleOf(numbersIn(value)) : this.vectorFor(input, value)
    }
    const work = (): Scalar => {
      for (const name of this.sizes) ledger.assumed.set(name, whole(ATOMS_NAME.test(name) ? 1 : (length ?? 1)))
      // A size that is being tried may be one of an object's settings.
      if (this.sizes.length > 0) this.callee = this.potential()
      const fixed = new Map(inputs.map((input, n) => [input, argumentFor(input, values[n])]))
      return energyIn(this.outputsOf(fixed, length), length ?? inputs.length, ledger)
    }
    return ledger.tentatively(() => tried(work).result)
  }

  private vectorFor(input: Input, vector: Tensor): Value {
    const { language, ledger } = this.machine
    const given = language.vectorArgument?.(vector, input, this.context) ?? vector
    return given === vector ? (carrierOf(vector, input, this.routine, ledger) ?? vector) : given
  }

  private outputsOf(fixed: Map<Input, Value>, length?: number): Output[] {
    const { routine, machine } = this
    const written = outputsAmong(routine).map((input) => {
      const cell = new Slot<Value>()
      const byReference = { argument: { kind: 'reference', cell } as Value, read: () => cell.value }
      return { input, ...(machine.language.outputArgument?.(input, length ?? fixed.size) ?? byReference) }
    })
    for (const { input, argument } of written) fixed.set(input, argument)
    const given = this.settings.argumentsFor(routine, fixed, length)
    const names = routine.outputs ?? []
    if (names.length > 1) return this.namedOutputs(names, (outputs) => this.callee.call({ ...given, outputs }))
    const returned = sound(this.callee.call(given))
    const isStatus = returned.kind === 'none' || (returned.kind === 'scalar' && returned.node.known !== undefined)
    if (!isStatus || written.length === 0)
      return totalsIn(returned, routine, this.options.isSecondLook) ?? [{ name: names[0], value: returned }]
    return written.map(({ input, read }) => ({ name: input.name, value: read() ?? NONE }))
  }

  /** A routine may do less when it is asked for fewer results, so it is asked for no more than lead to the energy. */
  private namedOutputs(names: string[], call: (outputs: number) => Value): Output[] {
    const isFirst = isEnergyName(names[0]) && !/^[fu]$/i.test(names[0])
    const all = isFirst ? undefined : unlessFaulty(() => itemsOf(sound(call(names.length)) as Tuple))
    const values = all ?? [call(1)]
    return names.map((name, n) => ({ name, value: values[n] ?? NONE }))
  }

  /** A test function of any number of variables often has that number from a parent class, which was not pasted. */
  withOwnLength(asVector: () => Invoked): Invoked {
    const invoked = asVector()
    const sizes = invoked.count && this.entry.method ? this.openSizes() : []
    const isLength = sizes.length > 0 && sizes.every((name) => LENGTH_NAME.test(name))
    return (isLength ? unlessFaulty(() => this.withSizes(asVector)) : undefined) ?? invoked
  }

  /** Tries the names that look like sizes, and have no value, as the length of the vector. */
  withSizes(asVector: () => Invoked): Invoked {
    const { ledger } = this.machine
    this.sizes = this.openSizes()
    if (this.sizes.length === 0) failOnShape('The size of the input is not known.')
    const { callee } = this
    try {
      const invoked = asVector()
      for (const name of this.sizes) {
        const meaning = ATOMS_NAME.test(name) ? '1' : 'the number of variables'
        ledger.notes.add(`The code gives no value for ${name}, so it is read as ${meaning}.`)
      }
      return invoked
    } finally {
      this.sizes = []
      this.callee = callee
      ledger.assumed.clear()
    }
  }

  private openSizes(): string[] {
    const { body } = this.routine
    const [object] = this.callee.home?.bound ?? []
    const changed = changedBy(body)
    const names = termsIn(body).flatMap((term) => {
      if (term.type === 'name') return changed.includes(term.name) || this.globals.get(term.name) ? [] : term.name
      if (term.type !== 'member' || term.target.type !== 'name' || term.target.name !== 'self') return []
      const field = object?.kind === 'record' ? object.fields.get(term.name) : undefined
      return field ? (freeName(field) ?? []) : term.name
    })
    return [...new Set(names)].filter((name) =>
      [SIZE_NAME, SIZE_PART, ATOMS_NAME].some((pattern) => pattern.test(name)),
    )
  }
}
