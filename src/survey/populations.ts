import type { Energy } from '../energy/energy'
import { NodeFlood } from '../landscape/nodeFlood'
import { sides, type Box } from '../numerics/box'
import { evenNodes, Lattice, rangeIn } from '../numerics/grid'
import { zeros } from '../numerics/vector'

/** Nodes a side, in one, two and three variables. */
const NODES = [4001, 401, 81]

/**
 * Each minimum's share of ∫ exp(−f/kT) over the view. Ground that drains to no listed minimum counts with the first
 * one that it spills into.
 */
export function populationsOf(energy: Energy, view: Box, minima: number[][], kT: number): number[] {
  const size = NODES[energy.dimension - 1]
  const axes = sides(view).map((side, axis) => {
    const period = energy.periods?.[axis]
    return { period, nodes: evenNodes(view[2 * axis], period ? period / size : side / (size - 1), size) }
  })
  const lattice = new Lattice(axes)
  const values = zeros(lattice.size).map((_, node) => {
    const value = energy.value(Float64Array.from(lattice.placeOf(node)))
    return Number.isFinite(value) ? value : NaN
  })
  const flood = new NodeFlood({ axes, values })
  const seats = minima.map((place) => flood.basins[flood.nodeNear(place) ?? -1])
  const ownerOf = flood.ownersAmong(new Set(seats))
  const [least] = rangeIn(values)
  const weights = new Map<number | undefined, number>()
  values.forEach((value, node) =>
    weights.set(ownerOf(node), (weights.get(ownerOf(node)) ?? 0) + (Math.exp((least - value) / kT) || 0)),
  )
  const whole = [...weights.values()].reduce((sum, weight) => sum + weight, 0)
  return seats.map((seat, n) => (seat === undefined || seats.indexOf(seat) < n ? 0 : (weights.get(seat) ?? 0) / whole))
}
