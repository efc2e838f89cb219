import { sampleRelief, type Relief, type Slice } from '../src/landscape/relief'
import { suggestView } from '../src/landscape/suggestView'
import { perform, type Arrival, type Task, type TaskOptions } from '../src/landscape/task'
import type { Box } from '../src/numerics/box'
import { energyOf, type Source } from '../src/problem/source'
import { findCriticalPoint, type Run } from '../src/solver/run'
import type { SearchOptions } from '../src/solver/settings'

/** Passes on a partial result. `partial` is called only as often as the page can use one. */
export type Report<T> = (partial: () => T) => void

/** What a worker can do. Each job gets the means to report its progress as `this`. */
export const jobs = {
  suggestView: (source: Source, starts: number[][]): Box => suggestView(energyOf(source), starts),

  relief: (source: Source, view: Box, size: number, slice?: Slice): Relief =>
    sampleRelief(energyOf(source), view, size, slice),

  run(this: { report: Report<Run> }, source: Source, start: number[], options: SearchOptions): Run {
    return findCriticalPoint(energyOf(source), start, options, (run) => this.report(() => run))
  },

  tasks: (source: Source, options: TaskOptions, tasks: Task[]): Arrival[] =>
    tasks.map((task) => perform(energyOf(source), options, task)),
}

export type Jobs = typeof jobs
