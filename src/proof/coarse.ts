import { sides, type Box } from '../numerics/box'

/** Unsettled ground is reported on a grid with this many cells a side. */
export const coarseCount = (view: Box): number => (view.length > 4 ? 32 : 96)

function placeAlong(view: Box, axis: number, at: number): number {
  const count = coarseCount(view)
  const share = (at - view[2 * axis]) / (view[2 * axis + 1] - view[2 * axis])
  return Math.min(Math.max(Math.floor(count * share), 0), count - 1)
}

/** Calls `visit` with the number of each cell of the coarse grid that the box touches. */
function eachCell(view: Box, box: ArrayLike<number>, visit: (cell: number) => void, axis = 0, cell = 0): void {
  if (axis === view.length / 2) return visit(cell)
  const last = placeAlong(view, axis, box[2 * axis + 1])
  for (let place = placeAlong(view, axis, box[2 * axis]); place <= last; place++) {
    eachCell(view, box, visit, axis + 1, cell + place * coarseCount(view) ** axis)
  }
}

export function coarseCells(view: Box, boxes: ArrayLike<number>[]): number[] {
  const cells = new Set<number>()
  for (const box of boxes) eachCell(view, box, (cell) => cells.add(cell))
  return [...cells]
}

/** A cell's place along every axis. */
export const placeOfCell = (view: Box, cell: number): number[] =>
  sides(view).map((_, axis) => Math.floor(cell / coarseCount(view) ** axis) % coarseCount(view))

/** Whether a position is within about half a cell of one of the cells. */
export function isBesideCells(view: Box, cells: Set<number>, position: ArrayLike<number>): boolean {
  if (cells.size === 0) return false
  const margins = sides(view).map((side) => side / coarseCount(view) / 2)
  const around = margins.flatMap((margin, axis) => [position[axis] - margin, position[axis] + margin])
  return coarseCells(view, [around]).some((cell) => cells.has(cell))
}
