import { useEffect, useEffectEvent, useMemo, useRef, useState, type ReactNode } from 'react'
import { isUsableBox, magnified, type Box } from '../../numerics/box'
import { heightOf, SWEEP_MARGIN, sweepFigure, wholeSweep } from '../../plots/charts/sweep'
import { rangeOf } from '../../problem/setup'
import type { Scene } from '../../results/scene'
import { change, useStore } from '../../state/store'
import type { Sweep, SweptPoint } from '../../survey/sweep/sweep'
import { describeEvents, UNSURE_SWEEP } from '../../words/sweeps'
import { Choice } from '../common/Choice'
import { IconButton } from '../common/Icon'
import { useLook } from '../common/look'
import { Chart } from '../plot/Plot'
import { listenForGestures, type GestureTarget } from '../stage/gestures'
import styles from './Results.module.css'

const NOTHING: Sweep = { parameter: '', branches: [], events: [], exits: [], isSure: true }
/** More events than this are left to the export. */
const MOST_NAMED = 12

export function SweepPanel({ scene }: { scene: Scene }): ReactNode {
  const { setup, sweep: job } = scene
  const { variables, problem } = setup
  const chosen = useStore((state) => state.problem.display.sweepAxis ?? -1)
  const sweep = job?.state === 'done' ? job.value : undefined
  return (
    <>
      <div className="row">
        <h2>Sweep of {problem.question.sweptParameter}</h2>
        <Choice
          quiet
          label="Plot against the parameter"
          value={chosen < variables.length ? chosen : -1}
          options={[{ value: -1, label: 'Energy' }, ...variables.map((label, axis) => ({ value: axis, label }))]}
          onChange={(axis) => change({ display: { sweepAxis: axis < 0 ? undefined : axis } })}
        />
        <IconButton
          icon="close"
          label="Close the sweep"
          onClick={() => change({ question: { sweptParameter: undefined }, display: { sweepAxis: undefined } })}
        />
      </div>
      <SweepChart scene={scene} namesEvents={!!sweep} />
      {sweep && sweep.events.length > MOST_NAMED && (
        <p className="note">Export JSON has all {sweep.events.length} events.</p>
      )}
      {sweep && !sweep.isSure && <p className="caution">{UNSURE_SWEEP}</p>}
      <p className="note">Minima are solid lines.{!!sweep?.exits.length && ' At a cross, a point leaves the view.'}</p>
    </>
  )
}

/** The branches. If it `namesEvents`, each has a button that zooms in on it. */
export function SweepChart({
  scene: { setup, sweep: job },
  namesEvents,
}: {
  scene: Scene
  namesEvents?: boolean
}): ReactNode {
  const look = useLook()
  const { problem, variables, source } = setup
  const { sweptParameter: parameter = '' } = problem.question
  const { sweepAxis = -1 } = problem.display
  const value = source.parameters[parameter]
  const [from, to] = rangeOf(problem, parameter, value)
  const name = variables[sweepAxis]
  const found = job?.value
  const sweep = useMemo(() => found ?? { ...NOTHING, parameter }, [found, parameter])
  const along = useMemo(() => (name ? { axis: sweepAxis, name } : undefined), [sweepAxis, name])
  const whole = useMemo(() => wholeSweep(sweep, [from, to], along), [sweep, from, to, along])
  // A zoom lasts as long as the picture that it was made in.
  const [zoom, setZoom] = useState<{ box: Box; of: Box }>()
  const box = zoom?.of === whole ? zoom.box : whole
  const show = (next: Box): void => void (isUsableBox(next) && setZoom({ box: next, of: whole }))
  const figure = useMemo(() => sweepFigure(sweep, box, along, look), [sweep, box, along, look])
  function closeIn(event: SweptPoint): void {
    const centre = [event.value, heightOf(event, along)]
    const small = magnified(box, 0.2)
    show(small.map((bound, n) => centre[n >> 1] + (bound - small[n ^ 1]) / 2))
  }
  const events = namesEvents ? describeEvents(sweep, [from, to]).slice(0, MOST_NAMED) : []
  const share = (value - box[0]) / (box[1] - box[0])
  return (
    <>
      <div className={styles.sweep}>
        <Chart figure={figure} height="17rem" label={`The critical points in the view against ${parameter}`} />
        <Zoomable box={box} onShow={show} inset={SWEEP_MARGIN.map((side) => `${side * look.scale}px`).join(' ')}>
          {/* The present value moves with a drag, which the chart does not follow. */}
          {share >= 0 && share <= 1 && <div style={{ width: `${100 * share}%`, borderColor: look.ink }} />}
        </Zoomable>
        {box !== whole && (
          <button className="small" onClick={() => setZoom(undefined)}>
            Zoom out
          </button>
        )}
      </div>
      {events.length > 0 && (
        <div className="row">
          {events.map(({ text, event }) => (
            <button key={text} className="small" title="Zoom in on it" onClick={() => closeIn(event)}>
              {text}
            </button>
          ))}
        </div>
      )}
    </>
  )
}

/** Takes drags and pinches over a chart. The plain wheel is left to scroll the column. */
function Zoomable({
  box,
  onShow,
  inset,
  children,
}: {
  box: Box
  onShow(box: Box): void
  inset: string
  children: ReactNode
}): ReactNode {
  const area = useRef<HTMLDivElement>(null)
  const target = useEffectEvent((): GestureTarget => ({ box: () => box, show: onShow, leavesWheel: true }))
  useEffect(() => (area.current ? listenForGestures(area.current, () => target()) : undefined), [])
  return (
    <div ref={area} className={styles.zoomable} style={{ inset }}>
      {children}
    </div>
  )
}
