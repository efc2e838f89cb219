import { useEffect, useState, type ReactNode } from 'react'
import { InputError } from '../../base/inputError'
import { wholeLink, writeLink } from '../../problem/link'
import { amended, LIMITS, type Slide } from '../../problem/problem'
import { change, useStore, type Edit } from '../../state/store'
import { formatCount } from '../../words/grammar'
import { splitAtMathematics } from '../../words/prose'
import { takeFocus } from '../common/focus'
import { IconButton } from '../common/Icon'
import { store, stored } from '../common/storage'
import { TextField } from '../common/TextField'
import { copyLink } from '../share/clipboard'
import styles from './Lessons.module.css'
import { Prose } from './Prose'
import { keepDraft, leaveLesson, showSlide } from './slides'

/** The present state, apart from the lesson that is being written. */
function stateLink(): string | undefined {
  const { problem } = useStore.getState()
  const bare = amended(problem, {
    display: {
      slides: undefined,
      isWriting: undefined,
      lessonTitle: undefined,
      lessonStep: undefined,
      theme: undefined,
      presenting: undefined,
    },
  })
  return wholeLink(bare)?.slice(1)
}

type Words = Required<Omit<Slide, 'link'>>

const BLANK: Words = { text: '', task: '', answer: '' }
const LABELS: Words = {
  text: 'Set the page up, then say what to notice',
  task: 'A question, if you have one',
  answer: 'Its answer, to reveal',
}
const FIELDS = Object.keys(BLANK) as (keyof Words)[]

/** Changes the lesson, and keeps it as the draft. */
function edit(amendment: Edit): void {
  change(amendment)
  keepDraft()
}

/** The words of the step that is being written, which the browser keeps too. */
function useWords(): [Words, (words: Words) => void] {
  const [words, setWords] = useState(
    () => Object.fromEntries(FIELDS.map((field) => [field, stored(`draft.${field}`) ?? ''])) as Words,
  )
  useEffect(() => FIELDS.forEach((field) => store(`draft.${field}`, words[field] || undefined)), [words])
  return [words, setWords]
}

/** The bar in which a teacher writes a lesson. The rest of the page works as usual, to set each state up. */
export function Writer(): ReactNode {
  const { slides = [], lessonStep, lessonTitle = '' } = useStore(({ problem }) => problem.display)
  const [newWords, setNewWords] = useWords()
  // While an earlier step is in the boxes, the new one's words wait.
  const [picked, setPicked] = useState<{ slide: Slide; words: Words }>()
  const place = picked ? slides.indexOf(picked.slide) : -1
  const words = picked && place >= 0 ? picked.words : newWords
  const setWords = (typed: Words): void =>
    picked && place >= 0 ? setPicked({ ...picked, words: typed }) : setNewWords(typed)

  function save(at: number, replaces: number): void {
    const link = stateLink()
    const [text, task, answer] = FIELDS.map((field) => words[field].trim())
    edit((problem) => {
      if (answer && !task) throw new InputError('That step has an answer, but no question.')
      const next = slides.toSpliced(at, replaces, {
        text,
        task: task || undefined,
        answer: answer || undefined,
        link: link ?? '',
      })
      const saved = amended(problem, { display: { slides: next, lessonStep: at + 1 } })
      if (!link || next.length > LIMITS.slides || writeLink(saved).length > LIMITS.linkCharacters)
        throw new InputError(
          `That step does not fit: a lesson has ${LIMITS.slides} steps at most, in one link of ${formatCount(LIMITS.linkCharacters)} characters.`,
        )
      if (place < 0) setNewWords(BLANK)
      setPicked(undefined)
      return saved
    })
  }
  const add = (): void => save(lessonStep ?? slides.length, 0)
  function pick(slide: Slide, step: number): void {
    if (step === place + 1) return setPicked(undefined)
    setPicked({ slide, words: { text: slide.text, task: slide.task ?? '', answer: slide.answer ?? '' } })
    showSlide(step)
  }
  const typeset = FIELDS.map((field) => words[field]).filter((text) => splitAtMathematics(text).length > 1)
  return (
    <div ref={takeFocus} tabIndex={-1} className={styles.writer}>
      <div className={styles.fields}>
        <TextField
          label="The lesson’s title"
          value={lessonTitle}
          onCommit={(title) => edit({ display: { lessonTitle: title.slice(0, LIMITS.title) || undefined } })}
        />
        {FIELDS.map((field) => (
          <label key={field}>
            {LABELS[field]}
            <input
              type="text"
              value={words[field]}
              maxLength={LIMITS.slideText}
              placeholder={field === 'text' ? 'Mathematics goes between dollars: $x^2$' : undefined}
              onChange={({ target }) => setWords({ ...words, [field]: target.value })}
              onKeyDown={({ key }) => key === 'Enter' && (place < 0 ? add() : save(place, 1))}
            />
          </label>
        ))}
      </div>
      {typeset.length > 0 && (
        <p>
          <Prose>{typeset.join(' ')}</Prose>
        </p>
      )}
      <div className="row">
        <button className="small primary" onClick={add}>
          Add as a step
        </button>
        {slides.map((slide, n) => (
          <button
            key={n}
            className="small"
            aria-label={`Step ${n + 1}`}
            aria-pressed={n === place}
            title={slide.text}
            onClick={() => pick(slide, n + 1)}
          >
            {n + 1}
          </button>
        ))}
        {place >= 0 && (
          <>
            <button className="small" onClick={() => save(place, 1)}>
              Replace step {place + 1}
            </button>
            <button
              className="small"
              onClick={() => edit({ display: { slides: slides.toSpliced(place, 1), lessonStep: undefined } })}
            >
              Remove it
            </button>
          </>
        )}
        <span className="grow" />
        {slides.length > 0 && (
          <>
            <button
              className="small quiet"
              onClick={() => edit({ display: { slides: undefined, lessonTitle: undefined, lessonStep: undefined } })}
            >
              Start afresh
            </button>
            <button className="small" onClick={preview}>
              Preview
            </button>
            <button className="small" onClick={() => copyLink()}>
              Copy the lesson’s link
            </button>
          </>
        )}
        <IconButton icon="close" label="Stop writing" onClick={leaveLesson} />
      </div>
    </div>
  )
}

/** Shows the lesson as the class will see it. Being the draft, it has a way back. */
function preview(): void {
  keepDraft()
  showSlide(1, { isWriting: undefined })
}
