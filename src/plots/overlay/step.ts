import { longestSide, type Box } from '../../numerics/box'
import { norm, zeros, type Vector } from '../../numerics/vector'
import type { Explanation } from '../../solver/explain'
import { planeAxes, type Slice } from '../../survey/relief'
import { CLEAR, type Attributes, type Look } from '../figure'
import { indexColour } from '../theme'
import type { Drawing } from './drawing'

/** The colour of what is reflected, and of the model. It is none of the first three indices' colours. */
export const reflectionColour = (look: Look): string => (look.name === 'light' ? '#8a2be2' : '#d7a6ff')

/** The length of the directions, as a share of the view. */
const REACH = 0.14

/** Draws the directions at an iterate, and the step to `next`. */
export function drawStep(
  drawing: Drawing,
  { x: rescaled, scales, index, modes, gradient, reflected }: Explanation,
  next: number[] | undefined,
  look: Look,
): void {
  const x = rescaled.map((at, axis) => at * (scales?.[axis] ?? 1))
  const along = (direction: Vector, way: number): Vector =>
    drawing.ruler.moved(
      x,
      way,
      direction.map((part, axis) => part * (scales?.[axis] ?? 1)),
    )
  const label = (at: Vector, text: string, labelFrom: Vector): number =>
    drawing.marks.push({ at, colour: CLEAR, shape: 'circle', size: 0, label: text, labelFrom, needsLabel: true })
  const violet = reflectionColour(look)
  modes.vectors.forEach((vector, i) => {
    drawing.line(
      {
        colour: i < index ? violet : look.ink,
        width: i < index ? 2.5 : 1.25,
        dash: modes.values[i] < 0 ? 'dot' : 'solid',
        name: i < index ? 'reflected direction' : `curves ${modes.values[i] < 0 ? 'down' : 'up'}`,
      },
      [along(vector, -0.75 * REACH), along(vector, 0.75 * REACH)],
    )
  })
  if (norm(gradient) > 0 && next) {
    const [downhill, mirrored] = [along(gradient, -REACH), along(reflected, -REACH)]
    drawing.arrow({ colour: look.muted, width: 2.5 }, x, downhill)
    label(downhill, 'downhill', x)
    if (index > 0) drawing.arrow({ colour: violet, width: 2.5 }, x, mirrored)
    if (index > 0) label(mirrored, 'reflected', x)
  }
  if (next) drawing.arrow({ colour: indexColour(look, index), width: 4, name: 'the step' }, x, next)
  drawing.marks.push({ at: x, colour: look.ink, shape: 'circle', size: 10 })
}

const NODES = 49
const RINGS = 5

/** Contours of the cubic model round its minimum, in the plane of the plot. */
export function modelTrace(
  { x, step, model, scales }: Explanation,
  view: Box,
  slice: Slice | undefined,
  look: Look,
): Attributes {
  const [across, up] = planeAxes(slice)
  const s = step.slice()
  const lowest = model(step)
  // In the square root, the rings of a bowl are evenly spaced.
  const heightAt = (at: Vector): number => Math.sqrt(Math.max(model(at) - lowest, 0))
  const sample = (steps: number): { offsets: number[]; z: number[][]; rim: number } => {
    const radius = Math.max(steps * norm(step), 0.9 * REACH * longestSide(view))
    const offsets = Array.from({ length: NODES }, (_, i) => radius * ((2 * i) / (NODES - 1) - 1))
    const z = offsets.map((v) =>
      offsets.map((u) => (([s[across], s[up]] = [step[across] + u, step[up] + v]), heightAt(s))),
    )
    return { offsets, z, rim: Math.min(...z[0], ...z[NODES - 1], ...z.flatMap((row) => [row[0], row[NODES - 1]])) }
  }
  // Near the hard case the model has a second well, two steps away. On the rim it would shrink the rings to nothing.
  const near = sample(1.5)
  const { offsets, z, rim } = near.rim < heightAt(zeros(x.length)) ? sample(3.2) : near
  const size = rim / (RINGS + 0.2) || 1
  return {
    type: 'contour',
    z,
    x: offsets.map((u) => (x[across] + step[across] + u) * (scales?.[across] ?? 1)),
    y: offsets.map((v) => (x[up] + step[up] + v) * (scales?.[up] ?? 1)),
    autocontour: false,
    contours: { start: size, end: RINGS * size, size, coloring: 'none' },
    line: { color: reflectionColour(look), width: 1 },
    opacity: 0.6,
    showscale: false,
  }
}
