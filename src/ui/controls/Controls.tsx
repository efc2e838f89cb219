import type { ReactNode } from 'react'
import { kindOf } from '../../problem/setup'
import { useStore } from '../../state/store'
import { Fold } from '../common/Fold'
import { useIsPhone } from '../common/look'
import { lazily } from '../common/onDemand'
import { FormulaBox } from '../formula/FormulaBox'
import { Parameters } from '../formula/Parameters'
import { Actions } from './Actions'
import { Target } from './Target'

const FormFields = lazily(async () => (await import('./FormFields')).FormFields)
const StateTarget = lazily(async () => (await import('./StateTarget')).StateTarget)
const Options = lazily(async () => (await import('./Options')).Options)
const KindControls = lazily(async () => (await import('./KindControls')).KindControls)

export function Controls(): ReactNode {
  const picture = useStore(({ scene }) => scene?.setup.picture)
  const isPhone = useIsPhone()
  const usesOptions = useStore(
    ({ problem: { approach, display } }) =>
      !!(approach.nextMethod ?? approach.hessian ?? display.shade) && !display.lesson,
  )
  const hasKindControls = useStore(({ scene }) => !!scene?.setup.controls)
  const form = useStore(({ problem }) => kindOf(problem).form)
  const lessonStep = useStore(({ problem }) => `${problem.display.lesson} ${problem.display.lessonStep}`)
  return (
    <>
      <FormulaBox />
      {/* On a phone they stand over the plot, which stays in sight. */}
      {picture && !isPhone && (
        <div className="row">
          <Actions />
        </div>
      )}
      {hasKindControls && <KindControls />}
      {form && <FormFields form={form} />}
      <Parameters />
      {picture && (picture === 'plot' ? <Target /> : <StateTarget />)}
      {/* Each step of a lesson starts with only the folds that it needs. */}
      <div key={lessonStep}>
        <Fold title="Method, colour and view" opensWhen={usesOptions}>
          <Options />
        </Fold>
      </div>
    </>
  )
}
