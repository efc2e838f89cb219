import {
  CROWD,
  isMinimum,
  skipsIndex,
  type Descent,
  type Landscape,
  type LandscapePoint,
} from '../../landscape/landscape'
import type { Route } from '../../landscape/route'
import { holds, sides } from '../../numerics/box'
import type { FigureLayer } from '../../problem/figure'
import { runsOf } from '../../results/results'
import type { PlotScene } from '../../results/scene'
import { regionOf, Ruler } from '../../solver/region'
import { hasSigma } from '../../solver/run'
import type { Shading } from '../../survey/basins'
import { formatAlike } from '../../words/numbers'
import { kindName, pointKind, pointLabels } from '../../words/points'
import type { Look } from '../figure'
import { hatchTrace } from '../ground/hatch'
import { badgeOf, indexColour, pointBadge } from '../theme'
import { drawConstraints } from './constraints'
import { drawCurve, drawModelOnCurve, onPlot, plotView } from './curve'
import { Drawing } from './drawing'
import { drawRuns, type RunOptions } from './runs'
import { withoutSpurs } from './spurs'
import { drawStep, modelTrace, reflectionColour } from './step'

const MOST_LABELS = 30
/** The share of the view that a label keeps clear round it, and how many of the lowest points may try for one. */
const LABEL_ROOM = 0.11
const LABEL_CANDIDATES = 40
const MOST_DESTINATIONS = 200

export interface DrawingOptions extends RunOptions {
  /** A point of the landscape. */
  selected?: number
  hidden?: FigureLayer[]
  /** Points are labelled with their energies, not their names. */
  showsEnergies?: boolean
}

export function drawScene(scene: PlotScene, look: Look, options: DrawingOptions = {}): Drawing {
  const { selected, hidden = [] } = options
  const { slice, shading, inspection, relief } = scene
  const view = plotView(scene)
  const isCurve = scene.setup.dimension === 1
  const drawing = new Drawing(new Ruler(regionOf(view)), onPlot(scene), scene.setup.periods)
  const landscape = scene.landscape?.value
  const focus =
    landscape?.points[selected ?? landscape.extremes?.highest[0] ?? 0] ??
    runsOf(scene).findLast(({ index }) => index !== null)
  if (isCurve && relief) drawCurve(drawing, relief, look)
  drawConstraints(drawing, scene, look, inspection ? undefined : focus?.position)
  if (landscape?.proof?.unsettled.length) drawing.underlays.push(hatchTrace(landscape.proof, slice, look, view))
  for (const at of scene.setup.dots ?? [])
    if (isInSlice(at, scene)) drawing.crowd.push({ at, colour: look.muted, shape: 'circle', size: 2.5 })
  if (shading) drawDestinations(drawing, shading, look)
  for (const line of shading?.half ?? []) drawing.line({ colour: look.ink, width: 2, name: 'committor ½' }, line)
  for (const line of shading?.flow ?? []) drawing.line({ colour: look.indices[3], width: 1.25, name: 'flow' }, line)
  const { walkers } = scene.setup.problem.question
  // The walkers draw their own crossings.
  if (walkers && !isCurve) drawing.line({ colour: look.indices[3], width: 2, name: 'crossings' }, [])
  const showsRoute = !shading?.flow && !walkers && !hidden.includes('route')
  if (landscape && !hidden.includes('descents')) drawConnections(drawing, landscape, scene, look, showsRoute, selected)
  if (scene.route && showsRoute) drawRoute(drawing, scene.route, look)
  if (!hidden.includes('searches')) drawRuns(drawing, scene, look, options)
  if (landscape) drawPoints(drawing, landscape, scene, look, options)
  if (inspection?.explanation) {
    const { explanation, run, step } = inspection
    const next = run.iterates[step + 1]
    if (next && hasSigma(run) && isCurve) drawModelOnCurve(drawing, explanation, run.energies[step], view, look)
    else if (next && hasSigma(run)) {
      drawing.underlays.push(modelTrace(explanation, view, slice, look))
      drawing.line({ colour: reflectionColour(look), width: 1, name: 'cubic model' }, [])
    }
    if (!isCurve) drawStep(drawing, explanation, next, look)
  }
  for (const mark of [...drawing.marks, ...drawing.crowd]) mark.at = drawing.place(mark.at)
  if (hidden.includes('labels')) for (const mark of drawing.marks) mark.label = undefined
  return drawing
}

/** In three variables only the samples near the slice are drawn. */
function isInSlice(at: number[], { slice, view = [] }: PlotScene): boolean {
  return !slice || Math.abs(at[slice.axis] - slice.at) < 0.05 * sides(view)[slice.axis]
}

function drawDestinations(drawing: Drawing, { destinations }: Shading, look: Look): void {
  destinations.slice(0, MOST_DESTINATIONS).forEach(({ position, index, degenerate }) => {
    if (!degenerate)
      drawing.marks.push({
        at: position,
        ...badgeOf(look, index),
        size: 13,
        name: kindName(index, position.length),
      })
  })
}

