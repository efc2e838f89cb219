import { ON_EDGE } from '../landscape/atlas'
import { Explorer } from '../landscape/explorer'
import type { Proof } from '../landscape/landscape'
import { centreOf, distanceOutside, encloses, longestSide, type Box } from '../numerics/box'
import { regionOf } from '../solver/settings'
import type { Root, TileProof } from './subdivide'

/** Settles one of several tiles of the view. */
export type Prover = (tile: Box, tiles: number) => Promise<TileProof>

/** The view halved along every axis. The tiles are the same for any number of workers. */
export function tilesOf(view: Box): Box[] {
  const centre = centreOf(view)
  return Array.from({ length: 2 ** centre.length }, (_, n) =>
    centre.flatMap((at, axis) => ((n >> axis) & 1 ? [at, view[2 * axis + 1]] : [view[2 * axis], at])),
  )
}

/** Neighbouring boxes overlap, so they may prove one point twice. It is the same point if it lies where the other is alone. */
function distinct(roots: Root[]): Root[] {
  return roots.filter(
    (root, n) =>
      !roots.some((other, m) => m < n && (encloses(other.alone, root.tight) || encloses(root.alone, other.tight))),
  )
}

/** Proves which critical points the view holds, and adds to the atlas those that the searches missed. */
export async function prove(explorer: Explorer, view: Box, prover: Prover): Promise<Proof> {
  const { atlas } = explorer
  const tiles = await Promise.all(tilesOf(view).map((tile, _, all) => prover(tile, all.length)))
  const inView = tiles
    .flatMap(({ roots }) => roots)
    .filter(({ tight }) => distanceOutside(view, centreOf(tight)) <= ON_EDGE * longestSide(view))
  const roots = inView.length > 8 * atlas.capacity ? inView : distinct(inView)
  const listings = (root: Root): number[] =>
    explorer.ids.filter((id) => {
      const { position, index, degenerate } = atlas.points[id]
      return index === root.index && !degenerate && distanceOutside(root.alone, position) === 0
    })

  const missed = atlas.capped ? [] : roots.filter((root) => listings(root).length === 0).slice(0, atlas.capacity)
  if (missed.length > 0) {
    await explorer.visit(
      missed.map(({ tight, alone, index }) => ({
        start: centreOf(tight),
        index,
        region: regionOf(alone),
        defaults: true,
      })),
    )
    await explorer.close()
    await explorer.traceDescents()
  }

  const listed = roots.map(listings)
  const proved = new Set(listed.flatMap((ids) => (ids.length === 1 ? ids : [])))
  const obstacles: Proof['obstacles'] = [...new Set(tiles.flatMap((tile) => tile.obstacles))]
  if (obstacles.length > 1 && obstacles.includes('budget')) obstacles.splice(obstacles.indexOf('budget'), 1)
  // "These are all" is a claim about the list, so the list and the proven points must match one for one.
  if (proved.size !== roots.length || (obstacles.length === 0 && proved.size !== atlas.points.length))
    obstacles.push('unlisted')
  for (const id of proved) atlas.points[id].proved = true
  return {
    verdict: obstacles.length === 0 ? 'complete' : 'incomplete',
    view,
    obstacles,
    unsettled: tiles.flatMap(({ unsettled }) => unsettled),
  }
}
