import type { Energy } from '../energy/energy'
import { InputError } from '../numerics/inputError'
import { multiply } from '../numerics/operator'
import { zeros } from '../numerics/vector'
import { derive, type Derivatives } from './derive'
import { FORMULA_LIMITS } from './error'
import { generate, type EvaluatorFactory } from './evaluate'
import { lower, type ParameterValues } from './lower'
import { readNotation } from './notation'
import { parseFormula } from './parse'
import type { Formula } from './tree'

export interface FormulaEnergy extends Energy {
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
  const { graph, value, gradient, hessian } = derivatives
  const dimension = gradient.length
  const valueOnly = evaluator(graph, value, [], [])
  const expand = evaluator(graph, value, gradient, hessian)
  const spareGradient = zeros(dimension)
  const spareHessian = zeros(dimension ** 2)
  return {
    dimension,
    variables: formula.variables,
    notes: formula.notes,
    derivatives,
    expand,
    value: (x) => valueOnly(x, spareGradient, spareHessian),
    gradient: (x, out) => void expand(x, out, spareHessian),
    hessianTimes(x, v, out) {
      expand(x, spareGradient, spareHessian)
      multiply(spareHessian, v, out)
    },
  }
}

/**
 * Compiles a typed potential with exact derivatives. A parameter that is given no value has the text's own, or 1.
 * `entry` picks one of a program's functions.
 */
export const compileFormula = (text: string, parameters: ParameterValues = {}, entry?: string): FormulaEnergy =>
  formulaEnergy(parseFormula(text, { entry, counts: parameters }), parameters, generate)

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
