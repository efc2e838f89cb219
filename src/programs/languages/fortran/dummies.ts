import { FormulaError } from '../../../expression/error'
import { counting, flattened, reshaped } from '../../arrays/shapes'
import { asTensor, forPlaces, sizeOf, viewOf } from '../../arrays/tensors'
import { failOnShape, unlessFaulty } from '../../machine/faults'
import type { Context, Language } from '../../machine/language'
import { Slot } from '../../machine/memory'
import { numeral, whole } from '../../machine/scalars'
import { copied, described, freeName, NONE, write, type Cell, type Tensor, type Value } from '../../machine/values'
import { termsIn } from '../../syntax/tree'
import { boundsOf, elementOf, extentsOf, sizesOf, type Declaration } from './elements'
import { entryName } from './indexing'
import {
  arrayOf,
  assignEntries,
  dataOf,
  toAllocatable,
  toArray,
  UNSIZED,
  type Bounded,
  type Bounds,
  type Element,
} from './variables'

// Declaring the dummy arguments of a routine, which have been given their values by then.

/** An optional argument was not passed. */
export class Absent extends FormulaError {}

/** What the reader passes for a result, with the number of the variables. */
const ROOM = 'room for a result'

/** The vectors of the variables. Unlike other arrays, they must have just the size that is declared. */
const exact = new WeakSet<Tensor>()

export function vectorArgument(vector: Tensor): Value {
  const own = { ...vector }
  exact.add(own)
  return own
}

export const outputArgument: Language['outputArgument'] = ({ declared }, length) => {
  if (!declared) return undefined
  const cell = new Slot<Value>({ kind: 'own', tag: ROOM, data: length })
  return { argument: { kind: 'reference', cell }, read: () => cell.value }
}

const isVariables = (value: Value | undefined): boolean =>
  value?.kind === 'tensor' ? exact.has(value) : value?.kind === 'scalar' && value.node.unknown?.role === 'axis'

/** An array whose entries are all names without values. */
export function openArray(
  name: string,
  { shape, lower }: Bounds,
  { type = 'real' }: Element,
  { host }: Context,
): Bounded {
  const cells = forPlaces(shape, (place) => {
    const entry = host.ledger.free(
      entryName(
        name,
        place.map((at, axis) => at + lower[axis]),
      ),
    )
    return new Slot<Value>(entry.kind === 'scalar' && type === 'whole' ? { ...entry, type } : entry)
  })
  return { ...viewOf(type, shape, cells), lower }
}

/** Gives a size that has no value, such as the n of `x(3*n)`, the one that fits the variables. */
export function fitSizes(command: Declaration, context: Context): void {
  const { host, scope } = context
  const given = scope.get(command.name)
  if (!isVariables(given)) return
  const { length } = asTensor(given).cells
  const fits = (): boolean => unlessFaulty(() => sizeOf(boundsOf(sizesOf(command, context)).shape)) === length
  const isOpen = (name: string): boolean => {
    const value = scope.get(name)
    const isGuessed = value?.kind === 'scalar' && value.node.op === 'number' && value.node.known === length
    return !value || !!freeName(value) || (isGuessed && scope.slots.has(name))
  }
  const callees = termsIn(command.sizes).flatMap((term) => (term.type === 'call' ? term.callee : []))
  const names = termsIn(command.sizes)
    .sort((a, b) => a.start - b.start)
    .flatMap((term) => (term.type === 'name' && !callees.includes(term) ? term.name : []))
  const isLocal = (name: string): boolean =>
    !!host.frame.routine?.body.some((other) => other.type === 'declare' && other.name === name && other.value)
  // Of two sizes, the one that counts particles is taken to be 1.
  const [name, ...others] = [...new Set(names.filter(isOpen))].sort(
    (a, b) => Number(/dim/i.test(b)) - Number(/dim/i.test(a)),
  )
  if (!name || names.some(isLocal) || fits()) return
  const cellOf = (key: string): Cell => scope.find(key) ?? scope.own(key)
  for (const other of others) cellOf(other).set(whole(1))
  const before = cellOf(name).value
  const size = counting(length, 1)
    .reverse()
    .find((trial) => {
      cellOf(name).set(whole(trial))
      return fits()
    })
  if (!size && (!before || freeName(before)))
    failOnShape(`No value of ${name} gives ${command.name} ${length} entries.`)
  if (!size) return cellOf(name).set(before)
  host.ledger.notes.add(
    `The code gives no value for ${[name, ...others].join(', ')}, so the number of variables decides it.`,
  )
}

