import type { Site } from '../energy/site'
import { addScaled, dot, maxAbs, norm, zeros } from '../numerics/vector'
import type { Modes } from '../numerics/operator'
import { DEFAULTS, type SearchOptions } from './settings'

/** How σ starts and how it answers to the quality of a step. */
export interface SigmaRule {
  first(start: Site, modes: Modes): number
  /** The measure of the step from `here` to `trial`. */
  ratio(here: Site, trial: Site, sigma: number): number
  rejects(ratio: number): boolean
  next(sigma: number, ratio: number): number
}

/** The first step is at most about this share of the region. */
const FIRST_STEP = 0.1
/** Unless they are set, σ's bounds lie this factor either side of σ₀. */
const RANGE = 1e100

/** The paper's rule, on d = ‖g(x+s) − g − Hs‖ / (σ‖s‖²). With a fixed σ it only measures. */
export function remainderRule(dimension: number, options: SearchOptions): SigmaRule {
  const { shrink = DEFAULTS.shrink, grow = DEFAULTS.grow, reject = DEFAULTS.reject } = options
  const { ratioLow = DEFAULTS.ratioLow, ratioHigh = DEFAULTS.ratioHigh } = options
  const step = zeros(dimension)
  const remainder = zeros(dimension)
  let least = 0
  let most = 0
  return {
    first(start, modes) {
      // σ‖s‖² balances ‖g‖ and σ‖s‖ balances the curvature, so both have σ's units of energy / length³.
      const reach = options.firstStep ?? FIRST_STEP * options.region.length
      const natural = (start.gradientNorm / reach + maxAbs(modes.values)) / reach || 1
      const sigma = options.sigma0 ?? natural
      least =
        options.sigma ?? options.sigmaMin ?? Math.min(Math.max(sigma / RANGE, 1e-300), options.sigmaMax ?? Infinity)
      most = options.sigma ?? options.sigmaMax ?? Math.max(Math.min(sigma * RANGE, 1e300), least)
      return Math.min(Math.max(sigma, least), most)
    },
    ratio(here, trial, sigma) {
      if (!trial.defined) return Infinity
      here.hessian.apply(addScaled(step, trial.x, -1, here.x), remainder)
      for (let i = 0; i < dimension; i++) remainder[i] += here.gradient[i] - trial.gradient[i]
      return norm(remainder) / (sigma * dot(step, step)) || 0
    },
    rejects: (ratio) => ratio === Infinity || (reject > 0 && ratio > Math.max(reject, ratioHigh)),
    next: (sigma, ratio) =>
      ratio < ratioLow ? Math.max(shrink * sigma, least) : ratio > ratioHigh ? Math.min(grow * sigma, most) : sigma,
  }
}
