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
  /** Its usual name, if it is recognised. */
  name?: string
}

export interface LandscapePoint extends CriticalPoint {
  /** For an index-1 saddle, where steepest descent leads on each side: an id, or null for no listed minimum. */
  descendsTo: (number | null)[] | null
  /** The two paths of steepest descent, from the saddle. */
  descents: Descent[]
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
  /** The iterates. Empty above three variables. */
  path: number[][]
}

/** Points are in order of index, then energy. A point's id is its place in the list. */
export interface Landscape {
  points: LandscapePoint[]
  edges: Edge[]
  /** The search stopped at its cap on the number of points. */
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

export interface LandscapeSettings {
  /** How far from a point its searches start, as a share of the region. */
  perturbation?: number
  /** Points nearer than this share of the region are one. */
  samePoint?: number
  maxPoints?: number
}

export const LANDSCAPE_DEFAULTS = { perturbation: 0.01, samePoint: 1e-6, maxPoints: 300 }

export const skipsIndex = ({ points }: Landscape, { from, to }: Edge): boolean =>
  points[from].index - points[to].index > 1
