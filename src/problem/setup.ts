import { parameterValue } from '../formula/lower'
import { parseFormula } from '../formula/parse'
import { normalName } from '../formula/statements'
import type { Formula } from '../formula/tree'
import type { Box } from '../numerics/box'
import { InputError } from '../numerics/inputError'
import { checkSettings, SETTING_NAMES, type Settings } from '../solver/settings'
import { exampleOf, type Example } from './gallery'
import { checkParameter, modelNamed, parameterOf, type ModelId, type ModelInfo } from './models'
import { LIMITS, type Problem } from './problem'
import type { Source } from './source'

/** A Problem that makes sense, with its formula read and its defaults filled in. */
export interface Setup {
  problem: Problem
  example?: Example
  source: Source
  formula?: Formula
  model?: ModelInfo
  variables: string[]
  dimension: number
  /** Absent if it is left to be suggested. */
  view?: Box
  settings: Settings
}

export const formulaText = (problem: Problem): string => problem.f ?? exampleOf(problem)?.formula ?? ''

let lastParsed: { text: string; formula: Formula } | undefined

/** Every change to a Problem asks for its formula again, and it is seldom the formula that changed. */
function formulaOf(problem: Problem): Formula {
  const text = formulaText(problem)
  if (lastParsed?.text !== text) lastParsed = { text, formula: parseFormula(text) }
  return lastParsed.formula
}

/** Throws an `InputError` if the formula or the settings cannot be used. */
export function setUp(problem: Problem): Setup {
  const example = exampleOf(problem)
  const settings: Settings = Object.fromEntries(
    SETTING_NAMES.filter((name) => problem[name] !== undefined).map((name) => [name, problem[name]]),
  )
  checkSettings(settings)
  const values = { ...example?.parameters, ...problem.parameters }
  const model = modelNamed(example?.id)
  if (model) {
    const parameters = { ...model.defaults, ...values }
    for (const [name, value] of Object.entries(parameters)) {
      const parameter = parameterOf(model, name)
      if (parameter) checkParameter(parameter, value)
    }
    const source = { model: example?.id as ModelId, parameters }
    return { problem, example, source, model, variables: [], dimension: model.dimension(parameters), settings }
  }
  const formula = formulaOf(problem)
  const parameters = Object.fromEntries(formula.parameters.map((name) => [name, parameterValue(values, name)]))
  const { variables } = formula
  const source = { formula: formulaText(problem), parameters }
  return {
    problem,
    example,
    source,
    formula,
    variables,
    dimension: variables.length,
    view: problem.view ?? example?.view,
    settings,
  }
}

export function trySetUp(problem: Problem): Setup | InputError {
  try {
    return setUp(problem)
  } catch (error) {
    if (error instanceof InputError) return error
    throw error
  }
}

/** The Problem without what does not fit its potential or the limits. */
export function fitted(problem: Problem, complain: (complaint: string) => void = () => {}): Problem {
  const keep = (fits: boolean, complaint: string): boolean => (fits || complain(complaint), fits)
  keep(problem.runs.length <= LIMITS.runs, `Only the first ${LIMITS.runs} runs were kept: that is the limit.`)
  keep(
    problem.searches.length <= LIMITS.searches,
    `Only the first ${LIMITS.searches} downward and upward searches were kept: that is the limit.`,
  )
  const result = {
    ...problem,
    runs: problem.runs.slice(0, LIMITS.runs),
    searches: problem.searches.slice(0, LIMITS.searches),
  }
  const setup = trySetUp({ ...result, sigmaMin: undefined, ratioLow: undefined, ratioHigh: undefined })
  if (setup instanceof InputError) return result

  const { dimension, formula, model, source } = setup
  const why = `the potential has ${dimension} variables`
  const hasIndex = (index: number): boolean => keep(index <= dimension, `Index ${index} was left out: ${why}.`)
  const isPlace = (place: number[] | number): boolean =>
    keep(
      formula ? typeof place !== 'number' && place.length === dimension : typeof place === 'number',
      `A start was left out: it must be ${formula ? `${dimension} coordinates` : '“default” or a seed'}.`,
    )
  result.runs = result.runs.filter(({ index, start }) => hasIndex(index) && isPlace(start))
  result.searches = result.searches.filter(({ index, at }) => hasIndex(index) && isPlace(formula ? at : at[0]))
  if (typeof result.k === 'number' && !hasIndex(result.k)) result.k = undefined
  for (const key of ['view', 'frame', 'route'] as const) {
    if (result[key] && !keep(result[key].length === 2 * dimension, `The ${key} was left out: ${why}.`))
      result[key] = undefined
  }
  if (result.sweep) result.sweep = normalName(result.sweep)
  if (
    result.sweep &&
    !keep(!!formula?.parameters.includes(result.sweep), `There is no parameter “${result.sweep}” to sweep.`)
  )
    result.sweep = undefined
  if (result.inspect && !keep(result.inspect[0] < result.runs.length, 'The run to step through is not there.'))
    result.inspect = undefined
  // A link may spell a parameter as the formula does: p.alpha for α, p.a1 for a₁.
  const known = <T>(values: Record<string, T>): Record<string, T> =>
    Object.fromEntries(
      Object.entries(values)
        .map(([name, value]) => [formula ? normalName(name) : name, value] as const)
        .filter(([name]) =>
          keep(
            model ? !!parameterOf(model, name) : Object.hasOwn(source.parameters, name),
            `The potential has no parameter “${name}”.`,
          ),
        ),
    )
  return { ...result, parameters: known(result.parameters), ranges: known(result.ranges) }
}

/** The ends of a parameter's slider: those chosen, or else a round range that holds the value. */
export function rangeOf(problem: Problem, name: string, value: number): number[] {
  const ranges = { ...exampleOf(problem)?.ranges, ...problem.ranges }
  if (Object.hasOwn(ranges, name) && value >= ranges[name][0] && value <= ranges[name][1]) return ranges[name]
  const reach = Math.abs(value) > 5 ? 10 ** Math.ceil(Math.log10(Math.min(Math.abs(value), 1e300))) : 5
  return [-reach, reach]
}
