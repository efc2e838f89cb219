import { useLayoutEffect, useMemo, useRef, useState, type ReactNode } from 'react'
import type { Figure } from '../../plots/figure'
import { useAtRest } from '../common/useLater'
import type { Size } from '../common/useSize'
import { Plot } from './Plot'
import type { Sketch } from './sketch'

export interface Subject {
  figure(): Figure
  /** Without one, Plotly draws at once. */
  sketch?: Sketch
}

/** A layer of the main plot. A change is sketched in the next frame, and Plotly draws it once it holds still. */
export function Layer({ subject, width, height }: { subject: Subject } & Size): ReactNode {
  const rested = useAtRest(subject, !subject.sketch)
  const figure = useMemo(() => rested?.figure(), [rested])
  const [drawn, setDrawn] = useState<Subject>()
  const sketch = drawn === subject ? undefined : subject.sketch
  const canvas = useRef<HTMLCanvasElement>(null)
  useLayoutEffect(() => void (canvas.current && sketch?.(canvas.current, { width, height })), [sketch, width, height])
  return (
    <>
      <div style={{ opacity: sketch ? 0 : undefined }}>
        {figure && <Plot figure={figure} width={width} height={height} onDrawn={() => setDrawn(rested)} />}
      </div>
      <canvas
        ref={canvas}
        data-sketch
        style={{ position: 'absolute', left: 0, top: 0, width, height, opacity: sketch ? 1 : 0 }}
      />
    </>
  )
}
