import type { ReactNode } from 'react'
import type { Approach } from '../../problem/problem'
import { change, useStore } from '../../state/store'
import { Select } from '../common/Choice'
import styles from './Controls.module.css'

/** The first option of each is the one that an absent key means. */
const CHOICES = {
  rule: { label: 'σ rule for a minimum', options: { '': 'Gradient remainder', reduction: 'Reduction ratio' } },
  eigensolver: {
    label: 'Eigensolver',
    options: { '': 'By size', dense: 'Dense', lobpcg: 'LOBPCG', lanczos: 'Block Lanczos' },
  },
  subproblem: { label: 'Subproblem', options: { '': 'By size', exact: 'Exact', krylov: 'Krylov' } },
  preconditioner: { label: 'Preconditioner', options: { '': 'On', off: 'Off' } },
  rescue: { label: 'After a failed search', options: { '': 'Restart it', off: 'Leave it' } },
  mesh: { label: 'Explore on', options: { '': 'Coarse mesh', fine: 'Fine mesh' } },
} satisfies Partial<Record<keyof Approach, unknown>>

export function Pick({ name }: { name: keyof typeof CHOICES }): ReactNode {
  const value = useStore(({ problem }) => problem.approach[name] ?? '')
  const options = Object.entries(CHOICES[name].options).map(([value, label]) => ({ value, label }))
  return (
    <Select<string>
      label={CHOICES[name].label}
      value={value}
      options={options}
      onChange={(chosen) => change({ approach: { [name]: chosen || undefined } })}
    />
  )
}

export function Solvers(): ReactNode {
  const hasMesh = useStore(({ scene }) => scene?.setup.picture !== 'plot' && !!scene?.setup.hasMesh)
  return (
    <div className={styles.pairs}>
      <Pick name="eigensolver" />
      <Pick name="subproblem" />
      {hasMesh && (
        <>
          <Pick name="preconditioner" />
          <Pick name="mesh" />
        </>
      )}
    </div>
  )
}
