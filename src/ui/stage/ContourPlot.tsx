import { useLayoutEffect, useMemo, type CSSProperties, type ReactNode } from 'react'
import { longestSide, pointIn, sides, type Box } from '../../numerics/box'
import {
  axesFigure,
  energyTicks,
  fittedPlot,
  topHeight,
  withRoomForLabels,
  type Margin,
} from '../../plots/ground/contour'
import { shadingBitmap } from '../../plots/ground/shading'
import { onPlot, plotView } from '../../plots/overlay/curve'
import type { Drawing } from '../../plots/overlay/drawing'
import { withFirstView } from '../../problem/edit'
import type { PlotScene } from '../../results/scene'
import { change, useStore } from '../../state/store'
import { lift, planeAxes, planeOf, type Relief } from '../../survey/relief'
import { formatNumber, formatRound } from '../../words/numbers'
import { IconButton } from '../common/Icon'
import { useIsPhone, useLook } from '../common/look'
import { lazily } from '../common/onDemand'
import { useByValue } from '../common/useByValue'
import type { Size } from '../../plots/labels'
import { useSize } from '../common/useSize'
import { Canvas } from '../plot/Canvas'
import { Plot } from '../plot/Plot'
import styles from './ContourPlot.module.css'
import { Ground, placed } from './Ground'
import { CrowdLayer, PathLayer } from './PathLayer'
import { spotOf, useCursor, usePlotInput, ZOOM } from './usePlotInput'

const WalkerLayer = lazily(async () => (await import('../kinetics/WalkerLayer')).WalkerLayer)

interface Props {
  scene: PlotScene
  drawing: Drawing
}

const MARGIN: Margin = [8, 62, 50, 54]
const SLIM_MARGIN: Margin = [8, 12, 52, 51]
const LEAST_FOR_BAR = 440

export function ContourPlot(props: Props): ReactNode {
  const [ref, room] = useSize()
  const view = useByValue(props.scene.view && plotView(props.scene))
  return (
    <div ref={ref} className={styles.room}>
      {view && room.width > 0 && <Fitted {...props} settled={view} room={room} />}
    </div>
  )
}

function Fitted({ scene, drawing, settled, room }: Props & { settled: Box; room: Size }): ReactNode {
  const look = useLook()
  // A small plot has no room for a colour bar.
  const isSmall = useIsPhone() || room.width < LEAST_FOR_BAR
  const { slice, setup, shading } = scene
  const isCurve = setup.dimension === 1
  const relief = isCurve ? undefined : scene.relief
  const { shade } = setup.problem.display
  const filled = !shade || (shade === 'committor' && !shading)
  const barred = filled && !isSmall ? relief : undefined
  const margin = useByValue(
    withRoomForLabels(isSmall || isCurve ? SLIM_MARGIN : MARGIN, planeOf(settled, slice), barred),
  )
  const [top, right, bottom, left] = margin.map((side) => side * look.scale)
  const inner = fittedPlot(
    planeOf(settled, slice),
    { width: room.width - left - right, height: room.height - top - bottom },
    isCurve,
  )
  const outer = { width: inner.width + left + right, height: inner.height + top + bottom }
  const { area, view, zoom, onKeyDown } = usePlotInput(scene, settled, inner)
  const box = planeOf(view, slice)

  const bitmap = useMemo(() => shading && shadingBitmap(shading, look), [shading, look])
  const pixels = Math.max(inner.width, inner.height)
  useLayoutEffect(() => useStore.setState({ pixels }), [pixels])
  // Each scene brings its own copies of these, so they are compared by value.
  const { plane, variables } = useByValue({
    plane: { view, slice },
    variables: [...setup.variables, setup.heightName ?? 'f'],
  })
  const canReset = !!setup.problem.question.view
  const [old, recent] = useMemo(() => drawing.split(), [drawing])
  const axes = useMemo(() => axesFigure(plane, variables, look, margin), [plane, variables, look, margin])
  return (
    <div className={styles.frame} style={outer}>
      <div
        ref={area}
        className={styles.area}
        style={{ left, top, ...inner }}
        tabIndex={0}
        role="application"
        onKeyDown={onKeyDown}
        aria-label={`${isCurve ? 'Curve' : 'Contour'} plot. Arrow keys move the crosshair, Enter starts a search, plus and minus zoom, and Shift with an arrow pans.`}
        onFocus={({ target }) =>
          target.matches(':focus-visible') && useCursor.setState({ spot: [0.5, 0.5], byKeyboard: true })
        }
        onBlur={() => useCursor.setState({ spot: undefined })}
      >
        {bitmap && shading && (
          <Canvas
            bitmap={bitmap}
            style={{ ...placed(planeOf(shading.view, slice), box), imageRendering: 'pixelated' }}
          />
        )}
        {relief && <Ground relief={relief} shown={box} size={inner} filled={filled} />}
      </div>
      {setup.problem.question.walkers && (
        <div className={styles.above} style={{ left, top, ...inner }}>
          <WalkerLayer scene={scene} box={box} {...inner} />
        </div>
      )}
      <div aria-hidden className={styles.overlay} style={{ left, top }}>
        {drawing.crowd.length > 0 && <CrowdLayer marks={drawing.crowd} plane={plane} size={inner} />}
        {old && <PathLayer drawing={old} plane={plane} size={inner} />}
        <PathLayer drawing={recent} under={old} plane={plane} size={inner} />
      </div>
      <div aria-hidden className={styles.overlay}>
        <Plot figure={axes} {...outer} />
      </div>
      <div className={styles.above} style={{ left, top, ...inner }}>
        <Rings scene={scene} box={box} />
        <Readout scene={scene} box={box} />
      </div>
      <div className={styles.zoom} style={{ right }}>
        {canReset && <IconButton icon="home" label="Reset the view" onClick={() => change(withFirstView)} />}
        <IconButton icon="plus" label="Zoom in" onClick={() => zoom(1 / ZOOM)} />
        <IconButton icon="minus" label="Zoom out" onClick={() => zoom(ZOOM)} />
      </div>
      {barred && (
        <ColourBar
          unit={setup.unit}
          relief={barred}
          style={{ left: left + inner.width + 8, top, height: inner.height }}
        />
      )}
    </div>
  )
}

