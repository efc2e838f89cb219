import type { Box } from '../numerics/box'
import type { Vector } from '../numerics/vector'

export interface CriticalPoint {
  /** The number of negative eigenvalues. */
  index: number
  position: Vector
  energy: number
  /** All of them in ascending order, or the lowest few of a large problem. */
  eigenvalues: number[]
  eigenvectors: Vector[]
  degenerate: boolean
  /** It stands for a whole curve or surface of degenerate points. */
  continuum: boolean
  /** Of a curve: its course through the region. */
  curve?: number[][]
  /** Its usual name, if it is recognised. */
  name?: string
}

export interface LandscapePoint extends CriticalPoint {
  /**
   * Where steepest descent leads, from each side of an index-1 saddle or down each way from a degenerate point that has
   * any: an id, or null for no listed minimum.
   */
  descendsTo: (number | null)[] | null
  /** The path of each of those descents, from this point. */
  descents: Descent[]
  /** Of a minimum: the climb to the lowest pass that leads to a deeper one. It is null if none does. */
  prominence: number | null
  /** Interval arithmetic has shown that it exists, is alone and has its index. */
  proved: boolean
}

export interface Descent {
  path: number[][]
  energies: number[]
}

/** A search that led from one point to another. `from` has the higher index, whichever way the search went. */
export interface Edge {
  from: number
  to: number
  search: 'down' | 'up'
  /** The iterates. Empty above three variables, and in a crowded landscape. */
  path: number[][]
}

/** A lowest place on the edge of the view, with the minimum that it drains to. */
export interface Exit {
  minimum: number
  energy: number
}

/** Points are in order of index, then energy. A point's id is its place in the list. */
export interface Landscape {
  points: LandscapePoint[]
  edges: Edge[]
  /** Where the basins first reach the edge of the view. */
  exits?: Exit[]
  /** There were more points than the cap allows, and the lowest are kept. */
  capped: boolean
  searches: number
  /** The proof is under way. */
  proving?: boolean
  proof?: Proof
}

export type Obstacle = 'degenerate' | 'kink' | 'pole' | 'edge' | 'flat' | 'budget'

export interface Proof {
  /** `complete`: the points are all the critical points in `view`. */
  verdict: 'complete' | 'incomplete'
  view: Box
  obstacles: (Obstacle | 'unlisted')[]
  /** The cells of a coarse grid that hold a box that could not be settled, each as its place along every axis. */
  unsettled: number[][]
}

/** What a proof has established about a view, before anything is searched for. */
export interface Census extends Pick<Proof, 'view' | 'unsettled'> {
  /** The proven points, from the lowest up. */
  points: CriticalPoint[]
  /** None if the whole view is settled. */
  obstacles: Obstacle[]
  /** Places in the unsettled ground, for searches to start from. */
  suspects: number[][]
  /** Whether a place is in the unsettled ground or beside it. */
  isUnsettled(position: ArrayLike<number>): boolean
}

export interface LandscapeSettings {
  /** How far from a point its searches start, as a share of the region. */
  perturbation?: number
  /** Points nearer than this share of the region are one. */
  samePoint?: number
  maxPoints?: number
}

export const LANDSCAPE_DEFAULTS = { perturbation: 0.01, samePoint: 1e-6, maxPoints: 5000 }

/** Above this many points a landscape is connected, and drawn, more sparingly. */
export const CROWD = 300

/** A degenerate point of index 0 may still have a way down. */
export const isMinimum = ({ index, descendsTo }: LandscapePoint): boolean => index === 0 && !descendsTo

/** Energies that are nearer than this to the point's differ only by rounding, or by the error of its position. */
export function energyNoise(
  { energy, eigenvalues }: Pick<CriticalPoint, 'energy' | 'eigenvalues'>,
  length: number,
): number {
  const sizes = eigenvalues.length > 0 ? eigenvalues.map(Math.abs) : [0]
  const curvature = Math.max(1e-14 * Math.min(...sizes), 1e-22 * Math.max(...sizes))
  return curvature * length ** 2 + 1e-14 * Math.abs(energy)
}

export const skipsIndex = ({ points }: Landscape, { from, to }: Edge): boolean =>
  points[from].index - points[to].index > 1
