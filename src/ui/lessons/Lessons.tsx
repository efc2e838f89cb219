import { createElement, useEffect, useLayoutEffect, useState, type ReactNode } from 'react'
import { lessonProblem, namesOnlyLesson, withLessonFilledIn } from '../../problem/lessons'
import type { Slide } from '../../problem/problem'
import { change, openProblem, useStore } from '../../state/store'
import type { LessonStep } from '../../teaching/lesson'
import { LESSON_IDS, type LessonId } from '../../teaching/lessonIds'
import { LESSONS } from '../../teaching/lessons'
import { Cards, Dialog } from '../common/Dialog'
import { IconButton } from '../common/Icon'
import styles from './Lessons.module.css'
import { leaveLesson, showSlide } from './slides'
import { TOOLS } from './Tools'

function goTo(lesson: LessonId, step: number): void {
  openProblem({ problem: lessonProblem(lesson, step, useStore.getState().problem.display), complaints: [] })
}

export function LessonChooser({ onClosed }: { onClosed(): void }): ReactNode {
  return (
    <Dialog title="Lessons" onClosed={onClosed}>
      {(close) => {
        const card = (mark: string, action: () => void, words: ReactNode): ReactNode => (
          <button
            key={mark}
            onClick={() => {
              close()
              action()
            }}
          >
            <span className={styles.number}>{mark}</span>
            <span>{words}</span>
          </button>
        )
        return (
          <Cards>
            {LESSON_IDS.map((id, n) =>
              card(
                `${n + 1}`,
                () => goTo(id, 1),
                <>
                  <strong>{LESSONS[id].title}</strong> {LESSONS[id].summary}{' '}
                  <small>{LESSONS[id].steps.length} steps</small>
                </>,
              ),
            )}
            {card(
              '+',
              () => change({ display: { isWriting: true, lesson: undefined, lessonStep: undefined } }),
              <>
                <strong>Write your own</strong> Save a few states, each with a line of text, and share them as one link.
              </>,
            )}
          </Cards>
        )
      }}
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
  const sequel = following && { label: 'Next lesson', action: () => goTo(following, 1) }
  return <Bar title={title} steps={steps} step={step} onStep={(to) => goTo(lesson, to)} sequel={sequel} />
}

/** A lesson that a teacher wrote, which the link itself holds. */
export function SlideBar({ slides }: { slides: Slide[] }): ReactNode {
  const step = useStore(({ problem }) => Math.min(problem.display.lessonStep ?? 1, slides.length))
  const title = useStore(({ problem }) => problem.display.lessonTitle ?? 'Lesson')
  return <Bar title={title} steps={slides} step={step} onStep={showSlide} />
}

const CLICKER_KEYS: Record<string, number> = { PageDown: 1, PageUp: -1 }

/** In a presentation, the keys that a lecturer's clicker sends turn the steps. */
function useClicker(turn: (by: number) => void): void {
  useEffect(() => {
    function onKeyDown(event: KeyboardEvent): void {
      const by = CLICKER_KEYS[event.key]
      if (!by || !useStore.getState().problem.display.presenting) return
      event.preventDefault()
      turn(by)
    }
    addEventListener('keydown', onKeyDown)
    return () => removeEventListener('keydown', onKeyDown)
  })
}

interface BarProps {
  title: string
  steps: LessonStep[]
  step: number
  onStep(step: number): void
  sequel?: { label: string; action(): void }
}

function Bar({ title, steps, step, onStep, sequel = { label: 'Finish', action: leaveLesson } }: BarProps): ReactNode {
  const scene = useStore((state) => state.scene)
  const { text, task, answer, tools = [] } = steps[step - 1]
  const [revealed, setRevealed] = useState<string>()
  const { label, action } = step < steps.length ? { label: 'Next', action: () => onStep(step + 1) } : sequel
  useClicker((by) => steps[step - 1 + by] && onStep(step + by))
  return (
    <div className={styles.bar}>
      <h2>
        {title}{' '}
        <span>
          {step} of {steps.length}
        </span>
      </h2>
      <div className={styles.words} aria-live="polite">
        <p>{text}</p>
        {task && (
          <p>
            <strong>Try it.</strong> {task}{' '}
            {answer && (
              <button
                className="small"
                aria-expanded={revealed === answer}
                onClick={() => setRevealed(revealed === answer ? undefined : answer)}
              >
                {revealed === answer ? 'Hide' : 'Show'} the answer
              </button>
            )}{' '}
            {answer && revealed === answer && <em>{answer}</em>}
          </p>
        )}
      </div>
      <div className={styles.tools}>
        {scene && tools.map((tool) => createElement(TOOLS[tool], { key: tool, scene }))}
      </div>
      <div className={styles.buttons}>
        <button disabled={step === 1} onClick={() => onStep(step - 1)}>
          Back
        </button>
        <button className="primary" onClick={action}>
          {label}
        </button>
        <IconButton icon="close" label="Leave the lesson" onClick={leaveLesson} />
      </div>
    </div>
  )
}

export { Writer } from './Writer'
