import { distanceOutside, longestSide, pointIn, sides, type Box } from '../../numerics/box'
import { energyAtHeight, lift, planeOf, type Relief } from '../../survey/relief'
import { baseLayout, colourScale, joined, nameLabel, plain, type Attributes, type Figure, type Look } from '../figure'
import { nodesOf, rowsOf, topHeight } from '../ground/contour'
import type { Drawing } from '../overlay/drawing'
import { LABEL, type Plane } from '../overlay/paths'
import { isosurface } from './isosurface'

type Point = ArrayLike<number>

/** In perspective, more labels than this collide. */
const MOST_LABELS = 15
/** The height of a mark over a surface, as a share of the surface's own. */
const PIN = 0.16

function spaceLayout(
  look: Look,
  titles: string[],
  box: Box,
  shape: number[],
  annotations: Attributes[],
  eye = { x: 0.85, y: -1.6, z: 1.5 },
): Attributes {
  const side = (i: number): Attributes => ({
    title: { text: titles[i], font: { size: 14 * look.scale, color: look.ink } },
    range: box.slice(2 * i, 2 * i + 2),
    gridcolor: look.rule,
    zeroline: false,
    showspikes: false,
    nticks: shape[i] < 0.6 ? 3 : 5,
    exponentformat: 'power',
  })
  return {
    ...baseLayout(look, [0, 0, 0, 0]),
    // While this stays the same, Plotly leaves the camera where the user put it.
    uirevision: 'camera',
    scene: {
      xaxis: side(0),
      yaxis: side(1),
      zaxis: side(2),
      annotations,
      hovermode: false,
      aspectmode: 'manual',
      aspectratio: { x: shape[0], y: shape[1], z: shape[2] },
      camera: { eye, center: { x: 0, y: 0, z: -0.14 } },
    },
  }
}

const proportions = (box: Box): number[] => sides(box).map((side) => Math.max(0.4, side / longestSide(box)))

/** Where the places of a drawing go in space. */
interface Placing {
  place(point: Point): Point
  placeMark?(point: Point, size: number): Point
  refine?(line: Point[]): Point[]
}

const AS_IT_IS: Placing = { place: (point) => point }

function drawingTraces(
  { strokes, crowd, marks: few }: Drawing,
  look: Look,
  { place, placeMark = place, refine = (line) => line }: Placing,
): Attributes[] {
  const marks = [...crowd, ...few].filter(({ isAwaited }) => !isAwaited)
  const coordinates = (lines: Point[][]): Attributes =>
    Object.fromEntries([...'xyz'].map((name, i) => [name, joined(lines, (point) => point[i])]))
  const lines = [...strokes.values()]
    .filter(({ pen }) => pen.opacity !== 0)
    .map(({ pen, lines }) => ({
      type: 'scatter3d',
      mode: 'lines',
      hoverinfo: 'skip',
      ...coordinates(lines.map((line) => refine(line).map(place))),
      line: { color: pen.colour, width: 2 * pen.width * look.scale, dash: pen.dash },
    }))
  const points = {
    type: 'scatter3d',
    mode: 'markers',
    hoverinfo: 'skip',
    ...Object.fromEntries([...'xyz'].map((name, i) => [name, marks.map(({ at, size }) => placeMark(at, size)[i])])),
    marker: {
      symbol: marks.map(({ shape, fill }) => (fill ? 'circle-open' : shape)),
      size: marks.map(
        ({ size, shape }) =>
          size * look.scale * (shape === 'x' ? 0.5 : shape === 'circle' || shape === 'cross' ? 1.15 : 0.85),
      ),
      color: marks.map(({ colour }) => colour),
      opacity: 1,
      line: { width: 0 },
    },
  }
  const pins = marks.map(({ at, size }) => [place(at), placeMark(at, size)]).filter(([foot, head]) => foot[2] < head[2])
  const stems = {
    type: 'scatter3d',
    mode: 'lines',
    hoverinfo: 'skip',
    ...coordinates(pins),
    line: { color: look.ink, width: 2 },
  }
  return marks.length > 0 ? [...lines, stems, points] : lines
}

/** Labels over their marks. Those of one place stand one above another. */
function annotationsOf({ marks, ruler }: Drawing, look: Look, { place, placeMark = place }: Placing): Attributes[] {
  const labelled = marks.filter(({ label, isAwaited }) => label && !isAwaited)
  if (labelled.length > MOST_LABELS) return []
  return labelled.flatMap(({ at, size, label = '', labelColour = look.ink }, n) => {
    const { 0: x, 1: y, 2: z } = placeMark(at, size)
    const below = labelled.slice(0, n).filter((other) => ruler.between(other.at, at) < 0.03).length
    const font = { color: labelColour, size: LABEL.size * look.scale, weight: LABEL.weight }
    return Number.isNaN(z)
      ? []
      : { x, y, z, text: plain(label), font, showarrow: false, yshift: 18 * (below + 1) * look.scale }
  })
}

