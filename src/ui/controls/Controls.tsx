import type { ReactNode } from 'react'
import { kindOf } from '../../problem/setup'
import { useStore } from '../../state/store'
import { lazily } from '../common/onDemand'
import { FormulaBox } from '../formula/FormulaBox'
import { Parameters } from '../formula/Parameters'
import { Advanced } from './Advanced'
import { Target } from './Target'
import { Methods, Shade } from './Teaching'
import { ViewFields } from './ViewFields'

const DataControls = lazily(async () => (await import('../data/DataControls')).DataControls)
const FormFields = lazily(async () => (await import('./FormFields')).FormFields)
const StateTarget = lazily(async () => (await import('./StateTarget')).StateTarget)
const BodyFields = lazily(async () => (await import('./BodyFields')).BodyFields)

export function Controls(): ReactNode {
  const picture = useStore(({ scene }) => scene?.setup.picture)
  const hasGround = useStore(({ scene }) => scene?.setup.picture === 'plot' && scene.setup.dimension > 1)
  const setup = useStore(({ scene }) =>
    scene?.setup.picture === 'plot' && scene.setup.account ? scene.setup : undefined,
  )
  const body = useStore(({ scene }) =>
    scene?.setup.picture === 'atoms' || scene?.setup.picture === 'field' ? scene.setup : undefined,
  )
  const form = useStore(({ problem }) => kindOf(problem).form)
  const lessonStep = useStore(({ problem }) => `${problem.display.lesson} ${problem.display.lessonStep}`)
  return (
    <>
      <FormulaBox />
      {setup?.picture === 'plot' && setup.account && (
        <DataControls account={setup.account} periods={setup.pageEnergy().periods?.map(Boolean) ?? []} />
      )}
      {body && <BodyFields setup={body} />}
      {form && <FormFields form={form} />}
      <Parameters />
      {picture && (picture === 'plot' ? <Target /> : <StateTarget />)}
      {/* Each step of a lesson starts with only the folds that it needs. */}
      <div key={lessonStep}>
        <Methods />
        {hasGround && <Shade />}
        <ViewFields />
        <Advanced />
      </div>
    </>
  )
}
