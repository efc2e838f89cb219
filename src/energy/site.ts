import { multiply, type Operator } from '../numerics/operator'
import { maxAbs, norm, zeros, type Vector } from '../numerics/vector'
import type { Energy } from './energy'

/** The Hessian at whatever position `x` holds. */
class Hessian implements Operator {
  readonly dimension: number
  readonly matrix: Vector | undefined
  readonly precondition: Operator['precondition']

  constructor(
    private readonly energy: Energy,
    private readonly x: Vector,
    preconditioned: boolean,
  ) {
    this.dimension = energy.dimension
    this.matrix = energy.expand && zeros(energy.dimension ** 2)
    this.precondition = preconditioned ? energy.precondition : undefined
  }

  apply(v: Vector, out: Vector): void {
    if (this.matrix) multiply(this.matrix, v, out)
    else this.energy.hessianTimes(this.x, v, out)
  }
}

/** A movable point with the energy's value and derivatives there. Its storage is reused from move to move. */
export class Site {
  readonly x: Vector
  readonly gradient: Vector
  readonly hessian: Operator
  value = NaN
  gradientNorm = NaN
  /** Whether the value and the derivatives are finite. */
  defined = false

  constructor(
    readonly energy: Energy,
    preconditioned = true,
  ) {
    this.x = zeros(energy.dimension)
    this.gradient = zeros(energy.dimension)
    this.hessian = new Hessian(energy, this.x, preconditioned)
  }

  moveTo(position: ArrayLike<number>): this {
    this.x.set(position)
    return this.evaluate()
  }

  /** Moves to origin + factor·direction. */
  moveFrom(origin: Vector, factor: number, direction: Vector): this {
    for (let i = 0; i < origin.length; i++) this.x[i] = origin[i] + factor * direction[i]
    return this.evaluate()
  }

  private evaluate(): this {
    const { energy, x, gradient } = this
    const { matrix } = this.hessian
    energy.retract?.(x)
    if (energy.expand && matrix) {
      this.value = energy.expand(x, gradient, matrix)
    } else {
      this.value = energy.value(x)
      energy.gradient(x, gradient)
    }
    this.gradientNorm = norm(gradient)
    this.defined = Number.isFinite(this.value + this.gradientNorm + (matrix ? maxAbs(matrix) : 0))
    return this
  }
}
