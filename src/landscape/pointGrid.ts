import type { Box } from '../numerics/box'

/** Finds the items near a place without looking at the others. Without a box, all of them are near. */
export class PointGrid<T> {
  private readonly cells = new Map<number, T[]>()
  private readonly count: number

  constructor(private readonly box: Box = []) {
    this.count = box.length > 4 ? 24 : 64
  }

  /** Cells on the edge take in all that lies beyond it. */
  private cellAlong(axis: number, position: ArrayLike<number>, shift = 0): number {
    const low = this.box[2 * axis]
    const share = (position[axis] - low) / (this.box[2 * axis + 1] - low) + shift
    return Math.min(Math.max(Math.floor(share * this.count), 0), this.count - 1)
  }

  add(position: ArrayLike<number>, item: T): void {
    let key = 0
    for (let axis = 0; axis < this.box.length / 2; axis++) key = key * this.count + this.cellAlong(axis, position)
    const cell = this.cells.get(key)
    if (cell) cell.push(item)
    else this.cells.set(key, [item])
  }

  /** All the items within that share of each side, and some beyond. */
  near(position: ArrayLike<number>, share: number): T[] {
    const found: T[] = []
    const collect = (axis: number, key: number): void => {
      if (axis === this.box.length / 2) return this.cells.get(key)?.forEach((item) => found.push(item))
      const last = this.cellAlong(axis, position, share)
      for (let cell = this.cellAlong(axis, position, -share); cell <= last; cell++)
        collect(axis + 1, key * this.count + cell)
    }
    collect(0, 0)
    return found
  }
}
