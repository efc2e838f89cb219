import type { Census, CriticalPoint } from '../landscape/landscape'
import { PointGrid } from '../landscape/pointGrid'
import { encloses, magnified, ON_EDGE, overlap, pointIn, sides, type Box } from '../numerics/box'
import { isBesideCells, placeOfCell } from './coarse'
import { CUT, type Root } from './subdivide'
import type { TileProof } from './tile'

/** Settles a tile of the view with a share of the budget. */
export type Prover = (tile: Box, share: number) => Promise<TileProof>

/** The view, with what counts as its edge, cut in two along every axis. The tiles are the same for any number of workers. */
export function tilesOf(view: Box): Box[] {
  const whole = magnified(view, 1 + 2 * ON_EDGE)
  const cuts = pointIn(
    whole,
    sides(view).map(() => CUT),
  )
  return Array.from({ length: 2 ** cuts.length }, (_, n) =>
    cuts.flatMap((at, axis) => ((n >> axis) & 1 ? [at, whole[2 * axis + 1]] : [whole[2 * axis], at])),
  )
}

/** Puts the proofs of the tiles together. */
export function censusOf(view: Box, tiles: TileProof[]): Census {
  const obstacles = new Set(tiles.flatMap((tile) => tile.obstacles))
  const grid = new PointGrid<Root>(view)
  const points: CriticalPoint[] = []
  for (const { point, ...root } of tiles.flatMap(({ roots }) => roots)) {
    // A point on a cut is proved from both sides. It is the same point if it lies where the other is alone.
    const twin = grid.near(point.position, 1e-4).find(({ tight }) => overlap(tight, root.tight))
    if (twin && !encloses(twin.alone, root.tight) && !encloses(root.alone, twin.tight)) obstacles.add('degenerate')
    if (twin) continue
    grid.add(point.position, root)
    points.push(point)
  }
  const cells = new Set(tiles.flatMap(({ unsettled }) => unsettled))
  return {
    view,
    points: points.sort((a, b) => a.energy - b.energy),
    obstacles: [...obstacles],
    unsettled: [...cells].map((cell) => placeOfCell(view, cell)),
    suspects: tiles.flatMap(({ suspects }) => suspects),
    isUnsettled: (position) => isBesideCells(view, cells, position),
  }
}

/** The share of the budget that a proof has while a slider is dragged. */
const HASTY_SHARE = 0.02

export async function takeCensus(view: Box, prover: Prover, hasty = false): Promise<Census> {
  const tiles = tilesOf(view)
  const share = (hasty ? HASTY_SHARE : 1) / tiles.length
  return censusOf(view, await Promise.all(tiles.map((tile) => prover(tile, share))))
}
