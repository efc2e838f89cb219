import { oneOf, type Reader } from '../input/keyReaders'

export const FIGURE_LAYERS = [
  'lines',
  'searches',
  'minima',
  'saddles',
  'maxima',
  'descents',
  'route',
  'labels',
  'legend',
] as const
export type FigureLayer = (typeof FIGURE_LAYERS)[number]

export const COLOUR_SCALES = ['atlas', 'viridis', 'cividis', 'magma', 'blue-red', 'grey'] as const

/** How the figure for print is drawn. What is absent is chosen to suit the plot. */
export interface FigureStyle {
  /** The energy between two contours. */
  spacing?: number
  /** Higher ground is left blank. */
  ceiling?: number
  colours?: (typeof COLOUR_SCALES)[number]
  hidden?: FigureLayer[]
  /** Points are labelled with their energies, not their names. */
  showsEnergies?: boolean
  /** The titles of the two axes and of the colour bar. */
  across?: string
  up?: string
  energy?: string
  /** In millimetres. */
  width?: number
}

export const FIGURE_WIDTH = { least: 60, usual: 120, most: 300 }

export const figureLayers: Reader<FigureLayer[]> = {
  read(text) {
    const layers = text.split(',').map(oneOf(FIGURE_LAYERS).read)
    return layers.every((layer) => layer !== undefined) ? layers : undefined
  },
  expects: `some of ${FIGURE_LAYERS.join(', ')}`,
}
