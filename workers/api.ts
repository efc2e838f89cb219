import { formulaEnergy, type FormulaEnergy } from '../src/formula/compile'
import { generate } from '../src/formula/evaluate'
import { parseFormula } from '../src/formula/parse'
import { basinTile, indexShading, type Raster, type Shading, type Tile } from '../src/landscape/basins'
import { proveTile, type TileProof } from '../src/landscape/subdivide'
import { sweep, type Sweep } from '../src/landscape/sweep'
import { sampleRelief, type Relief, type Slice } from '../src/landscape/relief'
import { suggestView } from '../src/landscape/suggestView'
import { perform, positionOf, type Arrival, type Task, type TaskOptions } from '../src/landscape/task'
import type { Box } from '../src/numerics/box'
import type { LoadedEnergy, Source } from '../src/problem/source'
import { findCriticalPoint, type Run, type RunOptions } from '../src/solver/run'

/** What a job works with. */
export interface Bench<Partial = never> {
  source: Source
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

  tasks: ({ energy }: Bench, options: TaskOptions, tasks: Task[]): Arrival[] => perform(energy, options, tasks),

  proveTile: ({ energy }: Bench, view: Box, tile: Box, tiles: number): TileProof =>
    proveTile((energy as FormulaEnergy).derivatives, view, tile, tiles),

  basinTile: ({ energy }: Bench, options: RunOptions, raster: Raster, rows: number[]): Tile =>
    basinTile(energy, options, raster, rows),

  indexShading: ({ energy }: Bench, raster: Raster): Shading => indexShading(energy, raster),

  sweep({ source, report }: Bench<Sweep>, parameter: string, range: number[], view: Box): Sweep {
    const formula = parseFormula(source.formula ?? '')
    const energyAt = (value: number): FormulaEnergy =>
      formulaEnergy(formula, { ...source.parameters, [parameter]: value }, generate)
    return sweep(energyAt, range, view, (partial) => report(() => partial))
  },
}

export type Jobs = typeof jobs
