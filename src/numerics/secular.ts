import { norm, placeOfLeast, type Vector } from './vector'

export interface SecularRoot {
  /** The shift of the curvatures. For the cubic model, λ = σ‖y‖. */
  lambda: number
  /** λ = −θmin: the slope has no part along the lowest mode, and the step is completed along it. */
  hardCase: boolean
}

/** Minimises a model with diagonal curvatures θ and slope c, under a restraint on its step: a σ, or a radius. */
export type DiagonalSolver = (theta: Vector, c: Vector, restraint: number, y: Vector, root: SecularRoot) => void

/**
 * Writes to `y` the global minimiser of Σ cᵢyᵢ + ½ Σ θᵢyᵢ² + (σ/3)‖y‖³. The θᵢ may come in any order.
 *
 * The minimiser is yᵢ = −cᵢ/(θᵢ + λ) with λ = σ‖y‖ ≥ floor = max(0, −θmin). The unknown is the offset μ = λ − floor,
 * which keeps its digits in the near-hard case, where λ itself cannot be told from the floor.
 */
export function solveSecular(theta: Vector, c: Vector, sigma: number, y: Vector, root: SecularRoot): void {
  const n = theta.length
  const lowest = placeOfLeast(theta)
  const floor = Math.max(0, -theta[lowest])

  // In units where σ = 1 and λ is of order 1 at most, nothing overflows.
  const unit = Math.max(floor, Math.sqrt(sigma) * Math.sqrt(norm(c)))
  root.hardCase = false
  root.lambda = 0
  if (unit === 0) return void y.fill(0)
  const perUnit = 1 / unit
  const length = unit / sigma
  const perSlope = perUnit / length
  const base = floor * perUnit

  // Each component alone bounds the root from below: (gap + μ)(base + μ) ≥ |c|.
  let offset = 0
  for (let i = 0; i < n; i++) {
    const gap = (theta[i] + floor) * perUnit
    offset = Math.max(offset, positiveRoot(1, gap + base, Math.abs(c[i]) * perSlope - gap * base))
  }
  if (offset < 1e-100) offset = 0

  // 1/‖y‖ is concave in μ, so replacing it by its tangent approaches the root from the left.
  let square = 0
  for (let round = 0; round < 200; round++) {
    let bend = (square = 0)
    for (let i = 0; i < n; i++) {
      const denominator = (theta[i] + floor) * perUnit + offset
      const inverse = denominator > 0 ? 1 / denominator : 0
      y[i] = -c[i] * perSlope * inverse
      square += y[i] * y[i]
      bend += y[i] * y[i] * inverse
    }
    const size = Math.sqrt(square)
    const lambda = base + offset
    if (size - lambda <= 1e-14 * size) break
    const slope = bend / square
    const change = positiveRoot(slope, 1 + slope * lambda, size - lambda)
    if (!(offset + change > offset)) break
    offset += change
  }

  if (offset === 0 && square < base * base) {
    y[lowest] = Math.sqrt(base * base - square)
    root.hardCase = true
  }
  for (let i = 0; i < n; i++) y[i] *= length
  root.lambda = floor + offset * unit
}

/** The root t ≥ 0 of a·t² + b·t = q, without cancellation; 0 if q ≤ 0. */
const positiveRoot = (a: number, b: number, q: number): number =>
  q > 0 ? (2 * q) / (b + Math.sqrt(b * b + 4 * a * q)) : 0
