import { useMemo, type ReactNode } from 'react'
import { drawScene } from '../../plots/scene'
import { targetOf } from '../../problem/edit'
import type { Setup } from '../../problem/setup'
import { isPlotted, type PlotScene, type Scene } from '../../results/scene'
import { change, useStore } from '../../state/store'
import { withArticle } from '../../words/grammar'
import { kindName } from '../../words/points'
import { Choice } from '../common/Choice'
import { useHasTouch, useLook } from '../common/look'
import { lazily } from '../common/onDemand'
import { Panel } from '../common/Panel'
import { Player } from '../step/Player'
import { ContourPlot } from './ContourPlot'
import { Legend } from './Legend'
import { Progress } from './Progress'
import { SliceControls } from './SliceControls'
import styles from './Stage.module.css'

const Space = lazily(async () => (await import('../space/Space')).Space)
const StateStage = lazily(async () => (await import('../states/StateStage')).StateStage)

export function Stage(): ReactNode {
  const scene = useStore((state) => state.scene)
  const faulty = useStore(({ fault }) => !!fault)
  return (
    <div className={styles.stage}>
      {scene && isPlotted(scene) && <PlotStage scene={scene} />}
      {scene && scene.setup.picture !== 'plot' && <StateStage scene={scene} picture={scene.setup.picture} />}
      {!scene && <p className={styles.empty}>{faulty && 'Mend the potential, and its plot appears here.'}</p>}
      {scene?.inspection && <Player inspection={scene.inspection} />}
      <Progress />
    </div>
  )
}

function PlotStage({ scene }: { scene: PlotScene }): ReactNode {
  const look = useLook()
  const selectedRun = useStore((state) => state.selectedRun)
  const selected = useStore((state) => state.selected)
  const drawing = useMemo(() => drawScene(scene, look, selectedRun, selected), [scene, look, selectedRun, selected])
  const { dimension, problem } = scene.setup
  const wantsSurface = useStore((state) => !!state.problem.display.showsSurface)
  const showsSpace = dimension > 2 || !!problem.display.showsSurface
  return (
    <>
      <div className={styles.bar}>
        <Hint scene={scene} />
        {dimension === 2 && (
          <Choice
            quiet
            label="Show as"
            value={wantsSurface}
            options={[
              { value: false, label: 'Contours' },
              { value: true, label: 'Surface' },
            ]}
            onChange={(surface) => change({ display: { showsSurface: surface } })}
          />
        )}
      </div>
      <div className={styles.panes} data-split={showsSpace}>
        {showsSpace && (
          <Panel name="3D view" className={styles.pane}>
            <Space scene={scene} drawing={drawing} />
          </Panel>
        )}
        <div className={styles.pane}>
          <ContourPlot scene={scene} drawing={drawing} />
          {scene.slice && <SliceControls scene={scene} />}
        </div>
      </div>
      <Legend scene={scene} />
    </>
  )
}

function invitation({ problem, dimension, freedom }: Setup, verb: string): string {
  const target = targetOf(problem)
  const aim = target === 'all' ? 'each kind of point' : withArticle(kindName(target, freedom))
  const flat = problem.display.showsSurface ? 'contours' : 'plot'
  return `${verb} the ${dimension > 2 ? 'slice' : flat} to start a search for ${aim}.`
}

function Hint({ scene: { setup, relief } }: { scene: Scene }): ReactNode {
  const verb = useHasTouch() ? 'Tap' : 'Click'
  const faulty = useStore(({ fault }) => !!fault)
  const { title } = setup.problem.display
  let hint = invitation(setup, verb)
  if (relief?.levels.length === 0) hint = 'The potential is undefined everywhere in this view. Try another view.'
  if (faulty) hint = 'This is the last formula that could be read.'
  return (
    <p className={styles.hint}>
      {title && <strong>{title}</strong>} {hint}
    </p>
  )
}
