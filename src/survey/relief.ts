import type { Energy } from '../energy/energy'
import { centreOf, gridNode, sides, type Box } from '../numerics/box'
import { zeros, type Vector } from '../numerics/vector'

/** A plane through a potential in three variables, normal to an axis. */
export interface Slice {
  axis: number
  at: number
}

export const needsSlice = (view: Box): boolean => view.length / 2 > 2

export const sliceOf = (view: Box, axis = 2, at = centreOf(view)[axis]): Slice => ({ axis, at })

/** The axes that a plot shows, across and up. */
export const planeAxes = (slice?: Slice): number[] => [0, 1, 2].filter((axis) => axis !== (slice?.axis ?? 2))

export const planeOf = (box: Box, slice?: Slice): Box =>
  planeAxes(slice).flatMap((axis) => box.slice(2 * axis, 2 * axis + 2))

/** The point of the slice that has the given plot coordinates. */
export const lift = (point: readonly number[], slice?: Slice): number[] =>
  slice ? point.toSpliced(slice.axis, 0, slice.at) : [...point]

/** The energy on a grid of `size` nodes a side, with the first axis running fastest. */
export interface Relief {
  box: Box
  size: number
  energies: Vector
  /** The energies of the contours, from the lowest sample to the highest. Empty if nothing is defined. */
  levels: number[]
  /** Each sample's place among the levels: 2.5 is halfway from level 2 to level 3. NaN where undefined. */
  heights: Float32Array
}

export const BANDS = 22

/** Samples the view, or a slice of it. */
export function sampleRelief(energy: Energy, view: Box, size: number, slice?: Slice): Relief {
  const axes = slice ? planeAxes(slice) : [...sides(view).keys()]
  const x = zeros(energy.dimension)
  if (slice) x[slice.axis] = slice.at
  const energies = zeros(size ** axes.length)
  for (let n = 0; n < energies.length; n++) {
    for (let a = 0, rest = n; a < axes.length; a++, rest = Math.floor(rest / size))
      x[axes[a]] = gridNode(view, axes[a], size, rest % size)
    const value = energy.value(x)
    energies[n] = Math.abs(value) < 1e300 ? value : NaN
  }
  const levels = chooseLevels(energies)
  const heights = new Float32Array(energies.length)
  for (let n = 0; n < heights.length; n++) heights[n] = heightOf(energies[n], levels)
  return { box: slice ? planeOf(view, slice) : view, size, energies, levels, heights }
}

/**
 * Evenly spaced levels lose the wells beside a high wall, and levels of equal area draw rings on a flat plain. These
 * are evenly spaced in a blend of the two measures, with the lowest ground magnified.
 */
function chooseLevels(energies: Vector): number[] {
  const stride = Math.max(1, Math.floor(energies.length / 4000)) | 1
  const sorted = energies.filter((value, n) => n % stride === 0 && !Number.isNaN(value)).sort()
  let [least, most] = [Infinity, -Infinity]
  for (const value of energies) {
    if (value < least) least = value
    if (value > most) most = value
  }
  if (sorted.length === 0) return []
  const last = sorted.length - 1
  const [low, high] = [sorted[Math.floor(0.004 * last)], sorted[Math.ceil(0.99 * last)]]
  const blend = (i: number): number =>
    0.65 * (i / last) ** 0.75 + 0.35 * Math.min(Math.max((sorted[i] - low) / (high - low) || 0, 0), 1)
  const levels = [least]
  for (let i = 0; i <= last && levels.length < BANDS; i++) {
    if (blend(i) >= levels.length / BANDS && sorted[i] > levels[levels.length - 1] && sorted[i] < most)
      levels.push(sorted[i])
  }
  return most > least ? [...levels, most] : levels
}

export function heightOf(energy: number, levels: number[]): number {
  if (levels.length < 2) return 0 * energy
  let band = 0
  while (band < levels.length - 2 && energy >= levels[band + 1]) band++
  return band + (energy - levels[band]) / (levels[band + 1] - levels[band])
}

export function energyAtHeight(height: number, levels: number[]): number {
  const band = Math.max(0, Math.min(Math.floor(height), levels.length - 2))
  return levels[band] + (height - band) * ((levels[band + 1] ?? levels[band]) - levels[band])
}
