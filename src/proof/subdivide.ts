import { overlap, sides, type Box } from '../numerics/box'
import { toList, zeros, type Vector } from '../numerics/vector'
import { Krawczyk } from './krawczyk'

/** A proven critical point: there is one in `tight`, and no other in `alone`. */
export interface Root {
  tight: Box
  alone: Box
  index: number
}

/** A box that is not settled, with the trouble met in the box that it was cut from and a bound below its energy. */
export interface Cell {
  box: Vector
  trouble: number
  floor: number
}

/** A box whose sides are all below this share of the view is not divided. */
export const SMALLEST = 1e-11
/** Boxes are cut off centre, so that the points of a symmetric potential do not lie on the cuts. */
export const CUT = 0.4871
/** A slope below this is lost in the allowance for underflow, however small the box. */
export const UNMEASURABLE = 1e-250
/** An image this much smaller than its box is likely to close in on a point. */
const PROMISING = 0.7
const MOST_ROUNDS = 12

/** Settles boxes of a view, dividing them as needed. */
export class Subdivider {
  readonly roots: Root[] = []
  /** The cells that dividing further cannot settle. */
  readonly hopeless: Cell[] = []
  /** The number of boxes tested. */
  tested = 0
  private readonly lengths: number[]
  private readonly trial: Vector

  constructor(
    private readonly krawczyk: Krawczyk,
    view: Box,
  ) {
    this.lengths = sides(view)
    this.trial = zeros(view.length)
  }

  private shareOf(box: Vector, axis: number): number {
    return (box[2 * axis + 1] - box[2 * axis]) / this.lengths[axis]
  }

  private widestAxis(box: Vector): number {
    let widest = 0
    for (let axis = 1; axis < this.lengths.length; axis++)
      if (this.shareOf(box, axis) > this.shareOf(box, widest)) widest = axis
    return widest
  }

  private sizeOf(box: Vector): number {
    return this.shareOf(box, this.widestAxis(box))
  }

  /** Largest boxes first, so that one hard place does not starve the rest. Gives the cells left when `mayGoOn` says no. */
  settle(cells: Cell[], mayGoOn: () => boolean): Cell[] {
    while (cells.length > 0) {
      const halves: Cell[] = []
      for (let n = 0; n < cells.length; n++) {
        if (!mayGoOn()) return [...cells.slice(n), ...halves]
        this.settleOrDivide(cells[n], halves)
      }
      cells = halves
    }
    return []
  }

  private settleOrDivide(cell: Cell, halves: Cell[]): void {
    const { krawczyk } = this
    const { image } = krawczyk
    const { box } = cell
    this.tested++
    const finding = krawczyk.test(box)
    if (finding === 'none') return
    const isLevel = krawczyk.steepest < UNMEASURABLE
    const size = this.sizeOf(box)
    cell.trouble = krawczyk.trouble
    cell.floor = krawczyk.floor
    if (finding === 'image') {
      for (let at = 0; at < box.length; at++)
        box[at] = at % 2 ? Math.min(box[at], image[at]) : Math.max(box[at], image[at])
      if (this.sizeOf(image) < PROMISING * size && this.closeIn(box, size)) return
    }

    const axis = this.widestAxis(box)
    const cut = box[2 * axis] + CUT * (box[2 * axis + 1] - box[2 * axis])
    if (size < SMALLEST || isLevel) return void this.hopeless.push(cell)
    const upper = { ...cell, box: box.slice() }
    box[2 * axis + 1] = cut
    upper.box[2 * axis] = cut
    halves.push(cell, upper)
  }

  /**
   * Every critical point of the box lies in the last image. This tests that image, a little enlarged, and so on, until
   * one is empty or holds its own image. Tells whether that settled the box.
   */
  private closeIn(box: Vector, firstSize: number): boolean {
    const { krawczyk, trial, lengths } = this
    const { image } = krawczyk
    for (let round = 0, size = firstSize; round < MOST_ROUNDS; round++) {
      for (let at = 0; at < trial.length; at++) {
        const margin = (0.1 * this.shareOf(image, at >> 1) + 0.01 * size) * lengths[at >> 1]
        trial[at] = at % 2 ? image[at] + margin : image[at] - margin
      }
      size = this.sizeOf(trial)
      this.tested++
      const finding = krawczyk.test(trial)
      if (finding === 'unknown') return false
      if (finding === 'none' || !overlap(image, box)) return true
      const isInside = image.every((bound, at) => (at % 2 ? bound < trial[at] : bound > trial[at]))
      if (isInside) return this.recordRoot(box)
      if (this.sizeOf(image) > size) return false
    }
    return false
  }

  /** The trial box holds exactly one point. It is recorded unless it proves to lie outside `box`. */
  private recordRoot(box: Vector): boolean {
    const { krawczyk, trial: tight } = this
    const { image } = krawczyk
    const index = krawczyk.provenIndex()
    if (index === undefined) return false
    const alone = toList(tight)
    let size: number
    do {
      size = this.sizeOf(tight)
      for (let at = 0; at < tight.length; at++)
        tight[at] = at % 2 ? Math.min(tight[at], image[at]) : Math.max(tight[at], image[at])
    } while (this.sizeOf(tight) > 1e-16 && this.sizeOf(tight) < 0.99 * size && krawczyk.test(tight) === 'image')
    if (overlap(tight, box)) this.roots.push({ tight: toList(tight), alone, index })
    return true
  }
}
