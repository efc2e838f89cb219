import type { Span } from '../../expression/error'
import { normalName } from '../../notation/statements'
import { MOST_AXES } from '../../numerics/box'
import { numbersIn, tensorOf } from '../arrays/tensors'
import { fail, failOnShape, firstThatWorks, isFault, placed, unlessFaulty } from '../machine/faults'
import type { Machine } from '../machine/machine'
import { unknownsIn } from '../machine/nodes'
import { unknown } from '../machine/scalars'
import { isSequence, itemsOf, type Scalar, type Scope, type Tensor, type Value } from '../machine/values'
import { mentionedIn, type Command, type Input, type Routine } from '../syntax/tree'
import { Caller } from './caller'
import type { Entry } from './entries'
import { fittedAmong, weightsLeading } from './fits'
import { candidatesOf, holdsSettings, isIndexed, realInputsOf, scalarsAmong, vectorsAmong } from './inputs'
import { isLinearIn, likelierByUse, movedInputs, overlookedPosition, sampledInputs, withDoubts } from './likelier'
import { ANGLE_NAME, axesAmong, LOSS_NAME, POSITION_NAME } from './names'
import { OdeSystem } from './outputs'
import type { Settings } from './settings'
import { startsFromOneNumber } from './single'
import type { Options } from './source'
import type { Invoked } from './toFormula'
import { withVector } from './vectors'

const isPlain = ({ name }: Input): boolean => /^(\p{L}|theta|phi|psi|alpha|beta)_?\d?$/u.test(name)

/** Finds which inputs of a program's function are its variables, by calling it with them unknown. */
export class Invoker {
  private readonly caller: Caller
  private readonly settings: Settings
  private readonly place: Span
  private readonly routine: Routine

  constructor(
    private readonly entry: Entry,
    private readonly machine: Machine,
    private readonly program: Command[],
    private readonly globals: Scope,
    private readonly options: Options,
  ) {
    this.caller = new Caller(entry, machine, globals, options)
    this.settings = this.caller.settings
    this.routine = this.caller.routine
    this.place = entry.place
  }

  invoke(): Invoked {
    const { routine, globals, settings } = this
    const { ignored } = candidatesOf(routine)
    const inputs = realInputsOf(routine).map((input) => {
      const given = settings.passed(routine, input) ?? globals.get(input.name)
      return {
        name: input.name,
        isNumber: given?.kind === 'scalar' && given.type !== 'logical' && !ignored.includes(input),
      }
    })
    return { ...this.withIdleInMind(this.withUseInMind(this.withPositionInMind(this.withSamplesInMind()))), inputs }
  }

  /** Neither the user nor a recast has said which inputs are the variables. */
  private get isUnpicked(): boolean {
    return !this.options.picked?.length && !this.options.variables
  }

  /** A routine that ignores some of what a framework passes may ignore a coordinate too. */
  private withIdleInMind(invoked: Invoked): Invoked {
    const names = invoked.likelier ?? [...(invoked.axes?.keys() ?? [])]
    const used = names.filter((name) => mentionedIn(this.routine.body).includes(name))
    const isIdle = used.length > 0 && used.length < names.length && candidatesOf(this.routine).ignored.length > 0
    return isIdle && this.isUnpicked ? { ...invoked, likelier: used } : invoked
  }

  /** An input to which the program passes a row of samples cannot be a slider. */
  private withSamplesInMind(): Invoked {
    const { routine, options } = this
    const isOpen = options.isSecondLook && this.isUnpicked
    const sampled = isOpen ? sampledInputs(routine, this.machine.ledger.firstCallOf(routine)) : []
    const asSampled = sampled.length > 0 ? [() => this.withLikeliestInputs(sampled)] : []
    return firstThatWorks(this.place, [() => this.withFitInMind(), ...asSampled])
  }

  /** Of inputs that are each one number, the variables are those that the program samples, or else those that are no mere coefficients. */
  private withUseInMind(invoked: Invoked): Invoked {
    const { routine } = this
    const { ledger } = this.machine
    const { candidates } = candidatesOf(routine)
    const axes = [...(invoked.axes ?? [])]
    const taken = invoked.likelier ?? axes.map(([name]) => name)
    const areNumbers = axes.every(([, nodes]) => nodes.length === 1)
    const isOpen = this.isUnpicked && !LOSS_NAME.test(routine.name)
    if (!isOpen || !areNumbers || candidates.length < 2 || axesAmong(taken).length > 1) return invoked
    const all = ledger.aside(() => unlessFaulty(() => this.onNumbers(candidates)))
    const moved = movedInputs(ledger.callsOf(routine)).filter((name) => all?.axes?.has(name))
    const isOverlooked =
      moved.length > 0 && !moved.some((name) => taken.includes(name)) && !POSITION_NAME.test(taken[0])
    const likelier = isOverlooked ? moved : all && likelierByUse(all, taken, routine, ledger.firstCallOf(routine))
    if (!likelier || `${likelier}` === `${taken}`) return invoked
    ledger.notes.add(`The variables may be meant as ${likelier.join(', ')}.`)
    return { ...invoked, likelier }
  }

