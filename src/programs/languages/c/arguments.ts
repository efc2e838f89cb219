import { numbersIn } from '../../arrays/tensors'
import { failOnShape, unlessFaulty } from '../../machine/faults'
import type { Context, Host, Language } from '../../machine/language'
import { Slot } from '../../machine/memory'
import { whole } from '../../machine/scalars'
import { recordOf, type Cell, type Tensor, type Value } from '../../machine/values'
import { isIndexed } from '../../reading/inputs'
import { POSITION_NAME } from '../../reading/names'
import { termsIn, type Input, type Routine } from '../../syntax/tree'
import { cellOf, made, seriesOf } from './making'
import { resolved } from './resolution'
import { arrayOf, AUTO, DOUBLE, GSL_PARAMS, isNumeric, type Type, type TypedInput } from './types'
import {
  declaredOf,
  entryType,
  isInstance,
  isSeries,
  pending,
  pointer,
  series,
  type Instance,
  type Series,
} from './values'

// The arguments with which the potential is called.

/** The call that is being made ready, for each reading. */
const vectorLengths = new WeakMap<Host, { input: Input; length: number }>()

export const entriesGiven = (host: Host): number | undefined => vectorLengths.get(host)?.length

const heldBy = (input: Input): Type => (input as TypedInput).held

/** The fields of an object that are its coordinates. */
function coordinatesIn({ fields }: Instance): [string, Cell][] {
  const all = [...fields.slots].filter(([, cell]) => declaredOf(cell)?.held.base !== 'whole')
  const axes = all.filter(([name]) => /^(m?_)?[xyz]_?$/.test(name))
  const positions = all.filter(([name]) => POSITION_NAME.test(name))
  return axes.length > 1 ? axes : positions.length > 0 ? positions : all
}

/** Gives the numbers at the front of the list to a variable, to the entries of an array, or to an object's coordinates. */
function fill(cell: Cell, name: string, numbers: Value[], context: Context): void {
  const { value } = cell
  const held = declaredOf(cell)?.held ?? DOUBLE
  if (isInstance(value)) for (const [field, part] of coordinatesIn(value)) fill(part, name && field, numbers, context)
  else if (held.base === 'array') cell.set(filledArray(held, name, numbers, context))
  else if (held.base !== 'real' && held.base !== 'named') failOnShape(`${name} holds no real numbers.`)
  else {
    const number = numbers.shift() ?? failOnShape('The vector is too short.')
    cell.set(name ? context.host.ledger.named(name, number) : number)
  }
}

const blankCell = (held: Type, name: string, context: Context): Cell =>
  cellOf(held, made(held, undefined, context, name), context, name)

/** One that has no length of its own takes all the numbers. */
function filledArray(held: Type, name: string, numbers: Value[], context: Context): Series {
  const of = entryType(held)
  const cells: Cell[] = []
  if (of.base === 'array' && !of.length) failOnShape(`The shape of ${name} is not known.`)
  while (held.length === undefined ? numbers.length > 0 : cells.length < held.length) {
    const left = numbers.length
    cells.push(blankCell(of, name, context))
    fill(cells[cells.length - 1], '', numbers, context)
    if (numbers.length === left) failOnShape(`${name} holds no real numbers.`)
  }
  return series(held, cells)
}

function carrying(held: Type, vector: Tensor, input: TypedInput, context: Context): Value {
  const { name, usage } = input
  const numbers: Value[] = numbersIn(vector)
  const of = entryType(held)
  const isPointer = held.base === 'pointer'
  const pointsToOne = isPointer && (of.base === 'array' || !!of.blueprint) && usage !== 'entries'
  if (!held.of && !held.blueprint) failOnShape(`${name} is not a vector.`)
  const cell = blankCell(pointsToOne ? of : isPointer ? arrayOf(of, 'plain') : held, name, context)
  fill(cell, name, numbers, context)
  if (numbers.length > 0) failOnShape('The vector is too long.')
  if (!pointsToOne && isSeries(cell.value)) vectorLengths.set(context.host, { input, length: cell.value.cells.length })
  return pointsToOne ? pointer([cell]) : { kind: 'reference', cell }
}

const COORDINATE_FIELD = /^(m_|[qr]_?|pos_?)?[xyz]_?$/i

/** An array of particles whose type was not pasted. Their coordinates are the variables, and their other fields are sliders. */
function particlesOf(vector: Tensor, input: TypedInput, context: Context): Value {
  const { name, entryFields = [] } = input
  const { ledger } = context.host
  const axes = entryFields.filter((field) => COORDINATE_FIELD.test(field))
  const numbers = numbersIn(vector)
  const count = numbers.length / axes.length
  if (!Number.isInteger(count) || count < 2) failOnShape(`The vector does not fit the entries of ${name}.`)
  vectorLengths.set(context.host, { input, length: count })
  const cells = Array.from({ length: count }, (_, n) => {
    const valueOf = (field: string): Value =>
      axes.includes(field) ? numbers[n * axes.length + axes.indexOf(field)] : ledger.free(`${field}_${n}`)
    return new Slot<Value>(recordOf(entryFields.map((field) => [field, valueOf(field)])))
  })
  ledger.notes.add(`The variables are ${axes.join(', ')} of each entry of ${name} in turn.`)
  return series(arrayOf(AUTO, 'algebraic'), cells)
}

