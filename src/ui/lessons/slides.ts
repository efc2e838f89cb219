import { lessonProblem } from '../../problem/lessons'
import { readLink, writeLink } from '../../problem/link'
import { amended, EMPTY, type Display } from '../../problem/problem'
import { slideProblem } from '../../problem/slides'
import { change, openProblem, useStore } from '../../state/store'
import type { LessonId } from '../../teaching/lessonIds'
import { store, stored } from '../common/storage'

type Draft = Pick<Display, 'slides' | 'lessonTitle'>

const linkOf = ({ slides, lessonTitle }: Draft): string =>
  writeLink(amended(EMPTY, { display: { slides, lessonTitle } }))

/** The browser keeps the lesson that was last written here, as a link. */
export const keepDraft = (): void => store('draft', linkOf(useStore.getState().problem.display))

export const isDraft = (lesson: Draft): boolean => linkOf(lesson) === stored('draft')

export function storedDraft(): Draft {
  const { slides, lessonTitle } = readLink(stored('draft') ?? '').problem.display
  return { slides, lessonTitle }
}

/** Opens the writer on the lesson that is shown, or else on the draft. */
export function startWriting(): void {
  const { slides, lessonStep } = useStore.getState().problem.display
  change({
    display: {
      ...(slides ? { lessonStep } : { ...storedDraft(), lessonStep: undefined }),
      isWriting: true,
      lesson: undefined,
    },
  })
}

export function leaveLesson(): void {
  change({
    display: {
      lesson: undefined,
      lessonStep: undefined,
      lessonTitle: undefined,
      slides: undefined,
      isWriting: undefined,
    },
  })
}

export function showSlide(step: number, changes: Partial<Display> = {}): void {
  openProblem(slideProblem({ ...useStore.getState().problem.display, ...changes }, step))
}

export function goTo(lesson: LessonId, step: number): void {
  openProblem({ problem: lessonProblem(lesson, step, useStore.getState().problem.display), complaints: [] })
}
