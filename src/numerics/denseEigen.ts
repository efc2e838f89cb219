import { EigenvalueDecomposition, Matrix } from 'ml-matrix'
import { emptyModes, toMatrix, type Eigensolver, type Modes } from './operator'
import { maxAbs, type Vector } from './vector'

/** All modes of a symmetric n×n matrix, in ascending order. */
export function decompose(matrix: Vector, n: number, modes: Modes = emptyModes(n)): Modes {
  return n === 2 ? decomposeTwoByTwo(matrix, modes) : decomposeAnySize(matrix, n, modes)
}

export function denseEigensolver(dimension: number): Eigensolver {
  const modes = emptyModes(dimension)
  return (operator) => decompose(toMatrix(operator), dimension, modes)
}

function decomposeAnySize(matrix: Vector, n: number, modes: Modes): Modes {
  // The QL iteration would never end on a NaN.
  if (!Number.isFinite(maxAbs(matrix))) {
    modes.values.fill(NaN)
    return modes
  }
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(Matrix.from1DArray(n, n, matrix), {
    assumeSymmetric: true,
  })
  for (let j = 0; j < n; j++) {
    modes.values[j] = realEigenvalues[j]
    for (let i = 0; i < n; i++) modes.vectors[j][i] = eigenvectorMatrix.get(i, j)
  }
  return modes
}

/** One Jacobi rotation. It allocates nothing, which matters when a map takes millions of steps. */
function decomposeTwoByTwo(matrix: Vector, modes: Modes): Modes {
  const offDiagonal = (matrix[1] + matrix[2]) / 2
  const cotangent = (matrix[3] - matrix[0]) / (2 * offDiagonal)
  const tangent =
    offDiagonal === 0 ? 0 : (cotangent < 0 ? -1 : 1) / (Math.abs(cotangent) + Math.sqrt(1 + cotangent * cotangent))
  const cosine = 1 / Math.sqrt(1 + tangent * tangent)
  const first = matrix[0] - tangent * offDiagonal
  const second = matrix[3] + tangent * offDiagonal
  // A tie goes to the first axis, so that rounding does not choose the path.
  const at = first <= second + 1e-13 * Math.abs(second) ? 0 : 1
  modes.values[at] = first
  modes.values[1 - at] = second
  modes.vectors[at][0] = modes.vectors[1 - at][1] = cosine
  modes.vectors[at][1] = -tangent * cosine
  modes.vectors[1 - at][0] = tangent * cosine
  return modes
}
