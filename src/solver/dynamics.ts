import type { Site } from '../energy/site'
import { randomDirection, seededRandom } from '../numerics/random'
import { maxAbs, norm, scaled, zeros } from '../numerics/vector'
import { reflectVector } from './reflect'
import type { StepOptions } from './settings'
import type { Stepper } from './stepper'

/** No step of the default Δt is longer than this share of the region. */
const LONGEST_STEP = 0.05

/**
 * First-order saddle dynamics, x ← x − Δt·Rg. Euler's method is stable for Δt < 2/max|λ|, so the default Δt is
 * 1/max|λ|, over the iterates so far.
 */
export function dynamicsStepper(dimension: number, { index, region, timeStep }: StepOptions): Stepper {
  const direction = zeros(dimension)
  let stiffness = 0
  // With only the lowest modes at hand, one step of the power method at each iterate tracks the highest.
  const stiffest = zeros(dimension)
  const powerStep = (here: Site): number => {
    here.hessian.apply(stiffest, direction)
    const growth = norm(direction)
    if (growth > 0) scaled(stiffest, 1 / growth, direction)
    return growth
  }
  return {
    begin(start, { values }) {
      stiffness = 0
      if (timeStep || values.length === dimension) return
      stiffest.set(randomDirection(dimension, seededRandom(1)))
      for (let n = 0; n < 20; n++) powerStep(start)
    },
    advance(here, { values, vectors }, next) {
      const highest = timeStep || values.length === dimension ? maxAbs(values) : powerStep(here)
      stiffness = Math.max(stiffness, highest, here.gradientNorm / (LONGEST_STEP * region.length))
      next.moveFrom(here.x, -(timeStep ?? 1 / stiffness), reflectVector(direction, here.gradient, vectors, index))
    },
  }
}
