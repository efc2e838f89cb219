import type { Energy } from '../energy/energy'
import type { Site } from '../energy/site'
import { zeros, type Vector } from '../numerics/vector'
import { isCritical, STATUS_OF, type Ending, type Status } from './ending'
import { createSearch, type Search } from './search'
import type { Method, SearchOptions } from './settings'
import type { StepReport } from './stepper'

/** A search with its history. Each history has an entry for the start and one for each step. */
export interface Run {
  method: Method
  targetIndex: number
  status: Status
  ending: Ending
  /** The Morse index of the point found; null if none was. */
  index: number | null
  position: Vector
  energy: number
  /** All of them in ascending order, or the lowest few of a large problem. */
  eigenvalues: number[]
  eigenvectors: Vector[]
  /** Empty above three variables. */
  iterates: number[][]
  energies: number[]
  gradientNorms: number[]
  /** The σ of the step from each iterate. This and the next two are empty for methods without a σ. */
  sigmas: number[]
  /** The σ rule's measure of the step from each iterate but the last. */
  ratios: number[]
  /** How many trials were rejected before the step from each iterate but the last. */
  rejections: number[]
}

export const stepsOf = (run: Run): number => Math.max(0, run.energies.length - 1)

/** A run that has not moved. Until it ends, a run reads as cancelled: that is what it is if it goes no further. */
export const unstartedRun = (
  start: ArrayLike<number>,
  { index, method = 'cubic' }: Pick<SearchOptions, 'index' | 'method'>,
): Run => ({
  method,
  targetIndex: index,
  status: 'cancelled',
  ending: 'cancelled',
  index: null,
  position: Float64Array.from(start),
  energy: NaN,
  eigenvalues: [],
  eigenvectors: [],
  iterates: [],
  energies: [],
  gradientNorms: [],
  sigmas: [],
  ratios: [],
  rejections: [],
})

function append(run: Run, site: Site, report: StepReport | undefined): void {
  if (report && run.sigmas.length > 0) {
    run.sigmas[run.sigmas.length - 1] = report.sigma
    run.ratios.push(report.ratio)
    run.rejections.push(report.rejections)
  }
  if (report) run.sigmas.push(report.nextSigma)
  if (site.x.length <= 3) run.iterates.push([...site.x])
  run.position.set(site.x)
  run.energies.push((run.energy = site.value))
  run.gradientNorms.push(site.gradientNorm)
}

/** Runs a prepared search and keeps its history. `onProgress` sees the run after every step. */
export function record(
  search: Search,
  start: ArrayLike<number>,
  options: SearchOptions,
  onProgress?: (run: Run) => void,
): Run {
  const run = unstartedRun(start, options)
  const {
    ending,
    index,
    modes = { values: zeros(0), vectors: [] },
  } = search(start, (site, report) => {
    append(run, site, report)
    onProgress?.(run)
  })
  const kept = Math.max(6, options.index + 2, isCritical(ending) ? index + 1 : 0)
  return {
    ...run,
    ending,
    status: STATUS_OF[ending],
    index: isCritical(ending) ? index : null,
    eigenvalues: [...modes.values.slice(0, kept)],
    eigenvectors: modes.vectors.slice(0, kept).map((vector) => vector.slice()),
  }
}

/** Searches from `start` for a critical point of the given index. Check the `status` before using the result. */
export const findCriticalPoint = (
  energy: Energy,
  start: ArrayLike<number>,
  options: SearchOptions,
  onProgress?: (run: Run) => void,
): Run => record(createSearch(energy, options), start, options, onProgress)
