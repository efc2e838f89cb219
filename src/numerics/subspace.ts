import { Block } from './block'
import { decompose } from './denseEigen'
import { emptyModes, type Modes, type Operator } from './operator'
import { norm, scaled, zeros, type Vector } from './vector'

/** A vector of which less than this share is new adds only rounding error to a basis. */
const DEPENDENT = 1e-10
/** If orthogonalising leaves less than this share, it has lost digits and is done again. */
const ORTHOGONAL_ENOUGH = 0.5
/** Room is reserved for this many at first. Pages cost nothing until they are used, while moving to more room is slow. */
const USUAL_VECTORS = 64

/** An orthonormal basis Q with its image AQ and the projection QᵀAQ. Its storage is kept from use to use. */
export class Subspace {
  size = 0
  readonly basis: Vector[] = []
  readonly images: Vector[] = []
  /** Row j holds the entries of QᵀAQ up to the diagonal. */
  private readonly rows: Vector[] = []
  private readonly spares: Vector[] = []
  private readonly block: Block
  /** Room for QᵀAQ and its modes, for each size that has been decomposed. */
  private readonly projections: [Vector, Modes][] = []

  constructor(private readonly dimension: number) {
    this.block = new Block(dimension, [this.basis, this.images, this.spares], USUAL_VECTORS)
  }

  /** Adds the part of `v` that is new, and tells whether there was any. */
  add(operator: Operator, v: Vector): boolean {
    const { size, basis, images, dimension, block } = this
    const whole = norm(v)
    if (size === dimension || !(whole > 0 && whole < Infinity)) return false
    for (const list of [basis, images]) block.extend(list, size + 1)
    const fresh = basis[size]
    fresh.set(v)
    const row = (this.rows[size] ??= zeros(size + 1))
    let length = whole
    for (let before = Infinity; size > 0 && length < ORTHOGONAL_ENOUGH * before;) {
      block.kernels.dots(row, basis, size, fresh)
      before = length
      length = norm(block.kernels.accumulate(fresh, -1, row, basis, 0, size))
      if (length <= DEPENDENT * whole) return false
    }
    operator.apply(scaled(fresh, 1 / length, fresh), images[size])
    block.kernels.dots(row, basis, ++this.size, images[size])
    return true
  }

  /** Qᵀv */
  project(v: Vector): Vector {
    const [parts, copy] = [zeros(this.size), this.spare()]
    copy.set(v)
    this.block.kernels.dots(parts, this.basis, this.size, copy)
    return parts
  }

  /** Q·weights or AQ·weights, until the space is next used. */
  mix(list: 'basis' | 'images', weights: Vector): Vector {
    const mixed = this.spare().fill(0)
    return this.block.kernels.accumulate(mixed, 1, weights, this[list], 0, this.size)
  }

  private spare(): Vector {
    this.block.extend(this.spares, 1)
    return this.spares[0]
  }

  /** The modes of QᵀAQ, until the space is next used. */
  ritz(): Modes {
    const { size, rows } = this
    const [matrix, modes] = (this.projections[size] ??= [zeros(size * size), emptyModes(size)])
    for (let i = 0; i < size; i++) for (let j = 0; j <= i; j++) matrix[i * size + j] = matrix[j * size + i] = rows[i][j]
    return decompose(matrix, size, modes)
  }

  /**
   * Keeps the `count` lowest Ritz vectors as the basis, and gives their values. `changes` gets the part of each that
   * came from beyond the first `count` vectors of the old basis.
   */
  compress(count: number, changes: Vector[] = []): Vector {
    const { values, vectors } = this.ritz()
    const { size, spares, block } = this
    block.extend(spares, count)
    for (const list of [this.basis, this.images]) {
      for (let j = 0; j < count; j++) {
        const mixed = block.kernels.accumulate(spares[j].fill(0), 1, vectors[j], list, count, size)
        if (list === this.basis) changes[j]?.set(mixed)
        block.kernels.accumulate(mixed, 1, vectors[j], list, 0, count)
      }
      for (let j = 0; j < count; j++) [list[j], spares[j]] = [spares[j], list[j]]
    }
    for (let j = 0; j < count; j++) this.rows[j].fill(0)[j] = values[j]
    this.size = count
    return values.slice(0, count)
  }
}
