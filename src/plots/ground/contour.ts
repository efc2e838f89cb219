import { gridNode, sides, type Box } from '../../numerics/box'
import { energyAtHeight, planeAxes, planeOf, type Relief } from '../../survey/relief'
import { formatRound } from '../../words/numbers'
import { axis, baseLayout, colourScale, nameLabel, type Attributes, type Figure, type Look } from '../figure'
import type { Size } from '../labels'
import type { Plane } from '../overlay/paths'

/** Space round the plot for its axes and colour bar: top, right, bottom, left. */
export type Margin = [number, number, number, number]

export const rowsOf = (values: ArrayLike<number>, size: number): (number | null)[][] =>
  Array.from({ length: size }, (_, j) => {
    const row = []
    for (let at = j * size; at < (j + 1) * size; at++) row.push(Number.isNaN(values[at]) ? null : values[at])
    return row
  })

export const nodesOf = ({ box, size }: Relief, along: number): number[] =>
  Array.from({ length: size }, (_, i) => gridNode(box, along, size, i))

export const topHeight = ({ levels }: Relief): number => Math.max(1, levels.length - 1)

/** The colour bar is even in height, not in energy, so its ticks give the true energies. */
export function energyTicks(relief: Relief): { height: number; text: string }[] {
  const { levels } = relief
  if (levels.length < 2) return levels.map((level) => ({ height: 0.5, text: formatRound(level, 0) }))
  return [0.05, 0.25, 0.45, 0.65, 0.85].map((share) => {
    const height = Math.min(Math.round(share * topHeight(relief)), levels.length - 2)
    const gap = levels[height + 1] - levels[height]
    return {
      height,
      text: formatRound(energyAtHeight(height, levels), Math.min(gap, levels[height] - levels[height - 1] || gap) / 2),
    }
  })
}

export const CONTOUR_WIDTH = 0.8

function contourTrace(relief: Relief, look: Look): Attributes {
  return {
    type: 'contour',
    x: nodesOf(relief, 0),
    y: nodesOf(relief, 1),
    z: rowsOf(relief.heights, relief.size),
    zmin: 0,
    zmax: topHeight(relief),
    autocontour: false,
    contours: { start: 1, end: Math.max(1, topHeight(relief) - 1), size: 1, coloring: 'fill' },
    colorscale: colourScale(look.ground),
    line: { color: look.contour, width: CONTOUR_WIDTH, smoothing: 0 },
    showscale: false,
    hoverinfo: 'skip',
  }
}

/** Traces edge to edge. Contours, paths and axes are separate figures, so that a change redraws only its own. */
export function layerFigure(data: Attributes[], box: Box, look: Look): Figure {
  const bare = (range: Box): Attributes => ({ range, visible: false, fixedrange: true, type: 'linear' })
  return {
    data,
    layout: { ...baseLayout(look, [0, 0, 0, 0]), xaxis: bare(box.slice(0, 2)), yaxis: bare(box.slice(2)) },
  }
}

export const groundFigure = (relief: Relief, look: Look): Figure =>
  layerFigure(relief.levels.length > 0 ? [contourTrace(relief, look)] : [], relief.box, look)

/** The characters of a label that a margin has room for, by the axis and by the colour bar; and the pixels of each. */
const LABEL_ROOM = { axis: 4, bar: 6, width: 7.5 }

/** The margin, widened for labels that are long, as they are when zoomed far in. `relief` is the colour bar's. */
export function withRoomForLabels([top, right, bottom, left]: Margin, box: Box, relief?: Relief): Margin {
  const extra = (labels: string[], room: number): number =>
    Math.ceil(LABEL_ROOM.width * Math.max(0, ...labels.map(({ length }) => length - room)))
  const step = sides(box)[1] / 8
  const heights = Array.from({ length: 9 }, (_, n) => formatRound(box[2] + n * step, step))
  const energies = relief ? energyTicks(relief).map(({ text }) => text) : []
  return [top, right + extra(energies, LABEL_ROOM.bar), bottom, left + extra(heights, LABEL_ROOM.axis)]
}

/** A view no more oblong than this is drawn true to shape, so that right angles look right. */
const MOST_OBLONG = 2.5

/** The size of the plot within the room that it has. */
export function fittedPlot(box: Box, room: Size, isCurve: boolean): Size {
  const [width, height] = [Math.max(20, room.width), Math.max(20, room.height)]
  const shape = sides(box)[0] / sides(box)[1]
  if (isCurve || shape > MOST_OBLONG || shape < 1 / MOST_OBLONG)
    return { width, height: Math.min(height, Math.round((isCurve ? 0.8 : 1) * width)) }
  return { width: Math.round(Math.min(width, height * shape)), height: Math.round(Math.min(height, width / shape)) }
}

export function axesFigure({ view, slice }: Plane, variables: string[], look: Look, margin: Margin): Figure {
  const [across, up] = planeAxes(slice)
  const box = planeOf(view, slice)
  const side = (name: string, range: Box): Attributes =>
    axis(look, nameLabel(name), { range, showgrid: false, ticks: 'outside', ticklen: 4, nticks: 8 })
  return {
    data: [],
    layout: {
      ...baseLayout(look, margin),
      xaxis: side(variables[across], box.slice(0, 2)),
      yaxis: side(variables[up], box.slice(2)),
    },
  }
}
