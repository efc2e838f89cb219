import type { Ledger } from '../machine/ledger'
import { isSum, nodesIn, type Node } from '../machine/nodes'
import type { Value } from '../machine/values'
import { calleeOf, termsIn, type Routine } from '../syntax/tree'
import {
  ANGLE_NAME,
  axesAmong,
  DATA_NAME,
  DISTANCE_NAME,
  LOSS_NAME,
  PARAMETER_NAME,
  POSITION_NAME,
  REDUCTION_NAME,
  SAMPLE_NAME,
  SETTINGS_NAME,
  WEIGHTS_NAME,
} from './names'
import type { Invoked } from './toFormula'

/** Names that customarily stand together as coordinates, each list after the name that leads it. */
const CUSTOMS = [
  'x y z v p theta',
  'u v w',
  'q p',
  'r theta th phi z θ φ ϕ',
  'rho theta phi z θ φ ϕ',
  'theta phi psi',
  'phi theta psi chi',
  'θ φ ϕ ψ',
  's t',
  'a b c',
  'alpha beta gamma',
  'mu sigma',
  'w b',
  'k l',
  'c l n',
].map((list) => list.split(' '))

const FEWEST_SAMPLES = 10

const CONSTANT_NAME =
  /^(t|m|h|l|w|g|mass|temp\w*|time|depth|height|width|barrier|scale|k_?(att|rep|spring|[abpd])|gain|r?_?cut(_?off)?|\w+_?(0|e|eq|min|max))$/i

/** Whether the formula is a constant plus a constant times each of these unknowns, as it is of coefficients. */
export function isLinearIn(root: Node, unknowns: Node[]): boolean {
  const degrees = new Map<Node, number>()
  for (const node of nodesIn(root)) {
    const parts = node.args.map((arg) => degrees.get(arg) ?? 0)
    const isOwn = unknowns.includes(node)
    const most = Math.max(Number(isOwn), ...parts)
    const keepsDegree = isOwn || isSum(node) || node.op === 'minus' || (node.op === '/' && parts[1] === 0)
    degrees.set(node, node.op === '*' ? parts[0] + parts[1] : keepsDegree ? most : 2 * most)
  }
  return (degrees.get(root) ?? 0) < 2
}

function areKin(lead: string, other: string): boolean {
  const stemOf = (name: string): string | undefined => /^(.+?)_?(\d+|[A-Z]+|_\w+)$/.exec(name)?.[1]
  const isCustom = CUSTOMS.some((names) => names[0] === lead.toLowerCase() && names.includes(other.toLowerCase()))
  return isCustom || axesAmong([lead, other]).length > 1 || (!!stemOf(lead) && stemOf(lead) === stemOf(other))
}

/** Of the inputs that were read as variables, those that a person would take for coordinates. */
function likelierAmong(axes: Map<string, Node>, result: Node): string[] {
  const unmeasured = [...axes.keys()].filter((name) => !SAMPLE_NAME.test(name))
  const names = unmeasured.length > 0 ? unmeasured : [...axes.keys()]
  const isCoefficient = (name: string): boolean => isLinearIn(result, [axes.get(name) as Node])
  const isConstant = (name: string): boolean => PARAMETER_NAME.test(name) || CONSTANT_NAME.test(name)
  const others = names.filter((name) => !isCoefficient(name))
  const position = [POSITION_NAME, DISTANCE_NAME]
    .map((pattern) => others.find((name) => pattern.test(name)))
    .find(Boolean)
  const isField = (name: string): boolean => name.split('_').some((part) => ANGLE_NAME.test(part))
  const isLed =
    names.slice(1).every((name) => areKin(names[0], name)) && !(/^[ck]$/i.test(names[0]) && isCoefficient(names[0]))
  const lead = isLed || !isConstant(names[0]) ? names[0] : (position ?? others.find(isField) ?? names[0])
  const isAlone = POSITION_NAME.test(lead) || DISTANCE_NAME.test(lead)
  const isStrength = (name: string): boolean => isCoefficient(name) && isConstant(name) && !isConstant(lead)
  const isCompanion = (name: string): boolean =>
    axesAmong([lead, name]).length > 1 || (areKin(lead, name) && !isStrength(name))
  const isCoordinate = (name: string): boolean => !isCoefficient(name) && !isConstant(name) && !isAlone
  return names.filter((name) => name === lead || isCompanion(name) || isCoordinate(name))
}

