import { useState, type ReactNode } from 'react'
import { useShallow } from 'zustand/shallow'
import { InputError } from '../../base/inputError'
import { evaluateConstant } from '../../input/compile'
import { startAt } from '../../state/actions'
import { change, useStore } from '../../state/store'
import { capitalised } from '../../words/grammar'
import { kindName } from '../../words/points'
import { Choice } from '../common/Choice'
import { IndexIcon } from '../common/Icon'

const useVariables = (): string[] => useStore(useShallow(({ scene }) => scene?.setup.variables ?? []))

export function IndexChoice({ quiet }: { quiet?: boolean }): ReactNode {
  const k = useStore(({ problem }) => problem.approach.nextIndex ?? 0)
  const dimension = useStore(({ scene }) => scene?.setup.freedom ?? 0)
  const indices = Array.from({ length: dimension + 1 }, (_, index) => ({
    value: index,
    label: (
      <>
        <IndexIcon index={index} />
        {capitalised(kindName(index, dimension))}
      </>
    ),
  }))
  return (
    <Choice<number | 'all'>
      quiet={quiet}
      label="Search for"
      value={k}
      options={[...indices, { value: 'all', label: 'Each' }]}
      onChange={(k) => change({ approach: { nextIndex: k } })}
    />
  )
}

/** What the next click searches for, and a start to type in place of one. */
export function Target(): ReactNode {
  const variables = useVariables()
  return (
    <div className="stack">
      <IndexChoice />
      <StartForm variables={variables} />
    </div>
  )
}

function readCoordinates(text: string, variables: string[]): number[] {
  const inner = text
    .trim()
    .replace(/^[([]([^()]*)[)\]]$/, '$1')
    .trim()
  const splits = [/;/, /,\s+/, /,/, /\s+/].map((separator) => inner.split(separator))
  const parts = splits.find(({ length }) => length === variables.length)
  if (!parts)
    throw new InputError(
      variables.length > 1
        ? `Type ${variables.length} numbers with commas between: ${variables.join(', ')}.`
        : 'Type one number.',
    )
  return parts.map(evaluateConstant)
}

function StartForm({ variables }: { variables: string[] }): ReactNode {
  const [text, setText] = useState('')
  const [error, setError] = useState('')
  // It is no form, because a sandboxed frame may not submit one.
  const submit = (): void => {
    try {
      startAt(readCoordinates(text, variables))
      setError('')
    } catch (refusal) {
      if (!(refusal instanceof InputError)) throw refusal
      setError(refusal.message)
    }
  }
  return (
    <div className="stack">
      <div className="row" style={{ flexWrap: 'nowrap' }}>
        <input
          type="text"
          aria-label="Start coordinates"
          placeholder={`Or type a start: ${variables.join(', ')}`}
          autoComplete="off"
          value={text}
          aria-invalid={!!error}
          onChange={({ target }) => setText(target.value)}
          onKeyDown={({ key }) => key === 'Enter' && submit()}
        />
        {text && <button onClick={submit}>Start</button>}
      </div>
      {error && (
        <p role="alert" className="error">
          {error}
        </p>
      )}
    </div>
  )
}
