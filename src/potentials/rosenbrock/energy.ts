import type { Model } from '../../energy/energy'
import { seededRandom } from '../../numerics/random'
import { zeros, type Vector } from '../../numerics/vector'

/** f = Σ 100(xᵢ₊₁ − xᵢ²)² + (1 − xᵢ)² + Σ sᵢ·arctan²(xᵢ − 1). The weights sᵢ set the index of (1, …, 1). */
export function modifiedRosenbrock(weights: Vector): Model {
  const dimension = weights.length
  const last = dimension - 1
  // Many products are taken at one point, so the tridiagonal Hessian of the last point is kept.
  const [kept, diagonal] = [zeros(dimension).fill(NaN), zeros(dimension)]
  function keepHessianAt(x: Vector): void {
    let i = 0
    while (i < dimension && x[i] === kept[i]) i++
    if (i === dimension) return
    kept.set(x)
    for (i = 0; i < dimension; i++) {
      const u = x[i] - 1
      const valley = (i > 0 ? 200 : 0) + (i < last ? 1200 * x[i] * x[i] - 400 * x[i + 1] + 2 : 0)
      diagonal[i] = valley + (2 * weights[i] * (1 - 2 * u * Math.atan(u))) / (1 + u * u) ** 2
    }
  }
  return {
    dimension,
    value(x) {
      let sum = 0
      for (let i = 0; i < dimension; i++) {
        sum += weights[i] * Math.atan(x[i] - 1) ** 2
        if (i < last) sum += 100 * (x[i + 1] - x[i] * x[i]) ** 2 + (1 - x[i]) ** 2
      }
      return sum
    },
    gradient(x, out) {
      for (let i = 0; i < dimension; i++) {
        const u = x[i] - 1
        out[i] = (2 * weights[i] * Math.atan(u)) / (1 + u * u)
        if (i > 0) out[i] += 200 * (x[i] - x[i - 1] * x[i - 1])
        if (i < last) out[i] += 2 * u - 400 * x[i] * (x[i + 1] - x[i] * x[i])
      }
    },
    hessianTimes(x, v, out) {
      keepHessianAt(x)
      for (let i = 0; i < dimension; i++)
        out[i] = diagonal[i] * v[i] - 400 * ((i > 0 ? x[i - 1] * v[i - 1] : 0) + (i < last ? x[i] * v[i + 1] : 0))
    },
    /** The paper gives no start. The default is xᵢ = 1 + 0.1(−1)ⁱ; other seeds give noise of that size. */
    start(seed) {
      const random = seededRandom(seed)
      return zeros(dimension).map((_, i) => 1 + 0.1 * (seed ? 2 * random() - 1 : i % 2 ? 1 : -1))
    },
  }
}
