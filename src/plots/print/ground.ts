import { sides, type Box } from '../../numerics/box'
import type { FigureStyle } from '../../problem/figure'
import type { Relief } from '../../survey/relief'
import { CLEAR, colourScale, type Attributes, type Look } from '../figure'
import { nodesOf, rowsOf } from '../ground/contour'
import { colourAt, toRgb } from '../theme'
import { multiplesIn } from '../ticks'
import type { Levels } from './levels'

/** Viridis and magma are by van der Walt and Smith, cividis by Nuñez, Anderton and Renslow, and blue–red by Brewer. */
const SCALES = {
  viridis: ['#440154', '#414487', '#2a788e', '#22a884', '#7ad151', '#fde725'],
  cividis: ['#00224e', '#35456c', '#666970', '#948e77', '#c8b866', '#fee838'],
  magma: ['#000004', '#3b0f70', '#8c2981', '#de4968', '#fe9f6d', '#fcfdbf'],
  'blue-red': ['#2166ac', '#67a9cf', '#d1e5f0', '#fddbc7', '#ef8a62', '#b2182b'],
  grey: ['#777777', '#f4f4f4'],
}

export const isDeep = ({ colours = 'atlas' }: FigureStyle): boolean => colours !== 'atlas'

/** The edges of the bands, and the colour of each. The last may be thinner, under a ceiling. */
export function bandsOf(
  { floor, top, spacing }: Levels,
  { colours = 'atlas' }: FigureStyle,
  look: Look,
): { edges: number[]; fills: string[] } {
  const edges = [...multiplesIn(floor, top - 1e-6 * spacing, spacing), top]
  const scale = (colours === 'atlas' ? look.ground : SCALES[colours]).map(toRgb)
  const count = edges.length - 1
  const fills = edges.slice(1).map((_, band) => `rgb(${colourAt(scale, band / (count - 1) || 0).map(Math.round)})`)
  return { edges, fills }
}

/** The contours at even levels, with what is above the ceiling blanked. */
export function groundTraces(
  relief: Relief,
  levels: Levels,
  style: FigureStyle,
  look: Look,
  isFilled: boolean,
): Attributes[] {
  const { floor, top, spacing, isCut } = levels
  const { fills } = bandsOf(levels, style, look)
  const grid = {
    type: 'contour',
    x: nodesOf(relief, 0),
    y: nodesOf(relief, 1),
    z: rowsOf(relief.energies, relief.size),
    showscale: false,
    autocontour: false,
  }
  const line = { color: look.contour, width: style.hidden?.includes('lines') ? 0 : 0.5, smoothing: 0 }
  const last = Math.max(1, fills.length - 1)
  const bands = {
    ...grid,
    // Plotly colours a band by the middle of its range.
    zmin: floor + spacing / 2,
    zmax: floor + (last + 0.5) * spacing,
    contours: {
      start: floor + spacing,
      end: floor + (last + 0.01) * spacing,
      size: spacing,
      coloring: isFilled ? 'fill' : 'none',
    },
    colorscale: colourScale(fills.length > 1 ? fills : [...fills, ...fills]),
    line,
  }
  const blank = {
    ...grid,
    contours: { type: 'constraint', operation: '<', value: top },
    fillcolor: isFilled ? look.paper : CLEAR,
    line,
  }
  return isCut ? [bands, blank] : [bands]
}

export const shadingImage = (source: string, box: Box): Attributes => ({
  source,
  xref: 'x',
  yref: 'y',
  x: box[0],
  y: box[3],
  sizex: sides(box)[0],
  sizey: sides(box)[1],
  sizing: 'stretch',
  layer: 'below',
})
