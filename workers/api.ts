import { sampleRelief, type Relief, type Slice } from '../src/landscape/relief'
import { suggestView } from '../src/landscape/suggestView'
import { perform, positionOf, type Arrival, type Task, type TaskOptions } from '../src/landscape/task'
import type { Box } from '../src/numerics/box'
import type { LoadedEnergy } from '../src/problem/source'
import { findCriticalPoint, type Run, type RunOptions } from '../src/solver/run'

/** What a job works with. */
export interface Bench<Partial = never> {
  energy: LoadedEnergy
  /** Passes on a partial result. `partial` is called only as often as the page can use one. */
  report(partial: () => Partial): void
}

/** What a worker can do. */
export const jobs = {
  suggestView: ({ energy }: Bench, starts: number[][]): Box => suggestView(energy, starts),

  relief: ({ energy }: Bench, view: Box, size: number, slice?: Slice): Relief =>
    sampleRelief(energy, view, size, slice),

  run: ({ energy, report }: Bench<Run>, start: Task['start'], options: RunOptions): Run =>
    findCriticalPoint(energy, positionOf(energy, start), options, (run) =>
      report(() => ({ ...run, frames: run.frames.slice(0, 1) })),
    ),

  tasks: ({ energy }: Bench, options: TaskOptions, tasks: Task[]): Arrival[] =>
    tasks.map((task) => perform(energy, options, task)),
}

export type Jobs = typeof jobs
