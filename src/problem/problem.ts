import type { Direction } from '../landscape/explorer'
import type { LandscapeSettings } from '../landscape/landscape'
import type { Box } from '../numerics/box'
import type { Method } from '../solver/methods'
import type { Settings } from '../solver/settings'
import type { LessonId } from './lessonIds'

export interface RunSpec {
  index: number
  /** Coordinates; or for a built-in model the seed of its start, where 0 is `default`. */
  start: number[] | number
  method: Method
}

/** A downward or upward search from a point, which is named by its index and its position. */
export interface SearchSpec {
  direction: Direction
  index: number
  /** The point's coordinates; or for a built-in model, its energy. */
  at: number[]
}

/** All that the user chose. Each optional field is the link key of that name: see docs/links.md. */
export interface Problem extends Settings, LandscapeSettings {
  f?: string
  example?: string
  title?: string
  view?: Box
  /** The view that the searches are scaled to, kept so that panning does not move their paths. */
  frame?: Box
  parameters: Record<string, number>
  /** The ends of the parameters' sliders. */
  ranges: Record<string, number[]>
  k?: number | 'all'
  method?: Method | 'all'
  runs: RunSpec[]
  landscape?: 'down' | 'all'
  searches: SearchSpec[]
  /** `fine` explores a model's landscape on its own mesh, not on a coarser one first. */
  mesh?: 'coarse' | 'fine'
  graph?: 'index' | 'energy'
  skips?: boolean
  /** The positions of two minima, one after the other. */
  route?: number[]
  surface?: boolean
  axis?: number
  slice?: number
  level?: number
  /** The place of a run in the list, and one of its steps. */
  inspect?: number[]
  shade?: 'basins' | 'index'
  /** The parameter to sweep, and the variable to plot against it if not the energy. */
  sweep?: string
  sweepAxis?: number
  lesson?: LessonId
  step?: number
  present?: boolean
  page?: 'paper'
  panel?: string
  /** The settings of the paper's experiments that were changed. */
  experiments: Record<string, number[]>
  theme?: 'light' | 'dark'
}

export const EMPTY: Problem = { parameters: {}, ranges: {}, runs: [], searches: [], experiments: {} }

export const FORMAT_VERSION = 1

export const LIMITS = { linkCharacters: 200_000, runs: 300, searches: 100, fileBytes: 200e6, title: 200 }

/** What a first visit shows: the paper's figure 1(a). */
export const WELCOME: Problem = {
  ...EMPTY,
  example: 'four-well',
  k: 1,
  sigma: 50,
  runs: [0, 1, 2].map((index) => ({ index, start: [0.8, 0.7], method: 'cubic' })),
}
