import type { Span } from './error'
import type { FunctionName } from './functions/table'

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
    /** 1 where each side stands in its relation to the next, and 0 elsewhere. */
    | { type: 'comparison'; relations: Relation[]; sides: Expression[] }
    | { type: 'cases'; cases: { when: Expression; then: Expression }[]; otherwise?: Expression }
    /** A finite sum or product. `terms` holds its body written out for each value of the index. */
    | {
        type: 'series'
        op: 'sum' | 'prod'
        index: string
        from: Expression
        to: Expression
        body: Expression
        terms: Expression[]
      }
  )

export type Relation = '<' | '<=' | '>' | '>=' | '==' | '!='

export interface Constraint {
  relation: Relation
  left: Expression
  right: Expression
  /** It was given as an equation that bounds the region. */
  isEdge?: boolean
}

export interface ReadOptions {
  /** Constraints, beside any in the text. */
  where?: string
  /** The variables, where what the formula is for fixes them. It need not use them all. */
  variables?: string[]
  /** The names, or a program's inputs, that the user has picked as the variables. The rest are sliders. */
  picked?: string[]
  /** The names that have been given values, and so are not made variables by a constraint. */
  valued?: string[]
  /** Which of a program's functions to read. */
  entry?: string
  /** Values for the names that count terms or variables. */
  counts?: Readonly<Record<string, number>>
}

export interface Definition {
  name: string
  /** Empty for a plain value such as `r = sqrt(x^2 + y^2)`. */
  inputs: string[]
  body: Expression
}

/** An input of a program, which may be made a variable or a slider. */
export interface ProgramInput {
  name: string
  /** What the formula calls it, or each of its entries. */
  names: string[]
}

/** A checked formula. */
export interface Formula {
  variables: string[]
  parameters: string[]
  /** The values that the text itself gives to parameters. */
  defaults: Record<string, number>
  /** The names that count terms or variables, with the values that were used. */
  counts: Record<string, number>
  /** The functions of a program, the one that was read first. */
  entries: string[]
  /** Empty unless it was read from a program. */
  inputs: ProgramInput[]
  /** The inputs that are likelier to be meant as the variables than those that a link with no choice gets. */
  likelier?: string[]
  /** The letters that stand both in the potential and in a constraint, and are variables for that reason alone. */
  tied: string[]
  helpers: Definition[]
  /** The potential's own name, `f` unless it was given one. */
  name: string
  body: Expression
  constraints: Constraint[]
  /** What the text asks for, if it opens with a question. */
  goal?: 'minimum' | 'maximum' | 'extremes' | 'points'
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
    case 'comparison':
      return node.sides
    case 'series':
      return node.terms
    case 'cases':
      return [...node.cases.flatMap(({ when, then }) => [when, then]), ...(node.otherwise ? [node.otherwise] : [])]
    default:
      return []
  }
}

/** Every use of a name or a helper function, from left to right. */
export function referencesIn(node: Expression): (Span & { name: string })[] {
  const found: (Span & { name: string })[] = []
  function visit(part: Expression): void {
    if (part.type === 'name' || part.type === 'helper') found.push(part)
    childrenOf(part).forEach(visit)
  }
  visit(node)
  return found
}

/** A copy of the node with each child replaced. */
export function withChildren(node: Expression, replace: (child: Expression) => Expression): Expression {
  switch (node.type) {
    case 'sum':
      return { ...node, terms: node.terms.map(({ minus, term }) => ({ minus, term: replace(term) })) }
    case 'product':
      return { ...node, factors: node.factors.map(({ divide, factor }) => ({ divide, factor: replace(factor) })) }
    case 'power':
      return { ...node, base: replace(node.base), exponent: replace(node.exponent) }
    case 'call':
    case 'helper':
      return { ...node, args: node.args.map(replace) }
    case 'comparison':
      return { ...node, sides: node.sides.map(replace) }
    case 'series':
      return { ...node, terms: node.terms.map(replace) }
    case 'cases': {
      const cases = node.cases.map(({ when, then }) => ({ when: replace(when), then: replace(then) }))
      return { ...node, cases, otherwise: node.otherwise && replace(node.otherwise) }
    }
    default:
      return node
  }
}

export function blankFormula(body: Expression): Formula {
  return {
    variables: [],
    parameters: [],
    defaults: {},
    counts: {},
    entries: [],
    inputs: [],
    tied: [],
    helpers: [],
    constraints: [],
    name: 'f',
    body,
    aliases: new Map(),
    notes: [],
  }
}
