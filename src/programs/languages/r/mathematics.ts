import type { FunctionName } from '../../../expression/functions/table'
import { DENSITIES, densityOf, standardised, type Density } from '../../arrays/densities'
import { total, type Entrywise } from '../../arrays/entrywise'
import { determinantOf, inverseOf, matrixProduct } from '../../arrays/linearAlgebra'
import {
  binomial,
  factorial,
  gamma,
  larger,
  logGamma,
  logistic,
  normalDistribution,
  rounding,
  smaller,
} from '../../arrays/mathematics'
import { counting, diagonalMatrix, slicesOf } from '../../arrays/shapes'
import { asFlag, numbersIn, tensorOf } from '../../arrays/tensors'
import { fail, failOnShape } from '../../machine/faults'
import type { Row } from '../../machine/language'
import {
  applied,
  asTest,
  chosen,
  compared,
  constant,
  minus,
  negated,
  over,
  plus,
  times,
  truth,
  whole,
} from '../../machine/scalars'
import { sound, type Scalar, type Tensor, type Value } from '../../machine/values'
import { asColumn } from './operators'
import { arrayOf, entrywise, filled, isMatrix, numbersOf, recycled, valueOf, vector, type Rows } from './values'

const of = (takes: string[], apply: Entrywise): Row => ({
  takes,
  gives: 'value',
  run: (args) =>
    entrywise(
      takes.map((name) => args[name]),
      apply,
    ),
})
const one = (apply: Entrywise): Row => of(['x'], apply)

const log: Entrywise = (u) => applied('log', u)
const exp = (u: Scalar): Scalar => applied('exp', u)
const half = (u: Scalar): Scalar => over(u, whole(2))

/** A density with these parameters, of which those with no default are needed. */
function density(parameters: Record<string, number | null>, own: Density): Row {
  return {
    takes: ['x'],
    optional: { ...parameters, log: false },
    gives: 'value',
    run: (args) =>
      entrywise(
        [args.x, ...Object.keys(parameters).map((name) => args[name])],
        densityOf(own, asFlag(args.log, 'log')),
      ),
  }
}

/** R has a further parameter before `log`, which is not supported, so `log` must be given by name. */
const withLogByName = ({ optional = {}, ...row }: Row): Row => {
  const { log: isLog, ...others } = optional
  return { ...row, optional: others, keywords: { log: isLog } }
}

const GAMMA_BY_RATE = density({ shape: null, rate: 1 }, DENSITIES.gamma)

const DGAMMA: Row = {
  ...GAMMA_BY_RATE,
  optional: { shape: null, rate: null, scale: null, log: false },
  run({ rate, scale, ...args }, call) {
    if (rate.kind !== 'none' && scale.kind !== 'none') fail('dgamma takes a rate or a scale, and not both.')
    const given = scale.kind === 'none' ? rate : entrywise([scale], (u) => over(whole(1), u))
    return GAMMA_BY_RATE.run({ ...args, rate: given.kind === 'none' ? whole(1) : given }, call)
  },
}

const cumulative = (parameters: Record<string, number>, apply: Entrywise): Row => ({
  takes: ['q'],
  optional: { ...parameters, 'lower.tail': true, 'log.p': false },
  gives: 'value',
  run: (args) =>
    entrywise([args.q, ...Object.keys(parameters).map((name) => args[name])], (u, centre, scale) => {
      const p = asFlag(args['lower.tail'], 'lower.tail') ? apply(u, centre, scale) : apply(centre, u, scale)
      return asFlag(args['log.p'], 'log.p') ? log(p) : p
    }),
})

/** For each point, or each row of points, its squared distance from the centre in the metric of a matrix. */
function distances(x: Value, centre: Value, metric: Tensor): Scalar[] {
  const middle = numbersOf(centre)
  return (isMatrix(x) ? slicesOf(x, 0).map(numbersIn) : [numbersOf(x)]).map((point) => {
    if (point.length !== middle.length) failOnShape('The point and the centre differ in size.')
    const offset = point.map((u, n) => minus(u, middle[n]))
    const image = numbersIn(matrixProduct(metric, tensorOf([offset.length], offset)))
    return total(offset.map((u, n) => times(u, image[n])))
  })
}

function dmvnorm({ x, mean, sigma, log: isLog }: Record<string, Value>): Value {
  const size = arrayOf(x).shape.at(-1) ?? 1
  const covariance = sigma.kind === 'none' ? diagonalMatrix(counting(size, 1, 0).map(whole)) : asColumn(arrayOf(sigma))
  const centre = mean.kind === 'none' ? vector(counting(size, 0, 0).map(whole)) : mean
  const scale = plus(times(whole(size), log(times(whole(2), constant('π')))), log(determinantOf(covariance)))
  const logarithms = distances(x, centre, inverseOf(covariance)).map((distance) => negated(half(plus(distance, scale))))
  return vector(asFlag(isLog, 'log') ? logarithms : logarithms.map(exp))
}

