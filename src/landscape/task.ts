import type { Energy } from '../energy/energy'
import { addScaled, distance, maxAbs, zeros, type Vector } from '../numerics/vector'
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

export function perform(energy: Energy, shared: TaskOptions, { start, descend: flows, ...own }: Task): Arrival {
  const options = { ...shared, ...own }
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
