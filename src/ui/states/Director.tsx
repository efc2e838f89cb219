import { memo, useRef, type ReactNode } from 'react'
import { directorPath, ORDER_COLOURS, orderBitmap } from '../../plots/states/director'
import { FONT } from '../../plots/theme'
import { ORDER } from '../../potentials/landauDeGennes/index'
import { useLook } from '../common/look'
import { toDataUrl } from '../plot/Canvas'
import { paintSvg, useOfferPicture } from '../share/pictures'
import room from '../stage/ContourPlot.module.css'
import type { StatePictureProps, ThumbnailProps } from './shown'

/** A Landau–de Gennes state as an SVG group about the origin: order in colour, and the director in white lines. */
export const DirectorThumbnail = memo(function DirectorThumbnail({ state: field, side }: ThumbnailProps): ReactNode {
  const count = Math.min(Math.max(2 * Math.round(Math.sqrt(side) / 2.4), 4), 24)
  return (
    <g transform={`scale(${side}) translate(-0.5 -0.5)`}>
      <image href={toDataUrl(orderBitmap(field, side < 120 ? 64 : undefined))} width="1" height="1" />
      <path
        d={directorPath(field, count)}
        stroke="#fff"
        strokeWidth={(side < 120 ? 1 : 1.8) / side}
        strokeLinecap="round"
      />
    </g>
  )
})

export function Director({ shown, width, height }: StatePictureProps): ReactNode {
  const look = useLook()
  const svg = useRef<SVGSVGElement>(null)
  useOfferPicture('plot', () => paintSvg(svg.current))
  const bar = 64 * look.scale
  const side = Math.max(10, Math.min(width - bar - 16, height - 16))
  return (
    <svg
      ref={svg}
      className={room.frame}
      width={side + bar + 8}
      height={side + 16}
      role="img"
      aria-label={`The liquid crystal. ${shown.caption}`}
      fontFamily={FONT}
      fontSize={12 * look.scale}
    >
      <rect width="100%" height="100%" fill={look.paper} />
      <g transform={`translate(${side / 2 + 8} ${side / 2 + 8})`}>
        <DirectorThumbnail state={shown.x} side={side} />
      </g>
      <linearGradient id="order" x2="0" y1="1" y2="0">
        {ORDER_COLOURS.map((colour, n) => (
          <stop key={n} offset={n / (ORDER_COLOURS.length - 1)} stopColor={colour} />
        ))}
      </linearGradient>
      <rect x={side + 16} y={8} width={9} height={side} rx={3} fill="url(#order)" />
      <g fill={look.muted} transform={`translate(${side + 30} 8)`}>
        <text y="1em">order</text>
        {[0, 0.2, 0.4, 0.6, 0.8].map((order) => (
          <text key={order} y={side * (1 - order / ORDER)} dy="0.3em">
            {order}
          </text>
        ))}
      </g>
    </svg>
  )
}
