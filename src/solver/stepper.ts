import type { Site } from '../energy/site'
import type { Modes } from '../numerics/operator'

/** One method's rule for going from an iterate to the next. */
export interface Stepper {
  /** Forgets any earlier search. */
  begin(start: Site, modes: Modes, firstStep?: number): void
  /** Moves `next` to the iterate after `here`, whose lowest modes are given. A subproblem is solved to `accuracy`. */
  advance(here: Site, modes: Modes, next: Site, accuracy: number): void
  /** The cubic method's account of its last step. */
  readonly report?: StepReport
}

export interface StepReport {
  /** The σ that the step was taken with, after any rejections. */
  sigma: number
  /** The σ that the next step will try first. */
  nextSigma: number
  /** The σ rule's measure of the step. */
  ratio: number
  rejections: number
}

/** Below this share of the region, a step's remainder is rounding error and no reason to reject it. */
export const NEGLIGIBLE_STEP = 1e-9
