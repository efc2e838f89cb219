import type { Edge, Landscape } from '../../landscape/landscape'
import type { Place } from '../labels'

type Link = Pick<Edge, 'from' | 'to'>

const SWEEPS = 12
/** Counting crossings takes the square of the number of edges, so a huge graph keeps its first ordering. */
const MOST_EDGES_TO_TUNE = 400

export function countCrossings(x: number[], rowOf: number[], links: Link[]): number {
  let crossings = 0
  links.forEach((a, n) => {
    for (const b of links.slice(0, n)) {
      if (rowOf[a.from] === rowOf[b.from] && (x[a.from] - x[b.from]) * (x[a.to] - x[b.to]) < 0) crossings++
    }
  })
  return crossings
}

/** Orders each row by the barycentre heuristic from several starts, then swaps neighbours while that helps. */
function orderRows(rows: number[][], rowOf: number[], links: Link[], starts: ((id: number) => number)[]): number[] {
  const neighbours = rowOf.map((_, id) =>
    links.flatMap(({ from, to }) => (from === id ? [to] : to === id ? [from] : [])),
  )
  const arrange = (x: number[], row: number[], key: (id: number) => number): void => {
    const keyed = row.map((id) => ({ id, key: key(id) })).sort((a, b) => a.key - b.key || x[a.id] - x[b.id])
    keyed.forEach(({ id }, n) => (x[id] = (n + 0.5) / row.length))
  }
  const small = links.length <= MOST_EDGES_TO_TUNE
  const candidates = starts.slice(0, small ? undefined : 1).map((start) => {
    const x = rowOf.map(() => 0)
    for (const row of rows) arrange(x, row, start)
    const barycentre = (id: number): number =>
      neighbours[id].length ? neighbours[id].reduce((sum, other) => sum + x[other], 0) / neighbours[id].length : x[id]
    for (let sweep = 0; sweep < SWEEPS; sweep++)
      for (const row of sweep % 2 ? rows : rows.toReversed()) arrange(x, row, barycentre)

    // The crossings among the edges of a and b, if a stands left of b.
    const cost = (a: number, b: number): number =>
      neighbours[a].reduce(
        (sum, p) => sum + neighbours[b].filter((q) => rowOf[p] === rowOf[q] && x[p] > x[q]).length,
        0,
      )
    for (let sweep = 0, swapped = small; swapped && sweep < SWEEPS; sweep++) {
      swapped = false
      for (const row of rows) {
        const order = row.toSorted((a, b) => x[a] - x[b])
        for (let n = 1; n < order.length; n++) {
          const [a, b] = [order[n - 1], order[n]]
          if (cost(b, a) >= cost(a, b)) continue
          ;[x[a], x[b], order[n - 1], order[n]] = [x[b], x[a], b, a]
          swapped = true
        }
      }
    }
    return { x, crossings: small ? countCrossings(x, rowOf, links) : 0 }
  })
  return candidates.reduce((best, other) => (other.crossings < best.crossings ? other : best)).x
}

/** Each point's place, as shares of the width and height, with y upward. Rows are by index, or heights by energy. Both have the same order from left to right, chosen for few crossings. */
export function layOutGraph({ points, edges }: Landscape, by: 'index' | 'energy'): Place[] {
  const indices = [...new Set(points.map(({ index }) => index))].sort((a, b) => a - b)
  const rowOf = points.map(({ index }) => indices.indexOf(index))
  const rows = indices.map((_, row) => [...rowOf.keys()].filter((id) => rowOf[id] === row))
  // Neighbours in space are mostly neighbours in the graph, so sweeps across space are good first orderings.
  const sweeps = [
    [1, 0.05, 0.003],
    [0.05, 1, 0.003],
    [1, 0.9, 0.003],
    [1, -0.9, 0.003],
    [0.05, 0.003, 1],
  ]
  const starts = sweeps.map(
    (weights) => (id: number) =>
      weights.reduce((sum, weight, axis) => sum + weight * (points[id].position[axis] ?? 0), 0),
  )
  const x = orderRows(
    rows,
    rowOf,
    edges.filter(({ from, to }) => rowOf[from] - rowOf[to] === 1),
    starts,
  )
  if (by === 'index')
    return points.map((_, id) => ({ x: x[id], y: indices.length > 1 ? rowOf[id] / (indices.length - 1) : 0.5 }))

  // Every point gets a column of its own, since points of different indices may share an energy.
  const columns = [...points.keys()].sort((a, b) => x[a] - x[b])
  const energies = points.map(({ energy }) => energy)
  const [low, high] = [Math.min(...energies), Math.max(...energies)]
  return points.map(({ energy }, id) => ({
    x: (columns.indexOf(id) + 0.5) / points.length,
    y: high - low > 1e-12 * Math.abs(high) + 1e-20 ? (energy - low) / (high - low) : 0.5,
  }))
}

/** The lowest `count` points with the searches among them, and the id that each has in the whole. */
export function lowestPart(whole: Landscape, count: number): { landscape: Landscape; ids: number[] } {
  const byEnergy = [...whole.points.keys()].sort((a, b) => whole.points[a].energy - whole.points[b].energy)
  const ids = byEnergy.slice(0, count).sort((a, b) => a - b)
  const placeOf = new Map(ids.map((id, n) => [id, n]))
  const edges = whole.edges.flatMap((edge) => {
    const from = placeOf.get(edge.from)
    const to = placeOf.get(edge.to)
    return from === undefined || to === undefined ? [] : [{ ...edge, from, to }]
  })
  return { landscape: { ...whole, points: ids.map((id) => whole.points[id]), edges }, ids }
}