/** The result has the shape of the test. */
function ifelse({ test, yes, no }: Record<string, Value>): Value {
  if ([test, yes, no].every(({ kind }) => kind === 'scalar')) return entrywise([test, yes, no], chosen)
  const { shape, cells, names } = arrayOf(test)
  const [first, second] = [yes, no].map((side) => recycled(numbersOf(side), [cells.length]))
  return valueOf(
    filled(
      shape,
      numbersOf(test).map((holds, n) => chosen(holds, first[n], second[n])),
    ),
    names,
  )
}

/** The result has the shape of the first argument. */
const parallel = (pick: Entrywise): Row => ({
  takes: ['x'],
  gathers: 'placed',
  gives: 'value',
  run({ x }, { rest }) {
    const result = entrywise([x, ...rest.map(sound)], (...all) => all.reduce((u, v) => pick(u, v)))
    return isMatrix(result) && !isMatrix(x) ? vector(numbersOf(result)) : result
  },
})

const AS_NAMED = 'sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh exp expm1 log2 log10 log1p sqrt abs sign'

export const MATHEMATICS: Rows = {
  ...Object.fromEntries(AS_NAMED.split(' ').map((name) => [name, one((u) => applied(name as FunctionName, u))])),
  log: {
    takes: ['x'],
    optional: { base: null },
    gives: 'value',
    run: ({ x, base }) =>
      base.kind === 'none' ? entrywise([x], log) : entrywise([x, base], (u, b) => over(log(u), log(b))),
  },
  atan2: of(['y', 'x'], (v, u) => applied('atan2', v, u)),
  sinpi: one((u) => applied('sin', times(constant('π'), u))),
  cospi: one((u) => applied('cos', times(constant('π'), u))),
  floor: one(rounding('down', 'whole')),
  ceiling: one(rounding('up', 'whole')),
  trunc: one(rounding('towardZero', 'whole')),
  round: one(rounding('halfEven', 'whole')),
  factorial: one(factorial),
  lfactorial: one((u) => logGamma(plus(u, whole(1)))),
  gamma: one(gamma),
  lgamma: one(logGamma),
  choose: of(['n', 'k'], binomial),
  lchoose: of(['n', 'k'], (n, k) => log(binomial(n, k))),
  xor: of(['x', 'y'], (u, v) => compared('!=', asTest(u), asTest(v))),
  'is.finite': one(() => truth(true)),
  'is.infinite': one(() => truth(false)),
  'is.nan': one(() => truth(false)),
  'is.na': one(() => truth(false)),
  ifelse: { takes: ['test', 'yes', 'no'], gives: 'value', run: ifelse },
  pmax: parallel(larger),
  pmin: parallel(smaller),
  pnorm: cumulative({ mean: 0, sd: 1 }, normalDistribution),
  plogis: cumulative({ location: 0, scale: 1 }, (...all) => logistic(standardised(...all))),
  qlogis: of(['p'], (p) => log(over(p, minus(whole(1), p)))),
  dnorm: density({ mean: 0, sd: 1 }, DENSITIES.normal),
  dlnorm: density({ meanlog: 0, sdlog: 1 }, DENSITIES.logNormal),
  dexp: density({ rate: 1 }, DENSITIES.exponential),
  dcauchy: density({ location: 0, scale: 1 }, DENSITIES.cauchy),
  dt: withLogByName(density({ df: null }, DENSITIES.student)),
  dpois: density({ lambda: null }, DENSITIES.poisson),
  dbinom: density({ size: null, prob: null }, DENSITIES.binomial),
  dunif: density({ min: 0, max: 1 }, DENSITIES.uniform),
  dgamma: DGAMMA,
  dchisq: withLogByName(density({ df: null }, DENSITIES.chiSquared)),
  dweibull: density({ shape: null, scale: 1 }, DENSITIES.weibull),
  dlogis: density({ location: 0, scale: 1 }, DENSITIES.logistic),
  dbeta: withLogByName(density({ shape1: null, shape2: null }, DENSITIES.beta)),
  dmvnorm: { takes: ['x'], optional: { mean: null, sigma: null, log: false }, gives: 'value', run: dmvnorm },
  mahalanobis: {
    takes: ['x', 'center', 'cov'],
    gives: 'value',
    run: ({ x, center, cov }) => vector(distances(x, center, inverseOf(asColumn(arrayOf(cov))))),
  },
}
