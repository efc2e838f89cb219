import type { Energy } from '../energy/energy'
import { compileFormula } from '../formula/compile'

/** What a worker needs to build an energy. */
export interface Source {
  formula: string
  parameters: Record<string, number>
}

let last: { key: string; energy: Energy } | undefined

/** Jobs come in runs on one source, so the last energy is kept. */
export function energyOf(source: Source): Energy {
  const key = JSON.stringify(source)
  if (last?.key !== key) last = { key, energy: compileFormula(source.formula, source.parameters) }
  return last.energy
}
