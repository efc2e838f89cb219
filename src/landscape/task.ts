import type { Energy, Model } from '../energy/energy'
import { hasPicture } from '../numerics/box'
import { addScaled, distance, dot, maxAbs, toList, zeros, type Vector } from '../numerics/vector'
import type { SearchOptions } from '../solver/methods'
import { findingsOf } from '../solver/run'
import { createSearch, type Observer, type Search } from '../solver/search'
import type { Region } from '../solver/settings'
import { descend } from './descend'
import type { CriticalPoint, Descent } from './landscape'

/** One search of a landscape. Tasks are independent, so any worker can take any of them. */
export interface Task extends Partial<Pick<SearchOptions, 'region' | 'method'>> {
  /** A position, which for a model may be on another mesh; or the seed of a model's start. */
  start: ArrayLike<number> | number
  index: number
  /** About how long the first step may be. */
  firstStep?: number
  /** The path is wanted. */
  traced?: boolean
  /** Follow steepest descent first. */
  descend?: boolean
  /** Walk along this direction first, until the curvature along it has changed sign. */
  walk?: Vector
  /** Ignore the shared settings, which may not suit so small a place. */
  defaults?: boolean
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

export function positionOf(energy: Energy & Partial<Model>, start: Task['start']): ArrayLike<number> {
  if (typeof start === 'number') return energy.start?.(start) ?? []
  return start.length === energy.dimension ? start : (energy.adopt?.(start) ?? start)
}

/** Preparing a search can take longer than running it, so tasks of one kind share theirs. */
export function perform(energy: Energy, shared: TaskOptions, tasks: Task[]): Arrival[] {
  const searches = new Map<string, Search>()
  return tasks.map((task) => {
    const { index, defaults, method = defaults ? undefined : shared.method, region = shared.region } = task
    const kind = `${index} ${defaults} ${method} ${task.region && JSON.stringify(region)}`
    // An upward search needs the next modes too.
    const modes = Math.max(shared.modes ?? 0, index + 2)
    const search =
      searches.get(kind) ?? createSearch(energy, { ...(defaults ? {} : shared), index, method, region, modes })
    searches.set(kind, search)
    return arrivalOf(task, energy, region, search)
  })
}

function arrivalOf(task: Task, energy: Energy, region: Region, search: Search): Arrival {
  const origin = positionOf(energy, task.start)
  const start = task.walk ? pastInflection(energy, origin, task.walk, region.length) : origin
  if (!start) return { path: [], travelled: Infinity }
  const descent = task.descend ? descend(energy, start, region) : undefined
  const path: number[][] = []
  const trace: Observer | undefined =
    task.traced && hasPicture(energy.dimension) ? ({ x }) => path.push(toList(x)) : undefined
  const outcome = search(descent?.path.at(-1) ?? start, trace, task.firstStep)
  const { index, eigenvalues, eigenvectors, name } = findingsOf(outcome, task.index)
  if (index === null) return { path: [], travelled: Infinity, descent }
  const { x, value } = outcome.site
  const degenerate = outcome.ending === 'degenerate'
  const point = {
    index,
    position: x.slice(),
    energy: value,
    eigenvalues,
    eigenvectors,
    degenerate,
    continuum: false,
    name,
  }
  point.continuum = degenerate && liesOnContinuum(point, region, search)
  return { point, travelled: distance(start, point.position), images: energy.images?.(point.position), path, descent }
}

/**
 * A search reflects the lowest modes, whichever way it was nudged, so from nearby it returns along any mode but the one
 * whose turn it is. Past the inflection, the order of the modes has changed.
 */
function pastInflection(
  energy: Energy,
  start: ArrayLike<number>,
  direction: Vector,
  length: number,
): Vector | undefined {
  const [origin, x, product] = [Float64Array.from(start), zeros(start.length), zeros(start.length)]
  const curvatureAt = (way: number): number => {
    energy.hessianTimes(addScaled(x, origin, way, direction), direction, product)
    return dot(direction, product)
  }
  const first = curvatureAt(0)
  for (let way = 1e-4 * length; way < 0.5 * length; way *= 1.2) if (curvatureAt(way) * first < 0) return x
}

/** Whether a search from a little way along the flattest direction comes to rest there, at another degenerate point. */
function liesOnContinuum(
  { position, eigenvalues, eigenvectors }: CriticalPoint,
  region: Region,
  search: Search,
): boolean {
  const step = 0.01 * region.length
  const noise = 1e-6 * maxAbs(Float64Array.from(eigenvalues))
  const flattest = Math.min(...eigenvalues.map(Math.abs))
  return eigenvectors.some((direction, i) => {
    if (Math.abs(eigenvalues[i]) > Math.max(flattest, noise)) return false
    const start = addScaled(zeros(position.length), position, step, direction)
    const { ending, site } = search(start, undefined, step)
    return ending === 'degenerate' && distance(site.x, start) < step / 2
  })
}
