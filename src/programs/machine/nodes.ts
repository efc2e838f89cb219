import { FORMULA_LIMITS } from '../../expression/error'
import type { FunctionName } from '../../expression/functions/table'
import type { Relation } from '../../expression/tree'
import { fail } from './faults'
import { spend } from './meter'

/** What a name in the finished formula stands for. */
export interface Unknown {
  name: string
  /** A `free` name has no value in the program. */
  role: 'axis' | 'free' | 'slider'
  /** Of two rows of samples, the one that the program makes first has the lower. */
  rank?: number
  /** A slider's own value. */
  literal?: Node
  /** The program's course depends on it, so it cannot slide. */
  isFixed?: boolean
  /** It has no name of its own yet: it is an entry of a vector. */
  isEntry?: boolean
}

export type Op = 'number' | 'constant' | 'unknown' | '+' | '-' | '*' | '/' | 'minus' | 'cases' | Relation | FunctionName

/** A step of the formula that a program builds. */
export interface Node {
  op: Op
  args: Node[]
  /** Its value with each slider at its own, if no variable lies below. */
  known: number | undefined
  depth: number
  /** A slider that is not fixed may lie below. */
  slides: boolean
  /** It was picked by this test, and means nothing where that fails. */
  mask: Node | undefined
  /** A number as it was typed, or a constant's name. */
  text?: string
  unknown?: Unknown
  /** The variable that first held it. */
  label?: string
}

const DEEPEST = 4 * FORMULA_LIMITS.nesting

export const isSum = ({ op }: Node): boolean => op === '+' || op === '-'
export const isProduct = ({ op }: Node): boolean => op === '*' || op === '/'

export function nodeOf(op: Op, args: Node[], known?: number): Node {
  spend(1)
  const node: Node = { op, args, known, depth: 1, slides: false, mask: undefined }
  for (const [n, arg] of args.entries()) {
    // A running total is written as one flat sum.
    const goesOn = n === 0 && !arg.label && (isSum(node) ? isSum(arg) : isProduct(node) && isProduct(arg))
    node.depth = Math.max(node.depth, arg.depth + (goesOn ? 0 : 1))
    node.slides ||= arg.slides
    if (arg.mask && node.mask && !isSame(arg.mask, node.mask)) fail('Entries picked by different tests do not match.')
    node.mask ??= arg.mask
  }
  if (node.depth > DEEPEST) fail(`The result is nested more than ${DEEPEST} operations deep.`)
  return node
}

export const isLiteral = ({ op, args }: Node): boolean => op === 'number' || (op === 'minus' && args[0].op === 'number')

/** Whether the two are written alike. */
export function isSame(a: Node, b: Node): boolean {
  spend(1)
  if (a === b) return true
  return (
    a.op === b.op && !a.unknown && a.known === b.known && a.args.every((arg, n) => b.args[n] && isSame(arg, b.args[n]))
  )
}

/** Each node once, after those below it. A long sum is deep, so this does not recurse. */
export function nodesIn(root: Node, enters: (node: Node) => boolean = () => true): Node[] {
  const order: Node[] = []
  const seen = new Set([root])
  const trail = [{ node: root, next: 0 }]
  for (let top = trail.at(-1); top; top = trail.at(-1)) {
    const arg = top.node.args[top.next++]
    if (!arg) {
      order.push(top.node)
      trail.pop()
    } else if (!seen.has(arg) && enters(arg)) {
      seen.add(arg)
      trail.push({ node: arg, next: 0 })
    }
  }
  return order
}

export const unknownsIn = (root: Node): Node[] => nodesIn(root).filter(({ unknown }) => unknown)
