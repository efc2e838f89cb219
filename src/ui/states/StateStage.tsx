import { useEffect, useMemo, useState, type ReactNode } from 'react'
import type { StatePicture } from '../../potentials/potential'
import type { Scene } from '../../results/scene'
import { useStore } from '../../state/store'
import { useSize } from '../common/useSize'
import room from '../stage/ContourPlot.module.css'
import styles from '../stage/Stage.module.css'
import { StageActions } from '../stage/StageActions'
import { FilmPlayer } from './FilmPlayer'
import { STATE_PICTURES } from './pictures'
import { stateOnRoute, stateToShow } from './shown'

export function StateStage({ scene, picture }: { scene: Scene; picture: StatePicture }): ReactNode {
  const point = useStore(({ hovered, selected }) => hovered ?? selected)
  const selected = useStore((state) => state.selected)
  const selectedRun = useStore((state) => state.selectedRun)
  const isFaulty = useStore(({ fault }) => !!fault)
  const { route } = scene
  // The film gives way as soon as another point or run is picked. A passing pointer does not end it.
  const subject = `${selected} ${selectedRun} ${scene.runs.length} ${route?.stops.map(({ id }) => id)}`
  const [film, setFilm] = useState<{ subject: string; share: number }>()
  const share = film?.subject === subject ? film.share : undefined
  const shown = useMemo(
    () => (route && share !== undefined ? stateOnRoute(route, share) : stateToShow(scene, point, selectedRun)),
    [scene, point, selectedRun, route, share],
  )
  useEffect(() => {
    useStore.setState({ filmShare: share })
    return () => useStore.setState({ filmShare: undefined })
  }, [share])
  const [ref, size] = useSize()
  const { title } = scene.setup.problem.display
  const { Picture, legend } = STATE_PICTURES[picture]
  return (
    <>
      <div className={styles.bar}>
        <p className={styles.hint}>
          {title && <strong>{title}</strong>}{' '}
          {isFaulty ? 'This is the last formula that could be read.' : shown?.caption}
        </p>
        <StageActions />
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
      {shown && <p className={styles.legend}>{legend}</p>}
      {route && <FilmPlayer route={route} share={share} onChange={(to) => setFilm({ subject, share: to })} />}
    </>
  )
}
