import { useLayoutEffect, type ReactNode } from 'react'
import { lessonProblem, namesOnlyLesson, withLessonFilledIn } from '../../problem/lessons'
import { change, openProblem, useStore } from '../../state/store'
import { LESSON_IDS, type LessonId } from '../../teaching/lessonIds'
import { LESSONS } from '../../teaching/lessons'
import { Cards, Dialog } from '../common/Dialog'
import { IconButton } from '../common/Icon'
import styles from './Lessons.module.css'

function goTo(lesson: LessonId, step: number): void {
  openProblem({ problem: lessonProblem(lesson, step, useStore.getState().problem.display), complaints: [] })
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
  const step = useStore(({ problem }) => Math.min(problem.display.lessonStep ?? 1, steps.length))
  const isBare = useStore(({ problem }) => namesOnlyLesson(problem))
  useLayoutEffect(() => {
    if (isBare) useStore.setState(({ problem }) => ({ problem: withLessonFilledIn(problem), cause: 'continuation' }))
  }, [isBare])
  const following = LESSON_IDS[LESSON_IDS.indexOf(lesson) + 1]
  const leave = (): void => change({ display: { lesson: undefined, lessonStep: undefined } })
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
