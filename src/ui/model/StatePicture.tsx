import { memo, type ReactNode } from 'react'
import type { Field } from '../../energy/qTensor'
import { directorPath, orderBitmap } from '../../plots/field'
import { toDataUrl } from '../plot/Canvas'

/** A Landau–de Gennes state as an SVG group about the origin: order in colour, and the director in white lines. */
export const StatePicture = memo(function StatePicture({ field, side }: { field: Field; side: number }): ReactNode {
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
