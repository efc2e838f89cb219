import {
  applied,
  both,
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
} from '../machine/scalars'
import type { Entrywise } from './entrywise'
import { binomial, logGamma, logistic, logNormalDensity, normalDensity } from './mathematics'
import { asWhole } from './tensors'

// The densities of one number that statistics libraries have. Each takes that number, and then its parameters.

export interface Density {
  logarithm: Entrywise
  /** Where it does not vanish, if not everywhere. */
  support?: Entrywise
  /** The density itself, if that is simpler than the exponential of its logarithm. */
  plain?: Entrywise
}

const log: Entrywise = (u) => applied('log', u)
const exp: Entrywise = (u) => applied('exp', u)
const square: Entrywise = (u) => applied('square', u)
const half: Entrywise = (u) => over(u, whole(2))

const isPositive: Entrywise = (u) => compared('>', u, whole(0))
const isNotNegative: Entrywise = (u) => compared('>=', u, whole(0))
export const standardised: Entrywise = (u, centre, scale) => over(minus(u, centre), scale)

const weighted: Entrywise = (count, u) => times(whole(asWhole(count, 'A count')), log(u))

const logStudent: Entrywise = (u, df) => {
  const order = half(plus(df, whole(1)))
  const scale = minus(minus(logGamma(order), logGamma(half(df))), half(log(times(df, constant('π')))))
  return minus(scale, times(order, applied('log1p', over(square(u), df))))
}

const isBetween: Entrywise = (u, low, high) => both(compared('>=', u, low), compared('<=', u, high))
const lessOne: Entrywise = (u) => minus(u, whole(1))

const logGammaDensity: Entrywise = (u, shape, rate) =>
  minus(plus(times(shape, log(rate)), times(lessOne(shape), log(u))), plus(times(rate, u), logGamma(shape)))

const logBetaDensity: Entrywise = (u, a, b) => {
  const scale = minus(logGamma(plus(a, b)), plus(logGamma(a), logGamma(b)))
  return plus(plus(scale, times(lessOne(a), log(u))), times(lessOne(b), log(minus(whole(1), u))))
}

const logWeibull: Entrywise = (u, shape, scale) => {
  const ratio = log(over(u, scale))
  return minus(plus(log(over(shape, scale)), times(lessOne(shape), ratio)), exp(times(shape, ratio)))
}

const logLogistic: Entrywise = (u, centre, scale) => {
  const z = standardised(u, centre, scale)
  return log(over(times(logistic(z), logistic(negated(z))), scale))
}

export const DENSITIES = {
  normal: { logarithm: logNormalDensity, plain: normalDensity },
  logNormal: {
    logarithm: (u, centre, width) => minus(logNormalDensity(log(u), centre, width), log(u)),
    support: isPositive,
  },
  exponential: { logarithm: (u, rate) => minus(log(rate), times(rate, u)), support: isNotNegative },
  cauchy: {
    logarithm: (u, centre, scale) =>
      negated(log(times(times(constant('π'), scale), plus(whole(1), square(standardised(u, centre, scale)))))),
  },
  student: { logarithm: logStudent },
  poisson: { logarithm: (count, rate) => minus(minus(weighted(count, rate), rate), logGamma(plus(count, whole(1)))) },
  binomial: {
    logarithm: (count, size, p) =>
      plus(plus(log(binomial(size, count)), weighted(count, p)), weighted(minus(size, count), minus(whole(1), p))),
  },
  uniform: { logarithm: (_, low, high) => negated(log(minus(high, low))), support: isBetween },
  gamma: { logarithm: logGammaDensity, support: isPositive },
  chiSquared: { logarithm: (u, df) => logGammaDensity(u, half(df), half(whole(1))), support: isPositive },
  weibull: { logarithm: logWeibull, support: isPositive },
  logistic: { logarithm: logLogistic },
  beta: { logarithm: logBetaDensity, support: (u) => isBetween(u, whole(0), whole(1)) },
} satisfies Record<string, Density>

/** The density or its logarithm, which has no value where the density vanishes. */
export const densityOf =
  ({ logarithm, support, plain }: Density, isLog: boolean): Entrywise =>
  (...all) => {
    const inside = isLog ? logarithm(...all) : (plain?.(...all) ?? exp(logarithm(...all)))
    const test = support?.(...all) ?? truth(true)
    return test.node.known === 1 && !test.node.slides ? inside : chosen(test, inside, isLog ? undefined : whole(0))
  }