const at = ([u, v]: number[]): CSSProperties => ({ left: `${100 * u}%`, bottom: `${100 * v}%` })

/** Rings round the hovered and the selected point. */
function Rings({ scene, box }: { scene: PlotScene; box: Box }): ReactNode {
  const ids = new Set([useStore((state) => state.hovered), useStore((state) => state.selected)])
  return [...ids].map((id) => {
    const point = scene.landscape?.value?.points[id ?? -1]
    return (
      point && (
        <span
          key={id}
          data-ring={id}
          className={styles.ring}
          style={at(
            spotOf(
              box,
              planeAxes(scene.slice).map((axis) => onPlot(scene)(point.position)[axis]),
            ),
          )}
        />
      )
    )
  })
}

function Readout({ scene: { setup, slice, relief }, box }: { scene: PlotScene; box: Box }): ReactNode {
  const { spot, byKeyboard } = useCursor()
  if (!spot) return null
  const position = lift(pointIn(box, spot), slice).slice(0, setup.dimension)
  const energy = setup.pageEnergy().value(Float64Array.from(position))
  const [, low = 0, next = 0] = relief?.levels ?? []
  return (
    <>
      {byKeyboard && <span className={styles.crosshair} style={at(spot)} />}
      <output className={styles.readout} aria-live={byKeyboard ? 'polite' : 'off'}>
        {position.map(
          (value, axis) =>
            `${setup.variables[axis]} = ${formatRound(value, 1e-3 * (sides(box)[planeAxes(slice).indexOf(axis)] ?? longestSide(box)))}, `,
        )}
        energy {Math.abs(energy) > 100 * (next - low) ? formatRound(energy, (next - low) / 10) : formatNumber(energy)}
      </output>
    </>
  )
}

function ColourBar({ relief, style, unit }: { relief: Relief; style: CSSProperties; unit?: string }): ReactNode {
  const { ground } = useLook()
  return (
    <div
      aria-hidden
      title="Energy"
      className={styles.colours}
      style={{ ...style, background: `linear-gradient(to top, ${ground})` }}
    >
      {energyTicks(relief).map(({ height, text }, n) => (
        <span key={n} style={{ bottom: `${(100 * height) / topHeight(relief)}%` }}>
          {text}
        </span>
      ))}
      <span style={{ top: 0, translate: 'none' }}>{unit || 'energy'}</span>
    </div>
  )
}
