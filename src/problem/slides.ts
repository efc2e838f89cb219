import { readLink, type Opened } from './link'
import { amended, lasting, type Display, type Problem } from './problem'

/** The state of a step, counted from 1, of the user's own lesson. */
export function slideProblem(display: Display, lessonStep: number): Opened {
  const { problem, complaints } = readLink(display.slides?.[lessonStep - 1]?.link ?? '')
  return { problem: amended(problem, { display: { ...lasting(display), lesson: undefined, lessonStep } }), complaints }
}

/** What a link from this page is meant to show. While a lesson is being written, that is the lesson from its start. */
export function toShare(problem: Problem): Problem {
  if (!problem.display.isWriting) return problem
  const display = { ...problem.display, isWriting: undefined }
  return display.slides?.length ? slideProblem(display, 1).problem : { ...problem, display }
}
