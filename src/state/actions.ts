import type { Direction } from '../landscape/explorer'
import type { CriticalPoint } from '../landscape/landscape'
import { isUsableBox, roundedBox, shortPosition, type Box } from '../numerics/box'
import { pinned, withSearch, withStart, withView } from '../problem/edit'
import type { Problem, RunSpec } from '../problem/problem'
import { change, useStore, type ChangeOptions } from './store'

/** A change that refers to the plot as it is shown, and so fixes a suggested view. */
export function changeInView(edit: (problem: Problem) => Problem, options?: ChangeOptions): void {
  change((problem) => edit(pinned(problem, useStore.getState().scene?.view)), options)
}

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

export const togglePaper = (): void =>
  change((problem) => ({ ...problem, page: problem.page ? undefined : 'paper', panel: undefined }))
