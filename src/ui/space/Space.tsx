import { useEffect, useMemo, useRef, type PointerEvent, type ReactNode } from 'react'
import { shortPosition } from '../../numerics/box'
import { distance } from '../../numerics/vector'
import type { Figure } from '../../plots/figure'
import { topHeight } from '../../plots/ground/contour'
import type { Drawing } from '../../plots/overlay/drawing'
import { pickOnSurface, type SceneLayout } from '../../plots/space/pick'
import { isosurfaceTraces, surfaceFigure, volumeFigure } from '../../plots/space/space'
import type { PlotScene } from '../../results/scene'
import { startAt } from '../../state/actions'
import { change, useStore } from '../../state/store'
import { energyAtHeight, heightOf, type Relief } from '../../survey/relief'
import { formatNumber } from '../../words/numbers'
import { useLook } from '../common/look'
import { Slider } from '../common/Slider'
import { useIsStale, useLater } from '../common/useLater'
import { useSize } from '../common/useSize'
import { Plot } from '../plot/Plot'
import '../plot/plotly3d'
import { paintFigure, useOfferPicture } from '../share/pictures'
import room from '../stage/ContourPlot.module.css'
import styles from '../stage/Stage.module.css'

interface Props {
  scene: PlotScene
  drawing: Drawing
}

/** A browser allows only a few contexts, and would keep this one until it is collected. */
const dropContext = (canvas: HTMLCanvasElement): void =>
  canvas.getContext('webgl')?.getExtension('WEBGL_lose_context')?.loseContext()

const probe = document.createElement('canvas')
const HAS_WEBGL = !!probe.getContext('webgl')
dropContext(probe)

export function Space(props: Props): ReactNode {
  if (!HAS_WEBGL) {
    return (
      <p role="status" className={styles.empty} style={{ padding: '1rem' }}>
        The 3D view needs WebGL, which this browser lacks or has switched off. The flat plot still works.
      </p>
    )
  }
  return props.scene.slice ? <Volume {...props} /> : <Surface {...props} />
}

function Surface({ scene: { relief, setup, view }, drawing }: Props): ReactNode {
  const look = useLook()
  const figure = useMemo(() => {
    const energyAt = (point: ArrayLike<number>): number => setup.pageEnergy().value(Float64Array.from(point))
    return relief?.levels.length ? surfaceFigure(relief, drawing, setup.variables, energyAt, look) : undefined
  }, [relief, drawing, setup, look])
  function onTap(layout: SceneLayout, spot: number[]): void {
    const place = pickOnSurface(layout, spot, (at) => setup.pageEnergy().value(Float64Array.from(at)))
    if (place && view) startAt(shortPosition(place, view))
  }
  return (
    <Turnable
      figure={figure}
      leastShape={LEAST_SHAPE.surface}
      label="The potential as a surface. Click to search, and drag to turn it."
      onTap={onTap}
    />
  )
}

/** The height among the levels of the surface that is shown first. */
const FIRST_HEIGHT = 0.2

const levelOf = (volume: Relief, chosen: number | undefined): number =>
  chosen ?? energyAtHeight(FIRST_HEIGHT * topHeight(volume), volume.levels)

function Volume({ scene: { volume, view, slice, setup }, drawing }: Props): ReactNode {
  const look = useLook()
  const chosen = useStore(({ problem }) => problem.display.isosurfaceEnergy)
  const isosurfaces = useMemo(
    () =>
      volume?.levels.length
        ? isosurfaceTraces(volume, levelOf(volume, setup.problem.display.isosurfaceEnergy), look)
        : [],
    [volume, setup.problem.display.isosurfaceEnergy, look],
  )
  const figure = useMemo(
    () => view && volumeFigure(isosurfaces, drawing, { view, slice }, setup.variables, look),
    [isosurfaces, drawing, view, slice, setup.variables, look],
  )
  const level = volume?.levels.length ? levelOf(volume, chosen) : NaN
  return (
    <>
      <Turnable
        figure={figure}
        leastShape={LEAST_SHAPE.volume}
        label="Surfaces of equal energy, with the paths in space. Drag to turn them."
      />
      <div className={styles.slider}>
        <span>Energy level</span>
        {volume && (
          <Slider
            label="Energy level"
            value={heightOf(level, volume.levels) || 0}
            valueText={formatNumber(level)}
            range={[0.2, topHeight(volume) - 0.2]}
            step={0.2}
            onChange={(height) =>
              change(
                { display: { isosurfaceEnergy: Number(energyAtHeight(height, volume.levels).toPrecision(9)) } },
                { subject: 'level' },
              )
            }
          />
        )}
        <output>{formatNumber(level, 3)}</output>
      </div>
    </>
  )
}

/** Plotly fits a scene to its height alone, so a narrower one would lose the axes at its sides. */
const LEAST_SHAPE = { surface: 1.33, volume: 1.05 }

/** Pixels by which a tap may wander. */
const SLOP = 6

interface TurnableProps {
  figure: Figure | undefined
  label: string
  leastShape: number
  onTap?(layout: SceneLayout, spot: number[]): void
}

function Turnable({ figure, label, leastShape, onTap }: TurnableProps): ReactNode {
  const look = useLook()
  const [ref, { width, height }] = useSize()
  const size = { width, height: Math.min(height, Math.round(width / leastShape)) }
  // A redraw in 3D is slow enough to hold up the search whose progress it would show.
  const late = useLater(figure, { paused: useStore(({ scene }) => scene?.landscape?.state === 'pending') })
  const stale = useIsStale(late, figure)
  const drawn = useRef<{ element?: HTMLElement; canvases: Set<HTMLCanvasElement> }>({ canvases: new Set() })
  const onDrawn = (element: HTMLElement): void => {
    drawn.current.element = element
    for (const canvas of element.querySelectorAll<HTMLCanvasElement>('.gl-container canvas[width]:not(.gl-canvas)'))
      drawn.current.canvases.add(canvas)
  }
  useEffect(() => () => drawn.current.canvases.forEach(dropContext), [])
  // The element's own figure holds the camera.
  useOfferPicture('3D view', () => paintFigure(drawn.current.element as unknown as Figure, size, look))
  const pressed = useRef<number[]>([])
  function onRelease({ clientX, clientY }: PointerEvent): void {
    const { element } = drawn.current
    if (!element || !(distance(pressed.current, [clientX, clientY]) <= SLOP) || pressed.current.length === 0) return
    const { left, top } = element.getBoundingClientRect()
    const spot = [clientX - left - size.width / 2, top + size.height / 2 - clientY].map(
      (offset) => (2 * offset) / size.height,
    )
    onTap?.((element as unknown as Figure).layout.scene as SceneLayout, spot)
  }
  return (
    <div
      ref={ref}
      className={room.room}
      data-stale={stale}
      role="img"
      aria-label={label}
      onPointerDownCapture={({ clientX, clientY, button }) =>
        (pressed.current = button === 0 ? [clientX, clientY] : [])
      }
      onPointerUpCapture={onRelease}
    >
      <div style={{ position: 'absolute', top: (height - size.height) / 2 }}>
        {late && <Plot turnable figure={late} {...size} onDrawn={onDrawn} />}
      </div>
    </div>
  )
}
