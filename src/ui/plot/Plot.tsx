import { useLayoutEffect, useMemo, useRef, useState, type ReactNode } from 'react'
import type { Figure } from '../../plots/figure'
import { hold } from '../common/busy'
import { IS_EMBEDDED } from '../common/embedding'
import { onDemand } from '../common/onDemand'
import { useIsStale, useLater } from '../common/useLater'
import type { Size } from '../../plots/labels'
import { useSize } from '../common/useSize'

export const usePlotly = onDemand(() => import('./plotly'))

const STILL = { staticPlot: true, displayModeBar: false }
const TURNABLE = { displayModeBar: false, scrollZoom: !IS_EMBEDDED }
const STYLE = { position: 'absolute', left: 0, top: 0 } as const

interface Props extends Size {
  figure: Figure
  /** Plotly handles the pointer, to turn a 3D scene. */
  turnable?: boolean
  /** Gets the element that Plotly draws in, once it has drawn the figure. */
  onDrawn?(element: HTMLElement): void
}

/** A Plotly figure of a given size. The page is busy until it is drawn. */
export function Plot({ figure, width, height, turnable, onDrawn }: Props): ReactNode {
  const plotly = usePlotly()
  // Plotly writes into the layout that it is given.
  const layout = useMemo(() => ({ ...structuredClone(figure.layout), width, height }), [figure, width, height])
  const ready = !!plotly && width >= 10 && height >= 10
  const awaited = useRef<{ layout: unknown; release(): void }>(undefined)
  useLayoutEffect(() => (ready ? (awaited.current = { layout, release: hold() }).release : undefined), [ready, layout])
  const [error, setError] = useState<Error>()
  if (error) throw error
  if (!ready) return null

  const drawn = (shown: { layout: unknown }, element: HTMLElement): void => {
    if (!awaited.current || shown.layout !== awaited.current.layout) return
    onDrawn?.(element)
    awaited.current.release()
  }
  return (
    <plotly.PlotlyComponent
      data={figure.data}
      layout={layout}
      config={turnable ? TURNABLE : STILL}
      style={STYLE}
      onError={setError}
      onInitialized={drawn}
      onUpdate={drawn}
    />
  )
}

export interface ChartProps {
  /** One that places its own labels is made for a size. */
  figure: Figure | ((size: Size) => Figure)
  label: string
  height: string
  /** What lies over it. */
  children?: ReactNode
}

/** A secondary plot, as wide as its column. It is drawn after the main one. */
export function Chart({ figure: given, label, height, children }: ChartProps): ReactNode {
  const [ref, size] = useSize()
  const figure = useMemo(() => {
    if (size.width > 0) return typeof given === 'function' ? given(size) : given
  }, [given, size])
  const late = useLater(figure)
  const stale = useIsStale(late, figure)
  return (
    <div
      ref={ref}
      data-stale={stale}
      role="img"
      aria-label={label}
      style={{ position: 'relative', height, overflow: 'hidden' }}
    >
      {late && <Plot figure={late} {...size} height={Number(late.layout.height ?? size.height)} />}
      {children}
    </div>
  )
}
