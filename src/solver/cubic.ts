import type { CubicSolver } from '../numerics/cubicModel'
import { norm, zeros } from '../numerics/vector'
import { reflector } from './reflect'
import type { SearchOptions } from './settings'
import type { SigmaRule } from './sigmaRule'
import type { Stepper, StepReport } from './stepper'

/** Below this share of the region, a step's remainder is rounding error and no reason to reject it. */
const NEGLIGIBLE_STEP = 1e-9
const MOST_REJECTIONS = 200

/** The step of Du and Shi's Algorithm 1. */
export function cubicStepper(
  dimension: number,
  { index, region }: SearchOptions,
  minimiseCubic: CubicSolver,
  rule: SigmaRule,
): Stepper {
  const reflect = reflector(dimension, index)
  const step = zeros(dimension)
  const report: StepReport = { sigma: NaN, nextSigma: NaN, ratio: NaN, rejections: 0 }
  return {
    report,
    begin(start, modes, firstStep) {
      report.nextSigma = rule.first(start, modes, firstStep)
    },
    advance(here, unstable, next, accuracy) {
      const model = reflect(here, unstable)
      for (report.rejections = 0; ; report.rejections++) {
        const sigma = (report.sigma = report.nextSigma)
        minimiseCubic(model, sigma, accuracy, step)
        next.moveFrom(here.x, 1, step)

        report.ratio = rule.ratio(here, next, sigma)
        report.nextSigma = rule.next(sigma, report.ratio)
        const worthRetrying = report.nextSigma > sigma && report.rejections < MOST_REJECTIONS
        if (!(worthRetrying && rule.rejects(report.ratio) && norm(step) > NEGLIGIBLE_STEP * region.length)) return
      }
    },
  }
}
