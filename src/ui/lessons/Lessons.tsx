import { useLayoutEffect, type ReactNode } from 'react'
import { LESSON_IDS, type LessonId } from '../../problem/lessonIds'
import { lessonProblem, LESSONS } from '../../problem/lessons'
import { change, open, useStore } from '../../state/store'
import { Cards, Dialog } from '../common/Dialog'
import { IconButton } from '../common/Icon'
import styles from './Lessons.module.css'

function goTo(lesson: LessonId, step: number): void {
  open({ problem: lessonProblem(lesson, step, useStore.getState().problem), complaints: [] })
}

export function LessonChooser({ onClosed }: { onClosed(): void }): ReactNode {
  return (
    <Dialog title="Lessons" onClosed={onClosed}>
      {(close) => (
        <Cards>
          {LESSON_IDS.map((id, n) => (
            <button
              key={id}
              onClick={() => {
                close()
                goTo(id, 1)
              }}
            >
              <span className={styles.number}>{n + 1}</span>
              <span>
                <strong>{LESSONS[id].title}</strong> {LESSONS[id].summary}{' '}
                <small>{LESSONS[id].steps.length} steps</small>
              </span>
            </button>
          ))}
        </Cards>
      )}
    </Dialog>
  )
}

export function LessonBar({ lesson }: { lesson: LessonId }): ReactNode {
  const { title, steps } = LESSONS[lesson]
  const step = useStore(({ problem }) => Math.min(problem.step ?? 1, steps.length))
  // A link may name the lesson and nothing else.
  const isBare = useStore(({ problem }) => problem.f === undefined && !problem.example)
  useLayoutEffect(() => {
    if (isBare)
      useStore.setState(({ problem }) => ({ problem: lessonProblem(lesson, step, problem), cause: 'continuation' }))
  }, [isBare, lesson, step])
  const following = LESSON_IDS[LESSON_IDS.indexOf(lesson) + 1]
  const leave = (): void => change({ lesson: undefined, step: undefined })
  const [label, onward] =
    step < steps.length
      ? ['Next', () => goTo(lesson, step + 1)]
      : following
        ? ['Next lesson', () => goTo(following, 1)]
        : ['Finish', leave]
  return (
    <div className={styles.bar}>
      <h2>
        {title}{' '}
        <span>
          {step} of {steps.length}
        </span>
      </h2>
      <div className={styles.words} aria-live="polite">
        <p>{steps[step - 1].text}</p>
        <p>
          <strong>Try it.</strong> {steps[step - 1].task}
        </p>
      </div>
      <div className={styles.buttons}>
        <button disabled={step === 1} onClick={() => goTo(lesson, step - 1)}>
          Back
        </button>
        <button className="primary" onClick={onward}>
          {label}
        </button>
        <IconButton icon="close" label="Leave the lesson" onClick={leave} />
      </div>
    </div>
  )
}
