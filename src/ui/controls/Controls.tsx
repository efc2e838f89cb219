import type { ReactNode } from 'react'
import { useStore } from '../../state/store'
import { FormulaBox } from '../formula/FormulaBox'
import { Parameters } from '../formula/Parameters'
import { Advanced } from './Advanced'
import { Target } from './Target'
import { ViewFields } from './ViewFields'

export function Controls(): ReactNode {
  const hasScene = useStore(({ scene }) => !!scene)
  return (
    <>
      <FormulaBox />
      <Parameters />
      {hasScene && <Target />}
      <div>
        <ViewFields />
        <Advanced />
      </div>
    </>
  )
}
