import { InputError } from '../base/inputError'
import { Loading } from '../base/loading'
import type { Direction } from '../landscape/explorer'
import { isMinimum, type CriticalPoint } from '../landscape/landscape'
import { isUsableBox, magnified, MOST_AXES, pointIn, roundedBox, shortPosition, type Box } from '../numerics/box'
import { pinned, withSearch, withStart, withView } from '../problem/edit'
import { fitted } from '../problem/fit'
import type { Approach, Problem, RunSpec } from '../problem/problem'
import { focusOf, withMethod, withRace } from '../problem/races'
import { formulaText, trySetUp } from '../problem/setup'
import { withLikelierVariables } from '../problem/variables'
import type { Scene } from '../results/scene'
import { foresee } from './engine'
import { change, edited, useStore, type ChangeOptions, type Edit } from './store'

/** Fixes a suggested view. The scene lags the Problem, and the view of an earlier formula is none of this one's. */
function pinnedAsShown(problem: Problem): Problem {
  const { scene, fault } = useStore.getState()
  const isCurrent = scene && (fault || formulaText(scene.setup.problem) === formulaText(problem))
  return isCurrent ? pinned(problem, scene.view) : problem
}

/** A change that refers to the plot as it is shown. What does not fit a formula that has changed since is left out. */
export function changeInView(edit: Edit, options?: ChangeOptions): void {
  change((problem) => fitted(edited(pinnedAsShown(problem), edit)), options)
}

const withStartIn = ({ setup }: Scene, problem: Problem, start: RunSpec['start']): Problem =>
  fitted(withStart(pinnedAsShown(problem), start, Math.min(setup.freedom, MOST_AXES)))

/** An edit after which a program may have other inputs. Their reading may have to wait for the reader of programs. */
export async function changeProgram(edit: Edit, options?: ChangeOptions): Promise<void> {
  const { scene, problem: before } = useStore.getState()
  const lastGood = scene?.setup.problem ?? before
  change((problem) => withLikelierVariables(lastGood, edited(problem, edit)), options)
  const { problem } = useStore.getState()
  const outcome = trySetUp(problem)
  if (!(outcome instanceof Loading)) return
  await outcome.ready
  change((now) => (formulaText(now) === formulaText(problem) ? withLikelierVariables(lastGood, now) : now), options)
}

export function startAt(start: RunSpec['start']): void {
  const { scene } = useStore.getState()
  if (!scene) return
  if (scene.setup.problem.question.walkers && typeof start !== 'number') return change({ question: { walkers: start } })
  change((problem) => withStartIn(scene, problem, start))
  useStore.setState({ selectedRun: undefined, latest: 'runs' })
}

/** Where a race starts if nothing has been searched yet, as shares of the view. It is off every axis of symmetry. */
const FIRST_START = [0.63, 0.59, 0.61]

/** Runs the racers from the start in hand. */
export function startRace(): void {
  const { scene, problem, selectedRun } = useStore.getState()
  const view = scene?.view
  if (!view) return
  const start =
    problem.question.runs[focusOf(selectedRun, problem)]?.start ?? shortPosition(pointIn(view, FIRST_START), view)
  changeInView((now) => withRace(now, start))
  useStore.setState({ selectedRun: undefined, latest: 'runs' })
}

export function chooseMethod(method: Approach['nextMethod']): void {
  const { selectedRun } = useStore.getState()
  change((problem) => withMethod(problem, method, focusOf(selectedRun, problem)))
  useStore.setState({ selectedRun: undefined })
}

export function stepThrough(): void {
  const { selectedRun, problem } = useStore.getState()
  change({ display: { inspected: { run: focusOf(selectedRun, problem), step: 0 } } })
}

/** Searches while the button is still down, so that the path is ready when it comes up. */
export function foreseeStart(start?: RunSpec['start']): void {
  const { scene, problem } = useStore.getState()
  try {
    foresee(scene && start !== undefined ? withStartIn(scene, problem, start) : undefined)
  } catch (error) {
    // The click itself will say what is wrong.
    if (!(error instanceof InputError)) throw error
  }
}

export function moveView(view: Box, options?: ChangeOptions): void {
  const { scene, problem } = useStore.getState()
  const shown = problem.question.view ?? scene?.view
  if (shown && isUsableBox(view)) change(fitted(withView(problem, shown, view)), options)
}

export function panOrZoom(view: Box): void {
  if (isUsableBox(view)) moveView(roundedBox(view), { subject: 'view' })
}

export function widenView(): void {
  const view = useStore.getState().scene?.view
  if (view) moveView(roundedBox(magnified(view, 1.5), 0.01))
}

/** A suggested view goes on following the formula, so that an edit does not lose its answer. */
export function findAll(): void {
  change({ question: { landscape: 'all' } })
  useStore.setState({ latest: 'landscape' })
}

export function searchFrom(
  { index, position, energy }: Pick<CriticalPoint, 'index' | 'position' | 'energy'>,
  direction: Direction,
): void {
  const view = useStore.getState().scene?.view
  changeInView((problem) =>
    withSearch(problem, {
      direction,
      index,
      at: view ? shortPosition(position, view) : [Number(energy.toPrecision(9))],
    }),
  )
}

export function chooseRoute(from: number, to: number): void {
  const { view, landscape } = useStore.getState().scene ?? {}
  const points = landscape?.value?.points
  if (!points) return
  const placeOf = (id: number): number[] => (view ? shortPosition(points[id].position, view) : [id])
  change({ question: { route: { from: placeOf(from), to: placeOf(to) } } })
}

/** Selects a point of the landscape. A minimum picked after another gives the route between them. */
export function selectPoint(id: number): void {
  const { selected, scene } = useStore.getState()
  const points = scene?.landscape?.value?.points ?? []
  const isEnd = (other: number): boolean => !!points[other] && isMinimum(points[other])
  if (selected !== undefined && selected !== id && isEnd(selected) && isEnd(id)) chooseRoute(selected, id)
  useStore.setState({ selected: id === selected ? undefined : id, latest: 'landscape' })
}

export function hoverPoint(hovered?: number): void {
  if (hovered !== useStore.getState().hovered) useStore.setState({ hovered })
}

export function togglePaper(): void {
  const { page } = useStore.getState().problem.display
  change({ display: { page: page ? undefined : 'paper', paperPanel: undefined } })
}
