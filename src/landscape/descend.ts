import type { Energy } from '../energy/energy'
import { projected } from '../energy/projected'
import { Site } from '../energy/site'
import { shareOutside } from '../numerics/box'
import { denseEigensolver } from '../numerics/denseEigen'
import type { Modes } from '../numerics/operator'
import { addScaled, dot, maxAbs, toList, zeros, type Vector } from '../numerics/vector'
import { newtonStep } from '../solver/newton'
import { Ruler, type Region } from '../solver/region'
import type { Descent } from './landscape'

/** As a share of the region. */
const LONGEST_STEP = 0.02
/** The correction allowed in a step, as a share of its length. */
const TOLERANCE = 0.01
/** A mode is stiff if a step is this many times as long as it takes to relax. */
const STIFF = 1e3
const MOST_TRIALS = 20_000
/** The flow is at a critical point when Newton's step is below this share of the way that it has come. */
const ARRIVED = 1e-7
/** It leaves a saddle that it has met from this share of that way.  */
const NUDGE = 1e-3

/** ∫₀ᵗ exp(−τλ) dτ */
const firstWeight = (time: number, value: number): number => (value ? -Math.expm1(-time * value) / value : time)

/** 2t·φ₃(−tλ), the weight of a remainder that grows as the square of the time. */
function correctionWeight(time: number, value: number): number {
  const z = -time * value
  const phi = Math.abs(z) < 0.01 ? 1 / 6 + z / 24 : ((Math.expm1(z) / z - 1) / z - 0.5) / z
  return 2 * time * phi
}

/**
 * Gives the function that integrates ẋ = −∇f from a start, by Hochbruck, Ostermann and Schweitzer's exponential
 * Rosenbrock method of order 3. It is exact on a quadratic, so a stiff valley costs no small steps; its correction keeps
 * to the floor of a curved one; and it ends as Newton's method.
 */
export function descender(
  energy: Energy,
  region: Region,
  mostTrials = MOST_TRIALS,
): (start: ArrayLike<number>) => Descent {
  const { dimension } = energy
  const ruler = new Ruler(region)
  const allModes = denseEigensolver(dimension)
  const step = zeros(dimension)
  const remainder = zeros(dimension)
  const correction = zeros(dimension)
  let here = new Site(projected(energy))
  let next = new Site(here.energy)

  function weighted(
    out: Vector,
    { values, vectors }: Modes,
    weightOf: typeof firstWeight,
    time: number,
    v: Vector,
  ): void {
    out.fill(0)
    for (let i = 0; i < dimension; i++) {
      const part = dot(vectors[i], v)
      if (part !== 0) addScaled(out, out, -weightOf(time, values[i]) * part, vectors[i])
    }
  }

  /**
   * Drops to the floor of a stiff valley, as the flow does in a tiny part of that time, and tells whether it moved. Even
   * a little way up the wall of a curved valley, the curvature along it is the wall's and not the floor's.
   */
  function relax({ values, vectors }: Modes, time: number): boolean {
    step.fill(0)
    for (let i = 0; i < dimension; i++) {
      if (time * values[i] > STIFF) addScaled(step, step, -dot(vectors[i], here.gradient) / values[i], vectors[i])
    }
    const drop = ruler.size(step)
    const isWorthIt = drop > 1e-15 && drop < TOLERANCE * LONGEST_STEP
    if (isWorthIt) here.moveFrom(here.x, 1, step)
    return isWorthIt
  }

  /** Moves `next` along the flow for that time, and gives the factor by which the step is too long. */
  function tryStep(modes: Modes, time: number): number {
    weighted(step, modes, firstWeight, time, here.gradient)
    const stride = ruler.size(step)
    if (!(stride <= LONGEST_STEP)) return stride / LONGEST_STEP
    next.moveFrom(here.x, 1, step)
    here.hessian.apply(step, remainder)
    for (let i = 0; i < dimension; i++) remainder[i] = next.gradient[i] - here.gradient[i] - remainder[i]
    weighted(correction, modes, correctionWeight, time, remainder)
    // A step too short to change the position has a remainder that is only rounding.
    const error = ruler.size(correction) / (TOLERANCE * stride + 1e-14 * (1 + ruler.size(here.x)))
    if (error <= 1 && !next.moveFrom(next.x, 1, correction).defined) return Infinity
    return Math.max(Math.sqrt(error), stride / LONGEST_STEP)
  }

  return (start) => {
    here.moveTo(start)
    const descent = { path: [toList(here.x)], energies: [here.value] }
    function record(): void {
      descent.path.push(toList(here.x))
      descent.energies.push(here.value)
    }

    let time = 0
    next.defined = true
    for (let trial = 0; trial < mostTrials && here.defined && time < Infinity; trial++) {
      if (region.box && shareOutside(region.box, here.x) > 1) break
      let modes = allModes(here.hessian, dimension, 0)
      for (let n = 0; n < 2 && relax(modes, time); n++) modes = allModes(here.hessian, dimension, 0)
      const travelled = ruler.between(start, here.x)
      const hasArrived = ruler.size(newtonStep(here, modes, step)) <= ARRIVED * travelled
      if (hasArrived && !(modes.values[0] < -1e-14 * maxAbs(modes.values) && travelled > 0)) break
      // On a mirror line the flow ends at another saddle. It goes on along that saddle's way down.
      if (hasArrived) {
        const side = dot(modes.vectors[0], here.gradient) > 0 ? -1 : 1
        here.moveTo(ruler.moved(here.x, side * NUDGE * travelled, modes.vectors[0]))
        time = 0
        continue
      }

      time ||= 0.5 / (maxAbs(modes.values) + ruler.size(here.gradient))
      const excess = tryStep(modes, time)
      time *= Math.min(Math.max(0.8 / excess || 0, 0.25), 4)
      const isAtEdge = !next.defined && ruler.size(step) < 1e-5 * travelled
      if (isAtEdge) break
      if (!(excess <= 1)) continue
      const left = here
      here = next
      next = left
      const unrecorded = ruler.between(descent.path[descent.path.length - 1], here.x)
      if (unrecorded > Math.min(0.04 * travelled, 0.2 * LONGEST_STEP)) record()
    }
    record()
    return descent
  }
}
