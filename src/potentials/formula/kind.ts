import { digestOf } from '../../base/digest'
import { whenLoaded } from '../../base/loading'
import { rememberLast } from '../../base/remember'
import { formulaEnergy } from '../../expression/compile'
import { generate, interpret } from '../../expression/evaluate'
import type { Formula, ReadOptions } from '../../expression/tree'
import { asSurface, parseFormula } from '../../input/parse'
import { hasPicture } from '../../numerics/box'
import { normalName } from '../../notation/statements'
import type { Vector } from '../../numerics/vector'
import type { Kind, Potential, SourceOf, Values } from '../potential'
import { typedParts } from '../typed'
import { FORMULA_KEYS } from './keys'
import { plainValue } from './plainValue'
import { controlsOfSum, initialState, startIn, statesOf } from './states'

export interface FormulaSource extends SourceOf<'formula'> {
  text: string
  /** The user's own start, in many variables. */
  initial?: number[]
  options: ReadOptions & { /** A formula of one variable is drawn over a plane. */ isSurface?: boolean }
}

/**
 * Every change to a Problem asks for its formula again, and it is seldom the formula that changed. An edit
 * compares the readings before and after, with and without the picked variables.
 */
const read = rememberLast(
  ({ text, options }: Pick<FormulaSource, 'text' | 'options'>) => JSON.stringify(options) + text,
  ({ text, options }) => {
    const parsed = parseFormula(text, options)
    const formula = options.isSurface ? asSurface(parsed) : parsed
    return {
      formula,
      asRead: parsed,
      digest: digestOf(text + JSON.stringify({ ...options, isSurface: formula.variables })),
    }
  },
  6,
)

/** `n` is the length of a program's vector, and any letter may be the limit of a sum. */
const mayCount = (text: string, name: string): boolean =>
  name === 'n' ||
  (name.length === 1 &&
    [...text.matchAll(/(?:sum|prod|[∑∏Σ])[^^]{0,30}\^(\{[^}]*|.)/g)].some(([, limit]) => limit.includes(name)))

const interpreted = rememberLast(
  ({ digest, parameters }: FormulaSource) => digest + JSON.stringify(parameters),
  (source) => formulaEnergy(read(source).formula, source.parameters, interpret),
)

/** What lets the user check the reading, and choose other variables. */
function readingParts(
  formula: Formula,
  parameters: Values,
): Pick<Potential<never>, 'inputs' | 'likelier' | 'plainValue'> {
  const { inputs, variables, likelier, constraints } = formula
  const isVariable = (name: string): boolean => variables.includes(name)
  if (inputs.length > 0) {
    const shown = inputs.map(({ name, names }) => ({ name, isVariable: names.some(isVariable) }))
    return { inputs: shown, likelier, plainValue: () => plainValue(formula, parameters) }
  }
  const letters = [...variables, ...formula.parameters]
  if (constraints.length === 0 || letters.every((name) => /^[xyz]$/.test(name))) return {}
  return { inputs: letters.toSorted(byAxesFirst).map((name) => ({ name, isVariable: isVariable(name) })) }
}

const byAxesFirst = (a: string, b: string): number =>
  Number(/^[xyz]$/.test(b)) - Number(/^[xyz]$/.test(a)) || a.localeCompare(b)

/** The tied letters that a link treats as sliders: by a value or a range, or by a view that has no axes for them. */
function slidersAmong({ tied, variables }: Formula, named: string[], axes: number | undefined): string[] {
  const valued = tied.filter((name) => named.map(normalName).includes(name))
  return axes === variables.length - tied.length ? tied : valued
}

export const formulaKind: Kind<FormulaSource, typeof FORMULA_KEYS> = {
  name: 'A plain formula',
  keys: FORMULA_KEYS,
  emblem: 'sum',
  usualIndex: 0,
  describe({
    text,
    choices: { function: entry, variables: picked, where, initial },
    axes,
    parameters: given,
    ranged = [],
  }) {
    // A slider must not have the text read again, so only the values that count something are passed.
    const counts = Object.entries(given).filter(([name]) => mayCount(text, name))
    const plain = { entry, picked, where, isSurface: (axes ?? 1) > 1, counts: Object.fromEntries(counts) }
    const named = [...Object.keys(given), ...ranged]
    const valued = slidersAmong(read({ text, options: plain }).asRead, named, axes)
    const options = valued.length > 0 ? { ...plain, valued } : plain
    const { formula, asRead, digest } = read({ text, options })
    const { parameters, ...parts } = typedParts(formula, given)
    const frozen = valued.filter((name) => !named.map(normalName).includes(name))
    const notes = [...parts.notes, ...frozen.map((name) => `${name} is a slider, since the view has no axis for it.`)]
    const typed = { ...parts, notes, ...readingParts(asRead, parameters), likelierEntry: asRead.likelierEntry }
    const source: FormulaSource = { kind: 'formula', digest, text, options, parameters }
    const { variables, constraints } = formula
    const dimension = variables.length
    const freedom = dimension - constraints.filter(({ relation }) => relation === '==').length
    const calculus = constraints.length > 0 ? 'constrained' : 'free'
    const shared = { ...typed, source, dimension, freedom, goal: formula.goal }
    if (!hasPicture(dimension) && calculus === 'free') {
      const start = initial ? initialState(initial, variables, { ...formula.counts, ...parameters }) : undefined
      const own = { ...source, initial: start, digest: start ? digestOf(digest + start) : digest }
      return { ...shared, ...statesOf(freedom), source: own, variables: [], controls: controlsOfSum }
    }
    if (initial) notes.push('Only a sum or a field takes a start as a formula, so the key “initial” has no effect.')
    if (!hasPicture(dimension)) return { ...shared, ...statesOf(freedom), variables, calculus }
    return {
      ...shared,
      picture: 'plot',
      calculus,
      variables,
      isProvable: true,
      pageEnergy: () => interpreted(source),
    }
  },
  async load(source) {
    const { formula } = await whenLoaded(() => read(source))
    const dimension = formula.variables.length
    if (hasPicture(dimension)) return (parameters) => formulaEnergy(formula, parameters, generate)
    const start = (seed: number): Vector => startIn(dimension, seed)
    if (formula.constraints.length > 0)
      return (parameters) => ({ ...formulaEnergy(formula, parameters, generate), start })
    const { sumModel } = await import('./sum')
    return (parameters) => sumModel(formula, parameters, source.initial && Float64Array.from(source.initial))
  },
}
