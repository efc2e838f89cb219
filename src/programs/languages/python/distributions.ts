import { DENSITIES, densityOf, standardised, type Density as Standard } from '../../arrays/densities'
import { broadcast, reduced } from '../../arrays/entrywise'
import { logNormalDensity, normalDensity, normalDistribution } from '../../arrays/mathematics'
import { logJointNormalDensity } from '../../arrays/linearAlgebra'
import { asTensor, numbersIn, tabulated, unwrapped } from '../../arrays/tensors'
import { fail, failOnShape } from '../../machine/faults'
import type { Context, Row } from '../../machine/language'
import { builtin, inOwnMemory } from '../../machine/rows'
import { applied, minus, numeral, over, whole } from '../../machine/scalars'
import { recordOf, type Scalar, type Tensor, type Value } from '../../machine/values'

// Distributions, as SciPy and PyTorch have them.

type Density = (x: Value) => Value

const DISTRIBUTION = 'a distribution'

/** An object whose methods each take one point. */
function distributionOf(methods: Record<string, Density>, context: Context): Value {
  const rowOf = (density: Density): Row => ({ takes: ['x'], gives: 'new array', run: ({ x }) => density(x) })
  const fields = Object.entries(methods).map(
    ([name, density]) => [name, builtin(name, rowOf(density), context)] as const,
  )
  return recordOf(fields, DISTRIBUTION)
}

const NORMAL = { pdf: normalDensity, logpdf: logNormalDensity, cdf: normalDistribution }

const normal =
  (density: typeof normalDensity, { loc, scale }: Record<string, Value>): Density =>
  (x) =>
    broadcast([x, loc, scale], density, 'by row')

/** The last axis of `x` holds the points. */
function logJoint(x: Value, mean: Value, covariance: (order: number) => Tensor): Tensor {
  const [points, centre] = [x, mean].map(asTensor)
  if (centre.shape.length !== 1) fail('The mean must be a vector whose entries are given.')
  if (points.shape.at(-1) !== centre.shape[0]) failOnShape('The point and the mean differ in size.')
  const matrix = covariance(centre.shape[0])
  const atPoint = (point: Scalar[]): Scalar =>
    logJointNormalDensity(
      numbersIn(centre).map((entry, n) => minus(point[n], entry)),
      matrix,
    )
  return reduced(points, -1, atPoint, false)
}

/** SciPy takes a number or a vector as the diagonal of the covariance, and drops the result's axes of one entry. */
function scipyJoint({ mean, cov }: Record<string, Value>): Record<string, Density> {
  const given = asTensor(cov)
  function covariance(order: number): Tensor {
    if (given.shape.length > 1) return given
    const diagonal = numbersIn(given)
    if (given.shape.length === 1 && diagonal.length !== order) fail('The mean and the covariance differ in size.')
    return tabulated([order, order], ([i, j]) => (i === j ? diagonal[i % diagonal.length] : numeral(0)))
  }
  function logpdf(x: Value): Value {
    const result = logJoint(x, mean, covariance)
    return unwrapped({ ...result, shape: result.shape.filter((extent) => extent !== 1) })
  }
  return { logpdf, pdf: (x) => broadcast([logpdf(x)], (u) => applied('exp', u), 'by row') }
}

const normalRow = (density: typeof normalDensity): Row => ({
  takes: ['x'],
  optional: { loc: 0, scale: 1 },
  gives: 'value',
  run: (args) => normal(density, args)(args.x),
})

const jointRow = (method: string): Row => ({
  takes: ['x', 'mean'],
  optional: { cov: 1 },
  gives: 'value',
  run: (args) => scipyJoint(args)[method](args.x),
})

/** A library may keep the array or a copy of it, so a later change to the array leaves the distribution unknown. */
function kept(args: Record<string, Value>): Record<string, Value> {
  return Object.fromEntries(
    Object.entries(args).map(([name, value]) => [
      name,
      value.kind === 'scalar' ? value : inOwnMemory(asTensor(value), true),
    ]),
  )
}

interface Family {
  density: Standard
  /** The names of its own parameters. */
  shapes?: string[]
  /** The parameters of the density, for a place at 0 and a scale of 1. */
  standard?(...shapes: Scalar[]): Scalar[]
  isDiscrete?: boolean
}

