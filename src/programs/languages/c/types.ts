import type { Span } from '../../../expression/error'
import type { Context } from '../../machine/language'
import type { Scope, Value } from '../../machine/values'
import {
  callTerm,
  nameTerm,
  type Command,
  type CommandOf,
  type Input,
  type Routine,
  type Term,
} from '../../syntax/tree'

/** How an array behaves: a `plain` one decays to a pointer, an `algebraic` one is Eigen's, and an `entrywise` one a valarray. */
export type Flavour = 'plain' | 'container' | 'algebraic' | 'entrywise'

/** A type as it is written. One that is `named` is a class, a template's parameter, or comes from a header. */
export interface Type {
  base: 'real' | 'whole' | 'logical' | 'void' | 'auto' | 'text' | 'named' | 'pointer' | 'array' | 'tuple' | 'function'
  name: string
  /** What it points to or holds. */
  of?: Type
  size?: Term
  flavour?: Flavour
  /** The arguments of a template. */
  args?: (Type | Term)[]
  bytes?: number
  isUnsigned?: boolean
  isConst?: boolean
  isReference?: boolean
  /** Once it is resolved: the value of its `size`; or its class, and the scope in which that has its template's arguments. */
  length?: number
  blueprint?: Blueprint
  home?: Scope
}

export const AUTO: Type = { base: 'auto', name: 'auto' }
export const DOUBLE: Type = { base: 'real', name: 'double', bytes: 8 }
export const INT: Type = { base: 'whole', name: 'int', bytes: 4 }
export const SIZE: Type = { base: 'whole', name: 'size_t', bytes: 8, isUnsigned: true }
export const BOOL: Type = { base: 'logical', name: 'bool', bytes: 1 }
export const VOID: Type = { base: 'void', name: 'void' }

/** Of a variable whose declaration is not in the text. It holds anything, and its numbers are read as real. */
export const UNDECLARED: Type = { base: 'named', name: 'undeclared' }

export const pointerTo = (of: Type): Type => ({ base: 'pointer', name: 'pointer', of, bytes: 8 })
export const arrayOf = (of: Type, flavour: Flavour, size?: Term): Type => ({
  base: 'array',
  name: 'array',
  of,
  flavour,
  size,
})

export const isNumeric = ({ base }: Type): boolean => base === 'real' || base === 'whole' || base === 'logical'
export const isEigens = ({ flavour, name }: Type): boolean =>
  flavour === 'algebraic' || (flavour === 'entrywise' && name !== 'valarray')
export const isType = (arg: Type | Term): arg is Type => 'base' in arg

/** Nothing can be changed through it. */
export function isReadOnly(type: Type): boolean {
  const isIndirect = (type.base === 'pointer' && !type.isReference) || type.flavour === 'plain'
  return isIndirect && type.of ? isReadOnly(type.of) : !!type.isConst
}

/** Names from headers, by what they commonly stand for. */
export const REAL_NAME = /^_?(\w*(real|float|double|scalar|dbl)\d*(_?t(ype)?)?|number|value_type|f(32|64)|fp(_t)?|T)$/i
export const VECTOR_NAME = /vec|point|coord|position|array|^(double|float|real)[234]$/i

const WHOLE_NAME = /^(u?int(_fast|_least)?\d*(_t)?|u?long(64)?(_t)?|s?size_t(ype)?|ptrdiff_t|index(_t)?|[iu](32|64))$/i
const EIGEN_NAME = /^(?:Row)?(Vector|Array)([2-4X])([dfi])$/

/** The type that words such as `unsigned long` spell. */
export function fundamental(words: string[]): Type {
  const name = words.join(' ')
  const has = (word: string): boolean => words.includes(word)
  if (has('double') || has('float')) return { base: 'real', name, bytes: has('float') ? 4 : has('long') ? 16 : 8 }
  if (has('bool') || has('_Bool')) return BOOL
  if (has('void') || has('auto')) return has('void') ? VOID : AUTO
  const bytes = has('char') ? 1 : has('short') ? 2 : has('long') ? 8 : 4
  return { base: 'whole', name, bytes, isUnsigned: has('unsigned') }
}

