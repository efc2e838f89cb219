import { maxAbs, zeros } from '../numerics/vector'
import { reflectVector } from './reflect'
import type { SearchOptions } from './settings'
import type { Stepper } from './stepper'

/** No step of the default Δt is longer than this share of the region. */
const LONGEST_STEP = 0.05

/**
 * First-order saddle dynamics, x ← x − Δt·Rg. Euler's method is stable for Δt < 2/max|λ|, so the default Δt is
 * 1/max|λ|, over the iterates so far.
 */
export function dynamicsStepper(dimension: number, { index, region, timeStep }: SearchOptions): Stepper {
  const direction = zeros(dimension)
  let stiffness = 0
  return {
    begin() {
      stiffness = 0
    },
    advance(here, { values, vectors }, next) {
      stiffness = Math.max(stiffness, maxAbs(values), here.gradientNorm / (LONGEST_STEP * region.length))
      next.moveFrom(here.x, -(timeStep ?? 1 / stiffness), reflectVector(direction, here.gradient, vectors, index))
    },
  }
}
