import type { ModelSolver } from '../numerics/subproblem'
import { norm, zeros } from '../numerics/vector'
import { reflector } from './reflect'
import type { StepOptions } from './settings'
import { sigmaRule } from './sigmaRule'
import { NEGLIGIBLE_STEP, type Stepper, type StepReport } from './stepper'

const MOST_REJECTIONS = 200

/** The step of Du and Shi's Algorithm 1. */
export function cubicStepper(dimension: number, options: StepOptions, minimiseModel: ModelSolver): Stepper {
  const { index, region } = options
  const rule = sigmaRule(dimension, options)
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
        const sigma = report.nextSigma
        report.sigma = sigma
        minimiseModel(model, sigma, accuracy, step)
        next.moveFrom(here.x, 1, step)

        report.ratio = rule.ratio(here, next, sigma)
        report.nextSigma = rule.next(sigma, report.ratio)
        const worthRetrying = report.nextSigma > sigma && report.rejections < MOST_REJECTIONS
        if (!(worthRetrying && rule.rejects(report.ratio) && norm(step) > NEGLIGIBLE_STEP * region.length)) return
      }
    },
  }
}
