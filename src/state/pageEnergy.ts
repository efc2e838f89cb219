import { formulaEnergy, type FormulaEnergy } from '../formula/compile'
import { interpret } from '../formula/evaluate'
import type { Setup } from '../problem/setup'

let last: { key: string; energy: FormulaEnergy } | undefined

/** The potential, for the few values that the page itself needs. It is interpreted, since the page may not compile code. */
export function pageEnergy({ formula, source }: Setup): FormulaEnergy | undefined {
  const key = JSON.stringify(source)
  if (formula && last?.key !== key) last = { key, energy: formulaEnergy(formula, source.parameters, interpret) }
  return formula && last?.energy
}
