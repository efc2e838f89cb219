import { euclideanNorm, squares } from '../../arrays/mathematics'
import { slicesOf } from '../../arrays/shapes'
import { asTensor, asWhole, numbersIn, vectorOf } from '../../arrays/tensors'
import { fail, failOnShape } from '../../machine/faults'
import type { Row } from '../../machine/language'
import { spend } from '../../machine/meter'
import { minus } from '../../machine/scalars'
import { asText, tupleOf } from '../../machine/values'
import { countable, iteratorOf, partsOf } from './values'

// The ways in which a cluster's energy goes over its pairs of particles.

function subsets<Item>(items: Item[], size: number): Item[][] {
  spend(items.length + 1)
  if (size === 0) return [[]]
  return items.flatMap((item, n) => subsets(items.slice(n + 1), size - 1).map((rest) => [item, ...rest]))
}

export const PAIRS: Record<string, Row> = {
  'itertools.combinations': {
    takes: ['iterable', 'r'],
    gives: 'value',
    run: ({ iterable, r }) => iteratorOf(subsets(partsOf(iterable), asWhole(r, 'r')).map(tupleOf)),
  },
  'scipy.spatial.distance.euclidean': {
    takes: ['u', 'v'],
    gives: 'value',
    run(args) {
      const [u, v] = [args.u, args.v].map((point) => countable(asTensor(point)))
      if (u.shape.length !== 1 || `${u.shape}` !== `${v.shape}`)
        failOnShape('A distance needs two vectors of one length.')
      const others = numbersIn(v)
      return euclideanNorm(numbersIn(u).map((entry, n) => minus(entry, others[n])))
    },
  },
  'scipy.spatial.distance.pdist': {
    takes: ['X'],
    optional: { metric: 'euclidean' },
    gives: 'new array',
    run({ X, metric }) {
      if (!/^(sq)?euclidean$/.test(asText(metric))) fail('pdist is supported for Euclidean distances.')
      const measure = asText(metric) === 'euclidean' ? euclideanNorm : squares
      const points = countable(asTensor(X))
      if (points.shape.length !== 2) failOnShape('pdist needs a matrix, with a point in each row.')
      const pairs = subsets(slicesOf(points, 0).map(numbersIn), 2)
      return vectorOf(
        pairs.map(([a, b]) => measure(a.map((entry, n) => minus(entry, b[n])))),
        'real',
      )
    },
  },
}
