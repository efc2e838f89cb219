import { useLayoutEffect, useMemo, useRef, useState, type ReactNode } from 'react'
import type { Figure } from '../../plots/figure'
import { useAtRest } from '../common/useLater'
import type { Size } from '../../plots/labels'
import { Plot } from './Plot'
import type { Sketch } from './sketch'

interface Props extends Size {
  makeFigure(): Figure
  /** Without one, Plotly draws at once. */
  sketch?: Sketch
}

/** A layer of the main plot. A change is sketched in the next frame, and Plotly draws it once it holds still. */
export function Layer({ makeFigure, sketch, width, height }: Props): ReactNode {
  const wanted = useMemo(() => ({ makeFigure, width, height }), [makeFigure, width, height])
  const rested = useAtRest(wanted, !sketch)
  const [drawn, setDrawn] = useState<typeof wanted>()
  const plot = useMemo(
    () =>
      rested && (
        <Plot
          figure={rested.makeFigure()}
          width={rested.width}
          height={rested.height}
          onDrawn={() => setDrawn(rested)}
        />
      ),
    [rested],
  )
  const standIn = drawn === wanted ? undefined : sketch
  const canvas = useRef<HTMLCanvasElement>(null)
  useLayoutEffect(() => void (canvas.current && standIn?.(canvas.current, { width, height })), [standIn, width, height])
  const box = { position: 'absolute', left: 0, top: 0, width, height } as const
  return (
    <>
      <div style={{ ...box, opacity: standIn ? 0 : 1 }}>{plot}</div>
      <canvas ref={canvas} data-sketch style={{ ...box, opacity: standIn ? 1 : 0 }} />
    </>
  )
}
