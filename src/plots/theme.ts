import type { LandscapePoint } from '../landscape/landscape'
import type { Dash, Method } from '../solver/methods'
import { pointKind } from '../words/points'

export interface Theme {
  name: 'light' | 'dark'
  paper: string
  ink: string
  muted: string
  rule: string
  /** From low energy to high. Pale, so that paths stand out. */
  ground: string[]
  contour: string
  /** By Morse index, after Okabe and Ito's palette for colour-blind readers. */
  indices: string[]
  route: string
  /** For a race. None is the colour of a minimum or a saddle. */
  methods: Record<Method, string>
  /** The index of a maximum, which has the same mark in any number of variables. */
  highestIndex?: number
}

export const THEMES: Record<Theme['name'], Theme> = {
  light: {
    name: 'light',
    paper: '#ffffff',
    ink: '#1b2430',
    muted: '#566170',
    rule: '#dfe3e9',
    ground: ['#9db9d3', '#c3d7e6', '#e6eeef', '#f7f1de', '#eddcb4', '#dcc08f'],
    contour: 'rgba(40,55,75,0.26)',
    indices: ['#0065a8', '#d1500a', '#00835f', '#b0508f', '#8f6a00', '#4a4fb5', '#55606e'],
    route: '#1b2430',
    methods: { cubic: '#c4175c', newton: '#4338ca', descent: '#00695f', dynamics: '#855a00', trust: '#4b5563' },
  },
  dark: {
    name: 'dark',
    paper: '#14181f',
    ink: '#e8ecf2',
    muted: '#a2adbc',
    rule: '#2e3642',
    ground: ['#0c1f38', '#17324d', '#273f50', '#3d484a', '#57523f', '#6f6242'],
    contour: 'rgba(220,230,245,0.2)',
    indices: ['#62bdf5', '#ff9147', '#3fd6a4', '#eda0d0', '#f0d24a', '#a9adff', '#c3ccd8'],
    route: '#ffffff',
    methods: { cubic: '#ff7eb0', newton: '#b4b0ff', descent: '#4fe0c8', dynamics: '#f0d24a', trust: '#d5dbe4' },
  },
}

export const FONT = '"Inter Variable", system-ui, sans-serif'

/** Plotly's names. The first four exist in 3D too. */
export const SHAPES = ['circle', 'diamond', 'square', 'cross', 'triangle-up', 'triangle-down', 'hexagon'] as const
export type Shape = (typeof SHAPES)[number] | 'circle-open' | 'x'

/** The lengths of each style's dashes and gaps, in line widths, as Plotly has them. */
export const DASH_PATTERNS: Record<Dash, number[]> = {
  solid: [],
  dash: [3, 3],
  dot: [1, 1],
  dashdot: [3, 1, 1, 1],
  longdash: [5, 5],
}

export interface Badge {
  colour: string
  shape: Shape
}

/** The third colour and shape are kept for maxima. */
function styleOf({ highestIndex = 2 }: Theme, index: number): number {
  if (index === highestIndex) return 2
  return index < 2 ? index : 3 + ((index - 2) % (SHAPES.length - 3))
}

export const indexColour = (theme: Theme, index: number): string => theme.indices[styleOf(theme, index)]

/** How a point is marked everywhere. An index of null is a search that found none. */
export function badgeOf(theme: Theme, index: number | null, degenerate = false): Badge {
  if (index === null) return { colour: theme.muted, shape: 'x' }
  return degenerate
    ? { colour: theme.ink, shape: 'circle-open' }
    : { colour: indexColour(theme, index), shape: SHAPES[styleOf(theme, index)] }
}

/** The outline of a shape about the origin, as SVG path data. */
export function shapePath(shape: Shape, r: number): string {
  const polygon = (...corners: number[]): string => `M${corners.map((value) => (value * r).toFixed(2)).join(' ')}Z`
  const [a, b] = [0.42, 1.2]
  switch (shape) {
    case 'diamond':
      return polygon(0, -1.3, 1.3, 0, 0, 1.3, -1.3, 0)
    case 'square':
      return polygon(-0.92, -0.92, 0.92, -0.92, 0.92, 0.92, -0.92, 0.92)
    case 'cross':
      return polygon(-a, -b, a, -b, a, -a, b, -a, b, a, a, a, a, b, -a, b, -a, a, -b, a, -b, -a, -a, -a)
    case 'hexagon':
      return polygon(0, -1.1, 0.95, -0.55, 0.95, 0.55, 0, 1.1, -0.95, 0.55, -0.95, -0.55)
    case 'triangle-up':
      return polygon(0, -1.2, 1.2, 0.9, -1.2, 0.9)
    case 'triangle-down':
      return polygon(0, 1.2, 1.2, -0.9, -1.2, -0.9)
    case 'x':
      return polygon(
        0,
        -0.4,
        0.6,
        -1,
        1,
        -0.6,
        0.4,
        0,
        1,
        0.6,
        0.6,
        1,
        0,
        0.4,
        -0.6,
        1,
        -1,
        0.6,
        -0.4,
        0,
        -1,
        -0.6,
        -0.6,
        -1,
      )
    default:
      return `M${-r} 0a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0Z`
  }
}

export const toRgb = (hex: string): number[] => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16))

/** The colour at `share` of the way along a scale, as red, green and blue. */
export function colourAt(scale: number[][], share: number): number[] {
  const place = Math.min(Math.max(share, 0), 1) * (scale.length - 1)
  const stop = Math.min(Math.floor(place), scale.length - 2)
  return scale[stop].map((part, i) => part + (place - stop) * (scale[stop + 1][i] - part))
}

/** A candidate on a region's edge that is no extremum has no index to be marked by. */
export function pointBadge(theme: Theme, point: LandscapePoint, freedom: number): Badge {
  return pointKind(point, freedom) === 'edge candidate'
    ? { colour: theme.muted, shape: 'circle-open' }
    : badgeOf(theme, point.index, point.degenerate)
}
