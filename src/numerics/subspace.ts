import { Block } from './block'
import { decompose } from './denseEigen'
import { emptyModes, type Modes, type Operator } from './operator'
import { addScaled, norm, zeros, type Vector } from './vector'

/** A vector of which less than this share is new adds only rounding error to a basis. */
const DEPENDENT = 1e-10
/** If orthogonalising leaves less than this share, it has lost digits and is done again. */
const ORTHOGONAL_ENOUGH = 0.5
/** Room is reserved for this many at first. Pages cost nothing until they are used, while moving to more room is slow. */
const USUAL_VECTORS = 96
/** The reciprocal of what is new in a shorter vector could overflow. */
const TOO_SHORT = 1e-290

const square = zeros(1)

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
    if (size === dimension) return false
    for (const list of [basis, images]) block.extend(list, size + 1)
    const { kernels } = block
    const fresh = basis[size]
    const row = (this.rows[size] ??= zeros(size + 1))
    fresh.set(v)
    // The new vector is the last of the list, so its square comes with its parts along the others.
    kernels.dots(row, basis, size + 1, fresh)
    const whole = norm(fresh, row[size])
    if (!(whole > TOO_SHORT && whole < Infinity)) return false
    let length = whole
    while (size > 0) {
      const before = length
      length = this.lengthOf(kernels.accumulate(fresh, -1, row, basis, 0, size))
      if (length < DEPENDENT * whole) return false
      if (!(length < ORTHOGONAL_ENOUGH * before)) break
      kernels.dots(row, basis, size, fresh)
    }
    kernels.scale(fresh, 1 / length)
    operator.apply(fresh, images[size])
    kernels.dots(row, basis, ++this.size, images[size])
    return true
  }

  /** ‖A·q − value·q‖ for the basis vector q at `j`. The residual itself goes to `out`. */
  residual(j: number, value: number, out: Vector): number {
    const copy = addScaled(this.spare(), this.images[j], -value, this.basis[j])
    out.set(copy)
    return this.lengthOf(copy)
  }

  private lengthOf(own: Vector): number {
    this.block.kernels.dots(square, [own], 1, own)
    return norm(own, square[0])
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
