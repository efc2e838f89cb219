import type { Energy } from '../energy/energy'
import { projected } from '../energy/projected'
import { rescaledEnergy } from '../energy/rescaled'
import { Site } from '../energy/site'
import { denseEigensolver } from '../numerics/denseEigen'
import type { Modes } from '../numerics/operator'
import { exactSolver } from '../numerics/subproblem'
import { dot, norm, zeros, type Vector } from '../numerics/vector'
import { reflector } from './reflect'

/** The inner workings of one step of Algorithm 1. */
export interface Explanation {
  /** If the search rescaled its axes, all else here is in its variables, and these factors give the true ones. */
  scales?: number[]
  x: Vector
  index: number
  sigma: number
  modes: Modes
  gradient: Vector
  /** r = Rg */
  reflected: Vector
  /** The eigenvalues of B, in the order of `modes`. */
  curvatures: Vector
  step: Vector
  lambda: number
  hardCase: boolean
  /** The cubic model at x + s, less f(x). */
  model(s: Vector): number
  /** σ‖s(λ)‖ with s(λ) = −(B + λI)⁻¹r. The secular equation sets it equal to λ. */
  secular(lambda: number): number
}

/** Takes the step from `position` again, with the parts that a search uses, and keeps all that it computes. */
export function explainStep(
  energy: Energy,
  position: ArrayLike<number>,
  index: number,
  sigma: number,
  scales?: number[],
): Explanation | undefined {
  const { dimension } = energy
  const site = new Site(scales ? rescaledEnergy(energy, scales) : projected(energy))
  site.moveTo(Array.from(position, (at, axis) => at / (scales?.[axis] ?? 1)))
  if (!site.defined) return undefined
  const modes = denseEigensolver(dimension)(site.hessian, index, 0)
  const model = reflector(dimension, index)(site, modes)
  const step = zeros(dimension)
  const product = zeros(dimension)
  const root = exactSolver(dimension)(model, sigma, 0, step)
  const curvatures = modes.values.map((value, i) => (i < index ? -value : value))
  return {
    scales,
    x: site.x,
    index,
    sigma,
    modes,
    gradient: site.gradient,
    reflected: model.slope,
    curvatures,
    step,
    ...root,
    model(s) {
      model.curvature.apply(s, product)
      return dot(model.slope, s) + dot(s, product) / 2 + (sigma * norm(s) ** 3) / 3
    },
    secular: (lambda) =>
      sigma * norm(curvatures.map((theta, i) => dot(modes.vectors[i], model.slope) / (theta + lambda) || 0)),
  }
}