/** A type of the standard library, of GSL or of Eigen. */
export function libraryType(name: string, args: (Type | Term)[] = []): Type | undefined {
  const [first, second, third] = args
  const of = first && isType(first) ? first : DOUBLE
  const size = second && !isType(second) ? second : undefined
  if (WHOLE_NAME.test(name)) {
    const bits = Number(/\d+/.exec(name)?.[0] ?? (/size|long|diff|index/i.test(name) ? 64 : 32))
    return { base: 'whole', name, bytes: bits / 8, isUnsigned: /^(u|size)/i.test(name) }
  }
  if (/^(vector|deque|initializer_list|gsl_vector)$/.test(name) && (first || name === 'gsl_vector'))
    return { ...arrayOf(of, 'container'), name }
  if (name === 'array' && first) return arrayOf(of, 'container', size)
  if (name === 'valarray') return { ...arrayOf(of, 'entrywise'), name }
  if (name === 'pair' || name === 'tuple') return { base: 'tuple', name, args }
  if (name === 'function') return { base: 'function', name }
  if (name === 'string') return { base: 'text', name }
  if (/^(const_)?iterator$/.test(name)) return AUTO
  if (name === 'Ref' && first) return { ...of, isReference: true }
  if (name === 'Matrix' && third && !isType(third) && third.type === 'number' && third.text === '1')
    return arrayOf(of, 'algebraic', size?.type === 'number' ? size : undefined)
  const [, kind, length, entry] = EIGEN_NAME.exec(name) ?? []
  if (!kind) return undefined
  const fixed: Term = { type: 'number', text: length, spelt: length, start: 0, end: 0 }
  const flavour = kind === 'Array' ? 'entrywise' : 'algebraic'
  return arrayOf(entry === 'i' ? INT : DOUBLE, flavour, length === 'X' ? undefined : fixed)
}

// The shared syntax, with the types that C adds to it.

export interface TypedInput extends Input {
  held: Type
  /** What the body takes of it, which tells what a type from a header must be. */
  usage?: 'fields' | 'entries' | 'methods'
  isAppendedTo?: boolean
  /** The fields that are read from its entries. */
  entryFields?: string[]
}

export interface TemplateInput {
  name: string
  isType: boolean
  fallback?: Type | Term
}

export interface TypedRoutine extends Routine {
  inputs: TypedInput[]
  result: Type
  template: TemplateInput[]
  isVirtual?: boolean
  /** A constructor's list of initial values, for fields and for bases. */
  initials?: { name: string; value: Term }[]
}

/** Its marks are `input`, `static` and `plain`, which gives no slider. */
export type Declaration = CommandOf<'declare'> & { held: Type }

export interface Field {
  name: string
  held: Type
  value?: Term
  /** For a static field, the variable that holds it. */
  global?: string
}

export type ClassCommand = CommandOf<'class'> & {
  fields: Field[]
  virtuals: string[]
  template: TemplateInput[]
  hasConstructor?: boolean
  isUnion?: boolean
}

/** A class that has been defined. */
export interface Blueprint {
  command: ClassCommand
  scope: Scope
  /** Its methods, with those that it inherits. */
  members: Scope
  bases: Blueprint[]
  constructors: TypedRoutine[]
  /** Methods that it has in place of a base's, which are not virtual. */
  hidden: string[]
  /** Objects and arrays hold one another, so a class brings the functions that make its objects. */
  construct(held: Type, given: Value | undefined, context: Context, label: string): Value
  withFields(held: Type, items: Value[], context: Context, label: string): Value
}

/** Marks a class whose declaration, or that of a base, is not in the text. It may have fields that are not known. */
export const INCOMPLETE = 'incomplete'
export const CONSTRUCTOR = 'a constructor'
/** The first input of a method, which holds its object. */
export const SELF = 'self'
/** The argument of a call that holds those of its template. */
export const TEMPLATE = '<>'
/** What the program last gave as the `params` of a GSL function. */
export const GSL_PARAMS = '#params'

/** A type where an argument stands. */
export function typeTerm(held: Type, { start, end }: Span): Term {
  const term = { type: 'text' as const, value: held.name, held, start, end }
  return term
}

export const typeIn = (term: Term | undefined): Type | undefined => (term as { held?: Type } | undefined)?.held

export const castTerm = (type: Type, value: Term, span: Span): Term =>
  callTerm('(type)', [typeTerm(type, span), value], span)

/** It gives a reference. If its statement fails, what it refers to may have been changed, unless it `isConstant`. */
export const aliasTerm = (term: Term, isConstant: boolean): Term =>
  callTerm(isConstant ? '(constant alias)' : '(alias)', [term], term)

export function declaration(
  name: string,
  held: Type,
  given: Term | undefined,
  span: Span,
  ...marks: string[]
): Command {
  const { start, end } = span

  const isAlias = held.isReference || (held.base === 'pointer' && !isReadOnly(held))
  const value = given && isAlias ? aliasTerm(given, isReadOnly(held)) : given
  const command: Declaration = { type: 'declare', name, declared: held.name, held, sizes: [], value, marks, start, end }
  return command
}

export function assignment(name: string, value: Term, { start, end }: Span): Command {
  return { type: 'assign', target: nameTerm(name, { start, end }), value, start, end }
}
