import { combine, dot, zeros } from '../numerics/vector'
import type { Stepper } from './stepper'

/** Newton's method, s = −H⁻¹g, from all the modes of H. It goes to a nearby critical point of any index. */
export function newtonStepper(dimension: number): Stepper {
  const components = zeros(dimension)
  const step = zeros(dimension)
  return {
    begin() {},
    advance(here, { values, vectors }, next) {
      for (let i = 0; i < dimension; i++) {
        const slope = dot(vectors[i], here.gradient)
        components[i] = slope === 0 ? 0 : slope / values[i]
      }
      next.moveFrom(here.x, -1, combine(step, components, vectors))
    },
  }
}
