import { useCallback, useMemo, useState, type CSSProperties, type ReactNode } from 'react'
import type { Box } from '../../numerics/box'
import { groundFigure } from '../../plots/ground/contour'
import type { Relief } from '../../survey/relief'
import { useLook } from '../common/look'
import type { Size } from '../../plots/labels'
import { Layer } from '../plot/Layer'
import { sketchGround } from '../plot/sketch'
import styles from './ContourPlot.module.css'
import { spotOf } from './usePlotInput'

/** Places what was computed for one box in the box that is shown, so that it follows a pan at once. */
export function placed(computed: Box, shown: Box): CSSProperties {
  const [left, bottom] = spotOf(shown, [computed[0], computed[2]])
  const [right, top] = spotOf(shown, [computed[1], computed[3]])
  return {
    position: 'absolute',
    inset: 0,
    width: '100%',
    height: '100%',
    // A layer of its own is not painted again when the paths above it change.
    willChange: 'transform',
    transformOrigin: '0 0',
    transform: `translate(${100 * left}%, ${100 * (1 - top)}%) scale(${right - left}, ${top - bottom})`,
  }
}

/** Contours are stretched or shrunk by up to this factor before they are drawn again. */
const MOST_STRETCH = 1.5

interface Props {
  relief: Relief
  shown: Box
  size: Size
  /** Without the colours between the contours, what lies under them shows. */
  filled: boolean
}

/** The contours. They are slow for Plotly to draw, so a change of size or of filling is left to CSS. */
export function Ground({ relief, shown, size, filled }: Props): ReactNode {
  const look = useLook()
  const [drawnAt, setDrawnAt] = useState(size)
  const stretch = [size.width / drawnAt.width, size.height / drawnAt.height]
  if (stretch.some((factor) => Math.max(factor, 1 / factor) > MOST_STRETCH)) setDrawnAt(size)
  const makeFigure = useCallback(() => groundFigure(relief, look), [relief, look])
  const sketch = useMemo(() => sketchGround(relief, look, filled), [relief, look, filled])
  return (
    <div aria-hidden className={filled ? undefined : styles.unfilled} style={placed(relief.box, shown)}>
      <div style={{ transformOrigin: '0 0', scale: stretch.join(' ') }}>
        <Layer makeFigure={makeFigure} sketch={sketch} {...drawnAt} />
      </div>
    </div>
  )
}
