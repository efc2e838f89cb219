import { multiply, type Modes } from '../numerics/operator'
import { randomDirection, seededRandom } from '../numerics/random'
import { addScaled, dot, norm, scaled, zeros, type Vector } from '../numerics/vector'
import type { Energy } from './energy'

/** An orthonormal basis of the vectors' span. One that adds next to nothing is left out. */
export function orthonormalised(vectors: readonly ArrayLike<number>[]): Vector[] {
  const basis: Vector[] = []
  for (const given of vectors) {
    const vector = Float64Array.from(given)
    const size = norm(vector)
    removeParts(removeParts(vector, basis), basis)
    const rest = norm(vector)
    if (rest > 1e-7 * size) basis.push(scaled(vector, 1 / rest, vector))
  }
  return basis
}

/** Takes out of `v` its parts along an orthonormal basis. */
export function removeParts(v: Vector, basis: Vector[]): Vector {
  for (const unit of basis) addScaled(v, v, -dot(unit, v), unit)
  return v
}

/** H ← PHP + c(I − P), with c above every eigenvalue of PHP. */
function projectMatrix(hessian: Vector, basis: Vector[], image: Vector): void {
  const n = image.length
  const stiffness = 2 * norm(hessian) || 1
  for (const unit of basis) {
    multiply(hessian, unit, image)
    addScaled(image, image, -(dot(unit, image) + stiffness) / 2, unit)
    for (let i = 0; i < n; i++)
      for (let j = 0; j < n; j++) hessian[i * n + j] -= unit[i] * image[j] + image[i] * unit[j]
  }
}

/**
 * The energy as a search sees it: along its zero modes it has no slope and a high curvature, so that the iteration
 * neither moves along them nor counts them.
 */
export function projected(energy: Energy): Energy {
  const { dimension, zeroModes, expand } = energy
  if (!zeroModes) return energy
  const inner = zeros(dimension)
  const probe = randomDirection(dimension, seededRandom(7))
  // A search keeps two places in hand.
  let known: { x: Vector; basis: Vector[]; stiffness?: number }[] = []
  function frameAt(x: Vector): (typeof known)[number] {
    const found = known.find((other) => other.x.every((at, i) => at === x[i]))
    if (!found)
      known = [{ x: x.slice(), basis: orthonormalised(zeroModes?.call(energy, x) ?? []) }, ...known.slice(0, 1)]
    return found ?? known[0]
  }
  function stiffnessAt(x: Vector): number {
    energy.hessianTimes(x, probe, inner)
    return 3 * norm(inner) || 1
  }
  return Object.assign(Object.create(energy) as Energy, {
    value: (x: Vector) => energy.value(x),
    gradient(x: Vector, out: Vector) {
      energy.gradient(x, out)
      removeParts(out, frameAt(x).basis)
    },
    hessianTimes(x: Vector, v: Vector, out: Vector) {
      const frame = frameAt(x)
      frame.stiffness ??= stiffnessAt(x)
      inner.set(v)
      energy.hessianTimes(x, removeParts(inner, frame.basis), out)
      removeParts(out, frame.basis)
      for (const unit of frame.basis) addScaled(out, out, frame.stiffness * dot(unit, v), unit)
    },
    expand:
      expand &&
      ((x: Vector, gradient: Vector, hessian: Vector) => {
        const value = expand.call(energy, x, gradient, hessian)
        const { basis } = frameAt(x)
        removeParts(gradient, basis)
        projectMatrix(hessian, basis, inner)
        return value
      }),
  })
}

/** The modes that are not the energy's zero modes at `x`. */
export function withoutZeroModes(modes: Modes, energy: Energy, x: Vector): Modes {
  if (!energy.zeroModes) return modes
  const basis = orthonormalised(energy.zeroModes(x))
  const isKept = modes.vectors.map((vector) => !(basis.reduce((sum, unit) => sum + dot(unit, vector) ** 2, 0) > 0.5))
  return { values: modes.values.filter((_, i) => isKept[i]), vectors: modes.vectors.filter((_, i) => isKept[i]) }
}
