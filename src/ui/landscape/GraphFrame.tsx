import { useRef, type ReactNode } from 'react'
import { GRAPH_FONT } from '../../plots/graph/graphDrawing'
import type { GraphGeometry } from '../../plots/graph/graphGeometry'
import { FONT } from '../../plots/theme'
import { useLook } from '../common/look'
import type { Size } from '../../plots/labels'
import { useSize } from '../common/useSize'
import { paintSvg, useOfferPicture } from '../share/pictures'
import styles from './Landscape.module.css'

interface Props {
  label: string
  /** In rem. */
  height: number
  children(size: Size): ReactNode
}

/** An SVG as wide as its column, which can be saved. So what is in it is styled by attributes. */
export function GraphFrame({ label, height, children }: Props): ReactNode {
  const look = useLook()
  const [ref, size] = useSize()
  const svg = useRef<SVGSVGElement>(null)
  useOfferPicture('graph', () => paintSvg(svg.current))
  return (
    <div ref={ref} className={styles.graph} style={{ height: `${height}rem` }}>
      <svg ref={svg} {...size} fontFamily={FONT} fontSize={GRAPH_FONT * look.scale} role="img" aria-label={label}>
        <rect {...size} fill={look.paper} />
        {size.width > 0 && children(size)}
      </svg>
    </div>
  )
}

export function Guides({ guides, left, width }: Pick<GraphGeometry, 'guides' | 'left'> & { width: number }): ReactNode {
  const look = useLook()
  const font = GRAPH_FONT * look.scale
  return guides.map(({ y, lines }, n) => (
    <g key={n}>
      <path d={`M${left} ${y}H${width}`} stroke={look.rule} />
      {lines.map((line, row) => (
        <text
          key={row}
          y={y + font * (1.15 * row + 0.35 - 0.57 * (lines.length - 1))}
          fill={row ? look.muted : look.ink}
        >
          {line}
        </text>
      ))}
    </g>
  ))
}
