import { useMemo, type ClipboardEvent, type KeyboardEvent, type ReactNode } from 'react'
import { FormulaError } from '../../expression/error'
import { withFormula } from '../../problem/edit'
import { fitted } from '../../problem/fit'
import { amended, questionIn } from '../../problem/problem'
import { choicesOf, exampleOf, formulaText, kindOf } from '../../problem/setup'
import { changeProgram, findAll } from '../../state/actions'
import { useStore } from '../../state/store'
import { Select } from '../common/Choice'
import { DialogButton } from '../header/dialogs'
import { chooseFile, looksLikeTable, openFile } from '../share/open'
import { Constraints } from './Constraints'
import styles from './Formula.module.css'
import { Inputs } from './Inputs'
import { Offer, offeredKind } from './Offer'
import { Typeset } from './Typeset'

function onType(text: string): void {
  const good = useStore.getState().scene?.setup.problem
  void changeProgram((problem) => withFormula(problem, text, formulaText(good ?? problem)), { subject: 'formula' })
}

/** Enter finds all, and with Shift makes a new line. */
function onKeyDown(event: KeyboardEvent): void {
  if (event.key !== 'Enter' || event.shiftKey || event.nativeEvent.isComposing) return
  event.preventDefault()
  if (!useStore.getState().fault) findAll()
}

function onPaste(event: ClipboardEvent): void {
  const text = event.clipboardData.getData('text/plain')
  if (!looksLikeTable(text)) return
  event.preventDefault()
  void openFile(new Blob([text]))
}

export function FormulaBox(): ReactNode {
  const text = useStore(({ problem }) => formulaText(problem))
  // What to notice is often what a lesson asks.
  const example = useStore(({ problem }) => (questionIn(problem.display) ? undefined : exampleOf(problem)))
  const fault = useStore((state) => state.fault)
  const setup = useStore(({ scene }) => scene?.setup)
  const entries = (!fault && setup?.entries) || []
  const takesConstraints = useStore(({ problem }) => choicesOf(problem).where !== undefined) || !!setup?.calculus
  const placeholder = useStore(({ problem }) => kindOf(problem).placeholder)
  const plainValue = useMemo(() => setup?.plainValue?.(), [setup])
  // A pick that cannot be read is undone by another click.
  const isShown = !fault || (!!setup && formulaText(setup.problem) === text)
  const offered = useStore(({ problem }) => offeredKind(problem, !!fault, setup?.dimension))
  const span = fault instanceof FormulaError && !offered && fault.span.end > 0 ? fault.span : undefined
  // A fault at the very end, such as a missing operand, has no character of its own to mark.
  const marked = span && (text.slice(span.start, span.end) || ' ')
  return (
    <div className="stack">
      <div className="row">
        <label htmlFor="potential" className={styles.label}>
          Potential
        </label>
        <button
          className="small"
          title="Open a data file. You can also drop one on the page, or paste a table."
          onClick={chooseFile}
        >
          Open…
        </button>
        <DialogButton name="gallery">Gallery</DialogButton>
      </div>
      <div className={styles.scroller} data-faulty={!!span}>
        <div className={styles.editor}>
          {/* The same text under the box sets its height and carries the mark. */}
          <div aria-hidden>
            {span ? (
              <>
                {text.slice(0, span.start)}
                <mark>{marked}</mark>
                {text.slice(span.end)}
              </>
            ) : (
              text
            )}
            {'\n'}
          </div>
          <textarea
            id="potential"
            rows={1}
            value={text}
            placeholder={placeholder ?? 'x^2 - y^2'}
            spellCheck={false}
            autoCapitalize="off"
            autoCorrect="off"
            autoComplete="off"
            aria-invalid={!!span}
            aria-describedby={fault && !offered ? 'fault' : undefined}
            enterKeyHint="go"
            onChange={({ target }) => onType(target.value)}
            onKeyDown={onKeyDown}
            onPaste={onPaste}
          />
        </div>
      </div>
      {offered && <Offer kind={offered} />}
      {fault && !offered && (
        <p id="fault" role="alert" className="error">
          {fault.message}
        </p>
      )}
      {entries.length > 1 && (
        <Select
          label="Function"
          value={entries[0]}
          options={entries.toSorted().map((name) => ({ value: name, label: name }))}
          onChange={(entry) =>
            void changeProgram((problem) => fitted(amended(problem, { choices: { function: entry } })))
          }
        />
      )}
      {setup?.inputs && isShown && <Inputs inputs={setup.inputs} />}
      {setup?.tex && !fault && <Typeset tex={setup.tex} />}
      {plainValue && !fault && (
        <p className="note">
          To check against your code: <span className={styles.plain}>{plainValue}</span>
        </p>
      )}
      {!fault &&
        setup?.notes.map((note) => (
          <p key={note} className="caution">
            {note}
          </p>
        ))}
      {takesConstraints && <Constraints />}
      {example && (
        <p className="note">
          <strong>{example.name}.</strong> {example.notice}
        </p>
      )}
    </div>
  )
}
