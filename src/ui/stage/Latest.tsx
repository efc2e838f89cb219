import type { ReactNode } from 'react'
import type { Scene } from '../../results/scene'
import { useStore } from '../../state/store'
import { capitalised } from '../../words/grammar'
import { formatEnergy, formatPosition } from '../../words/numbers'
import { pointKind } from '../../words/points'
import { useLeads } from '../answer/useLeads'
import styles from './Stage.module.css'

const showAnswer = (): void => document.querySelector('[aria-label=Answer]')?.scrollIntoView()

/** The picked point or the newest answer, for layouts in which that may be out of sight. A screen reader is told elsewhere. */
export function Latest({ scene }: { scene: Scene }): ReactNode {
  const { ofSearches, ofLandscape } = useLeads(scene)
  const point = useStore(({ selected }) => scene.landscape?.value?.points[selected ?? -1])
  const { setup, ruler } = scene
  const picked =
    point &&
    `${capitalised(pointKind(point, setup.freedom))} at ${formatPosition(point.position, ruler)}, energy ${formatEnergy(point, ruler)}`
  const isStale = useStore(({ fault }) => !!fault)
  const text = !isStale && (ofSearches?.claim ?? (scene.route ? undefined : picked) ?? ofLandscape?.claim)
  return (
    <p className={styles.latest}>
      <span aria-hidden data-latest>
        {text}
      </span>
      {text && !setup.problem.display.presenting && (
        <button className={styles.jump} onClick={showAnswer}>
          See the answer
        </button>
      )}
    </p>
  )
}
