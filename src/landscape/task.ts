import type { Energy } from '../energy/energy'
import { addScaled, distance, dot, maxAbs, zeros, type Vector } from '../numerics/vector'
import { findCriticalPoint, type Run } from '../solver/run'
import type { SearchOptions } from '../solver/settings'
import { descend } from './descend'
import type { CriticalPoint, Descent } from './landscape'

/** One search of a landscape. Tasks are independent, so any worker can take any of them. */
export interface Task extends Partial<Pick<SearchOptions, 'firstStep' | 'region' | 'method'>> {
  start: ArrayLike<number>
  index: number
  /** Follow steepest descent first. */
  descend?: boolean
  /** Walk along this direction first, until the curvature along it has changed sign. */
  walk?: Vector
}

export interface Arrival {
  /** Absent if the search found no critical point. */
  point?: CriticalPoint
  /** The point's images under the energy's symmetries. */
  images?: Vector[]
  path: number[][]
  descent?: Descent
}

/** What all the tasks of a landscape share. */
export type TaskOptions = Omit<SearchOptions, 'index'>

export type TaskRunner = (tasks: Task[]) => Promise<Arrival[]>

export function perform(
  energy: Energy,
  shared: TaskOptions,
  { start: given, descend: flows, walk, ...own }: Task,
): Arrival {
  const options = { ...shared, ...own }
  const start = walk ? pastInflection(energy, given, walk, options.region.length) : given
  if (!start) return { path: [] }
  const descent = flows ? descend(energy, start, options.region) : undefined
  const run = findCriticalPoint(energy, descent?.path.at(-1) ?? start, options)
  if (run.index === null) return { path: [], descent }
  const { index, position, eigenvalues, eigenvectors } = run
  const degenerate = run.status === 'degenerate'
  const continuum = degenerate && liesOnContinuum(energy, run, options)
  return {
    point: { index, position, energy: run.energy, eigenvalues, eigenvectors, degenerate, continuum },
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
