import { useCallback, useLayoutEffect, useMemo, useRef, type ReactNode } from 'react'
import { layerFigure } from '../../plots/ground/contour'
import type { Drawing, Mark } from '../../plots/overlay/drawing'
import { labelledPaths, pathsIn, pathTraces, type Plane } from '../../plots/overlay/paths'
import { planeOf } from '../../survey/relief'
import { useLook } from '../common/look'
import { useByValue } from '../common/useByValue'
import type { Size } from '../../plots/labels'
import { Layer } from '../plot/Layer'
import { sketchPaths } from '../plot/sketch'

interface Props {
  drawing: Drawing
  /** What another layer has drawn beneath it. */
  under?: Drawing
  plane: Plane
  size: Size
}

/** A drawing on the plot. It is drawn again only if it has changed. */
export function PathLayer({ drawing, under, plane, size: { width, height } }: Props): ReactNode {
  const look = useLook()
  const size = useMemo(() => ({ width, height }), [width, height])
  const paths = useByValue(
    useMemo(() => labelledPaths(plane, drawing, look, size, under), [drawing, under, plane, look, size]),
  )
  const box = useMemo(() => planeOf(plane.view, plane.slice), [plane])
  const makeFigure = useCallback(() => layerFigure(pathTraces(paths, look), box, look), [paths, box, look])
  const sketch = useMemo(
    () => (paths.underlays.length > 0 ? undefined : sketchPaths(paths, box, look)),
    [paths, box, look],
  )
  return (
    <div style={{ position: 'absolute', ...size, willChange: 'transform' }}>
      <Layer makeFigure={makeFigure} sketch={sketch} {...size} />
    </div>
  )
}

/** Thousands of marks. They stay on a canvas, where they take a hundredth of Plotly's time. */
export function CrowdLayer({
  marks,
  plane,
  size: { width, height },
}: {
  marks: Mark[]
  plane: Plane
  size: Size
}): ReactNode {
  const look = useLook()
  const canvas = useRef<HTMLCanvasElement>(null)
  useLayoutEffect(() => {
    const paths = pathsIn(plane, { strokes: new Map(), marks, underlays: [] }, look)
    if (canvas.current) sketchPaths(paths, planeOf(plane.view, plane.slice), look)(canvas.current, { width, height })
  }, [marks, plane, look, width, height])
  return <canvas ref={canvas} data-crowd={marks.length} style={{ position: 'absolute', width, height }} />
}
