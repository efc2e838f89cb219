import { plainKernels, simdKernels, type Kernels } from './kernels'
import type { Vector } from './vector'

/** For shorter vectors, setting up a WebAssembly memory costs more than it saves. */
const WORTH_SIMD = 24

/** Growing lists of vectors of one length, stored where fast kernels can reach them. */
export class Block {
  kernels: Kernels = plainKernels(0, 0)
  private used = 0

  /** The lists start empty, and `extend` fills them. */
  constructor(
    private readonly length: number,
    private readonly lists: Vector[][],
    private readonly firstCapacity: number,
  ) {}

  /** Makes one of the lists at least `count` long. The kernels may then be new, and every vector a copy. */
  extend(list: Vector[], count: number): void {
    const needed = this.used + count - list.length
    if (needed > this.kernels.vectors.length) this.move(Math.max(this.firstCapacity, needed, 2 * this.used))
    while (list.length < count) list.push(this.kernels.vectors[this.used++])
  }

  private move(capacity: number): void {
    const { length } = this
    this.kernels = (length >= WORTH_SIMD && simdKernels(length, capacity)) || plainKernels(length, capacity)
    const { vectors } = this.kernels
    this.used = 0
    for (const list of this.lists) list.forEach((old, j) => (list[j] = vectors[this.used++]).set(old))
  }
}
