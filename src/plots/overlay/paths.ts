import { sides, type Box } from '../../numerics/box'
import { planeAxes, planeOf, type Slice } from '../../survey/relief'
import { joined, plain, type Attributes, type Look } from '../figure'
import { placeLabels, type Place, type Size } from '../labels'
import type { Shape } from '../theme'
import type { Drawing, Pen } from './drawing'

export interface Plane {
  view: Box
  slice?: Slice
}

/** Of three variables, what lies farther from the slice than this share of the view is drawn faintly. */
const NEAR_SLICE = 0.06

export const isNearSlice = (at: ArrayLike<number>, { view, slice }: Plane): boolean =>
  !slice || Math.abs(at[slice.axis] - slice.at) <= NEAR_SLICE * sides(view)[slice.axis]

/** A drawing as it lies in the plane of the plot. Places are in the plot's units, and sizes in pixels. */
export interface Paths {
  underlays: Attributes[]
  /** A NaN is a gap. */
  lines: (Pen & { opacity: number; x: number[]; y: number[] })[]
  dots: {
    x: number
    y: number
    shape: Shape
    size: number
    fill: string
    rim: string
    rimWidth: number
    opacity: number
  }[]
  /** Each by its centre. */
  labels: { x: number; y: number; text: string; colour: string }[]
}

export const LABEL = { size: 13, weight: 600, halo: 3 }

/** The lines and marks, without their labels. */
export function pathsIn(
  plane: Plane,
  { strokes, marks, underlays }: Pick<Drawing, 'strokes' | 'marks' | 'underlays'>,
  look: Look,
): Paths {
  const [across, up] = planeAxes(plane.slice)
  const shown = marks.filter(({ isAwaited }) => !isAwaited)
  const near = shown.filter(({ at }) => isNearSlice(at, plane))
  const far = shown.filter(({ at }) => !isNearSlice(at, plane))
  return {
    underlays,
    lines: [...strokes.values()].map(({ pen, lines }) => ({
      ...pen,
      width: pen.width * look.scale,
      opacity: pen.opacity === undefined ? 1 : pen.opacity * (plane.slice ? 0.4 : 1),
      x: joined(lines, (point) => point[across]),
      y: joined(lines, (point) => point[up]),
    })),
    dots: [...far, ...near].map(({ at, shape, size, colour, fill }, n) => ({
      x: at[across],
      y: at[up],
      shape,
      size: size * look.scale,
      fill: fill ?? colour,
      rim: fill ? colour : look.paper,
      rimWidth: Math.min(fill || shape === 'circle-open' ? 2.25 : 1, size / 5),
      opacity: n < far.length ? 0.3 : 1,
    })),
    labels: [],
  }
}

/** The paths with the labels of their marks, on a plot of the given size. Labels keep clear of what lies `under` too. */
export function labelledPaths(plane: Plane, drawing: Drawing, look: Look, size: Size, under?: Drawing): Paths {
  const paths = pathsIn(plane, drawing, look)
  const near = [...drawing.marks, ...(under?.marks ?? [])].filter(({ at }) => isNearSlice(at, plane))
  const named = near.filter(({ label }) => label).sort((a, b) => Number(!a.needsLabel) - Number(!b.needsLabel))
  if (named.length === 0) return paths

  const [across, up] = planeAxes(plane.slice)
  const box = planeOf(plane.view, plane.slice)
  const [perX, perY] = [size.width / sides(box)[0], size.height / sides(box)[1]]
  const pixelX = (x: number): number => (x - box[0]) * perX
  const pixelY = (y: number): number => (box[3] - y) * perY
  const pixelOf = (at: ArrayLike<number>): Place => ({ x: pixelX(at[across]), y: pixelY(at[up]) })
  const unitsOf = ({ x, y }: Place): Place => ({ x: box[0] + x / perX, y: box[3] - y / perY })
  const strokes = [...paths.lines, ...(under ? pathsIn(plane, under, look).lines : [])]
  const obstacles = {
    lines: strokes.map(({ x, y }) => ({ x: x.map(pixelX), y: y.map(pixelY) })),
    marks: near.map((mark) => ({ ...pixelOf(mark.at), width: mark.size * look.scale, height: mark.size * look.scale })),
  }
  const wishes = named.map(({ at, label = '', labelFrom, size: markSize, needsLabel }) => {
    const place = pixelOf(at)
    const from = labelFrom ? pixelOf(labelFrom) : { x: place.x - 1, y: place.y + 1 }
    const angle = Math.atan2(place.y - from.y, place.x - from.x) || 0
    return { ...place, text: label, clearance: 0.65 * markSize * look.scale, angle, isNeeded: needsLabel }
  })
  placeLabels(wishes, obstacles, size, LABEL.size * look.scale).forEach((place, n) => {
    const { label: text = '', labelColour: colour = look.ink, isAwaited } = named[n]
    if (!place || isAwaited) return
    paths.labels.push({ ...unitsOf(place), text, colour })
    const leader = place.leader?.map(unitsOf)
    if (leader)
      paths.lines.push({ colour, width: 0.75, opacity: 1, x: leader.map(({ x }) => x), y: leader.map(({ y }) => y) })
  })
  return paths
}

export function pathTraces({ underlays, lines, dots, labels }: Paths, look: Look): Attributes[] {
  const strokes = lines.map(({ x, y, colour, width, dash, opacity }) => ({
    type: 'scatter',
    mode: 'lines',
    x,
    y,
    line: { color: colour, width, dash },
    opacity,
  }))
  const place = (some: { x: number; y: number }[]): Attributes => ({
    type: 'scatter',
    x: some.map(({ x }) => x),
    y: some.map(({ y }) => y),
  })
  const each = (part: keyof Paths['dots'][0]): unknown[] => dots.map((dot) => dot[part])
  const markers = {
    ...place(dots),
    mode: 'markers',
    marker: {
      symbol: each('shape'),
      size: each('size'),
      color: each('fill'),
      opacity: each('opacity'),
      line: { color: each('rim'), width: each('rimWidth') },
    },
  }
  const texts = {
    ...place(labels),
    mode: 'text',
    text: labels.map(({ text }) => plain(text)),
    textfont: { color: labels.map(({ colour }) => colour), size: LABEL.size * look.scale, weight: LABEL.weight },
  }
  return [...underlays, ...strokes, markers, ...(labels.length > 0 ? [texts] : [])]
}
