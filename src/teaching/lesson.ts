/** What the lesson bar can show beside a step's text: controls, then readouts. */
export type Tool =
  | 'findAll'
  | 'sliders'
  | 'method'
  | 'stepper'
  | 'sigma'
  | 'downward'
  | 'swap'
  | 'result'
  | 'eigenvalues'
  | 'points'
  | 'orders'
  | 'gradient'
  | 'verdict'
  | 'saddles'
  | 'barrier'
  | 'test'

export interface LessonStep {
  text: string
  /** What the student is asked to do, and the answer if that is a question. */
  task?: string
  answer?: string
  tools?: Tool[]
  /** The step's Problem, as a link. */
  link: string
}

export interface Lesson {
  title: string
  summary: string
  steps: LessonStep[]
}
