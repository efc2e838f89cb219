import { holds } from '../../numerics/box'
import type { FigureStyle } from '../../problem/figure'
import { runsOf } from '../../results/results'
import type { PlotScene } from '../../results/scene'
import { planeAxes, planeOf } from '../../survey/relief'
import { formatRound } from '../../words/numbers'
import { withUnit } from '../../words/units'
import { baseLayout, nameLabel, type Attributes, type Figure, type Look } from '../figure'
import { fittedPlot } from '../ground/contour'
import { textWidth, type Size } from '../labels'
import { plotView } from '../overlay/curve'
import { labelledPaths, pathsIn, pathTraces, type Paths } from '../overlay/paths'
import { drawScene, type DrawingOptions } from '../overlay/scene'
import { THEMES } from '../theme'
import { multiplesIn, roundStep } from '../ticks'
import { bandsOf, groundTraces, isDeep, shadingImage } from './ground'
import { legendOf } from './legend'
import { levelsOf, type Levels } from './levels'

/** Black on white, in 8-point type that a journal has. */
export const printLook = (highestIndex?: number): Look => ({
  ...THEMES.light,
  ink: '#000000',
  scale: 8 / 9,
  font: 'Helvetica, Arial, "Liberation Sans", sans-serif',
  highestIndex,
})

/** Marks and lines are finer than on the page. */
const FINENESS = 0.72
const BAR = { gap: 8, width: 9 }
const TICK = 3

interface Ticks {
  values: number[]
  texts: string[]
  /** Of the longest text. */
  width: number
}

function ticksAt(low: number, high: number, step: number, type: number): Ticks {
  const values = multiplesIn(low, high, step)
  const texts = values.map((value) => formatRound(value, step / 10))
  return { values, texts, width: Math.max(0, ...texts.map((text) => textWidth(text, type))) }
}

/** Round ticks, as many as have room along so many pixels. */
function ticksAlong([low, high]: readonly number[], pixels: number, type: number): Ticks {
  const ticksOf = (room: number): Ticks =>
    ticksAt(low, high, roundStep((high - low) / Math.min(8, Math.max(2, pixels / room))), type)
  return ticksOf(Math.max(3.2 * type, ticksOf(3.2 * type).width + 1.5 * type))
}

/** Ticks on the colour bar fall on contours. */
function ticksOfBar({ floor, top, spacing }: Levels, type: number): Ticks {
  const rough = (top - floor) / 7
  const round = roundStep(rough)
  const isOnLevels = Math.abs(round / spacing - Math.round(round / spacing)) < 1e-6 && round >= spacing
  return ticksAt(floor, top, isOnLevels ? round : spacing * roundStep(Math.max(1, rough / spacing)), type)
}

/** The even levels of a scene's contours, if it has any. */
export function levelsIn(scene: PlotScene, style: FigureStyle): Levels | undefined {
  const { relief, setup, view = [] } = scene
  if (setup.dimension === 1 || !relief?.levels.length) return undefined
  const found = [...(scene.landscape?.value?.points ?? []), ...runsOf(scene).filter(({ index }) => index !== null)]
  const marked = found.filter(({ position }) => holds(view, position)).map(({ energy }) => energy)
  return levelsOf(relief, marked, style)
}

/** The titles of the two axes and of the colour bar, unless others are given. */
export function titlesOf({ setup, slice }: PlotScene): Record<'across' | 'up' | 'energy', string> {
  const names = [...setup.variables, setup.heightName ?? 'f']
  const [across, up] = planeAxes(slice).map((axis) => names[axis])
  const plane = slice ? ` at ${names[slice.axis]} = ${formatRound(slice.at, 0)}` : ''
  return { across, up, energy: (setup.heightName ?? withUnit('energy', setup.unit)) + plane }
}

/** On deep colours each line runs on a wider one of the paper's. */
function withCasings(paths: Paths, look: Look): Paths {
  const casings = paths.lines.map((line) => ({ ...line, colour: look.paper, width: line.width + 1.4, dash: undefined }))
  return { ...paths, lines: [...casings, ...paths.lines] }
}

export interface PrintOptions extends DrawingOptions {
  /** The figure is this wide, and no higher than this. */
  room: Size
  /** The picture of the scene's shading. */
  shadingUrl?: string
}

