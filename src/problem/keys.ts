import * as v from 'valibot'
import { isUsableBox } from '../numerics/box'
import { METHOD_IDS } from '../solver/methods'
import { CHOICES } from '../solver/settings'
import { EXPERIMENTS } from './experiments'
import { EXAMPLES } from './gallery'
import { LESSON_IDS } from './lessonIds'
import { LIMITS, type Problem } from './problem'

/** How one value of a link is read. */
export interface Reader<T> {
  schema: v.GenericSchema<string, T>
  /** Completes "It must be …". */
  expects: string
  /** Spaces in it are its own, not left by line wrapping. */
  isText?: boolean
}

const decimal = v.pipe(
  v.string(),
  v.transform((text) => text.replaceAll('−', '-')),
  v.regex(/^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i),
  v.transform((text) => Number(text) + 0),
  v.finite(),
)

const numberThat = (holds: (value: number) => boolean, expects: string): Reader<number> => ({
  schema: v.pipe(decimal, v.check(holds)),
  expects,
})

export const anyNumber: Reader<number> = { schema: decimal, expects: 'a number' }
const between = (least: number, most: number): Reader<number> =>
  numberThat((value) => value >= least && value <= most, `a number from ${least} to ${most}`)
export const whole = (least: number, most: number): Reader<number> =>
  numberThat(
    (value) => Number.isInteger(value) && value >= least && value <= most,
    `a whole number from ${least} to ${most}`,
  )
const positive = numberThat((value) => value >= 1e-200 && value <= 1e200, 'a positive number')

export const numbers = (holds: (values: number[]) => boolean, expects: string): Reader<number[]> => ({
  schema: v.pipe(
    v.string(),
    v.transform((text) => text.split(',', 8)),
    v.array(decimal),
    v.check(holds),
  ),
  expects,
})

export const oneOf = <const T extends string>(options: readonly T[]): Reader<T> => ({
  schema: v.pipe(v.string(), v.toLowerCase(), v.picklist(options)),
  expects: `one of ${options.join(', ')}`,
})

const orAll = <T>({ schema, expects }: Reader<T>): Reader<T | 'all'> => ({
  schema: v.union([v.pipe(v.string(), v.picklist(['all'])), schema]),
  expects: `${expects}, or all`,
})

const flag: Reader<boolean> = {
  schema: v.pipe(
    v.string(),
    v.picklist(['', '0', '1', 'true', 'false']),
    v.transform((text) => !['0', 'false'].includes(text)),
  ),
  expects: '1 or 0',
}

const box = numbers(
  isUsableBox,
  'xmin,xmax,ymin,ymax, and zmin,zmax in three variables, with each minimum below its maximum',
)

export const morseIndex = whole(0, 20)
export const sliderRange = numbers((ends) => ends.length === 2 && ends[0] < ends[1], 'two numbers, the smaller first')

export type Key = Exclude<keyof Problem, 'parameters' | 'ranges' | 'runs' | 'searches' | 'experiments'>

/** The keys that hold one value, in the order in which links give them. */
export const KEYS: { [K in Key]: Reader<NonNullable<Problem[K]>> } = {
  example: oneOf(EXAMPLES.map(({ id }) => id)),
  f: { schema: v.string(), expects: 'a formula', isText: true },
  title: {
    schema: v.pipe(v.string(), v.maxLength(LIMITS.title)),
    expects: `at most ${LIMITS.title} characters`,
    isText: true,
  },
  view: box,
  frame: box,
  k: orAll(morseIndex),
  method: orAll(oneOf(METHOD_IDS)),
  sigma: positive,
  sigma0: positive,
  sigmaMin: positive,
  sigmaMax: positive,
  shrink: between(0.01, 1),
  grow: between(1, 100),
  ratioLow: between(0, 1000),
  ratioHigh: between(0, 1000),
  reject: between(0, 1e6),
  maxSteps: whole(1, 1e6),
  tolerance: between(1e-16, 0.01),
  timeStep: positive,
  rule: oneOf(CHOICES.rule),
  eigensolver: oneOf(CHOICES.eigensolver),
  subproblem: oneOf(CHOICES.subproblem),
  preconditioner: oneOf(CHOICES.preconditioner),
  delta: between(1e-12, 0.5),
  eta: between(1e-12, 0.9),
  depth: whole(2, 30),
  krylov: whole(2, 300),
  injectDelta: between(1e-12, 0.9),
  injectEta: between(1e-12, 0.9),
  landscape: oneOf(['down', 'all']),
  perturbation: between(1e-9, 0.5),
  samePoint: between(1e-10, 0.1),
  maxPoints: whole(1, 2000),
  mesh: oneOf(['coarse', 'fine']),
  graph: oneOf(['index', 'energy']),
  skips: flag,
  route: numbers(({ length }) => length === 4 || length === 6, 'the coordinates of two minima'),
  surface: flag,
  axis: whole(0, 2),
  slice: anyNumber,
  level: anyNumber,
  inspect: numbers(
    (pair) => pair.length === 2 && pair.every((n) => Number.isInteger(n) && n >= 0),
    'RUN,STEP, both counted from 0',
  ),
  shade: oneOf(['basins', 'index']),
  sweep: { schema: v.pipe(v.string(), v.regex(/^\p{L}[\p{L}\p{N}_]{0,60}$/u)), expects: "a parameter's name" },
  sweepAxis: whole(0, 2),
  lesson: oneOf(LESSON_IDS),
  step: whole(1, 20),
  present: flag,
  page: oneOf(['paper']),
  panel: oneOf(EXPERIMENTS.map(({ id }) => id)),
  theme: oneOf(['light', 'dark']),
}

export function tryRead<T>({ schema }: Reader<T>, text: string): T | undefined {
  const { success, output } = v.safeParse(schema, text)
  return success ? output : undefined
}
