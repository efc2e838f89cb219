import type { ReactNode } from 'react'
import { targetOf } from '../../problem/edit'
import { checkParameter, type ModelInfo, type ModelParameter } from '../../problem/models'
import { findAll, startAt } from '../../state/actions'
import { change, useStore } from '../../state/store'
import { Choice } from '../common/Choice'
import { IndexIcon } from '../common/Icon'
import { NumberField } from '../common/TextField'
import styles from '../controls/Controls.module.css'

export function ModelControls({ model }: { model: ModelInfo }): ReactNode {
  const problem = useStore((state) => state.problem)
  const values = { ...model.defaults, ...problem.parameters }
  const k = targetOf(problem)
  const highest = Math.max(model.highestIndex(values), typeof k === 'number' ? k : 0)
  const indices = Array.from({ length: highest + 1 }, (_, value) => ({
    value,
    label: (
      <>
        <IndexIcon index={value} />
        {value}
      </>
    ),
  }))
  const seeds = problem.runs.filter(({ index }) => k === 'all' || index === k).map(({ start }) => Number(start))
  const seed = Math.max(-1, ...seeds) + 1
  const set = (parameter: ModelParameter, typed: number | undefined): void => {
    if (typed !== undefined) checkParameter(parameter, typed)
    const others = Object.entries(problem.parameters).filter(([name]) => name !== parameter.name)
    change({ parameters: Object.fromEntries(typed === undefined ? others : [...others, [parameter.name, typed]]) })
  }
  return (
    <>
      <div className={styles.pairs}>
        {model.offered.map((parameter) => (
          <NumberField
            key={parameter.name}
            label={parameter.label}
            value={values[parameter.name]}
            placeholder={String(model.defaults[parameter.name] ?? values.s)}
            onCommit={(typed) => set(parameter, typed)}
          />
        ))}
      </div>
      <div className="stack">
        <Choice<number | 'all'> label="Search for index" value={k} options={indices} onChange={(k) => change({ k })} />
        <button onClick={() => startAt(seed)}>
          {seed === 0 ? 'Search from the default start' : 'Search from new noise'}
        </button>
        <button className="primary" onClick={findAll}>
          Find all
        </button>
      </div>
    </>
  )
}
