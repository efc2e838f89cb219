import {
  anyNumber,
  between,
  flag,
  mustRead,
  numbers,
  oneOf,
  positive,
  textUpTo,
  whole,
  type Reader,
} from '../input/keyReaders'
import { KIND_KEYS, NAMED_KINDS, type Choices } from '../potentials/kinds'
import { METHOD_IDS } from '../solver/methods'
import { CHOICES } from '../solver/settings'
import { EXPERIMENTS } from '../teaching/experiments'
import { EXAMPLES } from '../teaching/gallery'
import { LESSON_IDS } from '../teaching/lessonIds'
import { COLOUR_SCALES, FIGURE_WIDTH, figureLayers } from './figure'
import { LIMITS, type Problem } from './problem'
import { dataFile, morseIndex, orAll, parameterName, routeEndsPair, runAndStep, viewBox } from './readers'

/** A key of a link that holds one value, tied to its field of the Problem. */
export interface Key {
  reader: Reader<unknown>
  /** Gives nothing if the link leaves the key out. */
  write(problem: Problem): string | undefined
  /** Sets the draft's field. Throws an `InputError` that says what the text must be. */
  read(draft: Problem, text: string): void
}

type KeyMaker<Fields> = <Field extends keyof Fields>(field: Field, reader: Reader<NonNullable<Fields[Field]>>) => Key

function keysOf<Group extends keyof Problem>(group: Group): KeyMaker<Problem[Group]> {
  return (field, reader) => ({
    reader,
    write(problem) {
      const value = problem[group][field]
      if (value === undefined || value === null || value === false) return undefined
      return reader.write?.(value) ?? String(value)
    },
    read(draft, text) {
      const value = mustRead(reader, text)
      if (value !== false) draft[group][field] = value
    },
  })
}

const question = keysOf('question')
const choice = keysOf('choices')
const approach = keysOf('approach')
const display = keysOf('display')
const figure = keysOf('figure')

const kindKeyNames = Object.keys(KIND_KEYS) as (keyof Choices)[]
const keysOfKinds = Object.fromEntries(kindKeyNames.map((key) => [key, choice(key, KIND_KEYS[key])])) as Record<
  keyof Choices,
  Key
>

/** In the order in which links give them. */
export const KEYS = {
  example: question('example', oneOf(EXAMPLES.map(({ id }) => id))),
  f: question('formula', textUpTo(LIMITS.linkCharacters)),
  kind: question('kind', oneOf(NAMED_KINDS)),
  ...keysOfKinds,
  kT: question('kT', positive),
  diffusion: question('diffusion', positive),
  walkers: question(
    'walkers',
    numbers(({ length }) => length <= 3, 'the coordinates of a place'),
  ),
  speed: display('speed', whole(1, 6)),
  title: display('title', textUpTo(LIMITS.title)),
  view: question('view', viewBox),
  frame: approach('frame', viewBox),
  k: approach('nextIndex', orAll(morseIndex)),
  method: approach('nextMethod', orAll(oneOf(METHOD_IDS))),
  sigma: approach('sigma', positive),
  sigma0: approach('sigma0', positive),
  sigmaMin: approach('sigmaMin', positive),
  sigmaMax: approach('sigmaMax', positive),
  shrink: approach('shrink', between(0.01, 1)),
  grow: approach('grow', between(1, 100)),
  ratioLow: approach('ratioLow', between(0, 1000)),
  ratioHigh: approach('ratioHigh', between(0, 1000)),
  reject: approach('reject', between(0, 1e6)),
  maxSteps: approach('maxSteps', whole(1, 1e6)),
  tolerance: approach('tolerance', between(1e-16, 0.01)),
  timeStep: approach('timeStep', positive),
  rule: approach('rule', oneOf(CHOICES.rule)),
  eigensolver: approach('eigensolver', oneOf(CHOICES.eigensolver)),
  subproblem: approach('subproblem', oneOf(CHOICES.subproblem)),
  preconditioner: approach('preconditioner', oneOf(CHOICES.preconditioner)),
  hessian: approach('hessian', oneOf(CHOICES.hessian)),
  delta: approach('delta', between(1e-12, 0.5)),
  eta: approach('eta', between(1e-12, 0.9)),
  depth: approach('depth', whole(2, 30)),
  krylov: approach('krylov', whole(2, 300)),
  injectDelta: approach('injectDelta', between(1e-12, 0.9)),
  injectEta: approach('injectEta', between(1e-12, 0.9)),
  rescue: approach('rescue', oneOf(['on', 'off'])),
  landscape: question('landscape', oneOf(['down', 'all'])),
  perturbation: approach('perturbation', between(1e-9, 0.5)),
  samePoint: approach('samePoint', between(1e-10, 0.1)),
  maxPoints: approach('maxPoints', whole(1, 50_000)),
  maxIndex: approach('maxIndex', whole(0, 10_000)),
  effort: approach('effort', whole(1, 64)),
  mesh: approach('mesh', oneOf(['coarse', 'fine'])),
  graph: display('graphLayout', oneOf(['index', 'energy', 'tree'])),
  skips: display('showsSkips', flag),
  route: question('route', routeEndsPair),
  surface: display('showsSurface', flag),
  fill: display('fills', oneOf(['flat', 'space'])),
  axis: display('sliceAxis', whole(0, 2)),
  slice: display('slicePosition', anyNumber),
  level: display('isosurfaceEnergy', anyNumber),
  inspect: display('inspected', runAndStep),
  shade: display('shade', oneOf(['basins', 'index', 'committor'])),
  sweep: question('sweptParameter', parameterName),
  sweepAxis: display('sweepAxis', whole(0, 2)),
  lesson: display('lesson', oneOf(LESSON_IDS)),
  step: display('lessonStep', whole(1, 20)),
  lessonTitle: display('lessonTitle', textUpTo(LIMITS.title)),
  writing: display('isWriting', flag),
  present: display('presenting', flag),
  page: display('page', oneOf(['paper'])),
  panel: display('paperPanel', oneOf(EXPERIMENTS.map(({ id }) => id))),
  'figure.spacing': figure('spacing', positive),
  'figure.ceiling': figure('ceiling', anyNumber),
  'figure.colours': figure('colours', oneOf(COLOUR_SCALES)),
  'figure.hide': figure('hidden', figureLayers),
  'figure.energies': figure('showsEnergies', flag),
  'figure.x': figure('across', textUpTo(LIMITS.axisTitle)),
  'figure.y': figure('up', textUpTo(LIMITS.axisTitle)),
  'figure.z': figure('energy', textUpTo(LIMITS.axisTitle)),
  'figure.width': figure('width', between(FIGURE_WIDTH.least, FIGURE_WIDTH.most)),
  theme: display('theme', oneOf(['light', 'dark'])),
  data: question('data', dataFile),
}

export type KeyName = keyof typeof KEYS

export const KEY_NAMES = Object.keys(KEYS) as KeyName[]
