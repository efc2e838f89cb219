import type { MouseEvent, ReactNode } from 'react'
import { InputError } from '../../base/inputError'
import { numbers } from '../../input/keyReaders'
import { writeLink } from '../../problem/link'
import { amended, type Display, type Problem } from '../../problem/problem'
import type { PaperPanel } from '../../results/paper'
import type { Scene } from '../../results/scene'
import { change, useStore } from '../../state/store'
import { fitsKnob, knobKey, knobValues, MOST_CURVES, type Experiment } from '../../teaching/experiments'
import { Panel } from '../common/Panel'
import { TextField } from '../common/TextField'
import { Progress } from '../stage/Progress'
import { CAPTIONS } from './captions'
import { Idea } from './Idea'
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
  const panels = useStore(({ paper }) => paper)
  const problem = useStore((state) => state.problem)
  return (
    <div className={styles.page} tabIndex={-1}>
      {!problem.display.paperPanel && <Idea scene={panels?.[0].curves[0]?.results} />}
      <div className={styles.intro}>
        <h2>The paper&rsquo;s experiments</h2>
        <p className="note">
          Each panel of Du and Shi&rsquo;s figures, computed here and now. Figure 3 is a liquid crystal in a square:
          white lines show which way its molecules point, and dark ground is a defect, where they agree on no direction.{' '}
          {problem.display.paperPanel && (
            <LinkTo problem={amended(problem, { display: { paperPanel: undefined } })}>Show all panels</LinkTo>
          )}
        </p>
        <Progress />
      </div>
      <div className={styles.panels} data-single={!!problem.display.paperPanel}>
        {panels?.map((panel) => (
          <Panel key={panel.experiment.id} name={`Figure ${panel.experiment.id}`} className={styles.card}>
            <Card panel={panel} problem={problem} />
          </Panel>
        ))}
      </div>
    </div>
  )
}

function Card({ panel, problem }: { panel: PaperPanel<Scene>; problem: Problem }): ReactNode {
  const { experiment, curves, fault } = panel
  const { id } = experiment
  const { title, sentence } = CAPTIONS[id]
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
        <Picture panel={panel} />
      )}
      <Knobs experiment={experiment} chosen={problem.display.paperSettings} />
      <p className={styles.links}>
        <LinkTo problem={amended(problem, { display: { paperPanel: id } })}>Link to this panel</LinkTo>
        {curves[0] && (
          <LinkTo problem={amended(curves[0].results.setup.problem, { display: { theme: problem.display.theme } })}>
            Open in the explorer
          </LinkTo>
        )}
      </p>
    </>
  )
}

function Knobs({ experiment, chosen }: { experiment: Experiment; chosen: Display['paperSettings'] }): ReactNode {
  const values = knobValues(experiment, chosen)
  return (
    <div className={styles.knobs}>
      {Object.entries(experiment.knobs).map(([name, knob]) => {
        const commit = (text: string): void => {
          const reader = numbers((list) => fitsKnob(knob, list), '')
          const typed = reader.read(text.replace(/\s/g, ''))
          if (!typed)
            throw new InputError(
              knob.isList
                ? `Type up to ${MOST_CURVES} numbers, with commas between.`
                : knob.usual.length > 1
                  ? 'Type two numbers with a comma between.'
                  : 'Type a number.',
            )
          change({ display: { paperSettings: { ...chosen, [knobKey(experiment, name)]: typed } } })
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
