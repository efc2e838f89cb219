import type { Energy, Model } from '../energy/energy'
import { hasPicture } from '../numerics/box'
import { addScaled, distance, dot, toList, zeros, type Vector } from '../numerics/vector'
import type { SearchOptions } from '../solver/methods'
import { Ruler, type Region } from '../solver/region'
import { findingsOf } from '../solver/run'
import { createSearch, type Observer, type Search } from '../solver/search'
import { continuingDirections, followCurve } from './curve'
import { descender } from './descend'
import type { CriticalPoint, Descent } from './landscape'

/** One search of a landscape. Tasks are independent, so any worker can take any of them. */
export interface Task extends Partial<Pick<SearchOptions, 'method'>> {
  /** A position, which for a model may be on another mesh; or the seed of a model's start. */
  start: ArrayLike<number> | number
  index: number
  /** About how long the first step may be. */
  firstStep?: number
  /** In place of the limit that the tasks share. */
  maxSteps?: number
  /** The path is wanted. */
  traced?: boolean
  /** Follow steepest descent first. */
  descend?: boolean
  /** Walk along this direction first, until the curvature along it has changed sign. */
  walk?: Vector
  /** The seed with which to shake the start first. */
  shake?: number

  /** If the point found lies on a curve of degenerate points, follow that. */
  followsCurve?: boolean
}

export interface Arrival {
  /** Absent if the search found no critical point. */
  point?: CriticalPoint
  /** The point's images under the energy's symmetries. */
  images?: Vector[]
  path: number[][]
  /** How far the search went. */
  travelled: number
  descent?: Descent
}

/** What all the tasks of a landscape share. */
export type TaskOptions = Omit<SearchOptions, 'index'>

export type TaskRunner = (tasks: Task[]) => Promise<Arrival[]>

/** Steepest descent needs every mode. With more variables than this, the path of a search for a minimum stands in. */
const MOST_FOR_FLOW = 60

export function positionOf(energy: Energy & Partial<Model>, start: Task['start']): ArrayLike<number> {
  if (typeof start === 'number') return energy.start?.(start) ?? []
  return start.length === energy.dimension ? start : (energy.adopt?.(start) ?? start)
}

/** Preparing a search can take longer than running it, so tasks of one kind share theirs. */
export function perform(energy: Energy & Partial<Model>, shared: TaskOptions, tasks: Task[]): Arrival[] {
  const { region } = shared
  const searches = new Map<string, Search>()
  const descend =
    energy.dimension <= MOST_FOR_FLOW && tasks.some((task) => task.descend) ? descender(energy, region) : undefined
  return tasks.map((task) => {
    // The user's settings are for searches. What only pins down a place must not fail because of them.
    const isPinning = task.descend || task.followsCurve
    const { index, method = isPinning ? undefined : shared.method, maxSteps } = task
    const kind = `${index} ${isPinning} ${method} ${maxSteps}`
    // An upward search needs the next modes too.
    const modes = Math.max(shared.modes ?? 0, index + 2)
    const search =
      searches.get(kind) ??
      createSearch(energy, {
        ...(isPinning ? { eigensolver: hasPicture(energy.dimension) ? undefined : shared.eigensolver } : shared),
        ...(maxSteps && { maxSteps }),
        index,
        method,
        region,
        modes,
      })
    searches.set(kind, search)

    const given = positionOf(energy, task.start)
    const origin = task.shake === undefined ? given : (energy.shaken?.(Float64Array.from(given), task.shake) ?? given)
    const descent = task.descend ? descend?.(origin) : undefined

    if (descent && energy.wrapped) descent.path = descent.path.map(energy.wrapped)
    const start = task.walk ? pastInflection(energy, origin, task.walk, region) : (descent?.path.at(-1) ?? origin)
    const searched: Descent | undefined = task.descend && !descend ? { path: [], energies: [] } : undefined
    const arrival = start && arrivalOf(task, start, energy, region, search, searched)
    return { path: [], travelled: Infinity, ...arrival, descent: descent ?? searched }
  })
}

function arrivalOf(
  task: Task,
  start: ArrayLike<number>,
  energy: Energy,
  region: Region,
  search: Search,
  descent?: Descent,
): Arrival | undefined {
  const path: number[][] = []
  const trace: Observer | undefined =
    task.traced && hasPicture(energy.dimension) ? ({ x }) => path.push(energy.wrapped?.(x) ?? toList(x)) : undefined
  const record: Observer = ({ x, value }) => {
    descent?.path.push(toList(x))
    descent?.energies.push(value)
  }
  const outcome = search(start, descent ? record : trace, task.firstStep)
  const { index, eigenvalues, eigenvectors, name } = findingsOf(outcome, task.index)
  if (index === null) return undefined
  const { x, value } = outcome.site
  const degenerate = outcome.ending === 'degenerate'
  const point: CriticalPoint = {
    index,
    position: x.slice(),
    energy: value,
    eigenvalues,
    eigenvectors,
    degenerate,
    continuum: false,
    name,
  }
  const directions = degenerate && task.shake === undefined ? continuingDirections(point, region, search) : []
  point.continuum = directions.length > 0
  if (task.followsCurve && directions.length === 1)
    point.curve = followCurve(point.position, directions[0], region, search)
  const { invariants } = energy
  let images = energy.images?.(point.position)
  if (invariants) {
    images = [point.position, ...(images ?? [])].map((image) => Float64Array.from(invariants.call(energy, image)))
    point.invariants = images[0]
  }
  return { point, travelled: distance(start, point.position), images, path }
}

/**
 * A search reflects the lowest modes, whichever way it was nudged, so from nearby it returns along any mode but the one
 * whose turn it is. Past the inflection, the order of the modes has changed.
 */
function pastInflection(
  energy: Energy,
  start: ArrayLike<number>,
  direction: Vector,
  region: Region,
): Vector | undefined {
  const origin = Float64Array.from(start)
  const x = zeros(start.length)
  const product = zeros(start.length)
  const length = 1 / new Ruler(region).size(direction)
  const curvatureAt = (way: number): number => {
    energy.hessianTimes(addScaled(x, origin, way, direction), direction, product)
    return dot(direction, product)
  }
  const first = curvatureAt(0)
  for (let way = 1e-4 * length; way < 0.5 * length; way *= 1.2) if (curvatureAt(way) * first < 0) return x
}
