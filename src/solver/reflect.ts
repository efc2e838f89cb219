import type { Site } from '../energy/site'
import { Block } from '../numerics/block'
import type { Modes, Operator } from '../numerics/operator'
import type { QuadraticModel } from '../numerics/subproblem'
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
export function reflector(dimension: number, index: number): (site: Site, modes: Modes) => QuadraticModel {
  const known: Modes = { values: zeros(0), vectors: [] }
  // With W = HV, Bv = Hv − V(Wᵀv) − W(Vᵀv), which takes one product with H. `pairs` holds each mode, then its image.
  const [pairs, copies]: Vector[][] = [[], []]
  const block = new Block(dimension, [pairs, copies], 2 * index + 1)
  const parts = zeros(2 * index)
  let hessian: Operator
  let isPaired = false

  /** Left until B is applied, since the dense solvers need only its modes. */
  function pairModes(): void {
    block.extend(pairs, 2 * index)
    block.extend(copies, 1)
    for (let i = 0; i < index; i++) {
      pairs[2 * i].set(known.vectors[i])
      hessian.apply(pairs[2 * i], pairs[2 * i + 1])
    }
    isPaired = true
  }

  const curvature: Operator = {
    dimension,
    get precondition() {
      return hessian.precondition
    },
    apply(v, out) {
      if (index === 0) return hessian.apply(v, out)
      if (!isPaired) pairModes()
      const [copy] = copies
      copy.set(v)
      block.kernels.dots(parts, pairs, 2 * index, copy)
      for (let i = 0; i < 2 * index; i += 2) [parts[i], parts[i + 1]] = [parts[i + 1], parts[i]]
      hessian.apply(v, copy)
      out.set(block.kernels.accumulate(copy, -1, parts, pairs, 0, 2 * index))
    },
  }
  const model: QuadraticModel = { slope: zeros(dimension), curvature, modes: known }

  return (site, { values, vectors }) => {
    hessian = site.hessian
    isPaired = false
    reflectVector(model.slope, site.gradient, vectors, index)
    if (known.values.length !== values.length) known.values = zeros(values.length)
    for (let i = 0; i < values.length; i++) known.values[i] = i < index ? -values[i] : values[i]
    known.vectors = vectors
    return model
  }
}
