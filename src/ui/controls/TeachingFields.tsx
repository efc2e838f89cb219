import type { ReactNode } from 'react'
import type { Approach } from '../../problem/problem'
import { DEFAULT_METHOD, METHOD_IDS, METHODS } from '../../solver/methods'
import { changeInView, chooseMethod } from '../../state/actions'
import { change, useStore } from '../../state/store'
import { Choice } from '../common/Choice'

export function MethodChoice({ quiet }: { quiet?: boolean }): ReactNode {
  const method = useStore(({ problem }) => problem.approach.nextMethod ?? DEFAULT_METHOD)
  const options = METHOD_IDS.map((value) => ({ value, label: METHODS[value].name }))
  return (
    <Choice<NonNullable<Approach['nextMethod']>>
      quiet={quiet}
      label="Method"
      value={method}
      options={[...options, { value: 'all', label: 'All methods' }]}
      onChange={(chosen) => chooseMethod(chosen === DEFAULT_METHOD ? undefined : chosen)}
    />
  )
}

function HessianChoice(): ReactNode {
  const hessian = useStore(({ problem }) => problem.approach.hessian ?? 'exact')
  return (
    <Choice
      label="The cubic method’s Hessian"
      value={hessian}
      options={[
        { value: 'exact', label: 'Exact' },
        { value: 'update', label: 'Learnt' },
      ]}
      onChange={(chosen) => change({ approach: { hessian: chosen === 'update' ? chosen : undefined } })}
    />
  )
}

export function MethodFields(): ReactNode {
  return (
    <>
      <MethodChoice />
      <p className="note">
        Newton&rsquo;s method cannot choose an index, gradient descent cannot climb, saddle dynamics takes only small
        steps, and the trust region keeps each step inside a ball.
      </p>
      <HessianChoice />
      <p className="note">
        A learnt Hessian is built from gradients alone. Each gradient of the other searches comes with an exact one.
      </p>
    </>
  )
}

export function ShadeFields(): ReactNode {
  const hasPassage = useStore(({ scene }) => !!scene?.kinetics?.setting.ends)
  const shade = useStore(({ problem }) => problem.display.shade ?? 'energy')
  const options = [
    { value: 'energy', label: 'Energy' },
    { value: 'basins', label: 'Basins' },
    { value: 'index', label: 'Hessian index' },
    { value: 'committor', label: 'Committor' },
  ] as const
  return (
    <>
      <Choice
        label="Colour the plot by"
        value={shade}
        options={[...options]}
        onChange={(chosen) => changeInView({ display: { shade: chosen === 'energy' ? undefined : chosen } })}
      />
      {shade === 'committor' && !hasPassage && (
        <p role="status">For the committor, show a route in the view, and set a Temperature under the landscape.</p>
      )}
      <p className="note">
        Basins colour each start by where its search ends. The Hessian index counts the directions that curve down. The
        committor is the chance of reaching a route&rsquo;s end before its start.
      </p>
    </>
  )
}
