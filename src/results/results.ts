import { rememberLast } from '../base/remember'
import type { Tally } from '../kinetics/walkers'
import { isMinimum, type Landscape } from '../landscape/landscape'
import { lowestRoute, routeEnds, type Route } from '../landscape/route'
import type { Box } from '../numerics/box'
import { toList } from '../numerics/vector'
import type { Convergence, Membership } from '../potentials/data/index'
import { keyOf } from '../potentials/kinds'
import { rangeOf, type Setup } from '../problem/setup'
import type { Restart } from '../proof/restart'
import { METHODS } from '../solver/methods'
import { regionOf, Ruler, type Region } from '../solver/region'
import { hasFailed, stepsOf, unstartedRun, type Run } from '../solver/run'
import type { Sweep } from '../survey/sweep/sweep'
import { counted, formatCount } from '../words/grammar'
import { ask, type Job, type Need } from './jobs'
import type { Warmth } from './kinetics'
import { planInView, planOfStates, type LandscapeWork } from './plan'

/** A Problem with its results so far. Everything in it belongs to that one Problem. */
export interface Results extends Warmth {
  setup: Setup
  view?: Box
  /** What the searches are scaled to. It is absent until the view is known. */
  region?: Region
  /** Measures the region, for the digits that are worth showing. */
  ruler: Ruler
  runs: Job<Run>[]
  /** For each run that failed, unless it is to be left as it is. */
  restarts?: (Job<Restart> | undefined)[]
  landscape?: Job<Landscape>
  /** A drag is changing the potential, so Find all gives up a proof that does not come easily. */
  hasty?: boolean
  /** The way between the two minima that were picked, if there is one. */
  route?: Route
  /** What the walkers show. */
  tally?: Tally
  sweep?: Job<Sweep>
  /** Of samples: the rows of each minimum. Minima come first among the points, so their ids are their places here. */
  membership?: Job<Membership | undefined>
  /** Of samples or hills: how the route's ends came to differ. */
  convergence?: Job<Convergence | undefined>
}

/** More minima than this are noise, and get no frames. */
const MOST_WITH_FRAMES = 300

/** It keeps its identity, so that what is drawn with it is not drawn again. */
const rulerOf = rememberLast(
  (region: Region) => JSON.stringify(region),
  (region) => new Ruler(region),
)

function deriveRegion(setup: Setup, need: Need): Pick<Results, 'view' | 'region'> {
  if (setup.picture !== 'plot') return { region: { length: setup.length } }
  const view = setup.view ?? ask(need, 'suggestView', setup.source, [setup.starts]).value
  return { view, region: view && regionOf(setup.problem.approach.frame ?? view) }
}

/** Asks for all that the Problem needs, and gives what is there. */
export function deriveResults(setup: Setup, need: Need, hasty = false, live = false): Results {
  const { source, settings } = setup
  const { question } = setup.problem
  const { view, region } = deriveRegion(setup, need)
  if (!region) return { setup, ruler: rulerOf({ length: 1 }), runs: question.runs.map(() => ({ state: 'pending' })) }

  const modes = setup.picture === 'plot' ? undefined : setup.modes
  // A run that the user asks for has no fewer steps than its method's own limit.
  const { eigensolver, maxSteps = 0 } = (setup.picture !== 'plot' && setup.searchDefaults) || {}
  const runs = question.runs.map(({ index, start, method }) =>
    ask(need, 'run', source, [
      start,
      {
        eigensolver,
        maxSteps: Math.max(maxSteps, METHODS[method].maxSteps),
        ...settings,
        index,
        method,
        region,
        modes,
        film: true,
      },
    ]),
  )
  const results = {
    setup,
    view,
    region,
    ruler: rulerOf(region),
    runs,
    hasty,
    restarts: view && deriveRestarts(setup, runs, view, need),
  }
  const landscape = deriveLandscape(results, region, need)
  const ends = landscape?.value && routeEnds(landscape.value, question.route)
  const route = landscape?.value && ends && lowestRoute(landscape.value, ...ends)
  const warmth = deriveWarmth({ ...results, landscape, route }, need, live)
  const sweep = view && deriveSweep(setup, view, need)
  return { ...results, landscape, route, ...warmth, sweep, ...deriveSeries(setup, landscape?.value, ends, need) }
}

function deriveSeries(
  setup: Setup,
  landscape: Landscape | undefined,
  ends: number[] | undefined,
  need: Need,
): Pick<Results, 'membership' | 'convergence'> {
  if (setup.picture !== 'plot' || !setup.series || !landscape?.spills) return {}
  const places = landscape.points.filter(isMinimum).map(({ position }) => toList(position))
  const hasFrames = setup.series === 'samples' && places.length <= MOST_WITH_FRAMES
  return {
    membership: hasFrames ? ask(need, 'membership', setup.source, [places], { background: true }) : undefined,
    convergence:
      ends && ask(need, 'convergence', setup.source, [places[ends[0]], places[ends[1]]], { background: true }),
  }
}

