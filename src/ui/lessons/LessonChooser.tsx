import type { ReactNode } from 'react'
import { LESSON_IDS } from '../../teaching/lessonIds'
import { LESSONS } from '../../teaching/lessons'
import { counted } from '../../words/grammar'
import { Cards, Dialog } from '../common/Dialog'
import styles from './Lessons.module.css'
import { goTo, startWriting, storedDraft } from './slides'

export function LessonChooser({ onClosed }: { onClosed(): void }): ReactNode {
  const draft = storedDraft()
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
              startWriting,
              <>
                <strong>Write your own</strong> Save a few states, each with a text and a question, and share them as
                one link.{' '}
                {!!draft.slides?.length && (
                  <small>
                    Goes on with {draft.lessonTitle ? `“${draft.lessonTitle}”` : 'your draft'}, of{' '}
                    {counted(draft.slides.length, 'step')}
                  </small>
                )}
              </>,
            )}
          </Cards>
        )
      }}
    </Dialog>
  )
}
