import { solveInBall } from '../numerics/ball'
import { solveSecular, type DiagonalSolver } from '../numerics/secular'
import type { ModelSolver } from '../numerics/subproblem'
import { cubicStepper } from './cubic'
import { dynamicsStepper } from './dynamics'
import { newtonStepper } from './newton'
import { unevenAxes } from './region'
import type { StepOptions } from './settings'
import type { Stepper } from './stepper'
import { trustStepper } from './trust'

export interface MethodTraits {
  name: string
  /** As it stands in a sentence. */
  phrase: string
  /** The line style of its paths. */
  dash: Dash
  stepper(dimension: number, options: StepOptions, minimiseModel: ModelSolver): Stepper
  /** The subproblem that each step solves, if any. A method with one leaves a critical point of another index. */
  subproblem?: DiagonalSolver
  /** It reflects the lowest modes, and so seeks the index that it is given. */
  seeksIndex: boolean
  needsAllModes?: boolean
  /** It can work with a Hessian that is learnt from gradients. */
  canLearn?: boolean
  /** It takes many small steps, for which rough modes will do. */
  isFirstOrder?: boolean
  maxSteps: number
  /** Its step, in words and in TeX. */
  step: { title: string; tex: string }
}

export type Dash = 'solid' | 'dash' | 'dot' | 'dashdot' | 'longdash'

const TABLE = {
  cubic: {
    name: 'Cubic',
    phrase: 'the cubic method',
    dash: 'solid',
    stepper: cubicStepper,
    subproblem: solveSecular,
    canLearn: true,
    seeksIndex: true,
    maxSteps: 500,
    step: { title: 'Minimise the model', tex: String.raw`r\cdot s+\tfrac12 s\cdot Bs+\tfrac\sigma3\|s\|^3` },
  },
  newton: {
    name: 'Newton',
    phrase: 'Newton’s method',
    dash: 'dash',
    stepper: newtonStepper,
    seeksIndex: false,
    needsAllModes: true,
    maxSteps: 500,
    step: { title: 'Step', tex: 's=-H^{-1}g' },
  },
  descent: {
    name: 'Gradient descent',
    phrase: 'gradient descent',
    dash: 'longdash',
    stepper: (dimension, options) => dynamicsStepper(dimension, { ...options, index: 0 }),
    seeksIndex: false,
    isFirstOrder: true,
    maxSteps: 20_000,
    step: { title: 'Step', tex: String.raw`s=-\Delta t\,g` },
  },
  dynamics: {
    name: 'Saddle dynamics',
    phrase: 'saddle dynamics',
    dash: 'dot',
    stepper: dynamicsStepper,
    seeksIndex: true,
    isFirstOrder: true,
    maxSteps: 20_000,
    step: { title: 'Step', tex: String.raw`s=-\Delta t\,r` },
  },
  trust: {
    name: 'Trust region',
    phrase: 'the trust region',
    dash: 'dashdot',
    stepper: trustStepper,
    subproblem: solveInBall,
    seeksIndex: true,
    maxSteps: 500,
    step: { title: 'Minimise in a ball', tex: String.raw`r\cdot s+\tfrac12 s\cdot Bs,\ \|s\|\le\Delta` },
  },
} satisfies Record<string, MethodTraits>

export type Method = keyof typeof TABLE

export const METHODS: Record<Method, MethodTraits> = TABLE
export const METHOD_IDS = Object.keys(METHODS) as Method[]
export const DEFAULT_METHOD: Method = 'cubic'

export interface SearchOptions extends StepOptions {
  method?: Method
  /** How many eigenvalues an iterative eigensolver gives at the end: at least one more than the index. */
  modes?: number
  /** How often a search may turn back before it counts as circling. Where starts are cheap, few is quicker. */
  mostTurns?: number
  /** Stop when no component of the gradient is larger, and the index is confirmed. */
  forceTolerance?: number
  /** If the axes were rescaled: the factors that give the true variables, in which a force is measured. */
  scales?: number[]
}

export const traitsOf = ({ method = DEFAULT_METHOD }: Pick<SearchOptions, 'method'>): MethodTraits => METHODS[method]

export const learnsHessian = (options: Pick<SearchOptions, 'method' | 'hessian'>): boolean =>
  options.hessian === 'update' && !!traitsOf(options).canLearn

/**
 * The factor on each axis that makes the region a cube, where a search needs one. A first-order method follows the true
 * gradient, so it has none.
 */
export function scalesFor(options: Pick<SearchOptions, 'region' | 'method'>): number[] | undefined {
  if (traitsOf(options).isFirstOrder) return undefined
  return unevenAxes(options.region)?.map((side) => side / options.region.length)
}
