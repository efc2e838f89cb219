import type { Direction } from '../landscape/explorer'
import type { LandscapeSettings } from '../landscape/landscape'
import type { RouteSpec } from '../landscape/route'
import type { Box } from '../numerics/box'
import type { Choices, KindId } from '../potentials/kinds'
import type { Values } from '../potentials/potential'
import type { Method } from '../solver/methods'
import type { Settings } from '../solver/settings'
import type { LessonId } from '../teaching/lessonIds'
import type { FigureStyle } from './figure'

export interface RunSpec {
  index: number
  /** Coordinates; or without a plot the seed of a start, where 0 is `default`. */
  start: number[] | number
  method: Method
}

/** A downward or upward search from a point, which is named by its index and its position. */
export interface SearchSpec {
  direction: Direction
  index: number
  /** The point's coordinates; or without a plot, its energy. */
  at: number[]
}

/** What is solved. */
export interface Question {
  /** What the formula is, if not a potential in its own variables. */
  kind?: KindId
  formula?: string
  /** An entry of the gallery, in place of a formula. */
  example?: string
  /** The id of a data file, in place of a formula. */
  data?: string
  parameters: Values
  view?: Box
  runs: RunSpec[]
  /** `down` searches downward from the runs' results, and `all` is Find all. */
  landscape?: 'down' | 'all'
  searches: SearchSpec[]
  /** The positions of two minima. */
  route?: RouteSpec
  sweptParameter?: string
  /** The temperature, as an energy. */
  kT?: number
  /** With it, times are real ones. */
  diffusion?: number
  /** Where walkers are released. */
  walkers?: number[]
}

/** How it is solved. */
export interface Approach extends Settings, LandscapeSettings {
  /** What the next click searches for, and with which method. */
  nextIndex?: number | 'all'
  nextMethod?: Method | 'all'
  /** The view that the searches are scaled to, kept so that panning does not move their paths. */
  frame?: Box
  /** `fine` explores a landscape on the potential's own mesh, not on a coarser one first. */
  mesh?: 'coarse' | 'fine'
  /** How many times as hard as usual Find all looks, where there is no proof. */
  effort?: number
  /** `off` leaves a failed search as it is. */
  rescue?: 'on' | 'off'
}

/** A saved state, as a link, with a line of text. */
export interface Slide {
  text: string
  link: string
  /** A question for the class, and the answer to reveal. */
  task?: string
  answer?: string
}

/** How it is shown. */
export interface Display {
  title?: string
  theme?: 'light' | 'dark'
  presenting?: boolean
  sliderRanges: Record<string, number[]>
  graphLayout?: 'index' | 'energy' | 'tree'
  /** The graph and the plot show searches that skip an index. */
  showsSkips?: boolean
  showsSurface?: boolean
  /** Which of the flat and the 3D view fills the stage, where both would share it. */
  fills?: 'flat' | 'space'
  sliceAxis?: number
  slicePosition?: number
  isosurfaceEnergy?: number
  /** The place of a run in the list, and one of its steps. */
  inspected?: { run: number; step: number }
  shade?: 'basins' | 'index' | 'committor'
  /** How fast walkers go. */
  speed?: number
  /** The variable that a sweep plots, if not the energy. */
  sweepAxis?: number
  lesson?: LessonId
  lessonStep?: number
  /** A lesson of the user's own, and whether it is being written. */
  lessonTitle?: string
  slides?: Slide[]
  isWriting?: boolean
  page?: 'paper'
  /** The one panel of the paper that is shown, and the settings of its experiments that were changed. */
  paperPanel?: string
  paperSettings: Record<string, number[]>
}

/** All that the user chose. `keys.ts` gives each field its key in a link. */
export interface Problem {
  question: Question
  choices: Choices
  approach: Approach
  display: Display
  figure: FigureStyle
}

export type Amendment = { [Group in keyof Problem]?: Partial<Problem[Group]> }

export const amended = ({ question, choices, approach, display, figure }: Problem, amendment: Amendment): Problem => ({
  question: { ...question, ...amendment.question },
  choices: { ...choices, ...amendment.choices },
  approach: { ...approach, ...amendment.approach },
  display: { ...display, ...amendment.display },
  figure: { ...figure, ...amendment.figure },
})

export const withParameter = (problem: Problem, name: string, value: number): Problem =>
  amended(problem, { question: { parameters: { ...problem.question.parameters, [name]: value } } })

export const withSliderRange = (problem: Problem, name: string, ends: number[]): Problem =>
  amended(problem, { display: { sliderRanges: { ...problem.display.sliderRanges, [name]: ends } } })

/** The choices that outlast a change of potential. */
export function lasting({ theme, presenting, slides, lessonTitle, isWriting, lessonStep }: Display): Partial<Display> {
  return { theme, presenting, ...(slides || isWriting ? { slides, lessonTitle, isWriting, lessonStep } : {}) }
}

export const isInLesson = ({ lesson, slides, isWriting }: Display): boolean =>
  !!lesson || (!!slides?.length && !isWriting)

/** Names the step of a lesson, if it puts a question to the class. */
export function questionIn(display: Display): string | undefined {
  const { lesson, slides, lessonStep = 1 } = display
  const asks = lesson ?? slides?.[lessonStep - 1]?.task
  return asks && isInLesson(display) ? `${asks} ${lessonStep}` : undefined
}

export const EMPTY: Problem = {
  question: { parameters: {}, runs: [], searches: [] },
  choices: {},
  approach: {},
  display: { sliderRanges: {}, paperSettings: {} },
  figure: {},
}

export const FORMAT_VERSION = 1

export const LIMITS = {
  linkCharacters: 200_000,
  runs: 300,
  searches: 100,
  fileBytes: 200e6,
  title: 200,
  axisTitle: 60,
  slides: 20,
  slideText: 600,
}

/** What a first visit shows: the paper's figure 1(a). */
export const WELCOME = amended(EMPTY, {
  question: { example: 'four-well', runs: [0, 1, 2].map((index) => ({ index, start: [0.8, 0.7], method: 'cubic' })) },
  approach: { nextIndex: 1, sigma: 50 },
})