export function vectorArgument(vector: Tensor, input: Input, context: Context): Value {
  const { name, held: written, usage } = input as TypedInput
  const { length } = vector.cells
  vectorLengths.set(context.host, { input, length })
  // A size that has no value may be a parameter of the template.
  const held = unlessFaulty(() => resolved(written, context)) ?? resolved({ ...written, size: undefined }, context)
  const target = held.base === 'pointer' ? entryType(held) : held
  const isForeign =
    (target.base === 'named' && !target.blueprint) ||
    target.base === 'auto' ||
    (written.base === 'named' && !held.blueprint && !!usage)
  const entry = held.of ? entryType(held) : held
  const { entryFields = [] } = input as TypedInput
  const holdsParticles = !entry.blueprint && entryFields.some((field) => COORDINATE_FIELD.test(field))
  if (holdsParticles) return particlesOf(vector, input as TypedInput, context)
  if (!isForeign) return carrying(held, vector, input as TypedInput, context)
  if (usage === 'fields') return vector
  const isPlain = held.base === 'pointer' && usage === 'entries'
  const array = seriesOf(arrayOf(DOUBLE, isPlain ? 'plain' : 'algebraic'), numbersIn(vector), context, name)
  return held.base === 'pointer' && !isPlain ? pointer([cellOf(array.held, array, context, name)]) : array
}

/** A whole number that bounds a loop over the vector is its length. */
function boundsVector({ name }: Input, vector: Input, routine: Routine): boolean {
  const loops = termsIn(routine.body).filter((piece) => (piece.type as string) === 'while') as unknown as {
    test: object
    body: []
  }[]
  return loops.some(
    ({ test, body }) =>
      termsIn(test).some((term) => term.type === 'name' && term.name === name) &&
      isIndexed(vector, { ...routine, body }),
  )
}

const LENGTH_NAME = /(^|_)n$|^n_?(real|par|coord|elem)|dim|size|len|count/i

export function settingFor(input: Input, routine: Routine, context: Context): Value | undefined {
  const { host, scope } = context
  const { name } = input
  const held = unlessFaulty(() => resolved(heldBy(input), context))
  const vector = vectorLengths.get(host)
  const isLength = held?.base === 'whole' && LENGTH_NAME.test(name) && vector && routine.inputs.includes(vector.input)
  if (isLength && boundsVector(input, vector.input, routine)) {
    host.ledger.notes.add(`The code gives no value for ${name}, so it is read as the number of variables.`)
    return whole(vector.length)
  }
  if (held?.base === 'pointer' && held.of?.base === 'void') return scope.get(GSL_PARAMS)
  return held?.blueprint ? made(held, undefined, context, name) : undefined
}

/** What has been written at the front of an array. One number stands alone. */
function written(cells: Cell[]): Value | undefined {
  const filled = cells.filter(({ value }) => value)
  return filled.length > 1 ? series(arrayOf(DOUBLE, 'plain'), filled) : filled[0]?.value
}

function resultPlace(
  input: TypedInput,
  held: Type,
  length: number,
  context: Context,
): { argument: Value; read(): Value | undefined } {
  const { name } = input
  const target = held.base === 'pointer' ? entryType(held) : held
  const blanks = (type: Type, count: number): Series =>
    seriesOf(type, Array(type.length ?? count).fill(undefined), context, name)
  if (held.base === 'pointer' && (isNumeric(target) || target.flavour === 'plain')) {
    // There is room for a small Hessian.
    const argument = blanks(arrayOf(target, 'plain'), Math.max(length, Math.min(length ** 2, 100), 3))
    return { argument, read: () => written(argument.cells) }
  }
  const isSized = target.base === 'array' && !input.isAppendedTo
  const cell = cellOf(target, isSized ? blanks(target, length) : made(target, undefined, context, name), context, name)
  const read = (): Value | undefined => (isSeries(cell.value) ? written(cell.value.cells) : cell.value)
  return { argument: held.base === 'pointer' ? pointer([cell]) : { kind: 'reference', cell }, read }
}

export const outputArgument: Language['outputArgument'] = (input, length) => {
  let read = (): Value | undefined => undefined
  const argument = pending((held, context) => {
    const place = resultPlace(input as TypedInput, held, length, context)
    read = place.read
    return place.argument
  })
  return { argument, read: () => read() }
}
