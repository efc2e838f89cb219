import type { Model } from '../../energy/energy'
import { poissonSolver } from '../../numerics/poisson'
import { seededRandom } from '../../numerics/random'
import { scaled, zeros, type Vector } from '../../numerics/vector'
import { nodeReader, ORDER, remeshed, SYMMETRY, transformed } from './qTensor'
import { stateName } from './stateNames'

/**
 * A nematic liquid crystal in a square, on `cells` cells a side. With ρ = p² + q² and a the order on the boundary,
 * E = Σ over grid edges with an interior end of (Δp² + Δq²) + h²λ² Σ over interior nodes of (ρ²/2 − a²ρ).
 */
export function landauDeGennes(cells: number, lambda2: number): Model {
  const n = cells - 1
  const h = 2 / cells
  const dimension = 2 * n * n
  const [perArea, a2] = [1 / (h * h), ORDER * ORDER]
  const solvePoisson = poissonSolver(n, 2)

  /** out ← (2L/h² + the bulk term's Hessian or secant)·v, where v is zero on the boundary. */
  function apply(x: Vector, v: Vector, out: Vector, curvature: number): void {
    const row = 2 * n
    for (let j = 0, at = 0; j < n; j++) {
      for (let i = 0; i < n; i++, at += 2) {
        const vp = v[at],
          vq = v[at + 1],
          p = x[at],
          q = x[at + 1]
        let lp = 4 * vp,
          lq = 4 * vq
        if (i > 0) {
          lp -= v[at - 2]
          lq -= v[at - 1]
        }
        if (i < n - 1) {
          lp -= v[at + 2]
          lq -= v[at + 3]
        }
        if (j > 0) {
          lp -= v[at - row]
          lq -= v[at - row + 1]
        }
        if (j < n - 1) {
          lp -= v[at + row]
          lq -= v[at + row + 1]
        }
        const bulk = 2 * lambda2 * ((p * p + q * q) * perArea - a2)
        const radial = curvature * 4 * lambda2 * perArea * (p * vp + q * vq)
        out[at] = 2 * perArea * lp + bulk * vp + radial * p
        out[at + 1] = 2 * perArea * lq + bulk * vq + radial * q
      }
    }
  }

  return {
    dimension,
    value(x) {
      const node = nodeReader(x)
      let sum = 0
      for (let along = 1; along < cells; along++) {
        for (let across = 0; across < cells; across++) {
          for (let part = 0; part < 2; part++) {
            sum +=
              (node(across + 1, along, part) - node(across, along, part)) ** 2 +
              (node(along, across + 1, part) - node(along, across, part)) ** 2
          }
        }
      }
      for (let at = 0; at < dimension; at += 2) {
        const rho = (x[at] * x[at] + x[at + 1] * x[at + 1]) * perArea
        sum += h * h * lambda2 * rho * (rho / 2 - a2)
      }
      return sum
    },
    gradient(x, out) {
      apply(x, x, out, 0)
      const pull = (2 * ORDER) / h
      for (let i = 0; i < n; i++) {
        out[2 * i] -= pull
        out[2 * ((n - 1) * n + i)] -= pull
        out[2 * i * n] += pull
        out[2 * (i * n + n - 1)] += pull
      }
    },
    hessianTimes: (x, v, out) => apply(x, v, out, 1),
    precondition(v, out, shift) {
      solvePoisson(v, out, ((lambda2 * a2 + shift) * h * h) / 2)
      scaled(out, (h * h) / 2, out)
    },
    images: (x) => Array.from({ length: SYMMETRY.count }, (_, symmetry) => transformed(x, symmetry)),
    nameOf: stateName,
    start(seed) {
      const random = seededRandom(seed)
      return zeros(dimension).map(() => h * ORDER * (random() - 0.5))
    },
    adopt: (field) => remeshed(field, cells),
  }
}