  /** An input that is named like a position is likelier to be the variable than parameters are, or than a vector that follows it. */
  private withPositionInMind(invoked: Invoked): Invoked {
    const { routine } = this
    const { ledger } = this.machine
    const names = candidatesOf(routine).candidates.map(({ name }) => name)
    const taken = invoked.likelier ?? [...(invoked.axes?.keys() ?? [])]
    const position = this.isUnpicked ? overlookedPosition(routine.name, names, taken) : undefined
    if (!position) return invoked
    ledger.notes.add(`${position} is read as a slider, and may be meant as the variable.`)
    const fits = ledger.aside(() => unlessFaulty(() => this.withLikeliestInputs([position])))
    return fits ? { ...invoked, likelier: [position] } : invoked
  }

  /** The variables of a fit are its parameters, whatever its data are called. */
  private withFitInMind(): Invoked {
    const { routine, options, globals, settings } = this
    const { ledger } = this.machine
    const valueOf = (input: Input): Value | undefined => settings.passed(routine, input) ?? globals.get(input.name)
    const { isUnpicked } = this
    const { candidates } = candidatesOf(routine)
    const fitted = isUnpicked ? fittedAmong(candidates, routine, valueOf) : []
    const leading = isUnpicked && fitted.length === 0 ? weightsLeading(candidates, routine) : fitted
    const names = leading.map(({ name }) => name)
    const asUsual = (): Invoked => this.withLikeliestInputs(options.picked)
    const asFit = (): Invoked => this.withLikeliestInputs(names)
    if (names.length === 0) return asUsual()
    if (options.isSecondLook && fitted.length > 0) return firstThatWorks(this.place, [asFit, asUsual])
    const mayStandIn = fitted.length > 0 || options.isSecondLook
    const usual = mayStandIn ? unlessFaulty(() => ledger.tentatively(asUsual)) : asUsual()
    if (!usual) return { ...asFit(), single: undefined }
    if (`${[...(usual.axes?.keys() ?? [])]}` === `${names}`) return usual
    if (!ledger.aside(() => unlessFaulty(asFit))) return usual
    ledger.notes.add(`${routine.name} looks like a fit to data, whose variables would be ${names.join(', ')}.`)
    return { ...usual, likelier: names }
  }

  private withLikeliestInputs(names: string[] = []): Invoked {
    const { routine, options } = this
    const wanted = names.map(normalName)
    const picked = realInputsOf(routine).filter(({ name }) => wanted.includes(normalName(name)))
    const { candidates: all, ignored } = picked.length > 0 ? { candidates: picked, ignored: [] } : candidatesOf(routine)
    const candidates = options.isSecondLook ? all.filter((input) => !holdsSettings(input, routine)) : all
    if (candidates.length === 0 && options.isSecondLook) return this.onFields()
    if (candidates.length === 0) fail(`${routine.name} has no input that could be a variable.`)
    if (options.variables) return this.onNumbers(candidates.slice(0, options.variables.length))
    if (picked.length > 1) return this.onPicked(picked)
    if (ignored.length > 0)
      this.machine.ledger.notes.add(`${routine.name} does not use ${ignored.map(({ name }) => name).join(', ')}.`)

    const hasValue = (input: Input): boolean => !!(this.globals.get(input.name) ?? this.settings.passed(routine, input))
    const scalars = scalarsAmong(candidates, hasValue)
    const vectors = vectorsAmong(candidates, routine)
    const asVector = (): Invoked =>
      firstThatWorks(
        this.place,
        vectors.map((input) => () => this.onVector(input, scalars)),
      )
    const asScalars = (): Invoked => withDoubts(this.onNumbers(scalars), this.machine.ledger)
    // Arrays of constants fit a vector of their own length by chance, so several plain names are tried as numbers first.
    const isSet = axesAmong(scalars.map(({ name }) => name)).length > 1
    const arePlain = scalars.length > 1 && !POSITION_NAME.test(vectors[0].name) && scalars.every(isPlain)
    const asSized = (): Invoked => this.caller.withOwnLength(asVector)
    const attempts = isSet || arePlain ? [asScalars, asSized] : [asSized, asScalars]
    const asBatch = (): Invoked => withDoubts(this.onNumbers(scalars, true), this.machine.ledger)
    // The last inputs may be structures or lists of settings.
    const fewer = [2, 1].filter((count) => count < scalars.length).map((count) => () => this.onFirst(scalars, count))
    const asSizedBatch = (): Invoked => this.onNumbers(scalars.slice(0, 1), true, 1)
    const last = options.isSecondLook && scalars.length === 1 ? [asSizedBatch] : []
    return firstThatWorks(this.place, [...attempts, () => this.caller.withSizes(asVector), asBatch, ...fewer, ...last])
  }