const FAMILIES: Record<string, Family> = {
  expon: { density: DENSITIES.exponential, standard: () => [whole(1)] },
  cauchy: { density: DENSITIES.cauchy, standard: () => [whole(0), whole(1)] },
  uniform: { density: DENSITIES.uniform, standard: () => [whole(0), whole(1)] },
  t: { density: DENSITIES.student, shapes: ['df'] },
  chi2: { density: DENSITIES.chiSquared, shapes: ['df'] },
  gamma: { density: DENSITIES.gamma, shapes: ['a'], standard: (a) => [a, whole(1)] },
  beta: { density: DENSITIES.beta, shapes: ['a', 'b'] },
  lognorm: { density: DENSITIES.logNormal, shapes: ['s'], standard: (s) => [whole(0), s] },
  poisson: { density: DENSITIES.poisson, shapes: ['mu'], isDiscrete: true },
  binom: { density: DENSITIES.binomial, shapes: ['n', 'p'], isDiscrete: true },
  bernoulli: { density: DENSITIES.binomial, shapes: ['p'], standard: (p) => [whole(1), p], isDiscrete: true },
}

/** A family's density and its logarithm, by their names, with those parameters. */
function methodsOf(family: Family, args: Record<string, Value>): Record<string, Density> {
  const { density, shapes = [], standard = (...own) => own, isDiscrete } = family
  const methodOf = (isLog: boolean): Density => {
    const apply = densityOf(density, isLog)
    const given = shapes.map((name) => args[name])
    if (isDiscrete) return (x) => broadcast([x, ...given], (u, ...own) => apply(u, ...standard(...own)), 'by row')
    const placed = (u: Scalar, loc: Scalar, scale: Scalar, ...own: Scalar[]): Scalar => {
      const value = apply(standardised(u, loc, scale), ...standard(...own))
      return isLog ? minus(value, applied('log', scale)) : over(value, scale)
    }
    return (x) => broadcast([x, args.loc, args.scale, ...given], placed, 'by row')
  }
  return isDiscrete
    ? { pmf: methodOf(false), logpmf: methodOf(true) }
    : { pdf: methodOf(false), logpdf: methodOf(true) }
}

function rowsOf([name, family]: [string, Family]): [string, Row][] {
  const { shapes = [], isDiscrete } = family
  const optional = isDiscrete ? undefined : { loc: 0, scale: 1 }
  const point = isDiscrete ? 'k' : 'x'
  const frozen: Row = {
    takes: shapes,
    optional,
    gives: 'value',
    run: (args, context) => distributionOf(methodsOf(family, kept(args)), context),
  }
  const direct = (isDiscrete ? ['pmf', 'logpmf'] : ['pdf', 'logpdf']).map((method): [string, Row] => [
    `scipy.stats.${name}.${method}`,
    {
      takes: [point, ...shapes],
      optional,
      gives: 'value',
      run: (args) => methodsOf(family, args)[method](args[point]),
    },
  ])
  return [[`scipy.stats.${name}`, frozen], ...direct]
}

export const DISTRIBUTIONS: Record<string, Row> = {
  ...Object.fromEntries(Object.entries(FAMILIES).flatMap(rowsOf)),
  'scipy.stats.norm.pdf': normalRow(NORMAL.pdf),
  'scipy.stats.norm.logpdf': normalRow(NORMAL.logpdf),
  'scipy.stats.norm.cdf': normalRow(NORMAL.cdf),
  'scipy.stats.multivariate_normal.pdf': jointRow('pdf'),
  'scipy.stats.multivariate_normal.logpdf': jointRow('logpdf'),
  'scipy.stats.norm': {
    optional: { loc: 0, scale: 1 },
    gives: 'value',
    run(args, context) {
      const own = kept(args)
      const methods = Object.entries(NORMAL).map(([name, density]) => [name, normal(density, own)])
      return distributionOf(Object.fromEntries(methods), context)
    },
  },
  'scipy.stats.multivariate_normal': {
    takes: ['mean'],
    optional: { cov: 1 },
    gives: 'value',
    run: (args, context) => distributionOf(scipyJoint(kept(args)), context),
  },
  'torch.distributions.Normal': {
    takes: ['loc', 'scale'],
    gives: 'value',
    run: (args, context) => distributionOf({ log_prob: normal(logNormalDensity, kept(args)) }, context),
  },
  'torch.distributions.MultivariateNormal': {
    takes: ['loc', 'covariance_matrix'],
    gives: 'value',
    run(args, context) {
      const { loc, covariance_matrix: matrix } = kept(args)
      return distributionOf({ log_prob: (x) => unwrapped(logJoint(x, loc, () => asTensor(matrix))) }, context)
    },
  },
}
