import type { Site } from '../energy/site'
import type { CubicModel } from '../numerics/cubicModel'
import type { Modes, Operator } from '../numerics/operator'
import { addScaled, dot, scaled, zeros, type Vector } from '../numerics/vector'

/** out ← Rv with R = I − 2VVᵀ, for the first `index` vectors V. `out` may be `v`. */
export function reflectVector(out: Vector, v: Vector, vectors: readonly Vector[], index: number): Vector {
  scaled(out, 1, v)
  for (let i = 0; i < index; i++) addScaled(out, out, -2 * dot(vectors[i], out), vectors[i])
  return out
}

/**
 * Gives the function that builds the reflected model r = Rg, B = (RH + HR)/2. The symmetric part is taken because R
 * commutes with H only when the modes are exact. The model's storage is reused from call to call.
 */
export function reflector(dimension: number, index: number): (site: Site, modes: Modes) => CubicModel {
  const reflected = zeros(dimension)
  const product = zeros(dimension)
  const known: Modes = { values: zeros(0), vectors: [] }
  let hessian: Operator
  const curvature: Operator = {
    dimension,
    get precondition() {
      return hessian.precondition
    },
    apply(v, out) {
      hessian.apply(v, out)
      if (index === 0) return
      reflectVector(out, out, known.vectors, index)
      hessian.apply(reflectVector(reflected, v, known.vectors, index), product)
      scaled(out, 0.5, addScaled(out, out, 1, product))
    },
  }
  const model: CubicModel = { slope: zeros(dimension), curvature, modes: known }

  return (site, { values, vectors }) => {
    hessian = site.hessian
    reflectVector(model.slope, site.gradient, vectors, index)
    if (known.values.length !== values.length) known.values = zeros(values.length)
    for (let i = 0; i < values.length; i++) known.values[i] = i < index ? -values[i] : values[i]
    known.vectors = vectors
    return model
  }
}