  /** A routine that takes no number has its variables among the fields that it reads. */
  private onFields(): Invoked {
    const result = this.caller.apply([], []).node
    const fields = unknownsIn(result).map((node) => ({ node, name: node.unknown?.name ?? '' }))
    const places = [/^[xyz](_?\d)?$/, /^[qr](_?\d)?$/, POSITION_NAME, ANGLE_NAME]
      .map((pattern) => fields.filter(({ name }) => pattern.test(name) && !/^.0$/.test(name)))
      .find(({ length }) => length > 0)
    if (!places) fail(`${this.routine.name} has no input that could be a variable.`)
    places.sort((a, b) => a.name.localeCompare(b.name))
    this.machine.ledger.notes.add(`The fields ${places.map(({ name }) => name).join(', ')} are read as the variables.`)
    return { result, axes: new Map(places.map(({ name, node }) => [name, [node]])) }
  }

  /** With fewer variables a system of differential equations would pass for a function that has several results. */
  private onFirst(inputs: Input[], count: number): Invoked {
    try {
      placed(this.place, () => this.onNumbers(inputs))
    } catch (error) {
      if (error instanceof OdeSystem || !isFault(error)) throw error
    }
    return withDoubts(this.onNumbers(inputs.slice(0, count)), this.machine.ledger)
  }

  private onPicked(inputs: Input[]): Invoked {
    // Beside a vector the others are read as sliders, which any formula can have made variables afterwards.
    const asVector = inputs.map((input) => () => this.onVector(input, inputs))
    return firstThatWorks(this.place, [() => this.onNumbers(inputs), ...asVector, () => this.onNumbers(inputs, true)])
  }

  /** Each of the inputs is one variable. In a batch it comes as an array of one, whose `length` the routine may be told. */
  private onNumbers(inputs: Input[], isBatch = false, length?: number): Invoked {
    const axes = inputs.map(({ name }) => unknown({ name, role: 'axis' }))
    const [shape] = this.machine.language.layouts(1)
    const values = axes.map((axis) => (isBatch ? tensorOf(shape, [axis]) : axis))
    const result = this.caller.apply(inputs, values, length).node
    return { result, axes: new Map(inputs.map(({ name }, n) => [name, [axes[n].node]])) }
  }

  private onVector(input: Input, scalars: Input[]): Invoked {
    const { routine, program, machine, place } = this
    const sample = this.settings.passed(routine, input)
    const usual = sample && lengthOf(sample, this.options)
    const applyTo = (vector: Tensor): Scalar => {
      const own = numbersIn(vector).map(({ node }) => node)
      const energy = this.caller.apply([input], [vector], own.length)
      if (!unknownsIn(energy.node).some((node) => own.includes(node)))
        failOnShape(`This does not depend on ${input.name}, whether that is one number or several.`)
      return energy
    }
    const apply = (vector: Tensor): Scalar => machine.ledger.tentatively(() => applyTo(vector))
    const wanted = this.options.counts?.n ?? usual
    const isSingle = sample ? sample.kind === 'scalar' || usual === 1 : startsFromOneNumber(this.entry.name, program)
    const invoked = withVector(
      { name: input.name, apply, wanted, isSingle, place, isSecondLook: this.options.isSecondLook },
      program,
      machine.language,
    )
    const axes = invoked.axes?.get(input.name) ?? []
    const isSure = invoked.count || usual || isIndexed(input, routine)
    const fitsNumbers = !isSure && !!unlessFaulty(() => this.onNumbers(scalars))
    // A long vector fits by the length of the program's data, and the program itself may pass one number.
    if (fitsNumbers && this.options.isSecondLook && (axes.length > MOST_AXES || sample?.kind === 'scalar'))
      failOnShape(`${input.name} is one number.`)
    if (fitsNumbers)
      machine.ledger.notes.add(`${input.name} is read as a vector of ${axes.length}, though one number would fit too.`)
    if (invoked.count && !wanted)
      machine.ledger.notes.add(
        `${input.name} is read as a vector of ${axes.length}, though a longer one would fit too. Set n to change that.`,
      )
    // A vector in which the potential is linear holds coefficients.
    const rest = candidatesOf(routine).candidates.filter((other) => other !== input)
    const others = scalarsAmong(rest, (other) => !!this.globals.get(other.name))
    if (others.length === 0 || this.options.picked?.length || !isLinearIn(invoked.result, axes)) return invoked
    const fits = machine.ledger.aside(() => unlessFaulty(() => this.onNumbers(others)))
    return fits ? { ...invoked, likelier: others.map(({ name }) => name) } : invoked
  }
}

/** The length of a plain vector of numbers. The second look also takes a row, a column or a list. */
function lengthOf(value: Value, { isSecondLook }: Options): number | undefined {
  if (isSecondLook && isSequence(value)) return itemsOf(value).length
  if (value.kind !== 'tensor') return undefined
  const isVector = value.shape.length === 1 || (isSecondLook && value.shape.includes(value.cells.length))
  return isVector ? value.cells.length : undefined
}
