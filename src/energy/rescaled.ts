import { zeros, type Vector } from '../numerics/vector'
import type { Energy } from './energy'

/** The energy in the variables uᵢ = xᵢ/scalesᵢ. */
export function rescaledEnergy(energy: Energy, scales: readonly number[]): Energy {
  const { dimension, expand } = energy
  const x = zeros(dimension)
  const direction = zeros(dimension)
  function times(out: Vector, v: Vector): Vector {
    for (let i = 0; i < dimension; i++) out[i] = v[i] * scales[i]
    return out
  }
  return {
    dimension,
    value: (u) => energy.value(times(x, u)),
    gradient(u, out) {
      energy.gradient(times(x, u), out)
      times(out, out)
    },
    hessianTimes(u, v, out) {
      energy.hessianTimes(times(x, u), times(direction, v), out)
      times(out, out)
    },
    expand:
      expand &&
      ((u, gradient, hessian) => {
        const value = expand.call(energy, times(x, u), gradient, hessian)
        times(gradient, gradient)
        for (let at = 0; at < hessian.length; at++)
          hessian[at] *= scales[Math.floor(at / dimension)] * scales[at % dimension]
        return value
      }),
  }
}
