/** A setting of an experiment: one number, or a list that gives a curve each. */
export interface Knob {
  label: string
  usual: number[]
  /** Any count of values up to six will do. */
  isList?: boolean
}

export interface Experiment {
  /** The paper's figure and panel. */
  id: string
  picture: 'plane' | 'history' | 'order' | 'landscape'
  knobs: Record<string, Knob>
  /** Each curve is an ordinary link, so the page computes nothing that the explorer cannot. */
  curves(values: Record<string, number[]>): { label: string; link: string }[]
}

type Values = Record<string, number[]>

const knob = (label: string, ...usual: number[]): Knob => ({ label, usual })
const list = (label: string, ...usual: number[]): Knob => ({ label, usual, isList: true })

const FOUR_WELL = { start: knob('Start', 0.8, 0.7), sigma: knob('σ', 50) }
const fourWell = ({ start, sigma }: Values, ...indices: number[]): string =>
  `example=four-well&sigma=${sigma}${indices.map((k) => `&run=${k}@${start}`).join('')}`

const ROSENBROCK = { dimension: knob('Dimension', 100), sigma: knob('σ', 80) }
const rosenbrock = ({ dimension, sigma }: Values, more = ''): string =>
  `example=modified-rosenbrock&p.dimension=${dimension}&sigma=${sigma}&run=1@default${more}`

/** A tighter tolerance than usual shows more of the linear tail. */
const LONG_TAIL = 'maxSteps=100&tolerance=1e-13'

const CRYSTAL = { cells: knob('Cells a side', 64), lambda2: knob('λ²', 30) }
const crystal = ({ cells, lambda2 }: Values, more: string): string =>
  `example=landau-de-gennes&p.cells=${cells}&p.lambda2=${lambda2}&${more}`
const NOISE = { ...CRYSTAL, seed: knob('Seed', 0), steps: knob('Step limit', 150) }
const fromNoise = (values: Values, index: number, more: string): string =>
  crystal(values, `run=${index}@seed${values.seed}&maxSteps=${values.steps}&${more}`)
const ADAPTIVE = 'sigma0=1000&sigmaMin=0.1&sigmaMax=10000&reject=0'
const fixedSigmas = (values: Values, index: number): ReturnType<Experiment['curves']> =>
  values.sigmas.map((sigma) => ({ label: `σ = ${sigma}`, link: fromNoise(values, index, `sigma=${sigma}`) }))

export const EXPERIMENTS: Experiment[] = [
  {
    id: '1a',
    picture: 'plane',
    knobs: FOUR_WELL,
    curves: (values) => [{ label: 'Four-well', link: fourWell(values, 0, 1, 2) }],
  },
  {
    id: '1b',
    picture: 'history',
    knobs: FOUR_WELL,
    curves: (values) => [0, 1, 2].map((k) => ({ label: `k = ${k}`, link: fourWell(values, k) })),
  },
  {
    id: '1c',
    picture: 'plane',
    knobs: FOUR_WELL,
    curves: (values) => [{ label: 'Four-well', link: `${fourWell(values, 2)}&landscape=down` }],
  },
  {
    id: '2a',
    picture: 'history',
    knobs: { ...ROSENBROCK, timeStep: knob('Δt', 0.001) },
    curves: (values) => [
      { label: 'Cubic', link: rosenbrock(values, '&eigensolver=lobpcg') },
      {
        label: 'Saddle dynamics',
        link: rosenbrock(values, `@dynamics&timeStep=${values.timeStep}&eigensolver=lobpcg`),
      },
    ],
  },
  {
    id: '2b',
    picture: 'order',
    knobs: ROSENBROCK,
    curves: (values) => [{ label: 'Cubic', link: rosenbrock(values) }],
  },
  {
    id: '2c',
    picture: 'history',
    knobs: { ...ROSENBROCK, delta: list('δ', 0.02, 0.01, 0.005, 0.001) },
    curves: (values) =>
      values.delta.map((delta) => ({
        label: `δ = ${delta}`,
        link: rosenbrock(values, `&injectDelta=${delta}&${LONG_TAIL}`),
      })),
  },
  {
    id: '2d',
    picture: 'history',
    knobs: { ...ROSENBROCK, eta: list('η', 0.1, 0.05, 0.02, 0.01) },
    curves: (values) =>
      values.eta.map((eta) => ({ label: `η = ${eta}`, link: rosenbrock(values, `&injectEta=${eta}&${LONG_TAIL}`) })),
  },
  {
    id: '3a',
    picture: 'landscape',
    knobs: CRYSTAL,
    curves: (values) => [{ label: 'Landscape', link: crystal(values, 'landscape=all') }],
  },
  {
    id: '3b',
    picture: 'history',
    knobs: { ...NOISE, sigmas: list('Fixed σ', 1000, 10) },
    curves: (values) => [{ label: 'Adaptive', link: fromNoise(values, 2, ADAPTIVE) }, ...fixedSigmas(values, 2)],
  },
  {
    id: '3c',
    picture: 'history',
    knobs: { ...NOISE, sigmas: list('Fixed σ', 1000, 10) },
    curves: (values) => [
      { label: 'Gradient remainder', link: fromNoise(values, 0, ADAPTIVE) },
      { label: 'Reduction ratio', link: fromNoise(values, 0, `${ADAPTIVE}&rule=reduction`) },
      ...fixedSigmas(values, 0),
    ],
  },
]

export const MOST_CURVES = 6

/** A knob's name in links, after `e.`. */
export const knobKey = (experiment: Experiment, name: string): string => `${experiment.id}.${name}`

export const knobNamed = (key: string): Knob | undefined =>
  EXPERIMENTS.flatMap((experiment) =>
    Object.entries(experiment.knobs).filter(([name]) => knobKey(experiment, name) === key),
  )[0]?.[1]

export const fitsKnob = ({ isList, usual }: Knob, values: number[]): boolean =>
  isList ? values.length <= MOST_CURVES : values.length === usual.length

export const knobValues = (experiment: Experiment, chosen: Values): Values =>
  Object.fromEntries(
    Object.entries(experiment.knobs).map(([name, { usual }]) => [name, chosen[knobKey(experiment, name)] ?? usual]),
  )
