import type { Shading } from '../landscape/basins'
import { build } from '../landscape/build'
import type { Landscape } from '../landscape/landscape'
import type { Prover } from '../landscape/proof'
import { sliceOf, type Relief, type Slice } from '../landscape/relief'
import { lowestRoute, routeEnds, type Route } from '../landscape/route'
import type { Sweep } from '../landscape/sweep'
import type { TaskRunner } from '../landscape/task'
import type { Box } from '../numerics/box'
import { same } from '../problem/edit'
import { planLandscape, type Mesh } from '../problem/plan'
import { rangeOf, type Setup } from '../problem/setup'
import { unstartedRun, type Run } from '../solver/run'
import { regionOf, type Region } from '../solver/settings'
import { deriveInspection, type Inspection } from './inspection'
import type { Job, Need } from './jobs'
import { pool } from './pool'
import { deriveShading } from './shading'

/** A Problem with its results so far. Everything in it belongs to that one Problem. */
export interface Scene {
  setup: Setup
  view?: Box
  /** What the searches are scaled to. */
  region?: Region
  slice?: Slice
  relief?: Relief
  /** The energy on a grid in three variables. */
  volume?: Relief
  runs: Job<Run>[]
  landscape?: Job<Landscape>
  /** A drag is changing the potential, so Find all has one round of starts and no proof. */
  hasty?: boolean
  /** The way between the two minima that were picked, if there is one. */
  route?: Route
  shading?: Shading
  sweep?: Job<Sweep>
  inspection?: Inspection
}

export interface Circumstances {
  /** A drag is under way, so speed comes before detail. */
  live: boolean
  previous?: Scene
  /** The longer side of the plot. */
  pixels?: number
}

const GRID = { plane: 161, volume: 40 }

/** Asks for all that the Problem needs, and gives what is there. */
export function deriveScene(setup: Setup, need: Need, circumstances: Circumstances): Scene {
  const { problem, source, settings, model } = setup
  const starts = problem.runs.map(({ start }) => start as number[])
  const view = model
    ? undefined
    : (setup.view ??
      need<Box>(['view', source, starts], (channel) => pool.call('suggestView', source, [starts], channel)).value)
  const region = model ? { length: model.length(source.parameters) } : view && regionOf(problem.frame ?? view)
  if (!region) return { setup, runs: problem.runs.map(() => ({ state: 'pending' })) }

  const runs = problem.runs.map(({ index, start, method }) => {
    const options = { ...settings, index, method, region, modes: model?.modes, film: true }
    return need<Run>(['run', source, start, options], (channel) => pool.call('run', source, [start, options], channel))
  })
  const { live, previous } = circumstances
  const hasty = live && problem.landscape === 'all' && (previous?.hasty || !same(previous?.setup.source, source))
  const landscape = deriveLandscape({ setup, view, runs, hasty }, region, need)
  const ends = landscape?.value && routeEnds(landscape.value, problem.route)
  const route = landscape?.value && ends && lowestRoute(landscape.value, ...ends)
  const scene = {
    setup,
    view,
    region,
    runs,
    landscape,
    hasty,
    route,
    ...(view && deriveGround(setup, view, need, circumstances)),
  }
  return {
    ...scene,
    shading: deriveShading(scene, need, circumstances),
    sweep: deriveSweep(scene, need),
    inspection: deriveInspection(scene, need),
  }
}

function deriveSweep({ setup: { problem, source }, view }: Scene, need: Need): Job<Sweep> | undefined {
  const { sweep: name } = problem
  if (!name || !view) return undefined
  const range = rangeOf(problem, name, source.parameters[name])
  // The sweep covers every value of its parameter, so it outlasts a drag of that slider.
  const others = { ...source, parameters: { ...source.parameters, [name]: range[0] } }
  return need(
    ['sweep', others, name, range, view],
    (channel) => pool.call('sweep', others, [name, range, view], channel),
    { background: true },
  )
}

function deriveGround(
  { problem, source, dimension }: Setup,
  view: Box,
  need: Need,
  { previous }: Circumstances,
): Partial<Scene> {
  const slice = dimension === 3 ? sliceOf(view, problem.axis, problem.slice) : undefined
  const sample = (size: number, plane?: Slice): Relief | undefined =>
    need<Relief>(['relief', source, view, size, plane], (channel) =>
      pool.call('relief', source, [view, size, plane], channel),
    ).value
  const sameGround = same([previous?.setup.source, previous?.slice], [source, slice])
  return {
    slice,
    // The last samples of the same function stay true while new ones are taken.
    relief: sample(GRID.plane, slice) ?? (sameGround ? previous?.relief : undefined),
    volume: slice && sample(GRID.volume),
  }
}

function deriveLandscape(scene: Scene, region: Region, need: Need): Job<Landscape> | undefined {
  const { setup, view, hasty } = scene
  const { landscape: mode, searches, runs } = setup.problem
  if (!mode && searches.length === 0) return undefined
  // A model's landscape grows from the results of its runs, unless it is to find everything by itself.
  const usesRuns = !!setup.model && mode !== 'all'
  const awaited = usesRuns && scene.runs.find(({ state }) => state !== 'done')
  if (awaited) return { state: awaited.state }
  const { plan, explore, refine } = planLandscape(setup, region, view, usesRuns ? runsOf(scene) : [])
  const key = { ...plan, ...(usesRuns && { known: runs, requests: searches }) }
  return need(['landscape', mode, !hasty, key, explore, refine], ({ signal, report }) => {
    const runner =
      ({ source, options }: Mesh): TaskRunner =>
      (tasks) =>
        pool.call('tasks', source, [options, tasks], { signal, background: true })
    const prove: Prover = (tile, tiles) =>
      pool.call('proveTile', setup.source, [view ?? tile, tile, tiles], { signal, background: true })
    const crew = { explore: runner(explore), refine: refine && runner(refine), prove }
    return build({ ...plan, hasty }, crew, (landscape) => report(landscape()))
  })
}

/** Each run as far as it has come. */
export const runsOf = ({ runs, setup }: Scene): Run[] =>
  runs.map(({ value }, n) => {
    const spec = setup.problem.runs[n]
    return value ?? unstartedRun(typeof spec.start === 'number' ? [] : spec.start, spec)
  })
