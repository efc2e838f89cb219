import { plainKernels, simdKernels, type Kernels } from './kernels'
import type { Vector } from './vector'

/** For shorter vectors, setting up a WebAssembly memory costs more than it saves. */
const WORTH_SIMD = 48
const FIRST_CAPACITY = 32

/** Lists of vectors of one length, stored where fast kernels can reach them. Its methods take its own vectors only. */
export class Block {
  private kernels: Kernels = plainKernels(0, 0)
  private used = 0

  /** The lists start empty, and `extend` fills them. */
  constructor(
    private readonly length: number,
    private readonly lists: Vector[][],
  ) {}

  /** Makes one of the lists at least `count` long. Any list's vectors may then have been replaced by copies. */
  extend(list: Vector[], count: number): void {
    const needed = this.used + count - list.length
    if (needed > this.kernels.vectors.length) this.move(Math.max(FIRST_CAPACITY, needed, 2 * this.used))
    while (list.length < count) list.push(this.kernels.vectors[this.used++])
  }

  private move(capacity: number): void {
    const { length } = this
    this.kernels = (length >= WORTH_SIMD && simdKernels(length, capacity)) || plainKernels(length, capacity)
    const { vectors } = this.kernels
    this.used = 0
    for (const list of this.lists) list.forEach((old, j) => (list[j] = vectors[this.used++]).set(old))
  }

  /** out[j] ← vectors[j]·v, for j below `count`. */
  dots(out: Vector, vectors: readonly Vector[], count: number, v: Vector): void {
    const at = (j: number): Vector => vectors[Math.min(j, count - 1)]
    for (let j = 0; j < count; j += 4) {
      const sums = this.kernels.fourDots(v, at(j), at(j + 1), at(j + 2), at(j + 3))
      for (let k = j; k < Math.min(j + 4, count); k++) out[k] = sums[k - j]
    }
  }

  /** v ← v + factor·Σ weights[j]·vectors[j], for j from `from` up to `to`. */
  accumulate(v: Vector, factor: number, weights: Vector, vectors: readonly Vector[], from: number, to: number): Vector {
    const at = (j: number): Vector => vectors[Math.min(j, to - 1)]
    const by = (j: number): number => (j < to ? factor * weights[j] : 0)
    for (let j = from; j < to; j += 4)
      this.kernels.addFour(v, at(j), at(j + 1), at(j + 2), at(j + 3), by(j), by(j + 1), by(j + 2), by(j + 3))
    return v
  }
}
