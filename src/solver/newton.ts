import { Site } from '../energy/site'
import type { Modes } from '../numerics/operator'
import { addScaled, dot, zeros, type Vector } from '../numerics/vector'
import type { Stepper } from './stepper'

/** s = −H⁻¹g, from all the modes of H. */
export function newtonStep({ gradient }: Site, { values, vectors }: Modes, step = zeros(gradient.length)): Vector {
  step.fill(0)
  for (let i = 0; i < values.length; i++) {
    const slope = dot(vectors[i], gradient)
    if (slope !== 0) addScaled(step, step, -slope / values[i], vectors[i])
  }
  return step
}

/** Newton's method goes to a nearby critical point of any index. */
export function newtonStepper(dimension: number): Stepper {
  const step = zeros(dimension)
  return {
    begin() {},
    advance(here, modes, next) {
      next.moveFrom(here.x, 1, newtonStep(here, modes, step))
    },
  }
}
