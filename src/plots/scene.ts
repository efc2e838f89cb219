import { skipsIndex, type Landscape } from '../landscape/landscape'
import type { Route } from '../landscape/route'
import { longestSide } from '../numerics/box'
import { runsOf } from '../results/results'
import type { PlotScene } from '../results/scene'
import { METHODS, traitsOf } from '../solver/methods'
import { hasSigma, type Run } from '../solver/run'
import type { Shading } from '../survey/basins'
import { pointLabels } from '../words/points'
import { Drawing, type Mark } from './drawing'
import type { Look } from './figure'
import { hatchTrace } from './hatch'
import { basinColour } from './shading'
import { drawStep, modelTrace } from './step'
import { badgeOf, indexColour } from './theme'

/** Only the newest runs show each iterate, so that many paths stay legible and quick. */
const RUNS_WITH_DOTS = 9
/** Runs grow old this many at a time, so that the old part of a drawing seldom changes. */
const GENERATION = 12
const MOST_DOTS = 40
const MOST_LABELS = 30
const MOST_DESTINATIONS = 200

export function drawScene(scene: PlotScene, look: Look, selectedRun?: number): Drawing {
  const { view = [0, 1], slice, shading, inspection } = scene
  const drawing = new Drawing(0.022 * longestSide(view))
  const landscape = scene.landscape?.value
  if (landscape?.proof?.unsettled.length) drawing.underlays.push(hatchTrace(landscape.proof, slice, look))
  if (shading) drawDestinations(drawing, shading, look)
  if (landscape) drawSearches(drawing, landscape, scene, look)
  if (scene.route) drawRoute(drawing, scene.route, look)
  drawRuns(drawing, scene, look, selectedRun)
  if (landscape) drawPoints(drawing, landscape, scene.setup.dimension, look)
  if (inspection?.explanation) {
    const { explanation, run, step } = inspection
    const next = run.iterates[step + 1]
    const reach = 0.14 * longestSide(view)
    if (next && hasSigma(run)) drawing.underlays.push(modelTrace(explanation, reach, slice, look))
    drawStep(drawing, explanation, next, reach, look)
  }
  return drawing
}

function drawDestinations(drawing: Drawing, { destinations }: Shading, look: Look): void {
  destinations.slice(0, MOST_DESTINATIONS).forEach(({ position, index, degenerate }, place) => {
    if (!degenerate)
      drawing.marks.push({
        at: position,
        shape: badgeOf(look, index).shape,
        colour: look.ink,
        fill: basinColour(place),
        size: 11,
      })
  })
}

function drawRuns(drawing: Drawing, scene: PlotScene, look: Look, selected?: number): void {
  const runs = runsOf(scene)
  const { inspection } = scene
  const length = scene.region?.length ?? 1
  const placeOf = (at: ArrayLike<number>): string =>
    Array.from(at, (value) => Math.round((1e3 * value) / length)).join()
  const ends = new Map<string, Run>()
  const starts = new Map<string, Mark>()
  const oldRuns = GENERATION * Math.floor((runs.length - RUNS_WITH_DOTS) / GENERATION)
  runs.forEach((run, n) => {
    const colour = indexColour(look, traitsOf(run).seeksIndex ? run.targetIndex : (run.index ?? run.targetIndex))
    const old = (n < oldRuns && n !== (inspection?.n ?? selected)) || undefined
    const pen = { colour, width: n === selected && !inspection ? 4 : 2.25, dash: METHODS[run.method].dash, old }
    // While stepping, all but the way so far is faint.
    const travelled = inspection ? run.iterates.slice(0, n === inspection.n ? inspection.step + 1 : 0) : run.iterates
    if (inspection) drawing.line({ ...pen, opacity: 0.3 }, run.iterates)
    drawing.line(pen, travelled)
    if ((n >= runs.length - RUNS_WITH_DOTS || n === selected) && !traitsOf(run).isFirstOrder) {
      const dots = new Map(travelled.slice(1, MOST_DOTS).map((at) => [placeOf(at), at]))
      for (const at of dots.values()) drawing.marks.push({ at, colour, shape: 'circle', size: 7 })
    }
    const start = scene.setup.starts[n]
    starts.set(start.join(), { at: start, colour: look.ink, fill: look.paper, shape: 'circle', size: 12, old })
    if (scene.runs[n].state !== 'pending') ends.set(`${run.index} ${placeOf(run.position)}`, run)
  })
  drawing.marks.push(...starts.values())
  for (const { index, status, position, eigenvalues, eigenvectors } of ends.values()) {
    drawing.marks.push({
      at: position,
      ...badgeOf(look, index, status === 'degenerate'),
      size: index === null ? 11 : 14,
    })
    if (status !== 'converged' || scene.landscape || inspection) continue
    eigenvectors.forEach((vector, i) => {
      const tips = [-1, 1].map((side) => position.map((at, axis) => at + side * 0.05 * length * vector[axis]))
      drawing.line({ colour: look.ink, width: 1.5, dash: eigenvalues[i] < 0 ? 'dot' : 'solid' }, tips)
    })
  }
}

function drawSearches(drawing: Drawing, landscape: Landscape, { setup, route }: PlotScene, look: Look): void {
  for (const edge of landscape.edges) {
    const skips = skipsIndex(landscape, edge)
    if (skips && !setup.problem.display.showsSkips) continue
    // A search has the colour of the index that it looks for.
    const colour = indexColour(look, landscape.points[edge.search === 'down' ? edge.to : edge.from].index)
    drawing.line(
      { colour, width: skips ? 1 : 2, dash: edge.search === 'up' ? 'dash' : 'solid', opacity: route ? 0.25 : 0.85 },
      edge.path,
    )
  }
}

const drawRoute = (drawing: Drawing, { path }: Route, look: Look): void =>
  drawing.line({ colour: look.route, width: 3.5 }, path)

function drawPoints(drawing: Drawing, { points }: Landscape, dimension: number, look: Look): void {
  const few = points.length <= MOST_LABELS
  const labels = pointLabels(points, dimension)
  points.forEach(({ position, index, degenerate }, id) => {
    drawing.marks.push({
      at: position,
      ...badgeOf(look, index, degenerate),
      size: few ? 14 : 10,
      label: few ? labels[id] : undefined,
    })
  })
}
