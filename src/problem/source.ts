import type { Energy, Model } from '../energy/energy'
import { compileFormula } from '../formula/compile'
import { MODELS, type ModelId } from './models'

/** What a worker needs to build an energy: a formula or a built-in model. */
export interface Source {
  formula?: string
  model?: ModelId
  parameters: Record<string, number>
}

export type LoadedEnergy = Energy & Partial<Model>

/** Jobs come in runs on one source, or on a coarse and a fine mesh in turn, so the last two energies are kept. */
let kept: { key: string; energy: Promise<LoadedEnergy> }[] = []

export function energyOf(source: Source): Promise<LoadedEnergy> {
  const { formula = '', model, parameters } = source
  const key = JSON.stringify(source)
  const load = async (): Promise<Energy> =>
    model ? MODELS[model].load(parameters) : compileFormula(formula, parameters)
  const entry = kept.find((other) => other.key === key) ?? { key, energy: load() }
  kept = [entry, ...kept.filter((other) => other !== entry)].slice(0, 2)
  return entry.energy
}
