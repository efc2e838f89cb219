import { fail, failOnShape } from '../../machine/faults'
import { blank } from '../../arrays/tensors'
import { chosen, converted, settled } from '../../machine/scalars'
import {
  copied,
  described,
  freeName,
  sound,
  textOf,
  write,
  type Cell,
  type NumberType,
  type Own,
  type Scalar,
  type Structure,
  type Tensor,
  type Value,
} from '../../machine/values'
import { realPartOf } from './complex'

// How variables hold what is assigned to them. An array or a structure is changed in place, so that its dummies see it.

/** An array variable, with the first index of each axis if any is not 1. Its entries may be text or structures too. */
export type Bounded = Tensor & { lower?: number[] }
export type Convert = NonNullable<Cell['convert']>

export interface Bounds {
  lower: number[]
  shape: number[]
}

export const MASKED = 'an assignment under a mask'
export const ALLOCATION = 'an allocation'
export const UNALLOCATED: Own = { kind: 'own', tag: 'an array that is not allocated', data: undefined }
/** An array of which only the name is known. */
export const UNSIZED = 'an array whose size is not known'

export const dataOf = <Data>(value: Value | undefined, tag: string): Data | undefined =>
  value?.kind === 'own' && value.tag === tag ? (value.data as Data) : undefined

export const lowerOf = (array: Bounded): number[] => array.lower ?? array.shape.map(() => 1)

function typed(value: Value, type: NumberType): Scalar {
  if (value.kind !== 'scalar') failOnShape(`One number is needed here, not ${described(value)}.`)
  return freeName(value) && type === 'whole' ? { ...value, type } : converted(value, type)
}

export const NUMBERS: Record<NumberType, Convert> = {
  real: (value) => typed(realPartOf(value), 'real'),
  whole: (value) => typed(value, 'whole'),
  logical: (value) => typed(value, 'logical'),
}

export const toText =
  (length: number): Convert =>
  (value) =>
    value.kind === 'text' ? textOf(value.value.slice(0, length)) : fail(`Text is needed here, not ${described(value)}.`)

function assignFields(target: Structure, source: Structure): void {
  for (const [name, cell] of target.fields.slots) {
    const value = source.fields.slots.get(name)?.value
    const before = allocatables.has(cell.convert as Convert) ? undefined : cell.value
    if (value?.kind === 'tensor' && before?.kind === 'tensor') assignEntries(before, copied(value))
    else if (value?.kind === 'record') write(cell, value)
    else cell.set(value && copied(value))
  }
}

export const toStructure: Convert = (value, before) => {
  if (value.kind !== 'record') fail(`A structure is needed here, not ${described(value)}.`)
  if (before?.kind !== 'record' || before === value) return value
  assignFields(before, value)
  return before
}

/** What each entry of an array of that shape gets of a value. */
function entriesFor({ shape, cells }: Tensor, value: Value): (Value | undefined)[] {
  if (value.kind !== 'tensor') return cells.map(() => copied(value))
  if (`${value.shape}` !== `${shape}`)
    failOnShape(`An array of ${shape.join('×') || 1} numbers cannot take ${described(value)}.`)
  return value.cells.map((cell) => cell.value)
}

function fitted(array: Tensor, cell: Cell, item: Value): Value {
  if (item.kind === 'spoilt' || cell.convert) return item
  return item.kind === 'scalar' ? typed(item, array.type) : fail(`A number is needed here, not ${described(item)}.`)
}

/** Assigns to all the entries of an array or a section. */
export function assignEntries(array: Tensor, given: Value): void {
  const [mask, value] = dataOf<[Value, Value]>(given, MASKED) ?? [undefined, given]
  const tests = mask && entriesFor(array, mask).map((test) => typed(sound(test), 'logical'))
  const items = entriesFor(array, value)
  array.cells.forEach((cell, n) => {
    const [test, item] = [tests?.[n], items[n]]
    if (test && test.node.known === undefined) {
      const before = cell.value && typed(sound(cell.value), array.type)
      write(cell, chosen(test, typed(sound(item), array.type), before))
    } else if (test && !settled(test, 'A mask')) return
    else if (item) write(cell, fitted(array, cell, item))
    else cell.set(undefined)
  })
}

/** What an array's entries are. */
export interface Element {
  type?: NumberType
  convert: Convert
  /** Gives what an entry starts with. */
  make?(): Value | undefined
}

export function arrayOf({ type, convert, make }: Element, { shape, lower }: Bounds): Bounded {
  const array = blank(shape, type)
  if (!type) for (const cell of array.cells) Object.assign(cell, { convert, value: make?.() })
  return { ...array, lower }
}

/** For an array of a fixed size. If it has been spoilt, it is made again. */
export const toArray =
  (element: Element, bounds: Bounds): Convert =>
  (value, before) => {
    const array = before?.kind === 'tensor' ? before : arrayOf(element, bounds)
    if (before?.kind === 'spoilt' && dataOf(value, MASKED)) throw before.error
    assignEntries(array, value)
    return array
  }

const allocatables = new WeakSet<Convert>()

export function toAllocatable(element: Element): Convert {
  const convert: Convert = (value, before) => {
    if (value === UNALLOCATED) return value
    const bounds = dataOf<Bounds>(value, ALLOCATION)
    if (bounds) return arrayOf(element, bounds)
    // Its bounds would be kept if its shape fits, and that is no longer known.
    if (before?.kind === 'spoilt') throw before.error
    const fits = before?.kind === 'tensor' && (value.kind !== 'tensor' || `${value.shape}` === `${before.shape}`)
    if (!fits && value.kind !== 'tensor') fail('This array has not been allocated.')
    const model = (fits ? before : value) as Bounded
    if (!fits && lowerOf(model).some((first) => first !== 1))
      fail('Allocating by assignment is supported only where indices start at 1.')
    const array = fits ? model : arrayOf(element, { shape: model.shape, lower: lowerOf(model) })
    assignEntries(array, value)
    return array
  }
  allocatables.add(convert)
  return convert
}
