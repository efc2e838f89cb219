import { joinTiles, type Raster, type Shading } from '../landscape/basins'
import { planeOf } from '../landscape/relief'
import { longestSide, sides } from '../numerics/box'
import type { Problem } from '../problem/problem'
import type { Method, SearchOptions } from '../solver/methods'
import type { Need } from './jobs'
import { pool } from './pool'
import type { Circumstances, Scene } from './scene'

/** Cells along the longer side: of the coarse basin maps, of the finest, and of the index shading. */
const COARSE = [40, 160]
const FINEST = 1024
const INDEX_CELLS = { fine: 480, live: 120 }
/** Solver steps in one tile, and in one map. A slow method gets a coarser map rather than minutes of work. */
const TILE_STEPS = 30_000
const MAP_STEPS = 4e7

/** A map shows one search, so "all" means the first of its kind. */
export const basinSearch = ({ k = 0, method = 'cubic' }: Problem): { index: number; method: Method } => ({
  index: k === 'all' ? 0 : k,
  method: method === 'all' ? 'cubic' : method,
})

/** The finest shading that is ready. Each finer one is asked for when the one before it is done. */
export function deriveShading(
  { setup, view, slice, region }: Scene,
  need: Need,
  { live, pixels = 512 }: Circumstances,
): Shading | undefined {
  const { problem, source, settings } = setup
  if (!problem.shade || !view || !region) return undefined
  const rasterOf = (cells: number): Raster => {
    const plane = planeOf(view, slice)
    const [width, height] = sides(plane).map((side) =>
      Math.round(
        cells *
          (side < 0.4 * longestSide(plane) || Math.min(...sides(plane)) < 0.4 * side ? 1 : side / longestSide(plane)),
      ),
    )
    return { view, slice, width, height }
  }
  if (problem.shade === 'index') {
    const raster = rasterOf(INDEX_CELLS[live ? 'live' : 'fine'])
    return need<Shading>(['index', source, raster], (channel) => pool.call('indexShading', source, [raster], channel))
      .value
  }

  const options: SearchOptions = { ...settings, ...basinSearch(problem), region }
  let shown: Shading | undefined
  for (const wanted of [...COARSE.filter((cells) => cells < pixels), Math.min(pixels, FINEST)]) {
    const coarser = shown
    const cost = coarser ? meanSteps(coarser) : 100
    const raster = rasterOf(Math.min(wanted, Math.floor(Math.sqrt(MAP_STEPS / cost))))
    if (coarser && raster.width <= coarser.width) break
    const rows = Math.ceil(TILE_STEPS / cost / raster.width)
    const { value } = need<Shading>(
      ['basins', source, options, raster],
      async ({ signal, background }) => {
        const spans = Array.from({ length: Math.ceil(raster.height / rows) }, (_, n) => [
          n * rows,
          Math.min((n + 1) * rows, raster.height),
        ])
        const tiles = await Promise.all(
          spans.map((span) => pool.call('basinTile', source, [options, raster, span], { signal, background })),
        )
        return joinTiles(raster, tiles, coarser?.destinations)
      },
      { background: !!coarser },
    )
    if (!value) break
    shown = value
  }
  return shown
}

/** From a sample of the cells, since this is asked at every change. */
function meanSteps({ steps }: Shading): number {
  const stride = Math.ceil(steps.length / 1600)
  let [sum, count] = [0, 0]
  for (let cell = 0; cell < steps.length; cell += stride, count++) sum += steps[cell] + 1
  return sum / count
}
