import { slideProblem } from '../../problem/lessons'
import { change, openProblem, useStore } from '../../state/store'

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

export function showSlide(step: number): void {
  openProblem(slideProblem(useStore.getState().problem.display, step))
}
