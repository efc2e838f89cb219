import type { Energy } from '../energy/energy'
import { hasPicture } from '../numerics/box'
import { InputError } from '../numerics/inputError'
import { derive, type Derivatives } from './derive'
import { FORMULA_LIMITS, FormulaError } from './error'
import { generate, graphEnergy, type EvaluatorFactory } from './evaluate'
import { equalitiesOf, faceEnergy, type FaceEnergy } from './faces'
import { lower, type ParameterValues } from './lower'
import { readNotation } from './notation'
import { asSurface, parseFormula } from './parse'
import { inAnySpelling } from './statements'
import type { Formula } from './tree'

/** With constraints, it is the energy on those that are equations. */
export interface FormulaEnergy extends Energy, Partial<Pick<FaceEnergy, 'face' | 'holds' | 'tiesAt'>> {
  readonly variables: string[]
  /** Guesses and warnings about how the text was read. */
  readonly notes: string[]
  readonly derivatives: Derivatives
  readonly expand: NonNullable<Energy['expand']>
}

export function formulaEnergy(
  formula: Formula,
  parameters: ParameterValues,
  evaluator: EvaluatorFactory,
): FormulaEnergy {
  const derivatives = derive(formula, parameters)
  const energy = derivatives.ties?.length
    ? faceEnergy(derivatives, equalitiesOf(derivatives), evaluator)
    : graphEnergy(derivatives, evaluator)
  return { ...energy, variables: formula.variables, notes: formula.notes, derivatives }
}

/**
 * Compiles a typed potential with exact derivatives. A parameter that is given no value has the text's own, or 1.
 * `entry` picks one of a program's functions. A formula of one variable gets a second, along which it is flat.
 */
export function compileFormula(text: string, parameters: ParameterValues = {}, entry?: string): FormulaEnergy {
  const formula = asSurface(parseFormula(text, { entry, counts: parameters }))
  if (hasPicture(formula.variables.length)) return formulaEnergy(formula, inAnySpelling(parameters), generate)
  throw new FormulaError(`The formula has ${formula.variables.length} variables: use compileSum for more than three.`, {
    start: 0,
    end: text.length,
  })
}

/** The value of a typed number, or of a sum such as `pi/2`. */
export function evaluateConstant(text: string): number {
  const refusal = new InputError(text.trim() ? `“${text.slice(0, 24)}” is not a number.` : 'Type a number.')
  try {
    const formula = readNotation(`f(x, y) = ${text.slice(0, FORMULA_LIMITS.characters)}`, {})
    const { graph, root } = lower(formula, {})
    const { constant = NaN } = graph.nodes[root]
    if (formula.parameters.length === 0 && Number.isFinite(constant)) return constant
  } catch (error) {
    if (!(error instanceof InputError)) throw error
  }
  throw refusal
}
