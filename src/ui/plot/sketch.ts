import { sides, type Box } from '../../numerics/box'
import type { Look } from '../../plots/figure'
import { bandsBitmap } from '../../plots/ground/bands'
import { LABEL, type Paths } from '../../plots/overlay/paths'
import { DASH_PATTERNS, FONT, shapePath } from '../../plots/theme'
import type { Relief } from '../../survey/relief'
import type { Size } from '../../plots/labels'
import { contextOf, drawBitmap } from './Canvas'

/** Draws on a canvas what Plotly is going to, in a small part of the time. */
export type Sketch = (canvas: HTMLCanvasElement, size: Size) => void

/** A larger plot's contours are sketched at this many pixels a side, and stretched. */
const MOST_PIXELS = 900

export const sketchGround =
  (relief: Relief, look: Look, filled: boolean): Sketch =>
  (canvas, { width, height }) =>
    drawBitmap(canvas, bandsBitmap(relief, Math.min(width, MOST_PIXELS), Math.min(height, MOST_PIXELS), look, filled))

/** Traces the part of a segment within `reach` of the origin. A canvas would work out every dash of the rest too. */
function traceWithin(context: CanvasRenderingContext2D, reach: number, from: number[], to: number[]): void {
  let [enters, leaves] = [0, 1]
  for (const axis of [0, 1]) {
    const [a, b] = [-reach, reach].map((wall) => (wall - from[axis]) / (to[axis] - from[axis]))
    enters = Math.max(enters, Math.min(a, b))
    leaves = Math.min(leaves, Math.max(a, b))
  }
  if (!(enters <= leaves)) return
  const at = (share: number, axis: number): number => from[axis] + share * (to[axis] - from[axis])
  context[enters > 0 ? 'moveTo' : 'lineTo'](at(enters, 0), at(enters, 1))
  context.lineTo(at(leaves, 0), at(leaves, 1))
}

export const sketchPaths =
  ({ lines, dots, labels }: Paths, box: Box, look: Look): Sketch =>
  (canvas, { width, height }) => {
    const context = contextOf(canvas, Math.round(width * devicePixelRatio), Math.round(height * devicePixelRatio))
    if (!context) return
    const [perX, perY] = [width / sides(box)[0], height / sides(box)[1]]
    const across = (x: number): number => (x - box[0]) * perX
    const down = (y: number): number => (box[3] - y) * perY
    const moveOrigin = (x: number, y: number): void =>
      context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, x * devicePixelRatio, y * devicePixelRatio)

    moveOrigin(0, 0)
    context.clearRect(0, 0, width + 1, height + 1)
    context.miterLimit = 2
    for (const { x, y, colour, width: lineWidth, dash = 'solid', opacity } of lines) {
      Object.assign(context, { strokeStyle: colour, lineWidth, globalAlpha: opacity })
      context.setLineDash(DASH_PATTERNS[dash].map((length) => length * Math.max(lineWidth, 3)))
      for (let n = 0; n < x.length; n++) {
        if (Number.isNaN(x[n])) continue
        context.beginPath()
        for (n++; n < x.length && !Number.isNaN(x[n]); n++)
          traceWithin(
            context,
            2 * Math.max(width, height),
            [across(x[n - 1]), down(y[n - 1])],
            [across(x[n]), down(y[n])],
          )
        context.stroke()
      }
    }

    context.setLineDash([])
    const outlines: Record<string, Path2D> = {}
    for (const { x, y, shape, size, fill, rim, rimWidth, opacity } of dots) {
      const outline = (outlines[shape + size] ??= new Path2D(shapePath(shape, size / 2)))
      const isOpen = shape === 'circle-open'
      moveOrigin(across(x), down(y))
      Object.assign(context, {
        fillStyle: fill,
        strokeStyle: isOpen ? fill : rim,
        lineWidth: rimWidth,
        globalAlpha: opacity,
      })
      if (!isOpen) context.fill(outline)
      context.stroke(outline)
    }

    const type = LABEL.size * look.scale
    Object.assign(context, { font: `${LABEL.weight} ${type}px ${FONT}`, textAlign: 'center', globalAlpha: 1 })
    Object.assign(context, { strokeStyle: look.paper, lineWidth: LABEL.halo })
    for (const { x, y, text, colour } of labels) {
      moveOrigin(across(x), down(y))
      context.fillStyle = colour
      // Plotly centres a text so.
      context.strokeText(text, 0, 0.25 * type)
      context.fillText(text, 0, 0.25 * type)
    }
  }
