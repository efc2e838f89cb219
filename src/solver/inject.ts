import type { Eigensolver, Modes } from '../numerics/operator'
import { randomDirection, seededRandom } from '../numerics/random'
import { addScaled, combine, dot, norm, scaled, zeros, type Vector } from '../numerics/vector'
import type { StepOptions } from './settings'
import type { Solvers } from './solvers'

function withoutParts(v: Vector, vectors: Vector[]): Vector {
  const rest = v.slice()
  for (const vector of vectors) addScaled(rest, rest, -dot(vector, rest), vector)
  return rest
}

/**
 * Spoils exact solvers by a known amount, for the paper's experiments on inexact steps. The error that each step really
 * had is measured afterwards and passed to `onError`.
 */
export function withInjectedErrors(
  exact: Solvers,
  { injectDelta, injectEta }: StepOptions,
  onError: (error: number) => void,
): Solvers {
  let random = seededRandom(0)
  const modes: Modes = { values: zeros(0), vectors: [] }
  const lowestModes: Eigensolver = (operator, count, accuracy, beyond) => {
    const { values, vectors } = Object.assign(modes, exact.lowestModes(operator, count, accuracy, beyond))
    if (!injectDelta || beyond || count === 0 || count + 1 >= values.length) return modes
    // δ = ‖P̃ − P‖ is the sine of the angle by which one vector is turned out of the subspace.
    const aside = withoutParts(randomDirection(operator.dimension, random), vectors.slice(0, count + 1))
    const tilted = combine(aside, [injectDelta / norm(aside), Math.sqrt(1 - injectDelta ** 2)], [aside, vectors[0]])
    onError(norm(withoutParts(tilted, vectors.slice(0, count))))
    return Object.assign(modes, {
      values: values.slice(0, count + 1),
      vectors: [tilted, ...vectors.slice(1, count + 1)],
    })
  }
  lowestModes.forget = () => {
    exact.lowestModes.forget?.()
    random = seededRandom(0)
  }
  return {
    lowestModes,
    minimiseModel(model, restraint, accuracy, step) {
      if (!injectEta) return exact.minimiseModel(model, restraint, accuracy, step)
      // The exact step for a slope that is off by η‖r‖ has that residual for the true slope.
      const { slope, curvature } = model
      const spoilt = randomDirection(slope.length, random)
      const root = exact.minimiseModel(
        { ...model, slope: addScaled(spoilt, slope, injectEta * norm(slope), spoilt) },
        restraint,
        0,
        step,
      )
      const residual = scaled(spoilt, 0, spoilt)
      curvature.apply(step, residual)
      onError(norm(combine(residual, [1, 1, root.lambda], [residual, slope, step])) / norm(slope))
      return root
    },
  }
}
