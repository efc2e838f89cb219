import { holds } from '../../numerics/box'
import type { FigureStyle } from '../../problem/figure'
import { runsOf } from '../../results/results'
import type { PlotScene } from '../../results/scene'
import { planeAxes, planeOf } from '../../survey/relief'
import { formatRound } from '../../words/numbers'
import { withUnit } from '../../words/units'
import { baseLayout, type Attributes, type Figure, type Look } from '../figure'
import { fittedPlot } from '../ground/contour'
import type { Size } from '../labels'
import { plotView } from '../overlay/curve'
import type { Drawing } from '../overlay/drawing'
import { labelledPaths, pathsIn, pathTraces, type Paths, type Plane } from '../overlay/paths'
import { drawScene } from '../overlay/scene'
import { THEMES } from '../theme'
import { framedAxis, TICK, ticksAlong, ticksOfBar, typeOf } from './axes'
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

export interface PrintOptions {
  /** The figure is this wide, and no higher than this. */
  room: Size
  /** The picture of the scene's shading. */
  shadingUrl?: string
  /** A point of the landscape. */
  selected?: number
}

/** The contours' colours against their energies, as traces on the second pair of axes. */
function barTraces(levels: Levels, style: FigureStyle, look: Look): Attributes[] {
  const { edges, fills } = bandsOf(levels, style, look)
  const band = { type: 'scatter', mode: 'none', fill: 'toself', xaxis: 'x2', yaxis: 'y2', x: [0, 1, 1, 0] }
  // Each band reaches the top, so that no seam shows between two.
  return fills.map((fillcolor, n) => ({ ...band, y: [edges[n], edges[n], levels.top, levels.top], fillcolor }))
}

function finerDrawing(
  scene: PlotScene,
  { hidden, showsEnergies }: FigureStyle,
  look: Look,
  selected?: number,
): Drawing {
  const drawing = drawScene(scene, look, { selected, hidden, showsEnergies })
  for (const mark of drawing.marks) mark.size *= FINENESS
  for (const { pen } of drawing.strokes.values()) pen.width *= FINENESS
  return drawing
}

function overlayTraces(plane: Plane, drawing: Drawing, plot: Size, style: FigureStyle, look: Look): Attributes[] {
  const paths = labelledPaths(plane, drawing, look, plot)
  const crowd = pathsIn(plane, { strokes: new Map(), underlays: [], marks: drawing.crowd }, look)
  const all = { ...paths, dots: [...crowd.dots, ...paths.dots] }
  return pathTraces(isDeep(style) ? withCasings(all, look) : all, look)
}

/** The whole plot as one figure, whose layout has its size. The margins are reckoned here, so that labels can be placed in pixels. */
export function printFigure(scene: PlotScene, style: FigureStyle, look: Look, options: PrintOptions): Figure {
  const { room, shadingUrl, selected } = options
  const { relief, slice, setup } = scene
  const type = typeOf(look)
  const plane = { view: plotView(scene), slice }
  const box = planeOf(plane.view, slice)
  const [across, up] = [box.slice(0, 2), box.slice(2)]
  const usual = titlesOf(scene)
  const drawing = finerDrawing(scene, style, look, selected)
  const levels = levelsIn(scene, style)
  const barTicks = levels && !shadingUrl ? ticksOfBar(levels, type) : undefined

  const upTicks = ticksAlong(up, 0.6 * Math.min(room.width, room.height), type)
  const left = upTicks.width + TICK + 2 * type
  const overhang = ticksAlong(across, 0.7 * room.width, type).width / 2 + 2
  const right = barTicks ? BAR.gap + BAR.width + TICK + barTicks.width + 2 * type : overhang
  const legend = legendOf(style.hidden?.includes('legend') ? [] : drawing.keys, room.width - left, look)
  const top = legend.height + 0.8 * type
  const bottom = 3.3 * type
  const free = { width: room.width - left - right, height: room.height - top - bottom }
  const plot = fittedPlot(box, free, setup.dimension === 1)
  const size = { width: room.width, height: Math.round(top + plot.height + bottom) }
  const start = left + (free.width - plot.width) / 2

  const spanAcross = (from: number, length: number): number[] => [
    from / size.width,
    Math.min(1, (from + length) / size.width),
  ]
  const spanUp = [bottom / size.height, (bottom + plot.height) / size.height]
  const base = baseLayout(look, [0, 0, 0, 0])
  const xaxis = framedAxis(style.across ?? usual.across, ticksAlong(across, plot.width, type), plot.width, look)
  const yaxis = framedAxis(style.up ?? usual.up, upTicks, plot.height, look)
  const layout: Attributes = {
    ...base,
    ...size,
    font: { ...(base.font as Attributes), color: look.ink },
    margin: { ...(base.margin as Attributes), autoexpand: false },
    xaxis: { ...xaxis, range: across, domain: spanAcross(start, plot.width) },
    yaxis: { ...yaxis, range: up, domain: spanUp },
    xaxis3: {
      visible: false,
      anchor: 'y3',
      range: [0, size.width - left],
      domain: spanAcross(left, size.width - left),
    },
    yaxis3: { visible: false, anchor: 'x3', range: [top, 0], domain: [1 - top / size.height, 1] },
    images: shadingUrl ? [shadingImage(shadingUrl, box)] : [],
  }
  const data = relief && levels ? groundTraces(relief, levels, style, look, !shadingUrl) : []
  if (levels && barTicks) {
    const frame = framedAxis(style.energy ?? usual.energy, barTicks, plot.height, look)
    const domain = spanAcross(start + plot.width + BAR.gap, BAR.width)
    layout.xaxis2 = { ...frame, title: undefined, tickvals: [], anchor: 'y2', range: [0, 1], domain }
    layout.yaxis2 = { ...frame, side: 'right', anchor: 'x2', range: [levels.floor, levels.top], domain: spanUp }
    data.push(...barTraces(levels, style, look))
  }
  return { data: [...data, ...overlayTraces(plane, drawing, plot, style, look), ...legend.traces], layout }
}
