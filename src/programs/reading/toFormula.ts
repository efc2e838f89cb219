import { FormulaError, type Span } from '../../expression/error'
import { blankFormula, type Expression, type Formula, type ProgramInput } from '../../expression/tree'
import { normalName } from '../../notation/statements'
import { chooseVariables } from '../../notation/variables'
import { fail, Misfit } from '../machine/faults'
import { nodesIn, unknownsIn, type Node, type Unknown } from '../machine/nodes'
import { tidied } from './tidy'
import { toExpression } from './toExpression'

const MOST_SLIDERS = 12

/** A function is a part of a formula over the script's grid. */
export class UsesGrid extends FormulaError {}

/** A potential, worked out. */
export interface Invoked {
  result: Node
  /** The variables, by the input that they belong to. Absent if they are to be found among the free names. */
  axes?: Map<string, Node[]>
  /** The length of its vector, if it would take any. */
  count?: number
  /** The function's inputs that take real numbers. */
  inputs?: { name: string; /** The program passes one number for it. */ isNumber: boolean }[]
  likelier?: string[]
  /** Works it out for a vector of one entry, where that is likelier to be meant. */
  single?(): Invoked | undefined
}

const meaningOf = ({ unknown }: Node): Unknown => unknown as Unknown

const SPELLINGS = [
  ['x', 'y', 'z'],
  ['X', 'Y', 'Z'],
  ['xx', 'yy', 'zz'],
  ['XX', 'YY', 'ZZ'],
]

/** A script's variables: its grids, or else those of its names that notation would take. */
function axesOf(unknowns: Node[], place: Span): Node[] {
  const all = unknowns.map((node) => ({ node, ...meaningOf(node), name: normalName(meaningOf(node).name) }))
  const grids = all.filter(({ role }) => role === 'axis')
  const isByName = grids.some(({ rank }) => rank === undefined) || grids.every(({ name }) => /^[xyz]|\d$/i.test(name))
  grids.sort((a, b) => (isByName ? a.name.localeCompare(b.name) : Number(a.rank) - Number(b.rank)))
  if (grids.length > 0) return grids.map(({ node }) => node)
  const free = all.filter(({ role, name }) => role === 'free' || /^[xy]$/i.test(name))
  const sets = SPELLINGS.map((set) => set.filter((name) => free.some((other) => other.name === name)))
  const uses = free.map(({ name }) => ({ name, ...place }))
  const names = sets.find((set) => set.length > 1) ?? chooseVariables(uses, undefined, place)
  return names.flatMap((name) => free.find((other) => other.name === name)?.node ?? [])
}

/** A program's name as a formula spells it. */
const spelt = (name: string): string =>
  normalName(
    name
      .normalize('NFKC')
      .replace(/[^\p{L}\p{N}]+/gu, '_')
      .replace(/^[_\d]+|_$/g, '')
      .slice(0, 40) || 'a',
  )

/** Gives a function that spells a name so that it differs from all before it. */
function namer(): (wanted: string) => string {
  const taken = new Set(['e', 'π'])
  return (wanted) => {
    const stem = spelt(wanted)
    let name = stem
    for (let n = 2; taken.has(name); n++) name = stem.includes('_') ? `${stem}v${n}` : `${stem}_${n}`
    taken.add(name)
    return name
  }
}

function usesIn(nodes: Node[]): Map<Node, number> {
  const uses = new Map<Node, number>()
  for (const arg of nodes.flatMap(({ args }) => args)) uses.set(arg, (uses.get(arg) ?? 0) + 1)
  return uses
}

/** Writes the tree. What the program named or used twice becomes a helper. */
function written(
  root: Node,
  names: Map<Node, string>,
  addHelper: (label: string | undefined, body: Expression) => string,
  place: Span,
): Expression {
  const nodes = nodesIn(root)
  const uses = usesIn(nodes)
  const done = new Map<Node, Expression>()
  for (const node of nodes) {
    const name = names.get(node)
    const args = node.args.map((arg) => done.get(arg) as Expression)
    const body: Expression = name
      ? { ...place, type: 'name', name }
      : toExpression(node, args, uses.get(node.args[0]) === 1, place)
    const isSmall = args.length < 3 && args.every(({ type }) => type === 'name' || type === 'number')
    const isHelper = node !== root && args.length > 0 && (node.label || ((uses.get(node) ?? 0) > 1 && !isSmall))
    done.set(node, isHelper ? { ...place, type: 'name', name: addHelper(node.label, body) } : body)
  }
  return done.get(root) as Expression
}

/** Each input that is a variable or a slider, with what the formula calls it. A script's inputs are its open names. */
function inputsOf({ axes, inputs }: Invoked, names: Map<Node, string>, formula: Formula): ProgramInput[] {
  const open = [...formula.variables, ...formula.parameters.filter((name) => !Object.hasOwn(formula.defaults, name))]
  if (!inputs) return open.map((name) => ({ name, names: [name] }))
  return inputs.flatMap(({ name, isNumber }) => {
    const own = axes?.get(name)?.map((node) => names.get(node) as string)
    const isPart = (other: string): boolean => other.replace(/_\d+$/, '') === spelt(name) || other === spelt(name)
    const all = own ?? formula.parameters.filter(isPart)
    return all.length > 0 || isNumber ? { name, names: all } : []
  })
}

/** Writes what a program worked out as a formula. */
export function toFormula(invoked: Invoked, title: string, place: Span): Formula {
  const { result, count, likelier } = invoked
  if (result.mask) fail('Picking entries by a test on the variables is supported only to store them by the same test.')
  const unknowns = unknownsIn(result)
  const axes = invoked.axes ? [...invoked.axes.values()].flat() : axesOf(unknowns, place)
  const stray = unknowns.find((node) => meaningOf(node).role === 'axis' && !axes.includes(node))
  if (stray) throw new Misfit(`This uses the grid ${meaningOf(stray).name} as data, which is not supported.`, UsesGrid)

  const unique = namer()
  const names = new Map(axes.map((node) => [node, unique(meaningOf(node).name)]))
  const formula: Formula = {
    ...blankFormula({ ...place, type: 'number', value: 0 }),
    variables: [...names.values()],
    likelier,
  }
  function addHelper(label: string | undefined, body: Expression): string {
    const name = unique(label ?? `t_${formula.helpers.length + 1}`)
    formula.helpers.push({ name, inputs: [], body })
    return name
  }
  if (count) formula.counts[unique('n')] = count
  for (const node of unknowns.filter((other) => !names.has(other))) {
    const { name: wanted, literal, isFixed } = meaningOf(node)
    const isConstant = literal && (isFixed || formula.parameters.length >= MOST_SLIDERS)
    const name = isConstant ? addHelper(wanted, written(literal, names, addHelper, place)) : unique(wanted)
    names.set(node, name)
    if (!isConstant) formula.parameters.push(name)
    if (literal) formula.defaults[name] = literal.known ?? 0
  }
  const body = written(tidied(result), names, addHelper, place)
  return { ...formula, name: unique(title.length <= 3 ? title : 'f'), body, inputs: inputsOf(invoked, names, formula) }
}
