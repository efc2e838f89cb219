import { createElement, useEffect, useLayoutEffect, useState, type ReactNode } from 'react'
import { namesOnlyLesson, withLessonFilledIn } from '../../problem/lessons'
import type { Slide } from '../../problem/problem'
import { useStore } from '../../state/store'
import type { LessonStep } from '../../teaching/lesson'
import { LESSON_IDS, type LessonId } from '../../teaching/lessonIds'
import { LESSONS } from '../../teaching/lessons'
import { takeFocus } from '../common/focus'
import { IconButton } from '../common/Icon'
import { LessonChart } from './LessonChart'
import styles from './Lessons.module.css'
import { Prose } from './Prose'
import { goTo, isDraft, leaveLesson, showSlide, startWriting } from './slides'
import { TOOLS } from './Tools'

export function Lesson(): ReactNode {
  const { lesson, slides = [] } = useStore(({ problem }) => problem.display)
  return lesson ? <BuiltIn lesson={lesson} /> : slides.length > 0 && <Written slides={slides} />
}

function BuiltIn({ lesson }: { lesson: LessonId }): ReactNode {
  const { title, steps } = LESSONS[lesson]
  const step = useStore(({ problem }) => Math.min(problem.display.lessonStep ?? 1, steps.length))
  const isBare = useStore(({ problem }) => namesOnlyLesson(problem))
  useLayoutEffect(() => {
    if (isBare) useStore.setState(({ problem }) => ({ problem: withLessonFilledIn(problem), cause: 'continuation' }))
  }, [isBare])
  const following = LESSON_IDS[LESSON_IDS.indexOf(lesson) + 1]
  const sequel = following && { label: 'Next lesson', action: () => goTo(following, 1) }
  return <Card title={title} steps={steps} step={step} onStep={(to) => goTo(lesson, to)} sequel={sequel} />
}

/** A lesson that a teacher wrote, which the link itself holds. */
function Written({ slides }: { slides: Slide[] }): ReactNode {
  const step = useStore(({ problem }) => Math.min(problem.display.lessonStep ?? 1, slides.length))
  const lessonTitle = useStore(({ problem }) => problem.display.lessonTitle)
  const isPresenting = useStore(({ problem }) => problem.display.presenting)
  const onEdit = !isPresenting && isDraft({ slides, lessonTitle }) ? startWriting : undefined
  return <Card title={lessonTitle ?? 'Lesson'} steps={slides} step={step} onStep={showSlide} onEdit={onEdit} />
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

interface CardProps {
  title: string
  steps: LessonStep[]
  step: number
  onStep(step: number): void
  sequel?: { label: string; action(): void }
  /** The lesson is this browser's own draft. */
  onEdit?(): void
}

function Card({
  title,
  steps,
  step,
  onStep,
  sequel = { label: 'Finish', action: leaveLesson },
  onEdit,
}: CardProps): ReactNode {
  const scene = useStore((state) => state.scene)
  const { text, task, answer, tools = [], chart } = steps[step - 1]
  const [revealed, setRevealed] = useState<string>()
  const question = `${title} ${step}`
  const isRevealed = revealed === question
  const { label, action } = step < steps.length ? { label: 'Next', action: () => onStep(step + 1) } : sequel
  useClicker((by) => steps[step - 1 + by] && onStep(step + by))
  return (
    <>
      <div ref={takeFocus} tabIndex={-1} className={styles.card}>
        <div className={styles.heading}>
          <h2>
            <Prose>{title}</Prose>{' '}
            <span className={styles.count}>
              {step} of {steps.length}
            </span>
          </h2>
          <IconButton icon="close" label="Leave the lesson" onClick={leaveLesson} />
        </div>
        <div className="stack" aria-live="polite">
          <p>
            <Prose>{text}</Prose>
          </p>
          {task && (
            <p>
              <strong>Try it.</strong> <Prose>{task}</Prose>
            </p>
          )}
          {answer && isRevealed && (
            <em>
              <Prose>{answer}</Prose>
            </em>
          )}
        </div>
        <div className={styles.tools}>
          {scene && tools.map((tool) => createElement(TOOLS[tool], { key: tool, scene }))}
        </div>
        <div className="row">
          {answer && (
            <button aria-expanded={isRevealed} onClick={() => setRevealed(isRevealed ? undefined : question)}>
              {isRevealed ? 'Hide' : 'Show'} the answer
            </button>
          )}
          {onEdit && <button onClick={onEdit}>Edit</button>}
          <span className={styles.turns}>
            <button disabled={step === 1} onClick={() => onStep(step - 1)}>
              Back
            </button>
            <button className="primary" onClick={action}>
              {label}
            </button>
          </span>
        </div>
      </div>
      {scene && chart && <LessonChart key={chart} name={chart} scene={scene} />}
    </>
  )
}
