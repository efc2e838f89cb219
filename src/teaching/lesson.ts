/** What can stand under a step's text: controls, then readouts. */
export type Tool =
  | 'findAll'
  | 'sliders'
  | 'method'
  | 'replay'
  | 'stepper'
  | 'walkers'
  | 'sigma'
  | 'downward'
  | 'swap'
  | 'result'
  | 'eigenvalues'
  | 'points'
  | 'gradient'
  | 'ratio'
  | 'barrier'
  | 'determinant'
  | 'highest'
  | 'candidates'

/** `graph` has its rows by index, and `heights` by energy. */
export type ChartName = 'convergence' | 'sweep' | 'graph' | 'heights' | 'profile'

export interface LessonStep {
  text: string
  /** What the student is asked to do, and the answer if that is a question. */
  task?: string
  answer?: string
  tools?: Tool[]
  /** The chart that the task is about. */
  chart?: ChartName
  /** The step's Problem, as a link. */
  link: string
}

export interface Lesson {
  title: string
  summary: string
  steps: LessonStep[]
}