/** The whole plot as one figure, whose layout has its size. */
export function printFigure(scene: PlotScene, style: FigureStyle, look: Look, options: PrintOptions): Figure {
  const { room, shadingUrl } = options
  const { relief, slice, setup } = scene
  const type = 12 * look.scale
  const plane = { view: plotView(scene), slice }
  const box = planeOf(plane.view, slice)
  const titles = { ...titlesOf(scene), ...Object.fromEntries(Object.entries(style).filter(([, value]) => value)) }
  const drawing = drawScene(scene, look, { ...options, hidden: style.hidden, showsEnergies: style.showsEnergies })
  for (const mark of drawing.marks) mark.size *= FINENESS
  for (const { pen } of drawing.strokes.values()) pen.width *= FINENESS

  const levels = levelsIn(scene, style)
  const barTicks = levels && !shadingUrl ? ticksOfBar(levels, type) : undefined
  const upTicks = ticksAlong(box.slice(2), Math.min(room.width, room.height) * 0.6, type)
  const left = upTicks.width + TICK + 2 * type
  const lastTick = ticksAlong(box.slice(0, 2), room.width * 0.7, type).width / 2
  const right = barTicks ? BAR.gap + BAR.width + TICK + barTicks.width + 2 * type : lastTick + 2
  const legend = legendOf(style.hidden?.includes('legend') ? [] : drawing.keys, room.width - left, look)
  const [top, bottom] = [legend.height + 0.8 * type, 3.3 * type]
  const plot = fittedPlot(
    box,
    { width: room.width - left - right, height: room.height - top - bottom },
    setup.dimension === 1,
  )
  const size = { width: room.width, height: Math.round(top + plot.height + bottom) }
  const start = left + (room.width - left - right - plot.width) / 2

  const spanAcross = (from: number, length: number): number[] => [
    from / size.width,
    Math.min(1, (from + length) / size.width),
  ]
  const spanUp = [bottom / size.height, (bottom + plot.height) / size.height]
  const axis = (title: string, range: readonly number[], { values, texts }: Ticks, length: number): Attributes => ({
    // A long title is set smaller, so that it fits along its axis.
    title: {
      text: nameLabel(title),
      standoff: 3,
      font: { size: type * Math.min(1.05, length / textWidth(title, type)) },
    },
    range,
    tickvals: values,
    ticktext: texts,
    tickangle: 0,
    ticks: 'outside',
    ticklen: TICK,
    tickcolor: look.ink,
    ticklabeloverflow: 'allow',
    showgrid: false,
    zeroline: false,
    showline: true,
    linecolor: look.ink,
    linewidth: 0.75,
    mirror: true,
    fixedrange: true,
    type: 'linear',
  })
  const base = baseLayout(look, [0, 0, 0, 0])
  const layout: Attributes = {
    ...base,
    ...size,
    font: { ...(base.font as Attributes), color: look.ink },
    margin: { ...(base.margin as Attributes), autoexpand: false },
    xaxis: {
      ...axis(titles.across, box.slice(0, 2), ticksAlong(box.slice(0, 2), plot.width, type), plot.width),
      domain: spanAcross(start, plot.width),
    },
    yaxis: { ...axis(titles.up, box.slice(2), upTicks, plot.height), domain: spanUp },
    xaxis3: {
      visible: false,
      range: [0, size.width - left],
      domain: spanAcross(left, size.width - left),
      anchor: 'y3',
    },
    yaxis3: {
      visible: false,
      range: [legend.height + 1, 0],
      domain: [1 - (legend.height + 1) / size.height, 1],
      anchor: 'x3',
    },
    images: shadingUrl ? [shadingImage(shadingUrl, box)] : [],
  }
  const data = relief && levels ? groundTraces(relief, levels, style, look, !shadingUrl) : []
  if (levels && barTicks) {
    const { edges, fills } = bandsOf(levels, style, look)
    const frame = axis(titles.energy, [levels.floor, levels.top], barTicks, plot.height)
    layout.xaxis2 = {
      ...frame,
      title: undefined,
      tickvals: [],
      range: [0, 1],
      anchor: 'y2',
      domain: spanAcross(start + plot.width + BAR.gap, BAR.width),
    }
    layout.yaxis2 = { ...frame, side: 'right', anchor: 'x2', domain: spanUp }
    const band = { type: 'scatter', mode: 'none', fill: 'toself', xaxis: 'x2', yaxis: 'y2', x: [0, 1, 1, 0] }
    // Each band reaches the top, so that no seam shows between two.
    data.push(...fills.map((fillcolor, n) => ({ ...band, y: [edges[n], edges[n], levels.top, levels.top], fillcolor })))
  }
  const paths = labelledPaths(plane, drawing, look, plot)
  paths.dots.unshift(...pathsIn(plane, { strokes: new Map(), underlays: [], marks: drawing.crowd }, look).dots)
  return {
    data: [...data, ...pathTraces(isDeep(style) ? withCasings(paths, look) : paths, look), ...legend.traces],
    layout,
  }
}
