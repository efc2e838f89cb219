import { useMemo, type ReactNode } from 'react'
import { drawScene } from '../../plots/drawing'
import { kindName } from '../../problem/words'
import type { Scene } from '../../state/scene'
import { change, useStore } from '../../state/store'
import { Choice } from '../common/Choice'
import { useHasTouch, useLook } from '../common/look'
import { onDemand } from '../common/onDemand'
import { Panel } from '../common/Panel'
import { Player } from '../step/Player'
import { ContourPlot } from './ContourPlot'
import { Legend } from './Legend'
import { Progress } from './Progress'
import { SliceControls } from './SliceControls'
import styles from './Stage.module.css'

const useSpace = onDemand(() => import('../space/Space'))

const useModelStage = onDemand(() => import('../model/ModelStage'))

export function Stage(): ReactNode {
  const scene = useStore((state) => state.scene)
  const faulty = useStore(({ fault }) => !!fault)
  return (
    <div className={styles.stage}>
      {scene?.setup.model ? (
        <LazyModel scene={scene} />
      ) : scene ? (
        <PotentialStage scene={scene} />
      ) : (
        <p className={styles.empty}>{faulty && 'Mend the potential, and its plot appears here.'}</p>
      )}
      {scene?.inspection && <Player inspection={scene.inspection} />}
      <Progress />
    </div>
  )
}

function PotentialStage({ scene }: { scene: Scene }): ReactNode {
  const look = useLook()
  const selectedRun = useStore((state) => state.selectedRun)
  const drawing = useMemo(() => drawScene(scene, look, selectedRun), [scene, look, selectedRun])
  const { dimension, problem } = scene.setup
  const wantsSurface = useStore((state) => !!state.problem.surface)
  const showsSurface = dimension === 2 && !!problem.surface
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
            onChange={(surface) => change({ surface })}
          />
        )}
      </div>
      <div className={styles.panes} data-split={showsSurface || dimension === 3}>
        {(showsSurface || dimension === 3) && (
          <Panel name="3D view" className={styles.pane}>
            <LazySpace scene={scene} drawing={drawing} />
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

function LazyModel({ scene }: { scene: Scene }): ReactNode {
  const loaded = useModelStage()
  return loaded && <loaded.ModelStage scene={scene} />
}

function LazySpace(props: Parameters<typeof ContourPlot>[0]): ReactNode {
  const loaded = useSpace()
  return loaded && <loaded.Space {...props} />
}

function Hint({ scene: { setup, relief } }: { scene: Scene }): ReactNode {
  const verb = useHasTouch() ? 'Tap' : 'Click'
  const faulty = useStore(({ fault }) => !!fault)
  const { k = 0, title } = setup.problem
  const aim =
    k === 'all'
      ? 'each kind of point'
      : kindName(k, setup.dimension).replace(/^(i?)/, (vowel) => (vowel ? 'an i' : 'a '))
  const hint = faulty
    ? 'This is the last formula that could be read.'
    : relief?.levels.length === 0
      ? 'The potential is undefined everywhere in this view. Try another view.'
      : `${verb} the ${setup.dimension === 3 ? 'slice' : setup.problem.surface ? 'contours' : 'plot'} to start a search for ${aim}.`
  return (
    <p className={styles.hint}>
      {title && <strong>{title}</strong>} {hint}
    </p>
  )
}
