import { holds } from '../numerics/box'
import { addScaled, toList, zeros, type Vector } from '../numerics/vector'
import { Ruler, type Region } from '../solver/region'
import type { Search } from '../solver/search'
import type { CriticalPoint } from './landscape'

/** The spacing of a curve's nodes, and the finest that a sharp bend may take, as shares of the region. */
const SPACING = 0.01
const FINEST = SPACING / 16
const MOST_NODES = 3000

/** The degenerate point that a search from a little way along `direction` comes to rest at, if it stays about there. */
function restAlong(from: Vector, direction: Vector, share: number, region: Region, search: Search): Vector | undefined {
  const ruler = new Ruler(region)
  const start = ruler.moved(from, share, direction)
  const { ending, site } = search(start, undefined, share * region.length)
  return ending === 'degenerate' && ruler.between(site.x, start) < share / 2 ? site.x.slice() : undefined
}

/** The flat directions along which a degenerate point has others beside it: one on a curve, and more on a surface. */
export function continuingDirections(
  { position, eigenvalues, eigenvectors }: CriticalPoint,
  region: Region,
  search: Search,
): Vector[] {
  const ruler = new Ruler(region)
  const curvatures = eigenvectors.map((direction, i) => Math.abs(eigenvalues[i]) / ruler.size(direction) ** 2)
  const flat = Math.max(Math.min(...curvatures), 1e-6 * Math.max(...curvatures))
  return eigenvectors.filter(
    (direction, i) => curvatures[i] <= flat && restAlong(position, direction, SPACING, region, search),
  )
}

/** Follows a curve of degenerate points both ways, until it closes, ends or leaves the region. */
export function followCurve(origin: Vector, tangent: Vector, region: Region, search: Search): number[][] {
  const ruler = new Ruler(region)
  function follow(heading: Vector): { nodes: Vector[]; isClosed: boolean } {
    const nodes = [origin]
    let share = SPACING
    while (share >= FINEST && nodes.length < MOST_NODES) {
      const last = nodes[nodes.length - 1]
      if (region.box && !holds(region.box, last)) break
      if (nodes.length > 3 && ruler.between(last, origin) < share) return { nodes: [...nodes, origin], isClosed: true }
      const next = restAlong(last, heading, share, region, search)
      share = next ? Math.min(2 * share, SPACING) : share / 2
      if (!next) continue
      heading = addScaled(zeros(next.length), next, -1, last)
      nodes.push(next)
    }
    return { nodes, isClosed: false }
  }
  const ahead = follow(tangent)
  const behind = ahead.isClosed ? [] : follow(tangent.map((part) => -part)).nodes.slice(1)
  return [...behind.reverse(), ...ahead.nodes].map((node) => toList(node))
}

/** As a share of the region. */
export function distanceToCurve(curve: number[][], position: ArrayLike<number>, ruler: Ruler): number {
  let least = Infinity
  let before = ruler.between(curve[0], position)
  for (let n = 1; n < curve.length; n++) {
    const after = ruler.between(curve[n], position)
    const chord = ruler.between(curve[n - 1], curve[n])
    const along = Math.min(Math.max((before ** 2 - after ** 2 + chord ** 2) / (2 * chord) || 0, 0), chord)
    const square = before ** 2 - (along * (before ** 2 - after ** 2 + chord ** 2)) / (chord || 1) + along ** 2
    least = Math.min(least, Math.sqrt(Math.max(square, 0)))
    before = after
  }
  return least
}
