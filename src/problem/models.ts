import type { Model } from '../energy/energy'
import type { LandscapeSettings } from '../landscape/landscape'
import { InputError } from '../numerics/inputError'

type Values = Record<string, number>

export interface ModelParameter {
  name: string
  label: string
  least: number
  most: number
  whole?: boolean
}

/** What the page knows of a built-in model. Its energy is loaded by a worker, on demand. */
export interface ModelInfo {
  /** The parameters that the page offers. */
  offered: ModelParameter[]
  defaults: Values
  /** A further parameter that a link may set. */
  other?(name: string): ModelParameter | undefined
  tex: string
  dimension(values: Values): number
  /** The size of the region that matters. */
  length(values: Values): number
  /** The index that a search looks for unless told, and about the highest that the model has. */
  usualIndex: number
  highestIndex(values: Values): number
  /** How many eigenvalues a result shows. */
  modes: number
  landscape: LandscapeSettings
  /** A cheaper version of the problem to explore on. */
  coarsened?(values: Values): Values
  load(values: Values): Promise<Model>
}

const weight = (name: string, label: string): ModelParameter => ({ name, label, least: -1e6, most: 1e6 })

export const MODELS = {
  'modified-rosenbrock': {
    offered: [
      { name: 'dimension', label: 'Dimension', least: 4, most: 10_000, whole: true },
      weight('s', 'Other sᵢ'),
      weight('s1', 's₁'),
      weight('s2', 's₂'),
      weight('s3', 's₃'),
      weight('s4', 's₄'),
    ],
    defaults: { dimension: 100, s1: -1000, s: 1 },
    other: (name) => (/^s[1-9]\d{0,4}$/.test(name) ? weight(name, name) : undefined),
    tex: String.raw`f=\sum_{i<d} [100(x_{i+1}-x_i^2)^2+(1-x_i)^2]+\sum_{i\le d} s_i\arctan^2(x_i-1)`,
    dimension: ({ dimension }) => dimension,
    length: ({ dimension }) => 2 * Math.sqrt(dimension),
    usualIndex: 1,
    highestIndex: (values) => Math.min(Math.max(2, Object.values(values).filter((value) => value < 0).length), 4),
    modes: 3,
    landscape: { maxPoints: 20 },
    async load(values) {
      const { modifiedRosenbrock } = await import('../energy/rosenbrock')
      return modifiedRosenbrock(
        Float64Array.from({ length: values.dimension }, (_, i) => values[`s${i + 1}`] ?? values.s),
      )
    },
  },
  'landau-de-gennes': {
    offered: [
      { name: 'cells', label: 'Cells a side', least: 16, most: 128, whole: true },
      { name: 'lambda2', label: 'λ²', least: 0.1, most: 100 },
    ],
    defaults: { cells: 64, lambda2: 30 },
    tex: String.raw`E=\int \tfrac12|\nabla Q|^2+\lambda^2(\tfrac18(\operatorname{tr}Q^2)^2-\tfrac{B^2}{8C^2}\operatorname{tr}Q^2)`,
    dimension: ({ cells }) => 2 * (cells - 1) ** 2,
    length: () => 3,
    usualIndex: 4,
    // By Weyl's law, the number of unstable modes grows in proportion to λ².
    highestIndex: ({ lambda2 }) => Math.min(Math.max(4, Math.floor(lambda2 / 7.5)), 12),
    modes: 6,
    landscape: { perturbation: 0.035, maxPoints: 40 },
    // A defect is about 1/λ wide, and the mesh must resolve it.
    coarsened: ({ cells, lambda2 }) => ({
      cells: Math.min(cells, Math.max(16, 2 * Math.ceil(1.1 * Math.sqrt(lambda2)))),
      lambda2,
    }),
    load: async ({ cells, lambda2 }) => (await import('../energy/landauDeGennes')).landauDeGennes(cells, lambda2),
  },
} satisfies Record<string, ModelInfo>

export type ModelId = keyof typeof MODELS

export const modelNamed = (id: string | undefined): ModelInfo | undefined =>
  id && Object.hasOwn(MODELS, id) ? MODELS[id as ModelId] : undefined

export const parameterOf = (model: ModelInfo, name: string): ModelParameter | undefined =>
  model.offered.find((offered) => offered.name === name) ?? model.other?.(name)

export function checkParameter({ label, least, most, whole }: ModelParameter, value: number): void {
  if (value >= least && value <= most && (!whole || Number.isInteger(value))) return
  throw new InputError(
    `${label} must be a ${whole ? 'whole ' : ''}number from ${least.toLocaleString('en')} to ${most.toLocaleString('en')}, not ${value}.`,
  )
}
