import { lobpcg } from './iterativeEigen'
import { solveSecular, type DiagonalSolver, type SecularRoot } from './secular'
import type { ModelSolver, QuadraticModel } from './subproblem'
import { Subspace } from './subspace'
import { addScaled, combine, dot, norm, placeOfLeast, zeros, type Vector } from './vector'

function lowestMode({
  curvature,
  modes = lobpcg(curvature.dimension)(curvature, 1, 1e-8, 1),
}: QuadraticModel): [number, Vector] {
  const at = placeOfLeast(modes.values)
  return [modes.values[at], modes.vectors[at]]
}

/**
 * Minimises the model over a growing Lanczos–Krylov space of r, of at most `largest` dimensions, until the
 * residual is below η‖r‖. With a preconditioner T, the space is that of T(B + λI), which needs far fewer vectors.
 */
export function krylovSolver(
  dimension: number,
  largest: number,
  solveDiagonal: DiagonalSolver = solveSecular,
): ModelSolver {
  const space = new Subspace(dimension)
  const residual = zeros(dimension)
  const preconditioned = zeros(dimension)
  const root: SecularRoot = { lambda: 0, hardCase: false }

  function solveInSpace(slope: Vector, restraint: number, step: Vector): void {
    const { size } = space
    const { values, vectors } = space.ritz()
    const projected = space.project(slope)
    const components = values.map((_, i) => dot(vectors[i], projected))
    const solution = zeros(size)
    const weights = zeros(size)
    solveDiagonal(values, components, restraint, solution, root)
    step.set(space.mix('basis', combine(weights, solution, vectors)))
    addScaled(residual, addScaled(residual, slope, root.lambda, step), 1, space.mix('images', weights))
  }

  return (model, restraint, accuracy, step) => {
    const { slope, curvature } = model
    const { precondition } = curvature
    const slopeNorm = norm(slope)
    space.size = root.lambda = 0
    root.hardCase = false
    step.fill(0)
    residual.set(slope)
    for (let restarted = false; ;) {
      // The small problem costs the cube of its size, so it is solved after every few vectors.
      const before = space.size
      const goal = Math.min(
        largest,
        before + Math.max(precondition ? 2 : 5, Math.ceil(before / (precondition ? 4 : 2))),
      )
      const unconverged =
        norm(residual) >
        Math.max(accuracy * slopeNorm, (restarted ? Math.max(accuracy, 1e-12) : 0) * root.lambda * norm(step))
      while (unconverged && space.size < goal) {
        precondition?.(residual, preconditioned, root.lambda)
        if (!space.add(curvature, precondition ? preconditioned : residual)) break
        addScaled(residual, space.images[space.size - 1], root.lambda, space.basis[space.size - 1])
      }
      if (space.size === before) {
        // A global minimiser has B + λI ⪰ 0. If this one has not, r lacks the lowest mode: restart with it.
        if (restarted) return root
        const [value, vector] = lowestMode(model)
        if (root.lambda >= -value || !space.add(curvature, vector)) return root
        restarted = true
      }
      solveInSpace(slope, restraint, step)
    }
  }
}
