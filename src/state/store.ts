import { create } from 'zustand'
import { InputError } from '../base/inputError'
import type { Tally } from '../kinetics/walkers'
import { same } from '../problem/edit'
import { writeLink, type Opened } from '../problem/link'
import { amended, WELCOME, type Amendment, type Problem } from '../problem/problem'
import type { PaperPanel } from '../results/paper'
import type { Scene } from '../results/scene'

export interface State {
  problem: Problem
  past: Problem[]
  future: Problem[]
  /** How the Problem came to be what it is. */
  cause: 'step' | 'continuation' | 'address'
  /** What the user last worked on, which leads the results. */
  latest: 'runs' | 'landscape'
  /** A drag is under way. */
  live: boolean
  /** Why the Problem cannot be used. The scene is then that of the last one that could. */
  fault?: InputError
  scene?: Scene
  /** The paper's experiments, on their page. */
  paper?: PaperPanel<Scene>[]
  computing: boolean
  /** The controls that stand beside a lesson's text, and so not under the plot. */
  takenByLesson?: 'stepper' | 'walkers'
  /** A file is being read. */
  opening?: boolean
  cancelled: boolean
  failures: string[]
  notices: string[]
  /** Ids of landscape points, and the place of a run in the list. */
  hovered?: number
  selected?: number
  selectedRun?: number
  /** In a replay: how many steps the searches in hand have taken. */
  upTo?: number
  /** How far along the route its film is, as a share. */
  filmShare?: number
  /** What the walkers show so far. */
  tally?: Tally
  /** The longer side of the plot, which a basin map is refined to. */
  pixels?: number
}

export const useStore = create<State>(() => ({
  problem: WELCOME,
  past: [],
  future: [],
  cause: 'address',
  latest: 'landscape',
  live: false,
  computing: true,
  cancelled: false,
  failures: [],
  notices: [],
}))

const UNDO_DEPTH = 100
/** Changes to one thing, with pauses shorter than this many milliseconds, are one step. */
const PAUSE = 2500

let last = { subject: '', time: 0 }

export interface ChangeOptions {
  /** What is being changed. Consecutive changes to it make one step of undo and of history. */
  subject?: string
  /** It is part of a drag, which `release` ends. */
  live?: boolean
}

export type Edit = Amendment | ((problem: Problem) => Problem)

export const edited = (problem: Problem, edit: Edit): Problem =>
  typeof edit === 'function' ? edit(problem) : amended(problem, edit)

/** Changes the Problem. An edit that throws an `InputError` changes nothing and shows its message. */
export function change(edit: Edit, { subject = '', live = false }: ChangeOptions = {}): void {
  const state = useStore.getState()
  const problem = attempt(() => edited(state.problem, edit))
  if (!problem || writeLink(problem) === writeLink(state.problem)) return
  const continues = subject !== '' && subject === last.subject && (state.live || performance.now() - last.time < PAUSE)
  last = { subject, time: performance.now() }
  const past = continues ? state.past : [...state.past, state.problem].slice(-UNDO_DEPTH)
  useStore.setState({
    problem,
    past,
    future: [],
    live,
    cause: continues ? 'continuation' : 'step',
    notices: [],
    latest: latestAfter(state, problem),
    // An id means nothing in another potential's list.
    ...(potentialOf(problem) !== potentialOf(state.problem) && { selected: undefined, selectedRun: undefined }),
  })
}

const potentialOf = ({ question: { formula, example, data } }: Problem): string | undefined =>
  formula ?? example ?? data

function latestAfter({ problem: { question: before }, latest }: State, { question: after }: Problem): State['latest'] {
  if (
    after.landscape !== before.landscape ||
    after.searches.length > before.searches.length ||
    after.route !== before.route
  )
    return 'landscape'
  if (after.sweptParameter && after.sweptParameter !== before.sweptParameter) return 'landscape'
  return after.runs.length >= before.runs.length && !same(after.runs, before.runs) ? 'runs' : latest
}

export function attempt<T>(action: () => T): T | undefined {
  try {
    return action()
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    useStore.setState({ notices: [error.message] })
  }
}

export function release(): void {
  if (!useStore.getState().live) return
  last.subject = ''
  useStore.setState({ live: false })
}

function jump(update: Partial<State>): void {
  last.subject = ''
  useStore.setState({
    live: false,
    cause: 'step',
    latest: 'landscape',
    notices: [],
    selected: undefined,
    selectedRun: undefined,
    ...update,
  })
}

/** Shows what a link or a file holds. */
export function openProblem({ problem, complaints }: Opened, cause: State['cause'] = 'step'): void {
  const { past, problem: before, scene } = useStore.getState()
  jump({ problem, cause, notices: complaints, past: scene ? [...past, before].slice(-UNDO_DEPTH) : past, future: [] })
}

export function undo(): void {
  const { past, problem, future } = useStore.getState()
  if (past.length > 0) jump({ problem: past[past.length - 1], past: past.slice(0, -1), future: [problem, ...future] })
}

export function redo(): void {
  const { past, problem, future } = useStore.getState()
  if (future.length > 0) jump({ problem: future[0], past: [...past, problem], future: future.slice(1) })
}
