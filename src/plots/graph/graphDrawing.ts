import { skipsIndex, type Edge, type Landscape } from '../../landscape/landscape'
import { placeLabels, type Obstacles, type Place, type PlacedLabel, type Size } from '../labels'
import { fromRimToRim, squareAt, wayRound } from './arrows'
import type { GraphGeometry } from './graphGeometry'

/** The size of the type in a graph. */
export const GRAPH_FONT = 12

export interface Arrow {
  edge: Edge
  /** From where the search began to the point that it found. */
  way: Place[]
}

/** An arrow for each search. They go round pictures. */
export function arrowsOf(
  landscape: Landscape,
  { nodes, radius }: GraphGeometry,
  isPictured: boolean,
  showsSkips = false,
): Arrow[] {
  const reach = isPictured ? radius + Math.min(6, 0.2 * radius) : 1.1 * radius + 1
  const pictures = isPictured ? nodes.map((node) => squareAt(node, reach)) : []
  return landscape.edges.flatMap((edge) => {
    if (!showsSkips && skipsIndex(landscape, edge)) return []
    const [start, end] = edge.search === 'up' ? [edge.to, edge.from] : [edge.from, edge.to]
    const way = fromRimToRim(wayRound(nodes[start], nodes[end], pictures), reach)
    return way.length > 0 ? [{ edge, way }] : []
  })
}

export interface NamedNode extends Place {
  /** Without one it is only in the way. */
  label?: string
  isMinimum: boolean
  isNeeded?: boolean
}

/** Where each node's label goes, clear of the lines and of the scale on the left. It stays right beside its node. */
export function labelsOf(
  nodes: NamedNode[],
  ways: Place[][],
  { radius, left }: Pick<GraphGeometry, 'radius' | 'left'>,
  size: Size,
  scale: number,
): (PlacedLabel | undefined)[] {
  const scaleArea = { x: left / 2, y: size.height / 2, width: left - 8, height: size.height }
  const obstacles: Obstacles = {
    lines: ways.map((way) => ({ x: way.map(({ x }) => x), y: way.map(({ y }) => y) })),
    marks: [scaleArea, ...nodes.map((node) => squareAt(node, radius))],
  }
  const named = nodes.filter(({ label }) => label)
  const wishes = named.map(({ label = '', isMinimum, ...place }) => ({
    ...place,
    text: label,
    clearance: radius + 2,
    angle: ((isMinimum ? 1 : -1) * Math.PI) / 2,
    staysClose: true,
  }))
  const places = placeLabels(wishes, obstacles, size, GRAPH_FONT * scale)
  return nodes.map((node) => places[named.indexOf(node)])
}