function deriveSweep({ problem, source }: Setup, view: Box, need: Need): Job<Sweep> | undefined {
  const name = problem.question.sweptParameter
  if (!name) return undefined
  const range = rangeOf(problem, name, source.parameters[name])
  // The sweep covers every value of its parameter, so it outlasts a drag of that slider.
  const others = { ...source, parameters: { ...source.parameters, [name]: range[0] } }
  return ask(need, 'sweep', others, [name, range, view], { background: true })
}

/** All that a temperature brings. Its code is loaded as a job. */
function deriveWarmth(results: Results, need: Need, live: boolean): Warmth {
  const { setup, view, landscape } = results
  const found = landscape?.state === 'done' && landscape.value
  if (!setup.problem.question.kT || !view || !found || setup.calculus === 'constrained') return {}
  return need(['kinetics'], () => import('./kinetics')).value?.deriveWarmth(results, found, need, live) ?? {}
}

/** The landscape that a potential finds by its own means. Folding it needs no new search, so it keeps up with a slider. */
function deriveOwnLandscape({ source, problem }: Setup, need: Need): Job<Landscape> {
  const job = ask(need, 'findAll', source, [], { background: true })
  const whole = job.value
  if (!whole) return { ...job, value: undefined }
  const { prominence } = problem.choices
  const { route } = problem.question
  const ends = route ? [route.from, route.to] : []
  return need(['folded', keyOf(source), prominence, ends], async () =>
    (await import('../landscape/fold')).folded(whole, prominence, ends),
  )
}

/** A lesson shows the pure method. */
function deriveRestarts(setup: Setup, runs: Job<Run>[], view: Box, need: Need): Results['restarts'] {
  const { approach, display } = setup.problem
  if (setup.picture !== 'plot' || approach.rescue === 'off' || display.lesson) return undefined
  return runs.map(({ value: run }, n) =>
    run && hasFailed(run) ? ask(need, 'restart', setup.source, [setup.starts[n], run.targetIndex, view]) : undefined,
  )
}

function deriveLandscape(results: Results, region: Region, need: Need): Job<Landscape> | undefined {
  const { setup, view, hasty } = results
  const { landscape: mode, searches, runs } = setup.problem.question
  if (!mode && searches.length === 0) return undefined
  if (mode === 'all' && setup.findsAllItself) return deriveOwnLandscape(setup, need)
  if (setup.picture === 'plot') {
    if (!view) return undefined
    const work = planInView(setup, region, view)
    const proofView = setup.isProvable ? view : undefined
    return buildJob(
      need,
      [mode, hasty, work.plan, work.isViewOurs],
      { ...work, plan: { ...work.plan, hasty } },
      proofView,
    )
  }

  // A landscape of states grows from the results of its runs, unless it is to find everything by itself.
  const usesRuns = mode !== 'all'
  const awaited = usesRuns && results.runs.find(({ state }) => state !== 'done')
  if (awaited) return { state: awaited.state }
  const work = planOfStates(setup, usesRuns ? runsOf(results) : [])
  return buildJob(need, [mode, { ...work.plan, known: usesRuns && runs, requests: searches }], work)
}

/** `key` holds what the plan depends on. */
function buildJob(need: Need, key: unknown[], work: LandscapeWork, proofView?: Box): Job<Landscape> {
  const meshKeys = [work.explore, work.refine].map((mesh) => mesh && [keyOf(mesh.source), mesh.options])
  return need(['landscape', key, meshKeys], async ({ run, signal, report }) => {
    const { buildPlanned } = await import('./buildPlanned')
    return buildPlanned(
      work,
      proofView,
      (name, source, args) => run(name, source, args, { signal, background: true }),
      report,
    )
  })
}

/** Each run as far as it has come. */
export const runsOf = ({ runs, restarts, setup }: Results): Run[] =>
  runs.map(({ value }, n) => {
    const restarted = restarts?.[n]?.value
    if (value && restarted) return { ...value, ...restarted }
    const spec = setup.problem.question.runs[n]
    return value ?? unstartedRun(typeof spec.start === 'number' ? [] : spec.start, spec)
  })

export const PROVING = 'Proving where the points are…'

/** What is being worked on, in a few words. */
export function activityOf({ runs, restarts, landscape, sweep }: Results): string | undefined {
  const running = runs.find(({ state }) => state === 'pending')
  if (running) return running.value ? `Searching: step ${formatCount(stepsOf(running.value))}` : 'Searching…'
  if (restarts?.some((job) => job?.state === 'pending')) return 'Restarting a failed search…'
  if (landscape?.state !== 'pending') return sweep?.state === 'pending' ? 'Sweeping…' : undefined
  if (!landscape.value) return 'Searching…'
  const { proving, points, searches } = landscape.value
  return proving ? PROVING : `${counted(points.length, 'point')} from ${counted(searches, 'search')}`
}
