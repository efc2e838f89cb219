import type { ReactNode } from 'react'
import { describeLatest } from '../../results/latest'
import type { Scene } from '../../results/scene'
import { useStore } from '../../state/store'
import styles from './Stage.module.css'

/** The latest result, for layouts in which the list of results may be out of sight. A screen reader is told elsewhere. */
export function Latest({ scene }: { scene: Scene }): ReactNode {
  const text = useStore(({ latest, selected }) => describeLatest(scene, latest, selected))
  return (
    <p className={styles.latest} aria-hidden data-latest>
      {text}
    </p>
  )
}
