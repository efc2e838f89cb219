import type { ReactNode } from 'react'
import type { Problem } from '../../problem/problem'
import { changeInView } from '../../state/actions'
import { change, useStore } from '../../state/store'
import { Choice } from '../common/Choice'
import { Fold } from '../common/Fold'

export function Methods(): ReactNode {
  const method = useStore(({ problem }) => problem.method ?? 'cubic')
  const options = [
    { value: 'cubic', label: 'Cubic' },
    { value: 'newton', label: 'Newton' },
    { value: 'dynamics', label: 'Dynamics' },
    { value: 'all', label: 'All three' },
  ] as const
  return (
    <Fold title="Compare methods" opensWhen={method !== 'cubic'}>
      <Choice<NonNullable<Problem['method']>>
        quiet
        label="Method"
        value={method}
        options={[...options]}
        onChange={(chosen) => change({ method: chosen === 'cubic' ? undefined : chosen })}
      />
      <p className="note">
        The next search uses this. Newton&rsquo;s method cannot choose an index, and saddle dynamics takes only small
        steps.
      </p>
    </Fold>
  )
}

export function Shade(): ReactNode {
  const shade = useStore(({ problem }) => problem.shade ?? 'energy')
  const options = [
    { value: 'energy', label: 'Energy' },
    { value: 'basins', label: 'Basins' },
    { value: 'index', label: 'Hessian index' },
  ] as const
  return (
    <Fold title="Colour and basins" opensWhen={shade !== 'energy'}>
      <Choice
        quiet
        label="Colour the plot by"
        value={shade}
        options={[...options]}
        onChange={(chosen) =>
          changeInView((problem) => ({ ...problem, shade: chosen === 'energy' ? undefined : chosen }))
        }
      />
      <p className="note">
        Basins colour each start by where its search ends. The Hessian index counts the directions that curve down.
      </p>
    </Fold>
  )
}
