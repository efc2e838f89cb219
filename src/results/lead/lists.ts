import { EXTREMES, type Landscape } from '../../landscape/landscape'
import { describeAnswer } from '../../words/answer'
import { capitalised, counted, inWords } from '../../words/grammar'
import { describeEffort, describeFolding, describeProof, tallyOf } from '../../words/landscapes'
import { describeExtent } from '../../words/scope'
import type { Results } from '../results'
import { bestOf, describeBest, reachOfBest, valueAndPlaces } from './extremes'
import { sentences, type Lead } from './lead'

export const ON_NODES = 'as far as the data’s nodes show'

export function reachOfList(
  { points, proof, capped, scope, outside, hasEveryPeriod }: Landscape,
  { hasty }: Results,
): string {
  if (capped) return 'the list stopped at its cap, so there are more'
  if (proof?.isOfNodes) return proof.verdict === 'complete' ? ON_NODES : 'only the deepest of too many were kept'
  if (scope !== 'everywhere' && proof?.verdict !== 'complete')
    return `${hasty ? 'a quick search' : 'not proved complete'}, so there may be ${points.length > 0 ? 'more' : 'some'}`
  const upTo = proof?.maxIndex === undefined ? '' : ` up to index ${proof.maxIndex}`
  const proved = `it is proved that there is no ${points.length > 0 ? 'other critical point' : 'such point'}${upTo}`
  if (scope === 'everywhere') return `${proved} anywhere`
  if (outside) return `${proved} in this view, but ${outside} ${outside === 1 ? 'lies' : 'lie'} outside it`
  return hasEveryPeriod ? `${proved}, apart from periodic repeats` : `${proved} in this view`
}

export function reasonsOfList(landscape: Landscape, { setup }: Results): string[] {
  const { proof, isExact, searches } = landscape
  if (isExact) return ['The equations for a critical point were solved in exact arithmetic, so none is missed.']
  if (!proof) {
    return setup.picture === 'plot'
      ? [`${capitalised(counted(searches, 'search'))} found these. Find all looks everywhere, and proves its list.`]
      : describeEffort(landscape, setup.freedom)
  }
  const method =
    'Interval arithmetic splits the view into boxes, and shows of each that it holds one critical point or none.'
  return sentences(!proof.isOfNodes && method, describeProof(landscape, proof), describeFolding(landscape))
}

export function leadOfList(landscape: Landscape, results: Results): Lead {
  const { setup } = results
  const { points, slopes } = landscape
  const grounds = { reach: reachOfList(landscape, results), why: reasonsOfList(landscape, results) }
  if (points.length === 0) return { claim: 'No critical point was found', ...grounds }
  if (points.length === 1 && slopes)
    return { claim: capitalised(describeAnswer(0, landscape, setup)), ids: [0], ...grounds }
  const mergesImages = setup.picture !== 'plot' && (setup.hasMesh || setup.cluster || setup.field)
  const tally = inWords(tallyOf(landscape, setup.freedom)) + (mergesImages ? ' up to symmetry' : '')
  const { ids, standing } = bestOf('minimum', landscape, results)
  if (ids.length === 0) return { claim: tally, ...grounds }
  const isOneOfSeveral = points.filter(({ kind }) => kind === 'minimum').length > ids.length
  const adjective = standing === 'proved' ? 'absolute' : isOneOfSeveral ? 'lowest local' : 'local'
  return {
    claim: `${tally}, with the ${adjective} minimum ${valueAndPlaces(ids, landscape, results)}`,
    ids,
    ...grounds,
  }
}

export function leadOfExtremes(landscape: Landscape, results: Results): Lead {
  const { goal } = results.setup
  const why = sentences(describeExtent(landscape), ...reasonsOfList(landscape, results))
  if (landscape.extent === 'empty') return { claim: 'No point meets all the constraints', why }
  const bests = EXTREMES.filter(({ kind }) => !goal || goal === 'extremes' || kind === goal).map(({ kind }) =>
    bestOf(kind, landscape, results),
  )
  bests.sort((a, b) => Number(a.standing === 'absent') - Number(b.standing === 'absent'))
  return {
    claim: capitalised(bests.map((best) => describeBest(best, landscape, results)).join(', and ')),
    reach: reachOfBest(bests, results),
    ids: bests.flatMap(({ ids }) => ids),
    why,
  }
}
