import type { LessonId } from '../teaching/lessonIds'
import { LESSONS } from '../teaching/lessons'
import { readLink } from './link'
import { amended, type Display, type Problem } from './problem'

/** The Problem of a lesson's step, counted from 1, with the user's own way of viewing it. */
export function lessonProblem(lesson: LessonId, lessonStep: number, shown?: Display): Problem {
  const { problem } = readLink(LESSONS[lesson].steps[lessonStep - 1].link)
  return amended(problem, { display: { lesson, lessonStep, theme: shown?.theme, presenting: shown?.presenting } })
}

export const namesOnlyLesson = ({ question, display }: Problem): boolean =>
  !!display.lesson && question.formula === undefined && !question.example

/** A link that names a lesson and no potential stands for the Problem of that lesson's step. */
export function withLessonFilledIn(problem: Problem): Problem {
  const { display } = problem
  if (!display.lesson || !namesOnlyLesson(problem)) return problem
  const step = Math.min(display.lessonStep ?? 1, LESSONS[display.lesson].steps.length)
  return lessonProblem(display.lesson, step, display)
}