const everyOther = <T>(list: T[]): T[] => list.filter((_, n) => n % 2 === 0)

/** A potential in two variables as a surface. Its highest walls are cut off, or they would flatten the wells. */
export function surfaceFigure(
  relief: Relief,
  drawing: Drawing,
  variables: string[],
  energyAt: (point: Point) => number,
  look: Look,
): Figure {
  const { box, levels, size } = relief
  const [floor, ceiling] = [levels[0], energyAtHeight(0.78 * topHeight(relief), levels)]
  const span = ceiling - floor || 1
  // Plotly smooths a surface, and takes four times as long over every sample.
  const thinned = (values: ArrayLike<number>): unknown => everyOther(rowsOf(values, size)).map(everyOther)
  const surface = {
    type: 'surface',
    hoverinfo: 'skip',
    showscale: false,
    x: everyOther(nodesOf(relief, 0)),
    y: everyOther(nodesOf(relief, 1)),
    z: thinned(relief.energies.map((energy) => Math.min(energy, ceiling + span))),
    surfacecolor: thinned(relief.heights),
    cmin: 0,
    cmax: topHeight(relief),
    colorscale: colourScale(look.ground),
    // The light adds up to no more than one, so that no colour is washed out.
    lighting: { ambient: 0.82, diffuse: 0.18, specular: 0, fresnel: 0 },
    lightposition: { x: -1e4, y: 1e4, z: 1e5 },
    contours: {
      x: { highlight: false },
      y: { highlight: false },
      z: { highlight: false, show: true, start: floor, end: ceiling, size: span / 14, color: look.muted, width: 1 },
    },
  }
  // A step is a chord, which would cut through a hill. Divided, it lies on the surface.
  const draped = (line: Point[]): Point[] =>
    line.flatMap((point, j) => {
      const pieces = j > 0 && line.length < 200 ? 10 : 1
      const from = line[Math.max(0, j - 1)]
      return Array.from({ length: pieces }, (_, n) =>
        pointIn([from[0], point[0], from[1], point[1]], [(n + 1) / pieces, (n + 1) / pieces]),
      )
    })
  const raised = (point: Point): Point => [
    point[0],
    point[1],
    distanceOutside(box, point) > 0 ? NaN : energyAt(point) + 0.012 * span,
  ]
  // A mark in a well would be half buried, so the larger ones stand on pins.
  function pinned(point: Point, markSize: number): Point {
    const { 0: x, 1: y, 2: height } = raised(point)
    return [x, y, height + (markSize >= 10 ? PIN * span : 0)]
  }
  const placing = { place: raised, placeMark: pinned, refine: draped }
  return {
    data: [surface, ...drawingTraces(drawing, look, placing)],
    layout: spaceLayout(
      look,
      [...variables.map(nameLabel), 'energy'],
      [...box, floor - 0.03 * span, floor + (1 + PIN) * span],
      [...proportions(box).map((side) => 1.15 * side), 0.5],
      annotationsOf(drawing, look, placing),
      // From this high, the walls do not hide the wells.
      { x: 0.47, y: -1.14, z: 1.72 },
    ),
  }
}

/** The surface at an energy, and a darker one halfway down to the lowest. */
export function isosurfaceTraces(volume: Relief, level: number, look: Look): Attributes[] {
  const shells = [
    { level: (level + volume.levels[0]) / 2, color: look.indices[0] },
    { level, color: '#86aacb' },
  ]
  return shells
    .map(({ level, color }) => ({
      ...isosurface(volume, level),
      type: 'mesh3d',
      color,
      opacity: 0.18,
      hoverinfo: 'skip',
      lighting: { ambient: 0.7, diffuse: 0.6, specular: 0.2 },
    }))
    .filter(({ i }) => i.length > 0)
}

export function volumeFigure(
  isosurfaces: Attributes[],
  drawing: Drawing,
  { view, slice }: Plane,
  variables: string[],
  look: Look,
): Figure {
  const corners = [
    [0, 0],
    [1, 0],
    [1, 1],
    [0, 1],
    [0, 0],
  ].map((corner) => lift(pointIn(planeOf(view, slice), corner), slice))
  const outline = {
    type: 'scatter3d',
    mode: 'lines',
    hoverinfo: 'skip',
    line: { color: look.muted, width: 2 },
    ...Object.fromEntries([...'xyz'].map((name, i) => [name, corners.map((corner) => corner[i])])),
  }
  const wires = {
    ...outline,
    ...Object.fromEntries([...'xyz'].map((name, i) => [name, joined(drawing.wires, (point) => point[i])])),
  }
  return {
    data: [...isosurfaces, outline, wires, ...drawingTraces(drawing, look, AS_IT_IS)],
    layout: spaceLayout(
      look,
      variables.map(nameLabel),
      view,
      proportions(view),
      annotationsOf(drawing, look, AS_IT_IS),
    ),
  }
}
