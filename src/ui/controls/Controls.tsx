import type { ReactNode } from 'react'
import { exampleOf } from '../../problem/gallery'
import { modelNamed } from '../../problem/models'
import { useStore } from '../../state/store'
import { FormulaBox } from '../formula/FormulaBox'
import { Parameters } from '../formula/Parameters'
import { ModelControls } from '../model/ModelControls'
import { Advanced } from './Advanced'
import { Target } from './Target'
import { Methods, Shade } from './Teaching'
import { ViewFields } from './ViewFields'

export function Controls(): ReactNode {
  const hasScene = useStore(({ scene }) => !!scene?.setup.formula)
  const model = useStore(({ problem }) => modelNamed(exampleOf(problem)?.id))
  const lessonStep = useStore(({ problem }) => `${problem.lesson} ${problem.step}`)
  return (
    <>
      <FormulaBox />
      {model ? (
        <ModelControls model={model} />
      ) : (
        <>
          <Parameters />
          {hasScene && <Target />}
        </>
      )}
      {/* Each step of a lesson starts with only the folds that it needs. */}
      <div key={lessonStep}>
        <Methods />
        {hasScene && <Shade />}
        <ViewFields />
        <Advanced />
      </div>
    </>
  )
}
