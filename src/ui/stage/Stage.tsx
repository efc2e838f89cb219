import { useMemo, type ReactNode } from 'react'
import { drawScene } from '../../plots/overlay/scene'
import { targetOf } from '../../problem/edit'
import { questionIn } from '../../problem/problem'
import type { Setup } from '../../problem/setup'
import { isPlotted, type PlotScene, type Scene } from '../../results/scene'
import { change, useStore } from '../../state/store'
import { formatCount, withArticle } from '../../words/grammar'
import { kindName } from '../../words/points'
import { IconButton } from '../common/Icon'
import { useHasTouch, useLook } from '../common/look'
import { lazily } from '../common/onDemand'
import { Panel } from '../common/Panel'
import type { Size } from '../../plots/labels'
import { useSize } from '../common/useSize'
import { ContourPlot } from './ContourPlot'
import { Latest } from './Latest'
import { Legend } from './Legend'
import { Progress } from './Progress'
import styles from './Stage.module.css'
import { StageActions } from './StageActions'

const Player = lazily(async () => (await import('../step/Player')).Player)
const SliceControls = lazily(async () => (await import('./SliceControls')).SliceControls)
const Space = lazily(async () => (await import('../space/Space')).Space)
const WalkerBar = lazily(async () => (await import('../kinetics/WalkerBar')).WalkerBar)
const StateStage = lazily(async () => (await import('../states/StateStage')).StateStage)

export function Stage(): ReactNode {
  const scene = useStore((state) => state.scene)
  const faulty = useStore(({ fault }) => !!fault)
  const asksQuestion = useStore(({ problem }) => !!questionIn(problem.display))
  const hasOwnPlayer = useStore(({ takenByLesson }) => takenByLesson === 'stepper')
  return (
    <div className={styles.stage}>
      {scene && isPlotted(scene) && <PlotStage scene={scene} />}
      {scene && scene.setup.picture !== 'plot' && <StateStage scene={scene} picture={scene.setup.picture} />}
      {!scene && <p className={styles.empty}>{faulty && 'Mend the potential, and its plot appears here.'}</p>}
      {scene && isPlotted(scene) && !asksQuestion && <Latest scene={scene} />}
      {scene?.inspection && !hasOwnPlayer && <Player inspection={scene.inspection} />}
      <Progress />
    </div>
  )
}

function PlotStage({ scene }: { scene: PlotScene }): ReactNode {
  const look = useLook()
  const selectedRun = useStore((state) => state.selectedRun)
  const selected = useStore((state) => state.selected)
  const upTo = useStore((state) => state.upTo)
  const isTaken = useStore(({ takenByLesson }) => takenByLesson === 'walkers')
  const drawing = useMemo(
    () => drawScene(scene, look, { selectedRun, selected, upTo }),
    [scene, look, selectedRun, selected, upTo],
  )
  const { dimension } = scene.setup
  const wantsSpace = useStore(({ problem }) => !!problem.display.showsSurface)
  const fills = useStore(({ problem }) => problem.display.fills)
  const [ref, room] = useSize()
  const split = dimension > 2 || wantsSpace ? splitFor(room, look.scale) : undefined
  const alone = split ? fills : wantsSpace ? 'space' : 'flat'
  const switchSpace = (): void => change({ display: { showsSurface: !wantsSpace, fills: undefined } })
  return (
    <div ref={ref} className={styles.body}>
      <div className={styles.bar}>
        <Hint scene={scene} />
        <StageActions />
        {(dimension === 2 || (dimension > 2 && !split)) && (
          <button className="small" aria-pressed={wantsSpace} onClick={switchSpace}>
            {dimension > 2 ? '3D' : 'Surface'}
          </button>
        )}
      </div>
      <div className={styles.panes} data-split={alone ? undefined : split} data-sliced={!!scene.slice}>
        {alone !== 'flat' && room.width > 0 && (
          <Panel name="3D view" className={styles.pane}>
            <Space scene={scene} drawing={drawing} />
            {split && <FillButton pane="space" name="the 3D view" />}
          </Panel>
        )}
        {alone !== 'space' && (
          <div className={styles.pane}>
            <ContourPlot scene={scene} drawing={drawing} />
            {scene.slice && <SliceControls scene={scene} />}
            {split && dimension > 2 && <FillButton pane="flat" name="the slice" />}
          </div>
        )}
      </div>
      <Legend scene={scene} drawing={drawing} />
      {scene.setup.problem.question.walkers && !isTaken && <WalkerBar scene={scene} />}
    </div>
  )
}

function FillButton({ pane, name }: { pane: 'flat' | 'space'; name: string }): ReactNode {
  const isFilling = useStore(({ problem }) => problem.display.fills === pane)
  return (
    <span className={styles.fill}>
      <IconButton
        icon={isFilling ? 'shrink' : 'grow'}
        label={isFilling ? 'Show both views' : `Fill the stage with ${name}`}
        onClick={() => change({ display: { fills: isFilling ? undefined : pane } })}
      />
    </span>
  )
}

/** How the flat and the 3D view share the stage. Without room for both, one takes it all. */
function splitFor({ width, height }: Size, scale: number): 'beside' | 'stacked' | undefined {
  if (width >= 760 * scale && width > height) return 'beside'
  return height >= 780 * scale ? 'stacked' : undefined
}

function invitation({ problem, dimension, freedom }: Setup, hasTouch: boolean): string {
  if (problem.question.walkers) return `${hasTouch ? 'Tap' : 'Click'} to release the walkers there.`
  const target = targetOf(problem)
  const aim = target === 'all' ? 'each kind of point' : withArticle(kindName(target, freedom))
  if (hasTouch) return `Tap to search for ${aim}.`
  return `Click the ${dimension > 2 ? 'slice' : 'plot'} to start a search for ${aim}.`
}

function Hint({ scene: { setup, relief } }: { scene: Scene }): ReactNode {
  const hasTouch = useHasTouch()
  const faulty = useStore(({ fault }) => !!fault)
  const step = useStore(({ upTo }) => upTo && Math.ceil(upTo))
  const { title } = setup.problem.display
  let hint = invitation(setup, hasTouch)
  if (relief?.levels.length === 0) hint = 'The potential is undefined everywhere in this view. Try another view.'
  if (step !== undefined) hint = `Step ${formatCount(step)}`
  if (faulty) hint = 'This is the last formula that could be read.'
  return (
    <p className={styles.hint}>
      {title && <strong>{title}</strong>} {hint}
    </p>
  )
}