/** It is a grid, or a row that is too long to be a list of constants. */
const holdsSamples = (value: Value | undefined): boolean =>
  value?.kind === 'tensor'
    ? value.cells.length >= FEWEST_SAMPLES
    : value?.kind === 'scalar' && value.node.unknown?.role === 'axis'

/** The inputs that are `passed` samples. What a routine sums over is data, and no variable. */
export function sampledInputs({ inputs, body }: Routine, passed?: Map<string, Value>): string[] {
  if (termsIn(body).some((term) => REDUCTION_NAME.test(calleeOf(term)))) return []
  return inputs.map(({ name }) => name).filter((name) => holdsSamples(passed?.get(name)))
}

/** The variables that the routine's use suggests, if it says more than the names of those that were `taken`. `all` has every input as one. */
export function likelierByUse(
  all: Invoked,
  taken: string[],
  routine: Routine,
  passed?: Map<string, Value>,
): string[] | undefined {
  const axes = new Map([...(all.axes ?? [])].map(([name, [node]]) => [name, node]))
  const sampled = sampledInputs(routine, passed).filter((name) => axes.has(name))
  const isSlice =
    sampled.every((name) => taken.includes(name)) && taken.slice(1).every((name) => areKin(taken[0], name))
  if (sampled.length > 0 && !isSlice) return sampled
  const curved = new Map([...axes].filter(([, node]) => !isLinearIn(all.result, [node])))
  const isFlat = curved.size > 0 && taken.every((name) => !curved.has(name) && !POSITION_NAME.test(name))
  return isFlat ? likelierAmong(curved, all.result) : undefined
}

/** Says which of several inputs that are read as variables may not be meant so. Only a plain set of coordinates needs no word. */
export function withDoubts(invoked: Invoked, { notes }: Ledger): Invoked {
  const axes = new Map([...(invoked.axes ?? [])].map(([name, [node]]) => [name, node]))
  const names = [...axes.keys()]
  if (names.length < 2) return invoked
  const likelier = likelierAmong(axes, invoked.result)
  const constants = names.filter((name) => PARAMETER_NAME.test(name))
  const unlikely = names.filter((name) => !likelier.includes(name))
  const doubtful = new Set([...(constants.length < names.length ? constants : []), ...unlikely])
  for (const name of doubtful) notes.add(`${name} is read as a variable, and may be meant as a slider.`)
  if (doubtful.size === 0 && !names.slice(1).every((name) => areKin(names[0], name)))
    notes.add(`Each of ${names.join(', ')} is read as a variable, and some may be meant as sliders.`)
  return unlikely.length > 0 ? { ...invoked, likelier } : invoked
}

const mayBeCoordinate = (name: string): boolean =>
  /^[muvwspyz]_?\d?$/i.test(name) || [ANGLE_NAME, WEIGHTS_NAME].some((pattern) => pattern.test(name))

/** The inputs to which the program's own calls give ever other numbers, as a search or a scan does its variables. */
export function movedInputs(calls: Map<string, Value>[]): string[] {
  const numberIn = (value: Value | undefined): number | undefined =>
    value?.kind === 'scalar' ? value.node.known : undefined
  const valuesOf = (name: string): Set<number | undefined> => new Set(calls.map((call) => numberIn(call.get(name))))
  return [...(calls[0]?.keys() ?? [])].filter((name) => valuesOf(name).size >= FEWEST_SAMPLES)
}

/** The input of a routine that is named like a position, if those that were `taken` for its variables are less like one. */
export function overlookedPosition(routine: string, names: string[], taken: string[]): string | undefined {
  const areSettings = taken.every((name) => SETTINGS_NAME.test(name) || /^(p|c|k|prm)$/.test(name))
  const position =
    names.find((name) => POSITION_NAME.test(name)) ??
    names.find((name) => DISTANCE_NAME.test(name) || (areSettings && ANGLE_NAME.test(name)))
  if (!position || taken.includes(position) || taken.some((name) => POSITION_NAME.test(name))) return undefined
  // Beside a position, T is a temperature and t a time.
  const isData = (name: string): boolean => name !== position && DATA_NAME.test(name) && !/^t$/i.test(name)
  if (LOSS_NAME.test(routine) || names.some(isData)) return undefined
  const isOutranked = (name: string): boolean =>
    PARAMETER_NAME.test(name) || !mayBeCoordinate(name) || names.indexOf(name) > names.indexOf(position)
  return areSettings || taken.every(isOutranked) ? position : undefined
}
