import { useMemo, type ReactNode } from 'react'
import type { StatePicture } from '../../potentials/potential'
import type { Scene } from '../../results/scene'
import { useStore } from '../../state/store'
import { useSize } from '../common/useSize'
import room from '../stage/ContourPlot.module.css'
import styles from '../stage/Stage.module.css'
import { STATE_PICTURES } from './pictures'
import { stateToShow } from './shown'

export function StateStage({ scene, picture }: { scene: Scene; picture: StatePicture }): ReactNode {
  const point = useStore(({ hovered, selected }) => hovered ?? selected)
  const selectedRun = useStore((state) => state.selectedRun)
  const shown = useMemo(() => stateToShow(scene, point, selectedRun), [scene, point, selectedRun])
  const [ref, size] = useSize()
  const { title } = scene.setup.problem.display
  const { Picture, legend } = STATE_PICTURES[picture]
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
      {shown && <p className={styles.legend}>{legend} </p>}
    </>
  )
}
