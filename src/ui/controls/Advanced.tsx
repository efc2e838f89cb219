import type { ReactNode } from 'react'
import { LANDSCAPE_DEFAULTS } from '../../landscape/landscape'
import { InputError } from '../../numerics/inputError'
import { KEYS, tryRead } from '../../problem/keys'
import type { Problem } from '../../problem/problem'
import { formatNumber } from '../../problem/words'
import { checkSettings, DEFAULTS } from '../../solver/settings'
import { change, useStore } from '../../state/store'
import { Fold } from '../common/Fold'
import { NumberField } from '../common/TextField'
import styles from './Controls.module.css'
import { Pick, Solvers } from './Solvers'

type NumberKey = { [K in keyof Problem]-?: NonNullable<Problem[K]> extends number ? K : never }[keyof Problem]

const ADAPTIVE: [NumberKey, string][] = [
  ['sigma0', 'First σ'],
  ['reject', 'Reject above ratio'],
  ['sigmaMin', 'Least σ'],
  ['sigmaMax', 'Greatest σ'],
  ['ratioLow', 'Shrink below ratio'],
  ['shrink', 'Shrink by factor'],
  ['ratioHigh', 'Grow above ratio'],
  ['grow', 'Grow by factor'],
]
const STOPPING: [NumberKey, string][] = [
  ['maxSteps', 'Step limit'],
  ['tolerance', 'Tolerance'],
]
const INEXACT: [NumberKey, string][] = [
  ['delta', 'Subspace error δ'],
  ['eta', 'Residual η'],
  ['depth', 'Lanczos depth'],
  ['krylov', 'Krylov dimension'],
  ['timeStep', 'Δt of dynamics'],
]
const LANDSCAPE: [NumberKey, string][] = [
  ['perturbation', 'Perturbation'],
  ['samePoint', 'Same point within'],
  ['maxPoints', 'Most points'],
]

const USUAL: Partial<Record<NumberKey, number | string>> = {
  ...DEFAULTS,
  ...LANDSCAPE_DEFAULTS,
  sigma: 'adaptive',
  perturbation: undefined,
}

function Setting({ name, label }: { name: NumberKey; label: string }): ReactNode {
  const value = useStore(({ problem }) => problem[name])
  const usual = useStore(({ scene }) => ({ ...USUAL, ...scene?.setup.model?.landscape })[name])
  const commit = (typed: number | undefined): void => {
    if (typed !== undefined && tryRead(KEYS[name], String(typed)) === undefined)
      throw new InputError(`It must be ${KEYS[name].expects}.`)
    checkSettings({ ...useStore.getState().problem, [name]: typed })
    change({ [name]: typed })
  }
  return <NumberField label={label} value={value} placeholder={String(usual ?? 'automatic')} onCommit={commit} />
}

const Settings = ({ list }: { list: [NumberKey, string][] }): ReactNode => (
  <div className={styles.pairs}>
    {list.map(([name, label]) => (
      <Setting key={name} name={name} label={label} />
    ))}
  </div>
)

export function Advanced(): ReactNode {
  const sigma = useStore(({ problem }) => problem.sigma)
  return (
    <Fold
      title={
        <>Advanced {sigma !== undefined && <span className={styles.aside}>σ fixed at {formatNumber(sigma)}</span>}</>
      }
    >
      <Setting name="sigma" label="Fixed σ" />
      <p className="note">
        A larger σ takes shorter steps. Leave it empty and σ adapts to how well each step was predicted.
      </p>
      {sigma === undefined && (
        <>
          <Settings list={ADAPTIVE} />
          <Pick name="rule" />
        </>
      )}
      <h2>Stopping</h2>
      <Settings list={STOPPING} />
      <h2>Solvers</h2>
      <Solvers />
      <Settings list={INEXACT} />
      <h2>Landscape</h2>
      <Settings list={LANDSCAPE} />
      <p className="note">The tolerance and the distances are shares of the view.</p>
    </Fold>
  )
}
