import { useMemo, useRef, type ReactNode } from 'react'
import { ORDER } from '../../energy/qTensor'
import { componentsFigure } from '../../plots/components'
import { ORDER_COLOURS } from '../../plots/field'
import { FONT, indexColour } from '../../plots/theme'
import { capitalised, describeRun, formatEnergy, pointKind, pointLabels } from '../../problem/words'
import { stepsOf } from '../../solver/run'
import type { Scene } from '../../state/scene'
import { useStore } from '../../state/store'
import { useLook } from '../common/look'
import { useSize, type Size } from '../common/useSize'
import { Plot } from '../plot/Plot'
import { paintFigure, paintSvg, useOfferPicture } from '../share/pictures'
import room from '../stage/ContourPlot.module.css'
import styles from '../stage/Stage.module.css'
import { StatePicture } from './StatePicture'

interface Shown {
  caption: string
  x: ArrayLike<number>
  earlier: ArrayLike<number>[]
  index: number
}

const MOST_EARLIER = 8

/** The point that is picked, or else the search in hand, or else the landscape's highest point. */
function choose(
  { setup, runs, landscape, region }: Scene,
  point: number | undefined,
  selectedRun: number | undefined,
): Shown | undefined {
  const { inspect } = setup.problem
  const length = region?.length ?? 1
  const points = landscape?.value?.points ?? []
  const job = runs[inspect?.[0] ?? selectedRun ?? runs.length - 1]
  const run = job?.value
  const id = point ?? (run ? -1 : points.length - 1)
  if (points[id]) {
    const { position, index } = points[id]
    return {
      x: position,
      earlier: [],
      index,
      caption: `${pointLabels(points, setup.dimension)[id]}: ${pointKind(points[id], setup.dimension)}, energy ${formatEnergy(points[id], length)}`,
    }
  }
  if (!run) return undefined
  const frame = inspect && inspect[1] < stepsOf(run) ? run.frames.findLast(({ step }) => step <= inspect[1]) : undefined
  const step = frame?.step ?? stepsOf(run)
  const before = run.frames.filter((other) => other.step < step)
  const title = frame || job.state === 'pending' ? `step ${step}` : describeRun(run, setup.dimension).title
  return {
    x: frame?.x ?? run.position,
    earlier: before.filter((_, n) => n % Math.ceil(before.length / MOST_EARLIER) === 0).map(({ x }) => x),
    index: run.targetIndex,
    caption: `${capitalised(title)}, energy ${formatEnergy({ ...run, energy: run.energies[step] }, length)}`,
  }
}

export function ModelStage({ scene }: { scene: Scene }): ReactNode {
  const point = useStore(({ hovered, selected }) => hovered ?? selected)
  const selectedRun = useStore((state) => state.selectedRun)
  const shown = useMemo(() => choose(scene, point, selectedRun), [scene, point, selectedRun])
  const [ref, size] = useSize()
  const { title } = scene.setup.problem
  const isCrystal = scene.setup.source.model === 'landau-de-gennes'
  const Picture = isCrystal ? Crystal : Components
  return (
    <>
      <div className={styles.bar}>
        <p className={styles.hint}>
          {title && <strong>{title}</strong>} {shown?.caption}
        </p>
      </div>
      <div className={styles.panes}>
        <div className={styles.pane}>
          <div ref={ref} className={room.room}>
            {shown ? (
              <Picture shown={shown} {...size} />
            ) : (
              <p className={styles.empty}>
                {scene.runs.length > 0 || scene.landscape ? '' : 'Start a search, or press Find all.'}
              </p>
            )}
          </div>
        </div>
      </div>
      {shown && (
        <p className={styles.legend}>
          {isCrystal
            ? 'White lines show which way the molecules point. Dark means disorder: a defect.'
            : 'The components of the iterate, with earlier iterates in grey.'}
        </p>
      )}
    </>
  )
}

function Components({ shown, ...size }: { shown: Shown } & Size): ReactNode {
  const look = useLook()
  const figure = useMemo(
    () => componentsFigure(shown.x, shown.earlier, indexColour(look, shown.index), look),
    [shown, look],
  )
  useOfferPicture('plot', (format) => paintFigure(figure, size, look, format))
  return (
    <div role="img" aria-label="The components of the iterate">
      <Plot figure={figure} {...size} />
    </div>
  )
}

function Crystal({ shown, width, height }: { shown: Shown } & Size): ReactNode {
  const look = useLook()
  const svg = useRef<SVGSVGElement>(null)
  useOfferPicture('plot', (format) => paintSvg(svg.current as SVGSVGElement, format))
  const bar = 64 * look.scale
  const side = Math.max(10, Math.min(width - bar - 16, height - 16))
  return (
    <svg
      ref={svg}
      className={room.frame}
      width={side + bar + 8}
      height={side + 16}
      role="img"
      aria-label={`The liquid crystal. ${shown.caption}`}
      fontFamily={FONT}
      fontSize={12 * look.scale}
    >
      <rect width="100%" height="100%" fill={look.paper} />
      <g transform={`translate(${side / 2 + 8} ${side / 2 + 8})`}>
        <StatePicture field={shown.x} side={side} />
      </g>
      <linearGradient id="order" x2="0" y1="1" y2="0">
        {ORDER_COLOURS.map((colour, n) => (
          <stop key={n} offset={n / (ORDER_COLOURS.length - 1)} stopColor={colour} />
        ))}
      </linearGradient>
      <rect x={side + 16} y={8} width={9} height={side} rx={3} fill="url(#order)" />
      <g fill={look.muted} transform={`translate(${side + 30} 8)`}>
        <text y="1em">order</text>
        {[0, 0.2, 0.4, 0.6, 0.8].map((order) => (
          <text key={order} y={side * (1 - order / ORDER)} dy="0.3em">
            {order}
          </text>
        ))}
      </g>
    </svg>
  )
}
