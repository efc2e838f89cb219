import type { FormulaError } from '../../expression/error'
import type { Routine } from '../syntax/tree'
import { fail, failOnShape, Misfit } from './faults'
import { Names, now, Slot } from './memory'
import { spend } from './meter'
import type { Node } from './nodes'

export type NumberType = 'logical' | 'whole' | 'real'

/** A number, as the formula that gives it. */
export interface Scalar {
  kind: 'scalar'
  type: NumberType
  node: Node
}

export type Cell = Slot<Value>
export type Scope = Names<Value>

/** An array of numbers. Its cells are listed by row, and a view shares them. */
export interface Tensor {
  kind: 'tensor'
  type: NumberType
  shape: number[]
  cells: Cell[]
  born: number
}

export interface Tuple {
  kind: 'tuple'
  items: Value[]
}

/** A sequence that can change. Its `body` holds a tuple. */
export interface List {
  kind: 'list'
  body: Cell
}

/** A structure, a dictionary or an object. The parent of an object's fields holds its class's. */
export interface Structure {
  kind: 'record'
  fields: Scope
  /** The name of its type, if that matters. */
  tag?: string
}

export interface Arguments {
  placed: Value[]
  named?: Map<string, Value>
  /** What stands for all that a routine gathers, where that is not known. */
  gathered?: Value
  /** How many results the caller takes, if not one. */
  outputs?: number
}

export interface Callable {
  kind: 'function'
  call(given: Arguments): Value
  /** Its source, unless it is built in. Inputs that are `bound` are left out of this. */
  routine?: Routine
  /** Where it was defined, and the values of its first inputs if it is a method of an object. */
  home?: { routine: Routine; scope: Scope; bound: Value[] }
  /** Of a class: its methods and constants. Calling it makes an object. */
  members?: Scope
}

/** It could not be worked out. That is an error only if it is used. */
export interface Spoilt {
  kind: 'spoilt'
  error: FormulaError | Misfit
}

/** What only one language has, such as a module or a pointer. The machine passes it on untouched. */
export interface Own<Data = unknown> {
  kind: 'own'
  /** What to call it in a message: "a module". */
  tag: string
  data: Data
  /** What can be changed through it. */
  cells?: Cell[]
  /** The real number that it stands for as the result of a potential, if any. */
  number?: Scalar
}

export interface Slice {
  kind: 'slice'
  from?: Value
  to?: Value
  step?: Value
}

export type Value =
  | Scalar
  | Tensor
  | Tuple
  | List
  | Structure
  | Callable
  | Slice
  | Spoilt
  | Own
  /** An argument that is passed by reference. */
  | { kind: 'reference'; cell: Cell }
  | { kind: 'text'; value: string }
  | { kind: 'none' }

export const NONE: Value = { kind: 'none' }

export const textOf = (value: string): Value => ({ kind: 'text', value })
export const tupleOf = (items: Value[]): Tuple => ({ kind: 'tuple', items })
export const listOf = (items: Value[]): List => ({ kind: 'list', body: new Slot<Value>(tupleOf(items)) })
export const spoiltBy = (message: string): Spoilt => ({ kind: 'spoilt', error: new Misfit(message) })

export function recordOf(entries: Iterable<readonly [string, Value]>, tag?: string, parent?: Scope): Structure {
  const fields = new Names<Value>(parent)
  for (const [name, value] of entries) fields.own(name).set(value)
  return { kind: 'record', fields, tag }
}

export function sound(value: Value | undefined): Value {
  if (value?.kind === 'spoilt') throw value.error
  return value ?? failOnShape('This is used before it has a value.')
}

const DESCRIPTIONS = {
  scalar: 'a number',
  tuple: 'a list',
  list: 'a list',
  record: 'a structure',
  text: 'text',
  function: 'a function',
  slice: 'a range',
}

export function described(value: Value): string {
  if (value.kind === 'tensor') return `an array of ${value.shape.join('×') || 1} numbers`
  if (value.kind === 'own') return value.tag
  return (DESCRIPTIONS as Record<string, string>)[value.kind] ?? 'nothing'
}

export const isSequence = (value: Value): value is Tuple | List => value.kind === 'tuple' || value.kind === 'list'

export const itemsOf = (value: Tuple | List): Value[] =>
  value.kind === 'tuple' ? value.items : (sound(value.body.value) as Tuple).items

export function setItems(list: List, items: Value[]): void {
  spend(items.length / 100)
  write(list.body, tupleOf(items))
}

export function asText(value: Value | undefined): string {
  const given = sound(value)
  return given.kind === 'text' ? given.value : fail(`Text is needed here, not ${described(given)}.`)
}

export function asCallable(value: Value | undefined): Callable {
  const given = sound(value)
  return given.kind === 'function' ? given : fail(`A function is needed here, not ${described(given)}.`)
}

export const called = (callee: Value, ...placed: Value[]): Value => sound(asCallable(callee).call({ placed }))

/** Stores a value as the cell's type holds it. */
export function write(cell: Cell, value: Value): void {
  cell.set(cell.convert && value.kind !== 'spoilt' ? cell.convert(value, cell.value) : value)
  if (!cell.twins) return
  const doubt = spoiltBy('This may or may not share its memory with an array that has been changed. Copy it first.')
  const others = new Set(cell.twins)
  for (const other of others) for (const next of other.twins ?? []) others.add(next)
  for (const other of others) if (other !== cell) other.set(doubt)
}

/** Says that it is not known whether the two are one. A change to either then spoils the other. */
export function entangle(a: Cell, b: Cell): void {
  a.twins = [...(a.twins ?? []), b]
  b.twins = [...(b.twins ?? []), a]
}

function copiedCell({ value, convert }: Cell): Cell {
  const cell = new Slot(value && copied(value))
  if (convert) cell.convert = convert
  return cell
}

/** The value in memory of its own, with all that it holds. */
export function copied<Given extends Value>(value: Given): Given {
  if (value.kind === 'tensor') {
    spend(value.cells.length / 4)
    return { ...value, cells: value.cells.map(copiedCell), born: now() }
  }
  if (value.kind === 'tuple') return { ...value, items: value.items.map(copied) }
  if (value.kind === 'list') return { ...value, body: copiedCell(value.body) }
  if (value.kind !== 'record') return value
  const fields = new Names(value.fields.parent)
  for (const [name, cell] of value.fields.slots) fields.slots.set(name, copiedCell(cell))
  return { ...value, fields }
}

/** The name of a value that the program never gave. Its entries and fields are free names too. */
export function freeName(value: Value): string | undefined {
  const meaning = value.kind === 'scalar' ? value.node.unknown : undefined
  return meaning?.role === 'free' ? meaning.name : undefined
}
