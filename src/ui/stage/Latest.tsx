import type { ReactNode } from 'react'
import { describeLatest } from '../../results/latest'
import type { Scene } from '../../results/scene'
import { useStore } from '../../state/store'
import styles from './Stage.module.css'

const showAnswer = (): void => document.querySelector('[aria-label=Answer]')?.scrollIntoView()

/** The latest result, for layouts in which the list of results may be out of sight. A screen reader is told elsewhere. */
export function Latest({ scene }: { scene: Scene }): ReactNode {
  const text = useStore(({ latest, selected }) => describeLatest(scene, latest, selected))
  const hasAnswer = useStore(({ latest, problem }) => latest === 'landscape' && !problem.display.presenting)
  return (
    <p className={styles.latest}>
      <span aria-hidden data-latest>
        {text}
      </span>
      {hasAnswer && scene.landscape?.value?.slopes && scene.setup.problem.question.landscape === 'all' && (
        <button className={styles.jump} onClick={showAnswer}>
          See the answer
        </button>
      )}
    </p>
  )
}
