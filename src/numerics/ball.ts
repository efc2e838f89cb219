import type { SecularRoot } from './secular'
import { norm, placeOfLeast, scaled, type Vector } from './vector'

/**
 * Writes to `y` the global minimiser of Σ cᵢyᵢ + ½ Σ θᵢyᵢ² on ‖y‖ ≤ radius. The θᵢ may come in any order.
 *
 * The minimiser is yᵢ = −cᵢ/(θᵢ + λ) with λ ≥ floor = max(0, −θmin), and it lies on the sphere unless λ = 0 (Moré and
 * Sorensen). As for the cubic model, the unknown is the offset λ − floor, which keeps its digits near the hard case.
 */
export function solveInBall(theta: Vector, c: Vector, radius: number, y: Vector, root: SecularRoot): void {
  const n = theta.length
  const lowest = placeOfLeast(theta)
  const floor = Math.max(0, -theta[lowest])

  // In units where the radius is 1 and λ is of order 1 at most, nothing overflows.
  const unit = Math.max(floor, norm(c) / radius)
  root.hardCase = false
  root.lambda = 0
  if (unit === 0) return void y.fill(0)

  // Each component alone bounds the root from below: gap + offset ≥ |c|.
  let offset = 0
  for (let i = 0; i < n; i++) offset = Math.max(offset, (Math.abs(c[i]) / radius - (theta[i] + floor)) / unit)
  if (offset < 1e-100) offset = 0

  // 1/‖y‖ is concave in the offset, so Newton's method on it approaches the root from the left.
  let square = 0
  for (let round = 0; round < 200; round++) {
    let bend = 0
    square = 0
    for (let i = 0; i < n; i++) {
      const denominator = (theta[i] + floor) / unit + offset
      const inverse = denominator > 0 ? 1 / denominator : 0
      y[i] = (-c[i] / radius / unit) * inverse
      square += y[i] * y[i]
      bend += y[i] * y[i] * inverse
    }
    const excess = Math.sqrt(square) - 1
    const moved = offset + (excess * square) / bend
    if (excess <= 1e-14 || !(moved > offset)) break
    offset = moved
  }

  if (offset === 0 && floor > 0 && square < 1) {
    y[lowest] = Math.sqrt(1 - square)
    root.hardCase = true
  }
  scaled(y, radius, y)
  root.lambda = floor + offset * unit
}
