import { interpret } from '../formula/evaluate'
import { formulaEnergy, type FormulaEnergy } from '../formula/compile'
import type { Direction } from '../landscape/explorer'
import type { CriticalPoint } from '../landscape/landscape'
import { isUsableBox, roundedBox, roundTo, sides, type Box } from '../numerics/box'
import { pinned, withSearch, withStart, withView } from '../problem/edit'
import type { Problem, RunSpec } from '../problem/problem'
import type { Setup } from '../problem/setup'
import { change, useStore, type ChangeOptions } from './store'

/** A change that refers to the plot as it is shown, and so fixes a suggested view. */
export function changeInView(edit: (problem: Problem) => Problem, options?: ChangeOptions): void {
  change((problem) => edit(pinned(problem, useStore.getState().scene?.view)), options)
}

/** Drops the digits below a fortieth of a pixel, so that links stay short. */
export const shortPosition = (position: ArrayLike<number>, view: Box): number[] =>
  Array.from(position, (at, axis) => roundTo(at, 3e-5 * sides(view)[axis]))

export function startAt(start: RunSpec['start']): void {
  const { scene } = useStore.getState()
  if (!scene) return
  changeInView((problem) => withStart(problem, start, Math.min(scene.setup.dimension, 3)))
  useStore.setState({ selectedRun: undefined })
}

export function moveView(view: Box, options?: ChangeOptions): void {
  const { scene, problem } = useStore.getState()
  const shown = problem.view ?? scene?.view
  if (shown && isUsableBox(view)) change(withView(problem, shown, view), options)
}

export const panOrZoom = (view: Box): void =>
  isUsableBox(view) ? moveView(roundedBox(view), { subject: 'view' }) : undefined

export const findAll = (): void => changeInView((problem) => ({ ...problem, landscape: 'all' }))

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
  if (view && points) change({ route: [from, to].flatMap((id) => shortPosition(points[id].position, view)) })
}

/** Selects a point of the landscape. A minimum picked after another gives the route between them. */
export function selectPoint(id: number): void {
  const { selected, scene } = useStore.getState()
  const isMinimum = (other: number): boolean => scene?.landscape?.value?.points[other]?.index === 0
  if (selected !== undefined && selected !== id && isMinimum(selected) && isMinimum(id)) chooseRoute(selected, id)
  useStore.setState({ selected: id === selected ? undefined : id })
}

export const hoverPoint = (hovered?: number): void =>
  void (hovered !== useStore.getState().hovered && useStore.setState({ hovered }))

let last: { key: string; energy: FormulaEnergy } | undefined

/** The potential, for the few values that the page itself needs. It is interpreted, since the page may not compile code. */
export function pageEnergy({ formula, source }: Setup): FormulaEnergy | undefined {
  const key = JSON.stringify(source)
  if (formula && last?.key !== key) last = { key, energy: formulaEnergy(formula, source.parameters, interpret) }
  return formula && last?.energy
}

export const togglePaper = (): void =>
  change((problem) => ({ ...problem, page: problem.page ? undefined : 'paper', panel: undefined }))