/** Find all shows the ways down from each saddle, and a point's own searches once it is picked. Searches that were asked for all show. */
function drawConnections(
  drawing: Drawing,
  landscape: Landscape,
  { setup, route }: PlotScene,
  look: Look,
  showsRoute: boolean,
  selected?: number,
): void {
  const { points, edges } = landscape
  if (points.length > CROWD || setup.dimension === 1) return
  const isFindAll = setup.problem.question.landscape === 'all'
  const stops = (showsRoute && route?.stops.map(({ id }) => id)) || []
  // The route covers the descents to its own ends.
  const covered = [
    [stops[1], stops[0]],
    [stops.at(-2), stops.at(-1)],
  ].map(String)
  const descentsBesideRoute = ({ descents, descendsTo }: LandscapePoint, id: number): Descent[] =>
    descents.filter((_, side) => !covered.includes(`${[id, descendsTo?.[side]]}`))
  const descents = isFindAll && setup.freedom === setup.dimension ? points.flatMap(descentsBesideRoute) : []
  const pen = { colour: look.muted, width: 1.5, opacity: route ? 0.4 : 0.9, name: 'steepest descent' }
  // A descent of data goes on through the minima that are folded.
  for (const { path } of descents) drawing.line(pen, landscape.folded ? withoutSpurs(path, drawing.ruler) : path)
  for (const edge of edges) {
    if (isFindAll && !edge.isAsked && edge.from !== selected && edge.to !== selected) continue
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

/** Each leg between two saddles is drawn without its spurs, so the route still crosses every saddle. */
function drawRoute(drawing: Drawing, { path, distances, stops }: Route, look: Look): void {
  const saddles = stops.filter((_, n) => n % 2 === 1).map(({ distance }) => distances.indexOf(distance))
  const joints = [0, ...saddles, path.length - 1]
  const legs = joints.slice(1).map((end, n) => withoutSpurs(path.slice(joints[n], end + 1), drawing.ruler))
  drawing.line({ colour: look.route, width: 3.5, name: 'lowest route' }, legs.flat())
}

/** All the points if they are few. Otherwise those of the route, and the lowest that have room. */
function labelledIn({ points }: Landscape, { route, view = [] }: PlotScene, ruler: Ruler): Set<number> {
  const inView = [...points.keys()].filter((id) => holds(view, points[id].position))
  if (inView.length <= MOST_LABELS) return new Set(inView)
  const stops = route?.stops.map(({ id }) => id) ?? []
  const lowest = inView.filter((id) => isMinimum(points[id])).slice(0, LABEL_CANDIDATES)
  const chosen: number[] = []
  const summit = stops.toSorted((a, b) => points[b].energy - points[a].energy).slice(0, 1)
  chosen.push(...stops.slice(0, 1), ...stops.slice(-1), ...summit)
  for (const id of [...stops, ...lowest]) {
    if (chosen.every((other) => ruler.between(points[id].position, points[other].position) > LABEL_ROOM))
      chosen.push(id)
  }
  return new Set(chosen)
}

function layerOf({ index }: LandscapePoint, freedom: number): FigureLayer {
  if (index === 0) return 'minima'
  return index === freedom ? 'maxima' : 'saddles'
}

function drawPoints(
  drawing: Drawing,
  landscape: Landscape,
  scene: PlotScene,
  look: Look,
  { hidden = [], showsEnergies }: DrawingOptions,
): void {
  const { points } = landscape
  const { freedom } = scene.setup
  const labels = pointLabels(points, freedom)
  const labelled = labelledIn(landscape, scene, drawing.ruler)
  const onRoute = new Set(scene.route?.stops.map(({ id }) => id))
  const energies = showsEnergies ? formatAlike(points.map(({ energy }) => energy)) : []
  const isCrowded = points.length > CROWD
  const size = points.length <= MOST_LABELS ? 14 : Math.min(10, Math.max(3.5, 200 / Math.sqrt(points.length)))
  points.forEach((point, id) => {
    if (hidden.includes(layerOf(point, freedom))) return
    const { position: at, index, kind, curve, branches = curve ? [curve] : [] } = point
    const colour = indexColour(look, kind === 'maximum' ? freedom : index)
    for (const branch of branches) drawing.line({ colour, width: 4 }, branch)
    const badge = pointBadge(look, point, freedom)
    const name = point.degenerate
      ? 'degenerate'
      : badge.shape === 'circle-open'
        ? pointKind(point, freedom)
        : kindName(index, freedom)
    const mark = { at, ...badge, size, name }
    if (!labelled.has(id)) return void (isCrowded ? drawing.crowd : drawing.marks).push(mark)
    // On a curve, the label of a minimum has room beneath it.
    const labelFrom = at.length === 1 ? [at[0], index === 0 ? Infinity : -Infinity] : undefined
    const label = showsEnergies ? energies[id] : labels[id]
    drawing.marks.push({ ...mark, size: Math.max(size, 10), label, labelFrom, needsLabel: onRoute.has(id) })
  })
}
