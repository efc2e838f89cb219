import type { ReactNode } from 'react'
import { useStore } from '../../state/store'
import { formatNumber } from '../../words/numbers'
import { Fold } from '../common/Fold'
import { lazily } from '../common/onDemand'
import styles from './Controls.module.css'

const SettingFields = lazily(async () => (await import('./SettingFields')).SettingFields)

export function Advanced(): ReactNode {
  const sigma = useStore(({ problem }) => problem.approach.sigma)
  const aside = sigma !== undefined && <span className={styles.aside}>σ fixed at {formatNumber(sigma)}</span>
  return (
    <Fold title={<>Advanced {aside}</>}>
      <SettingFields />
    </Fold>
  )
}
