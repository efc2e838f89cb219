import type { ReactNode } from 'react'
import { useStore } from '../../state/store'
import { formatNumber } from '../../words/numbers'
import { Fold } from '../common/Fold'
import styles from './Controls.module.css'
import { SettingFields } from './SettingFields'
import { MethodFields, ShadeFields } from './TeachingFields'
import { ViewFields } from './ViewFields'

/** What most visits leave as it is. */
export function Options(): ReactNode {
  const hasGround = useStore(({ scene }) => scene?.setup.picture === 'plot' && scene.setup.dimension > 1)
  const hasView = useStore(
    ({ scene, problem }) => (problem.question.view ?? scene?.view)?.length === 2 * (scene?.setup.variables.length ?? 0),
  )
  const sigma = useStore(({ problem }) => problem.approach.sigma)
  const aside = sigma !== undefined && <span className={styles.aside}>σ fixed at {formatNumber(sigma)}</span>
  return (
    <>
      <MethodFields />
      {hasGround && <ShadeFields />}
      <div>
        {hasView && (
          <Fold title="View">
            <ViewFields />
          </Fold>
        )}
        <Fold title={<>Advanced {aside}</>}>
          <SettingFields />
        </Fold>
      </div>
    </>
  )
}
