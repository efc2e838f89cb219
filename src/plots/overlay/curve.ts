import { gridNode, sides, type Box } from '../../numerics/box'
import type { PlotScene, Scene } from '../../results/scene'
import type { Explanation } from '../../solver/explain'
import type { Relief } from '../../survey/relief'
import type { Look } from '../figure'
import { indexColour } from '../theme'
import { Drawing } from './drawing'
import { reflectionColour } from './step'

/** The range of energies that a curve is drawn in. A pole, or a wall far above the rest, is cut off. */
function energyRange({ energies }: Relief): number[] {
  const sorted = energies.filter((value) => !Number.isNaN(value)).sort()
  if (sorted.length === 0) return [-1, 1]
  const at = (share: number): number => sorted[Math.round(share * (sorted.length - 1))]
  const spread = at(0.8) - at(0.2)
  const hasPlain = spread < 1e-3 * (at(0.98) - at(0.02))
  const low = hasPlain ? at(0) : Math.max(at(0), at(0.2) - 6 * spread)
  const high = hasPlain ? at(1) : Math.min(at(1), at(0.8) + 6 * spread)
  const margin = 0.12 * (high - low) + 1e-9 * Math.abs(high) || 1
  return [low - margin, high + margin]
}

/** The box that the plot shows. For one variable, its second axis is the energy. */
export function plotView({ view = [0, 1, 0, 1], relief }: Pick<Scene, 'view' | 'relief'>): Box {
  return view.length > 2 ? view : [...view, ...(relief ? energyRange(relief) : [-1, 1])]
}

/** Where a position is drawn: as it is, or for one variable on the curve. */
export function onPlot({ setup }: PlotScene): (position: ArrayLike<number>) => ArrayLike<number> {
  return (position) =>
    position.length > 1 ? position : [position[0], setup.pageEnergy().value(Float64Array.of(position[0]))]
}

export function drawCurve(drawing: Drawing, relief: Relief, look: Look): void {
  const [low, high] = energyRange(relief)
  const points = Array.from(relief.energies, (energy, n) => [gridNode(relief.box, 0, relief.size, n), energy])
  // The two sides of a pole are not joined.
  const pieces = [points.slice(0, 1)]
  for (let n = 1; n < points.length; n++) {
    if (Math.abs(points[n][1] - points[n - 1][1]) < 2 * (high - low)) pieces[pieces.length - 1].push(points[n])
    else pieces.push([points[n]])
  }
  if (low < 0 && high > 0)
    drawing.line(
      { colour: look.muted, width: 0.75 },
      relief.box.map((end) => [end, 0]),
    )
  for (const piece of pieces.filter(({ length }) => length > 1)) drawing.line({ colour: look.ink, width: 2.5 }, piece)
}

/** The cubic model over the curve. For a maximum it is the mirror image of a cap that hugs the curve, drawn dashed. */
export function drawModelOnCurve(
  drawing: Drawing,
  { x, index, step, model }: Explanation,
  energy: number,
  view: Box,
  look: Look,
): void {
  const reach = Math.max(2.2 * Math.abs(step[0]), 0.15 * sides(view)[0])
  const offsets = Array.from({ length: 81 }, (_, n) => step[0] / 2 + reach * (n / 40 - 1))
  const placeOf = (s: number, sign: number): number[] => [x[0] + s, energy + sign * model(Float64Array.of(s))]
  const violet = reflectionColour(look)
  drawing.line(
    { colour: violet, width: 2.5, name: index > 0 ? 'reflected cubic model' : 'cubic model' },
    offsets.map((s) => placeOf(s, 1)),
  )
  if (index > 0)
    drawing.line(
      { colour: violet, width: 2, dash: 'dash', name: 'before reflection' },
      offsets.map((s) => placeOf(s, -1)),
    )
  const lowest = placeOf(step[0], 1)
  drawing.line({ colour: indexColour(look, index), width: 1.5, dash: 'dot' }, [lowest, [lowest[0]]])
  drawing.marks.push({
    at: lowest,
    colour: violet,
    shape: 'circle',
    size: 9,
    label: 'lowest point',
    labelFrom: [x[0], energy],
  })
  drawing.marks.push(
    { at: [lowest[0]], colour: indexColour(look, index), shape: 'circle', size: 10 },
    { at: x, colour: look.ink, shape: 'circle', size: 10 },
  )
}
