import type { Energy } from '../energy/energy'
import { InputError } from '../numerics/inputError'
import { multiply } from '../numerics/operator'
import { zeros } from '../numerics/vector'
import { derive, type Derivatives } from './derive'
import { generate, type EvaluatorFactory } from './evaluate'
import { lower, type ParameterValues } from './lower'
import { parseFormula } from './parse'
import type { Formula } from './tree'

export interface FormulaEnergy extends Energy {
  readonly variables: string[]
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

/** Compiles a typed potential with exact derivatives. A parameter that is given no value is 1. */
export const compileFormula = (text: string, parameters: ParameterValues = {}): FormulaEnergy =>
  formulaEnergy(parseFormula(text), parameters, generate)

/** The value of a typed number, or of a sum such as `pi/2`. */
export function evaluateConstant(text: string): number {
  const refusal = new InputError(text.trim() ? `“${text.slice(0, 24)}” is not a number.` : 'Type a number.')
  let formula: Formula
  try {
    formula = parseFormula(`f(x, y) = ${text}`)
  } catch {
    throw refusal
  }
  const { graph, root } = lower(formula, {})
  const { constant = NaN } = graph.nodes[root]
  if (formula.parameters.length > 0 || !Number.isFinite(constant)) throw refusal
  return constant
}
