import type { MouseEvent, ReactNode } from 'react'
import { InputError } from '../../numerics/inputError'
import { fitsKnob, knobKey, knobValues, MOST_CURVES, type Experiment } from '../../problem/experiments'
import { numbers, tryRead } from '../../problem/keys'
import { writeLink } from '../../problem/link'
import type { Problem } from '../../problem/problem'
import type { Outcome } from '../../state/paper'
import { change, useStore } from '../../state/store'
import { Panel } from '../common/Panel'
import { TextField } from '../common/TextField'
import { Progress } from '../stage/Progress'
import styles from './Paper.module.css'
import { Picture } from './Picture'

/** A link within the app. It can be copied or opened in a new tab like any other. */
function LinkTo({ problem, children }: { problem: Problem; children: ReactNode }): ReactNode {
  const follow = (event: MouseEvent): void => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return
    event.preventDefault()
    change(() => problem)
  }
  return (
    <a href={writeLink(problem)} onClick={follow}>
      {children}
    </a>
  )
}

export function PaperPage(): ReactNode {
  const outcomes = useStore(({ paper }) => paper)
  const problem = useStore((state) => state.problem)
  return (
    <div className={styles.page} tabIndex={-1}>
      <div className={styles.intro}>
        <h2>The paper&rsquo;s experiments</h2>
        <p className="note">
          Every panel of Du and Shi,{' '}
          <cite>A Second-Order Method for Locating Critical Points of Prescribed Index on Energy Landscapes</cite>,
          computed here and now.{' '}
          {problem.panel && <LinkTo problem={{ ...problem, panel: undefined }}>Show all panels</LinkTo>}
        </p>
        <Progress />
      </div>
      <div className={styles.panels} data-single={!!problem.panel}>
        {outcomes?.map((outcome) => (
          <Panel key={outcome.experiment.id} name={`Figure ${outcome.experiment.id}`} className={styles.card}>
            <Card outcome={outcome} problem={problem} />
          </Panel>
        ))}
      </div>
    </div>
  )
}

function Card({ outcome, problem }: { outcome: Outcome; problem: Problem }): ReactNode {
  const { experiment, curves, fault } = outcome
  const { id, title, sentence } = experiment
  return (
    <>
      <h3>
        {id[0]}({id[1]}) {title}
      </h3>
      <p className="note">{sentence}</p>
      {fault ? (
        <p role="alert" className="error">
          {fault}
        </p>
      ) : (
        <Picture outcome={outcome} />
      )}
      <Knobs experiment={experiment} chosen={problem.experiments} />
      <p className={styles.links}>
        <LinkTo problem={{ ...problem, panel: id }}>Link to this panel</LinkTo>
        {curves[0] && (
          <LinkTo problem={{ ...curves[0].scene.setup.problem, theme: problem.theme }}>Open in the explorer</LinkTo>
        )}
      </p>
    </>
  )
}

function Knobs({ experiment, chosen }: { experiment: Experiment; chosen: Problem['experiments'] }): ReactNode {
  const values = knobValues(experiment, chosen)
  return (
    <div className={styles.knobs}>
      {Object.entries(experiment.knobs).map(([name, knob]) => {
        const commit = (text: string): void => {
          const typed = tryRead(
            numbers((list) => fitsKnob(knob, list), ''),
            text.replace(/\s/g, ''),
          )
          if (!typed)
            throw new InputError(
              knob.isList
                ? `Type up to ${MOST_CURVES} numbers, with commas between.`
                : knob.usual.length > 1
                  ? 'Type two numbers with a comma between.'
                  : 'Type a number.',
            )
          change({ experiments: { ...chosen, [knobKey(experiment, name)]: typed } })
        }
        return (
          <div key={name} data-list={knob.usual.length > 2}>
            <TextField label={knob.label} value={values[name].join(', ')} onCommit={commit} />
          </div>
        )
      })}
    </div>
  )
}
