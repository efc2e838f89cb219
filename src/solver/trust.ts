import { Site } from '../energy/site'
import type { ModelSolver } from '../numerics/subproblem'
import { norm, zeros } from '../numerics/vector'
import { reflector } from './reflect'
import type { StepOptions } from './settings'
import { NEGLIGIBLE_STEP, type Stepper } from './stepper'

/** The first radius, as a share of the region. */
const FIRST_RADIUS = 0.1
/** The remainder ratios below which the ball grows, above which it shrinks, and above which the step is retried. */
const RATIO = { good: 0.25, poor: 0.5, rejected: 1 }

/**
 * The trust-region variant that Du and Shi's conclusion proposes: the reflected model, minimised in a ball. A step is
 * judged by its gradient remainder ‖g(x+s) − g − Hs‖, as a share of the larger of the two terms that predict it.
 */
export function trustStepper(dimension: number, { index, region }: StepOptions, minimiseModel: ModelSolver): Stepper {
  const reflect = reflector(dimension, index)
  const step = zeros(dimension)
  const remainder = zeros(dimension)
  let radius = 0

  function remainderRatio(here: Site, trial: Site): number {
    if (!trial.defined) return Infinity
    here.hessian.apply(step, remainder)
    const predicted = Math.max(here.gradientNorm, norm(remainder))
    for (let i = 0; i < dimension; i++) remainder[i] += here.gradient[i] - trial.gradient[i]
    return norm(remainder) / predicted || 0
  }

  return {
    begin(_start, _modes, firstStep = FIRST_RADIUS * region.length) {
      radius = firstStep
    },
    advance(here, unstable, next, accuracy) {
      const model = reflect(here, unstable)
      let ratio = Infinity
      while (ratio > RATIO.rejected) {
        minimiseModel(model, radius, accuracy, step)
        next.moveFrom(here.x, 1, step)
        const stride = norm(step)
        if (!(stride > NEGLIGIBLE_STEP * region.length)) return

        ratio = remainderRatio(here, next)
        if (ratio < RATIO.good) radius = Math.max(radius, 2 * stride)
        if (ratio > RATIO.poor) radius = stride / 2
      }
    },
  }
}
