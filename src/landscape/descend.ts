import type { Energy } from '../energy/energy'
import { Site } from '../energy/site'
import { distanceOutside } from '../numerics/box'
import { denseEigensolver } from '../numerics/denseEigen'
import type { Modes } from '../numerics/operator'
import { combine, dot, maxAbs, norm, toList, zeros, type Vector } from '../numerics/vector'
import { newtonDistance } from '../solver/judge'
import type { Region } from '../solver/settings'
import type { Descent } from './landscape'

const LONGEST_STEP = 0.01
/** The error allowed in a step, as a share of its length. */
const TOLERANCE = 2e-3
const MOST_TRIALS = 5000

/**
 * Integrates ẋ = −∇f by the exponential Euler method with error control. It is exact on a quadratic, so a stiff valley
 * costs no small steps, and it ends as Newton's method.
 */
export function descend(energy: Energy, start: ArrayLike<number>, { length, box }: Region): Descent {
  const { dimension } = energy
  const allModes = denseEigensolver(dimension)
  const [step, remainder, error, weights] = [zeros(dimension), zeros(dimension), zeros(dimension), zeros(dimension)]
  let [here, next] = [new Site(energy).moveTo(start), new Site(energy)]
  const descent = { path: [toList(here.x)], energies: [here.value] }
  let time = 0
  /** out ← −∫₀ᵗ exp(−τH) dτ · v: where the flow of a quadratic with gradient v goes in time t. */
  const flow = (out: Vector, { values, vectors }: Modes, v: Vector): Vector => {
    for (let i = 0; i < dimension; i++)
      weights[i] = (values[i] ? Math.expm1(-time * values[i]) / values[i] : -time) * dot(vectors[i], v)
    return combine(out, weights, vectors)
  }
  for (let trial = 0; trial < MOST_TRIALS && here.defined; trial++) {
    const modes = allModes(here.hessian, dimension, 0)
    const arrived = modes.values[0] > 0 ? newtonDistance(here, modes) < 1e-7 * length : here.gradientNorm === 0
    if (arrived || (box && distanceOutside(box, here.x) > length)) break
    time ||= 0.1 / (maxAbs(modes.values) + here.gradientNorm / length)
    const stride = norm(flow(step, modes, here.gradient))
    if (stride < 1e-12 * length) break
    here.hessian.apply(step, remainder)
    next.moveFrom(here.x, 1, step)
    for (let i = 0; i < dimension; i++) remainder[i] += here.gradient[i] - next.gradient[i]
    const excess = Math.max(
      norm(flow(error, modes, remainder)) / (3 * TOLERANCE * stride),
      stride / (LONGEST_STEP * length),
    )
    if (!(excess <= 1)) {
      time /= 2
      continue
    }
    if (excess < 0.4) time *= 1.5
    ;[here, next] = [next, here]
    descent.path.push(toList(here.x))
    descent.energies.push(here.value)
  }
  return descent
}
