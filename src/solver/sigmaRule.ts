import type { Site } from '../energy/site'
import type { Modes } from '../numerics/operator'
import { addScaled, dot, maxAbs, norm, zeros } from '../numerics/vector'
import { DEFAULTS, type Settings, type StepOptions } from './settings'

/** How σ starts and how it answers to the quality of a step. */
export interface SigmaRule {
  first(start: Site, modes: Modes, firstStep?: number): number
  /** The measure of the step from `here` to `trial`. */
  ratio(here: Site, trial: Site, sigma: number): number
  rejects(ratio: number): boolean
  next(sigma: number, ratio: number): number
}

/** The first step is at most about this share of the region. */
const FIRST_STEP = 0.1
/** Unless they are set, σ's bounds lie this factor either side of σ₀. */
const RANGE = 1e100

const REDUCTION = { good: 0.9, poor: 0.1 }

type Quality = 'good' | 'fair' | 'poor'

/** What a ratio says of the model, and the σ that follows, before its bounds. */
export function verdicts(options: Settings & { index: number }): {
  classical: boolean
  qualityOf(ratio: number): Quality
  next(sigma: number, ratio: number): number
} {
  const { ratioLow = DEFAULTS.ratioLow, ratioHigh = DEFAULTS.ratioHigh } = options
  const { shrink = DEFAULTS.shrink, grow = DEFAULTS.grow } = options
  // A saddle search need not lower the energy, so it always uses the remainder.
  const classical = options.rule === 'reduction' && options.index === 0
  const qualityOf = (ratio: number): Quality => {
    if (classical) return ratio > REDUCTION.good ? 'good' : ratio < REDUCTION.poor ? 'poor' : 'fair'
    return ratio < ratioLow ? 'good' : ratio > ratioHigh ? 'poor' : 'fair'
  }
  return {
    classical,
    qualityOf,
    next(sigma, ratio) {
      const quality = qualityOf(ratio)
      return sigma * (quality === 'good' ? shrink : quality === 'poor' ? grow : 1)
    },
  }
}

/** A step is judged by one number. */
type Measure = Pick<SigmaRule, 'ratio' | 'rejects'>

/** The paper's d = ‖g(x+s) − g − Hs‖ / (σ‖s‖²). */
function gradientRemainder(dimension: number, options: StepOptions): Measure {
  const { ratioHigh = DEFAULTS.ratioHigh, reject = DEFAULTS.reject } = options
  const [step, remainder] = [zeros(dimension), zeros(dimension)]
  return {
    ratio(here, trial, sigma) {
      if (!trial.defined) return Infinity
      here.hessian.apply(addScaled(step, trial.x, -1, here.x), remainder)
      for (let i = 0; i < dimension; i++) remainder[i] += here.gradient[i] - trial.gradient[i]
      return norm(remainder) / (sigma * dot(step, step)) || 0
    },
    rejects: (ratio) => ratio === Infinity || (reject > 0 && ratio > Math.max(reject, ratioHigh)),
  }
}

/** The actual fall in energy over the fall that the cubic model predicts, as in Cartis, Gould and Toint's ARC. */
function reductionRatio(dimension: number): Measure {
  const [step, product] = [zeros(dimension), zeros(dimension)]
  return {
    ratio(here, trial, sigma) {
      if (!trial.defined) return -Infinity
      here.hessian.apply(addScaled(step, trial.x, -1, here.x), product)
      const predicted = -dot(here.gradient, step) - dot(step, product) / 2 - (sigma * norm(step) ** 3) / 3
      // A fall below the rounding of the energy cannot be measured.
      return predicted > 1e-12 * Math.abs(here.value) ? (here.value - trial.value) / predicted : 1
    },
    rejects: (ratio) => ratio < REDUCTION.poor,
  }
}

/** With a fixed σ the rule only measures. */
export function sigmaRule(dimension: number, options: StepOptions): SigmaRule {
  const { classical, next } = verdicts(options)
  const { ratio, rejects } = classical ? reductionRatio(dimension) : gradientRemainder(dimension, options)
  let least = 0
  let most = 0
  return {
    first(start, modes, reach = FIRST_STEP * options.region.length) {
      // σ‖s‖² balances ‖g‖ and σ‖s‖ balances the curvature, so both have σ's units of energy / length³.
      const natural = (start.gradientNorm / reach + maxAbs(modes.values)) / reach || 1
      const sigma = options.sigma0 ?? natural
      least =
        options.sigma ?? options.sigmaMin ?? Math.min(Math.max(sigma / RANGE, 1e-300), options.sigmaMax ?? Infinity)
      most = options.sigma ?? options.sigmaMax ?? Math.max(Math.min(sigma * RANGE, 1e300), least)
      return Math.min(Math.max(sigma, least), most)
    },
    ratio,
    rejects,
    next: (sigma, measured) => Math.min(Math.max(next(sigma, measured), least), most),
  }
}
