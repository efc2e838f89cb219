import type { Energy } from '../energy/energy'
import { gridNode, sides, type Box } from '../numerics/box'
import { zeros, type Vector } from '../numerics/vector'

const REFINEMENTS = 40

/** Moves to the lowest place nearby in the box, along the given axes, by halving steps. */
function settleOnFace(energy: Energy, x: Vector, box: Box, axes: number[], firstShare: number): Vector {
  let lowest = energy.value(x)
  const lengths = sides(box)
  for (let round = 1; round <= REFINEMENTS; round++) {
    for (const axis of axes) {
      const from = x[axis]
      let best = from
      for (const side of [-1, 1]) {
        const moved = from + (side * firstShare * lengths[axis]) / 1.5 ** round
        x[axis] = Math.min(Math.max(moved, box[2 * axis]), box[2 * axis + 1])
        const value = energy.value(x)
        if (!(value < lowest)) continue
        lowest = value
        best = x[axis]
      }
      x[axis] = best
    }
  }
  return x
}

/** The local minima of the energy on one face of the box, from a grid of `size` nodes a side. */
function lowsOfFace(energy: Energy, box: Box, face: number, size: number): Vector[] {
  const axes = sides(box)
    .map((_, axis) => axis)
    .filter((axis) => axis !== face >> 1)
  const strides = axes.map((_, n) => size ** n)
  const x = zeros(energy.dimension)
  x[face >> 1] = box[face]
  const along = (node: number, n: number): number => Math.floor(node / strides[n]) % size
  function placeAt(node: number): Vector {
    for (let n = 0; n < axes.length; n++) x[axes[n]] = gridNode(box, axes[n], size, along(node, n))
    return x
  }

  const values = zeros(size ** axes.length).map((_, node) => energy.value(placeAt(node)))
  const lows = []
  for (let node = 0; node < values.length; node++) {
    // Of equal neighbours, the first counts.
    let isLow = Number.isFinite(values[node])
    for (let n = 0; isLow && n < axes.length; n++) {
      if (along(node, n) > 0 && values[node - strides[n]] <= values[node]) isLow = false
      if (along(node, n) < size - 1 && values[node + strides[n]] < values[node]) isLow = false
    }
    if (isLow) lows.push(settleOnFace(energy, placeAt(node).slice(), box, axes, 1 / (size - 1)))
  }
  return lows
}

/** The lowest places on the edge of the box. The more points it holds, the more finely its edge is sampled. */
export function lowsOfRim(energy: Energy, box: Box, points: number): Vector[] {
  const { dimension } = energy
  const size = Math.ceil((dimension > 2 ? 6 : 32) * (2 + points ** (1 / dimension)))
  return box.flatMap((_, face) => lowsOfFace(energy, box, face, size))
}
