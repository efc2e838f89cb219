import type { ReactNode } from 'react'
import { kindName } from '../../problem/words'
import type { Scene } from '../../state/scene'
import { IndexIcon, LineIcon } from '../common/Icon'
import styles from './Stage.module.css'

/** Explains the marks that are on the plot. */
export function Legend({ scene: { setup, runs, landscape, route } }: { scene: Scene }): ReactNode {
  const statuses = new Set(runs.map(({ state, value }) => state !== 'pending' && value?.status))
  const degenerate = statuses.has('degenerate') || landscape?.value?.points.some((point) => point.degenerate)
  return (
    <ul className={styles.legend} aria-label="Legend">
      {runs.length > 0 && (
        <li>
          <span className={styles.start} /> start (drag it)
        </li>
      )}
      {Array.from({ length: setup.dimension + 1 }, (_, index) => (
        <li key={index}>
          <IndexIcon index={index} /> {kindName(index, setup.dimension)}
        </li>
      ))}
      {degenerate && (
        <li>
          <IndexIcon index={0} degenerate /> degenerate
        </li>
      )}
      {runs.some(({ value, state }) => state !== 'pending' && value?.index === null) && (
        <li>
          <IndexIcon index={null} /> no point found
        </li>
      )}
      {statuses.has('converged') && !landscape && (
        <>
          <li>
            <LineIcon /> curves up
          </li>
          <li>
            <LineIcon dash="dot" /> curves down
          </li>
        </>
      )}
      {route && (
        <li>
          <LineIcon /> lowest route
        </li>
      )}
    </ul>
  )
}