/** What was passed, in the shape that the routine declares. Entries are matched in the order of their storage. */
function viewFor(given: Tensor, command: Declaration, context: Context, isExact: boolean): Bounded {
  const { lower, shape } = extentsOf(sizesOf(command, context))
  const isAssumed = shape.length === given.shape.length && shape.every((extent) => extent === undefined)
  if (isAssumed) return { ...viewOf(given.type, given.shape, given.cells), lower }
  const { cells } = flattened(given, 'by column')
  const fixed = shape.filter((extent) => extent !== undefined)
  // The variables are one column of a matrix that may have any shape.
  const rest = Math.floor(cells.length / Math.max(1, sizeOf(fixed)))
  const extents = shape.map((extent, axis) => extent ?? (axis === shape.indexOf(undefined) ? rest : 1))
  const size = sizeOf(extents)
  if (isExact ? size !== cells.length : size > cells.length && shape.length > 1)
    failOnShape(`${command.name} is declared with another size.`)
  const kept = cells.slice(0, size)
  const view = reshaped(
    viewOf(given.type, [kept.length], kept),
    kept.length < size ? [kept.length] : extents,
    'by column',
  )
  return { ...view, lower }
}

function declareArray(command: Declaration, shared: Cell, context: Context): void {
  const { name, marks = [] } = command
  const { scope } = context
  const element = elementOf(command, context)
  const given = shared.value
  const length = dataOf<number>(given, ROOM)
  const stem = given ? (freeName(given) ?? dataOf<string>(given, UNSIZED)) : name
  let array: Bounded | undefined
  if (length) {
    array = arrayOf(
      element,
      boundsOf(
        sizesOf(command, context),
        command.sizes.map(() => length),
      ),
    )
    if (marks.includes('total')) assignEntries(array, numeral(0))
    shared.set(array)
  } else if (stem) array = unlessFaulty(() => openArray(stem, boundsOf(sizesOf(command, context)), element, context))
  else if (given?.kind === 'tensor' || given?.kind === 'scalar')
    array = viewFor(asTensor(given), command, context, isVariables(given))
  else if (given) failOnShape(`${name} is declared as an array, and is given ${described(given)}.`)
  scope.slots.delete(name)
  const cell = scope.own(name)
  cell.set(array ?? { kind: 'own', tag: UNSIZED, data: stem })
  cell.convert = array
    ? toArray(element, { shape: array.shape, lower: array.lower ?? [] })
    : () => failOnShape(`The size of ${name} is not known.`)
}

export function declareDummy(command: Declaration, context: Context): void {
  const { name, sizes, marks = [], declared } = command
  const { host, scope } = context
  const cell = scope.own(name)
  if (marks.includes('optional') && host.frame.missing.has(name))
    return cell.set({ kind: 'spoilt', error: new Absent(`${name} is optional, and is not passed.`, command) })
  const element = elementOf(command, context)
  const given = cell.value
  if (marks.includes('allocatable') && sizes.length > 0 && !isVariables(given)) {
    cell.convert ??= toAllocatable(element)
    if (marks.includes('out')) cell.set(undefined)
    return
  }
  if (sizes.length > 0) return given?.kind === 'spoilt' ? undefined : declareArray(command, cell, context)
  // A paste may have lost the declaration of an array or of a function.
  const isLoose = marks.includes('implicit') || declared === 'unknown' || declared === 'any'
  if (isLoose && (given?.kind === 'tensor' || given?.kind === 'function')) return
  cell.convert ??= element.convert
  if (marks.includes('value') && given?.kind === 'record') return cell.set(copied(given))
  if (dataOf(given, ROOM)) {
    host.ledger.notes.add(`The code adds to ${name}, which is taken to start at 0.`)
    cell.set(numeral(0))
  } else if (element.make && (!given || freeName(given))) cell.set(element.make())
  // A structure that is only a result starts again from its defaults.
  else if (element.make && marks.includes('out')) write(cell, element.make() ?? given ?? NONE)
  else if (declared === 'complex' && given?.kind === 'scalar') {
    host.ledger.notes.add(`${name} is complex, and is read along the real axis.`)
    cell.set(element.convert(given, undefined))
  } else if (element.type && given && given.kind !== 'spoilt') cell.set(element.convert(given, undefined))
}
