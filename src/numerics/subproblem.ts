import { decompose } from './denseEigen'
import { toMatrix, type Modes, type Operator } from './operator'
import { solveSecular, type DiagonalSolver, type SecularRoot } from './secular'
import { combine, dot, zeros, type Vector } from './vector'

/** r·s + ½ s·Bs. A subproblem restrains its step, by the term (σ/3)‖s‖³ or by a ball. */
export interface QuadraticModel {
  slope: Vector
  curvature: Operator
  /** Modes of B that are known already, in any order: all of them, or a few that include the lowest. */
  modes?: Modes
}

/** Writes the model's global minimiser to `step`, leaving a residual of at most `accuracy`·‖r‖. */
export type ModelSolver = (model: QuadraticModel, restraint: number, accuracy: number, step: Vector) => SecularRoot

/** Solves to rounding error in the eigenbasis of B. */
export function exactSolver(dimension: number, solveDiagonal: DiagonalSolver = solveSecular): ModelSolver {
  const components = zeros(dimension)
  const solution = zeros(dimension)
  const root: SecularRoot = { lambda: 0, hardCase: false }
  return ({ slope, curvature, modes }, restraint, _accuracy, step) => {
    const { values, vectors } = modes?.values.length === dimension ? modes : decompose(toMatrix(curvature), dimension)
    for (let i = 0; i < dimension; i++) components[i] = dot(vectors[i], slope)
    solveDiagonal(values, components, restraint, solution, root)
    combine(step, solution, vectors)
    return root
  }
}
