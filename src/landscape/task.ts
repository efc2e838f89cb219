import type { Energy, Model } from '../energy/energy'
import { addScaled, distance, dot, maxAbs, zeros, type Vector } from '../numerics/vector'
import { findCriticalPoint, type Run } from '../solver/run'
import type { SearchOptions } from '../solver/settings'
import { descend } from './descend'
import type { CriticalPoint, Descent } from './landscape'

/** One search of a landscape. Tasks are independent, so any worker can take any of them. */
export interface Task extends Partial<Pick<SearchOptions, 'firstStep' | 'region' | 'method'>> {
  /** A position, which for a model may be on another mesh; or the seed of a model's start. */
  start: ArrayLike<number> | number
  index: number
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

export function perform(
  energy: Energy,
  shared: TaskOptions,
  { start: given, descend: flows, walk, defaults, ...own }: Task,
): Arrival {
  // An upward search needs the next modes too.
  const options = {
    ...(defaults ? { region: shared.region } : shared),
    ...own,
    modes: Math.max(shared.modes ?? 0, own.index + 2),
  }
  const origin = positionOf(energy, given)
  const start = walk ? pastInflection(energy, origin, walk, options.region.length) : origin
  if (!start) return { path: [], travelled: Infinity }
  const descent = flows ? descend(energy, start, options.region) : undefined
  const run = findCriticalPoint(energy, descent?.path.at(-1) ?? start, options)
  if (run.index === null) return { path: [], travelled: Infinity, descent }
  const { index, position, eigenvalues, eigenvectors, name } = run
  const degenerate = run.status === 'degenerate'
  const continuum = degenerate && liesOnContinuum(energy, run, options)
  return {
    point: { index, position, energy: run.energy, eigenvalues, eigenvectors, degenerate, continuum, name },
    travelled: distance(start, position),
    images: energy.images?.(position),
    path: run.iterates,
    descent,
  }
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
  energy: Energy,
  { position, eigenvalues, eigenvectors }: Run,
  options: SearchOptions,
): boolean {
  const step = 0.01 * options.region.length
  const noise = 1e-6 * maxAbs(Float64Array.from(eigenvalues))
  const flattest = Math.min(...eigenvalues.map(Math.abs))
  return eigenvectors.some((direction, i) => {
    if (Math.abs(eigenvalues[i]) > Math.max(flattest, noise)) return false
    const start = addScaled(zeros(position.length), position, step, direction)
    const other = findCriticalPoint(energy, start, { ...options, firstStep: step })
    return other.status === 'degenerate' && distance(other.position, start) < step / 2
  })
}
