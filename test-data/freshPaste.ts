import { formulaEnergy } from '../src/expression/compile'
import { interpret } from '../src/expression/evaluate'
import { parseFormula } from '../src/input/parse'

export const lines = (...all) => all.join('\n')

/** The reading of a fresh paste, which has its likelier function and variables written into its link, and its value at 2, 3, …. */
export function pasted(text) {
  const entry = parseFormula(text).likelierEntry
  const formula = parseFormula(text, { entry, picked: parseFormula(text, { entry }).likelier })
  const at = Float64Array.from(formula.variables, (_, axis) => axis + 2)
  return { ...formula, value: formulaEnergy(formula, {}, interpret).value(at) }
}
