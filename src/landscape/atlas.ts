import { distanceOutside } from '../numerics/box'
import { distance, type Vector } from '../numerics/vector'
import type { Region } from '../solver/settings'
import {
  LANDSCAPE_DEFAULTS,
  type CriticalPoint,
  type Edge,
  type Landscape,
  type LandscapePoint,
  type LandscapeSettings,
} from './landscape'
import type { Arrival } from './task'

/** A point this share of the region outside it is on its edge, to rounding. */
export const ON_EDGE = 1e-9
/** A search stops short of a degenerate point, by up to about this share of the region. */
const SAME_DEGENERATE_POINT = 2e-3

/** The points and edges found so far. Ids are in order of discovery until `toLandscape` sorts them. */
export class Atlas {
  readonly points: LandscapePoint[] = []
  readonly edges = new Map<string, Edge>()
  capped = false
  searches = 0

  constructor(
    readonly region: Region,
    private readonly settings: LandscapeSettings,
  ) {}

  get capacity(): number {
    return this.settings.maxPoints ?? LANDSCAPE_DEFAULTS.maxPoints
  }

  private find({ point, images }: Arrival): number | undefined {
    const id = point ? this.points.findIndex((known) => this.isSame(known, point, images ?? [point.position])) : -1
    return id < 0 ? undefined : id
  }

  /** The id of the point arrived at, which is added if it is new, inside the region and within the cap. */
  add(arrival: Arrival, { evenOutside = false } = {}): number | undefined {
    const { point } = arrival
    const { box, length } = this.region
    const known = this.find(arrival)
    if (known !== undefined || !point) return known
    if (box && !evenOutside && distanceOutside(box, point.position) > ON_EDGE * length) return undefined
    if (this.points.length >= this.capacity) {
      this.capped = true
      return undefined
    }
    return this.points.push({ ...point, descendsTo: null, descents: [], proved: false }) - 1
  }

  /** The first search between two points stands for all, but a downward one replaces an upward one. */
  connect(edge: Edge): void {
    const key = `${edge.from} ${edge.to}`
    const known = this.edges.get(key)
    const descends = this.points[edge.from].index > this.points[edge.to].index
    if (descends && (!known || (known.search === 'up' && edge.search === 'down'))) this.edges.set(key, edge)
  }

  /** The distance from a point to its nearest neighbour. */
  clearance(id: number): number {
    const { position } = this.points[id]
    return Math.min(...this.points.map((other, i) => (i === id ? Infinity : distance(other.position, position))))
  }

  private isSame(known: CriticalPoint, found: CriticalPoint, images: Vector[]): boolean {
    const { length } = this.region
    if (known.degenerate !== found.degenerate) return false
    if (known.continuum && found.continuum) {
      const scale = Math.max(...known.eigenvalues.map(Math.abs)) * length ** 2
      return Math.abs(known.energy - found.energy) <= 1e-9 * scale + 1e-12 * Math.abs(known.energy) + 1e-30
    }
    const near =
      Math.max(this.settings.samePoint ?? LANDSCAPE_DEFAULTS.samePoint, known.degenerate ? SAME_DEGENERATE_POINT : 0) *
      length
    return (
      (known.degenerate || known.index === found.index) &&
      images.some((image) => distance(image, known.position) <= near)
    )
  }

  toLandscape(): Landscape {
    const order = this.points
      .map((_, id) => id)
      .sort((a, b) => compare(this.points[a], this.points[b], this.region.length))
    const idOf = new Map(order.map((old, id) => [old, id]))
    const renamed = (old: number): number => idOf.get(old) ?? old
    return {
      points: order.map((old) => ({
        ...this.points[old],
        descendsTo: this.points[old].descendsTo?.map((end) => (end === null ? null : renamed(end))) ?? null,
      })),
      edges: [...this.edges.values()]
        .map((edge) => ({ ...edge, from: renamed(edge.from), to: renamed(edge.to) }))
        .sort((a, b) => b.from - a.from || a.to - b.to),
      capped: this.capped,
      searches: this.searches,
    }
  }
}

/** By index, energy and position, where a difference that is only rounding counts as none. */
function compare(a: CriticalPoint, b: CriticalPoint, length: number): number {
  const beyond = (difference: number, noise: number): number => (Math.abs(difference) > noise ? difference : 0)
  const scale = Math.max(...[...a.eigenvalues, ...b.eigenvalues].map(Math.abs)) * length ** 2
  const byPosition = (): number =>
    a.position.reduce((order, at, i) => order || beyond(at - b.position[i], 1e-8 * length), 0)
  return a.index - b.index || beyond(a.energy - b.energy, 1e-14 * (scale + Math.abs(a.energy))) || byPosition()
}
