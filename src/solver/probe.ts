import type { Energy } from '../energy/energy'
import { Site } from '../energy/site'
import type { Modes } from '../numerics/operator'
import { distance, dot, maxAbs, norm, zeros, type Vector } from '../numerics/vector'

const SIDES = [-1, 1]

/** Tells what kind of place a search has come to rest at, by sampling the energy around it. */
export class Probe {
  private readonly near: Site
  private readonly product: Vector
  /** The largest curvature that `diagnose` met in the neighbourhood. */
  curvatureAround = 0

  constructor(
    energy: Energy,
    private readonly length: number,
  ) {
    this.near = new Site(energy)
    this.product = zeros(energy.dimension)
  }

  /**
   * Kantorovich's test, mode by mode. On a ball ten times as wide as the Newton step, every curvature must hold to 1%
   * (so M‖g‖/λ² is below 10⁻³), and the gradient must follow it to 10% (so it is not rounding noise).
   */
  isRegular(site: Site, modes: Modes, newtonStep: number): boolean {
    const largest = maxAbs(modes.values)
    for (const value of modes.values) if (!(Math.abs(value) > 1e-14 * largest)) return false
    const smallest = Math.max(10 * newtonStep, 1e-13 * norm(site.x), 1e-12 * this.length)
    for (let radius = smallest, tries = 0; tries < 5; radius *= 30, tries++) {
      if (this.isQuadraticWithin(radius, site, modes)) return true
    }
    return false
  }

  private isQuadraticWithin(radius: number, site: Site, { values, vectors }: Modes): boolean {
    for (let i = 0; i < values.length; i++) {
      const slope = dot(vectors[i], site.gradient)
      for (const side of SIDES) {
        const near = this.near.moveFrom(site.x, side * radius, vectors[i])
        const secant = (dot(vectors[i], near.gradient) - slope) / (side * radius)
        if (!near.defined || !(Math.abs(secant / values[i] - 1) < 0.1)) return false
        for (let j = 0; j < values.length; j++) {
          if (!(Math.abs(this.curvature(near, vectors[j]) / values[j] - 1) < 0.01)) return false
        }
      }
    }
    return true
  }

  private curvature(site: Site, direction: Vector): number {
    site.hessian.apply(direction, this.product)
    return dot(direction, this.product)
  }

  /**
   * For a resting place that is not a regular critical point. `steepest` is the largest gradient on the way there.
   * Gives nothing if the energy is smooth and still slopes, so that the search should go on.
   */
  diagnose(
    site: Site,
    { values, vectors }: Modes,
    steepest: number,
  ): 'degenerate' | 'singular' | 'edge' | 'flat' | undefined {
    let gradientAround = 0
    let jump = 0
    let slopes = false
    this.curvatureAround = 0
    for (const vector of vectors) {
      const slope = dot(vector, site.gradient)
      let steady = slope !== 0
      for (const side of SIDES) {
        const close = this.near.moveFrom(site.x, side * 1e-6 * this.length, vector)
        if (!close.defined) return 'edge'
        jump = Math.max(jump, distance(close.gradient, site.gradient))
        steady &&= Math.abs(dot(vector, close.gradient) / slope - 1) < 0.01
        const wide = this.near.moveFrom(site.x, side * 1e-3 * this.length, vector)
        if (!wide.defined) continue
        gradientAround = Math.max(gradientAround, wide.gradientNorm)
        this.curvatureAround = Math.max(this.curvatureAround, Math.abs(this.curvature(wide, vector)))
      }
      slopes ||= steady
    }
    if (gradientAround < 1e-290) return 'flat'
    if (site.gradientNorm > Math.max(1e-5 * gradientAround, 1e-13 * steepest)) {
      return jump > 0.1 * site.gradientNorm && (jump > 1e-2 * gradientAround || !slopes) ? 'singular' : undefined
    }
    if (jump > 0.1 * gradientAround || maxAbs(values) > 30 * this.curvatureAround) return 'singular'
    return slopes ? undefined : 'degenerate'
  }

  /** Whether the slope along `direction` turns or picks up again within `reach`. On a flat tail it does neither. */
  findsSlopeAhead(site: Site, direction: Vector, reach: number): boolean {
    const slope = dot(direction, site.gradient)
    for (let share = 1; share > 1e-3; share /= 2) {
      const near = this.near.moveFrom(site.x, (share * reach) / norm(direction), direction)
      const ratio = dot(direction, near.gradient) / slope
      if (ratio < 0 || ratio > 2) return true
    }
    return false
  }
}
