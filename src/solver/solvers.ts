import type { Energy } from '../energy/energy'
import { exactCubicSolver, type CubicSolver } from '../numerics/cubicModel'
import { denseEigensolver } from '../numerics/denseEigen'
import { InputError } from '../numerics/inputError'
import { blockLanczos, lobpcg } from '../numerics/iterativeEigen'
import { krylovCubicSolver } from '../numerics/krylovCubic'
import type { Eigensolver } from '../numerics/operator'
import { DEFAULTS, DENSE, type SearchOptions } from './settings'

export interface Solvers {
  lowestModes: Eigensolver
  minimiseCubic: CubicSolver
}

/** The solvers that were chosen, or else those that suit the size. */
export function solversFor({ dimension }: Energy, options: SearchOptions): Solvers {
  const { method, depth = DEFAULTS.depth, krylov = DEFAULTS.krylov } = options
  const needsAllModes = method === 'newton' || options.injectDelta !== undefined
  const denseUpTo = options.sigma || options.subproblem === 'exact' ? DENSE.exact : DENSE.usual
  const eigensolver = needsAllModes ? 'dense' : (options.eigensolver ?? (dimension <= denseUpTo ? 'dense' : 'lobpcg'))
  const subproblem = options.subproblem ?? (eigensolver === 'dense' ? 'exact' : 'krylov')
  if (dimension > DENSE.most && (eigensolver === 'dense' || subproblem === 'exact')) {
    const what = method === 'newton' ? "Newton's method needs every eigenvalue, and is" : 'Dense solvers are'
    throw new InputError(`${what} limited to ${DENSE.most} unknowns. This problem has ${dimension}.`)
  }
  return {
    lowestModes: { dense: denseEigensolver, lobpcg, lanczos: blockLanczos }[eigensolver](dimension, depth),
    minimiseCubic: subproblem === 'exact' ? exactCubicSolver(dimension) : krylovCubicSolver(dimension, krylov),
  }
}
