import type { ReactNode } from 'react'
import { KINDS, NAMED_KINDS, USUAL_KIND, type KindId } from '../../potentials/kinds'
import { withKind } from '../../problem/edit'
import type { Problem } from '../../problem/problem'
import { kindIdOf } from '../../problem/setup'
import { change } from '../../state/store'

/** The kind that a typed text looks meant for, if as a plain formula it cannot be read or has one variable. */
export function offeredKind(problem: Problem, isFaulty: boolean, dimension?: number): KindId | undefined {
  const { formula = '' } = problem.question
  if (kindIdOf(problem) !== USUAL_KIND) return undefined
  const isDoubtful = isFaulty || dimension === 1 || !/\b[xy]\b/.test(formula)
  return NAMED_KINDS.find((id) => isDoubtful && KINDS[id].offer?.suits(formula))
}

export function Offer({ kind }: { kind: KindId }): ReactNode {
  return (
    <div className="row caution" role="status">
      <span className="grow">This looks like {KINDS[kind].offer?.what}.</span>
      <button className="small" onClick={() => change((problem) => withKind(problem, kind))}>
        Treat it as one
      </button>
    </div>
  )
}
