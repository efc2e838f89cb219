import type { ReactNode } from 'react'
import { skipsIndex, type Edge, type Landscape } from '../../landscape/landscape'
import { arrowAlong } from '../../plots/graph/arrows'
import type { Arrow } from '../../plots/graph/graphDrawing'
import type { GraphGeometry } from '../../plots/graph/graphGeometry'
import { indexColour } from '../../plots/theme'
import { useStore } from '../../state/store'
import { useLook } from '../common/look'

interface Props {
  landscape: Landscape
  /** The id that each of its points has in the whole landscape. */
  ids: number[]
  geometry: GraphGeometry
  arrows: Arrow[]
}

/** An arrow for each search. Those of the point in focus stand out. */
export function GraphEdges({ landscape, ids, geometry: { radius, isCrowded }, arrows }: Props): ReactNode {
  const look = useLook()
  const focus = useStore(({ hovered, selected }) => hovered ?? selected)
  const isLit = ({ from, to }: Edge): boolean => ids[from] === focus || ids[to] === focus
  const isAnyLit = arrows.some(({ edge }) => isLit(edge))
  const usualWidth = isCrowded ? 0.9 : 1.4

  function opacityOf(edge: Edge): number {
    if (isAnyLit) return isLit(edge) ? 1 : 0.16
    return skipsIndex(landscape, edge) ? 0.35 : 0.7
  }

  return arrows.map(({ edge, way }) => {
    const isUpward = edge.search === 'up'
    const end = isUpward ? edge.from : edge.to
    const { shaft, head } = arrowAlong(way, Math.min(Math.max(4.5, 0.8 * radius), 9))
    const colour = indexColour(look, landscape.points[end].index)
    return (
      <g key={`${edge.from} ${edge.to} ${edge.search}`} data-edge opacity={opacityOf(edge)}>
        <path
          d={shaft}
          fill="none"
          strokeLinejoin="round"
          stroke={colour}
          strokeWidth={(isLit(edge) ? 2.2 : usualWidth) * look.scale}
          strokeDasharray={isUpward ? '6 3' : undefined}
        />
        <path d={head} fill={colour} />
      </g>
    )
  })
}
