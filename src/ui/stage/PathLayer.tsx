import { useCallback, useMemo, type ReactNode } from 'react'
import { layerFigure } from '../../plots/contour'
import type { Drawing } from '../../plots/drawing'
import { pathsIn, pathTraces, type Plane } from '../../plots/paths'
import { planeOf } from '../../survey/relief'
import { useLook } from '../common/look'
import { useByValue } from '../common/useByValue'
import type { Size } from '../common/useSize'
import { Layer } from '../plot/Layer'
import { sketchPaths } from '../plot/sketch'

/** A drawing on the plot. It is drawn again only if it has changed. */
export function PathLayer({ drawing, plane, size }: { drawing: Drawing; plane: Plane; size: Size }): ReactNode {
  const look = useLook()
  const paths = useByValue(useMemo(() => pathsIn(plane, drawing, look), [drawing, plane, look]))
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
