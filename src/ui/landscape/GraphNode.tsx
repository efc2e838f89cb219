import type { ComponentType, ReactNode } from 'react'
import type { CriticalPoint } from '../../landscape/landscape'
import { GRAPH_FONT } from '../../plots/graph/graphDrawing'
import type { GraphGeometry } from '../../plots/graph/graphGeometry'
import type { Place } from '../../plots/labels'
import { badgeOf, shapePath } from '../../plots/theme'
import { hoverPoint, selectPoint } from '../../state/actions'
import { useStore } from '../../state/store'
import { useLook } from '../common/look'
import type { ThumbnailProps } from '../states/shown'

interface Props {
  id: number
  point: CriticalPoint
  label: string
  place: Place
  geometry: Pick<GraphGeometry, 'pitch' | 'radius'>
  /** The centre of its label. Without one, the label shows only while the point is in focus. */
  labelPlace?: Place
  isOnRoute: boolean
  Thumbnail?: ComponentType<ThumbnailProps>
}

/** A point of the graph: its index's mark, or a picture of its state. */
export function GraphNode({
  id,
  point,
  label,
  place,
  geometry: { pitch, radius },
  labelPlace,
  isOnRoute,
  Thumbnail,
}: Props): ReactNode {
  const look = useLook()
  const isRinged = useStore(({ hovered, selected }) => id === hovered || id === selected)
  const font = GRAPH_FONT * look.scale
  const { colour, shape } = badgeOf(look, point.index, point.degenerate)
  const isOutlined = point.degenerate || isOnRoute
  const ring = isRinged ? look.ink : 'none'
  const centre = labelPlace ?? { x: place.x, y: place.y + (point.index === 0 ? 1 : -1) * (radius + font) }
  const frame = radius + 2
  return (
    <g
      data-point={id}
      transform={`translate(${place.x} ${place.y})`}
      onPointerEnter={() => hoverPoint(id)}
      onPointerLeave={() => hoverPoint()}
      onClick={() => selectPoint(id)}
    >
      {Thumbnail ? (
        <>
          <rect
            x={-frame}
            y={-frame}
            width={2 * frame}
            height={2 * frame}
            fill={look.paper}
            fillOpacity={0}
            stroke={ring}
            strokeWidth={2}
          />
          {radius > 0 && <Thumbnail state={point.position} side={2 * radius} />}
        </>
      ) : (
        <>
          <circle
            r={isRinged ? radius * 1.3 + 4 : Math.min(pitch / 2, 18)}
            fill={look.paper}
            fillOpacity={0}
            stroke={ring}
            strokeWidth={2}
          />
          <path
            d={shapePath(shape, radius)}
            fill={point.degenerate ? look.paper : colour}
            stroke={isOutlined ? look.ink : look.paper}
            strokeWidth={isOutlined ? 2 : 1}
          />
        </>
      )}
      {(labelPlace || isRinged) && (
        <text
          x={centre.x - place.x}
          y={centre.y - place.y + 0.35 * font}
          textAnchor="middle"
          fontWeight={600}
          fill={look.ink}
          stroke={look.paper}
          strokeWidth={3}
          paintOrder="stroke"
        >
          {label}
        </text>
      )}
    </g>
  )
}
