import type { Span } from './error'
import type { FunctionName } from './names'

/** The syntax tree. Sums and products are lists, so that a long formula is not a deep one. */
export type Expression = Span &
  (
    | { type: 'number'; value: number; typed?: string }
    | { type: 'name'; name: string }
    | { type: 'sum'; terms: { minus: boolean; term: Expression }[] }
    | { type: 'product'; factors: { divide: boolean; factor: Expression }[] }
    | { type: 'power'; base: Expression; exponent: Expression }
    | { type: 'call'; name: FunctionName; args: Expression[] }
    | { type: 'helper'; name: string; args: Expression[] }
  )

export interface Definition {
  name: string
  /** Empty for a plain value such as `r = sqrt(x^2 + y^2)`. */
  inputs: string[]
  body: Expression
}

/** A checked formula. */
export interface Formula {
  variables: string[]
  parameters: string[]
  helpers: Definition[]
  /** The potential's own name, `f` unless it was given one. */
  name: string
  body: Expression
  /** Other spellings of names: `X` for `x`. */
  aliases: Map<string, string>
  /** How ambiguous parts were read. */
  notes: string[]
}

export const CONSTANTS = new Map([
  ['π', Math.PI],
  ['e', Math.E],
])

export function childrenOf(node: Expression): Expression[] {
  switch (node.type) {
    case 'sum':
      return node.terms.map(({ term }) => term)
    case 'product':
      return node.factors.map(({ factor }) => factor)
    case 'power':
      return [node.base, node.exponent]
    case 'call':
    case 'helper':
      return node.args
    default:
      return []
  }
}

/** Every use of a name or a helper function, from left to right. */
export function referencesIn(node: Expression): (Span & { name: string })[] {
  const below = childrenOf(node).flatMap(referencesIn)
  return node.type === 'name' || node.type === 'helper' ? [node, ...below] : below
}
