import { EXTREMES, isMinimum, type Landscape } from '../../landscape/landscape'
import { lowestRoute, usualEnds, type Route } from '../../landscape/route'
import { rangeOf } from '../../problem/setup'
import { describeAnswer } from '../../words/answer'
import { capitalised, counted, inWords } from '../../words/grammar'
import {
  describeBarrier,
  describeEffort,
  describeFolding,
  describeProof,
  NO_ROUTE,
  tallyOf,
} from '../../words/landscapes'
import { formatEnergy, formatNumber, formatPosition } from '../../words/numbers'
import { pointLabels } from '../../words/points'
import { describeExtent } from '../../words/scope'
import { describeEvents, UNSURE_SWEEP } from '../../words/sweeps'
import type { Results } from '../results'
import { bestOf, describeBest, reachOfBest, valueAndPlaces } from './extremes'
import type { Lead } from './lead'

const MOST_EVENTS = 3
const ON_NODES = 'as far as the data’s nodes show'

const sentences = (...parts: (string | undefined | null | false)[]): string[] =>
  parts.filter((part): part is string => !!part)

function reachOfList({ points, proof, capped, scope, outside, hasEveryPeriod }: Landscape, { hasty }: Results): string {
  if (capped) return 'the list stopped at its cap, so there are more'
  if (proof?.isOfNodes) return proof.verdict === 'complete' ? ON_NODES : 'only the deepest of too many were kept'
  if (scope !== 'everywhere' && proof?.verdict !== 'complete')
    return `${hasty ? 'a quick search' : 'not proved complete'}, so there may be more`
  const upTo = proof?.maxIndex === undefined ? '' : ` up to index ${proof.maxIndex}`
  const proved = `it is proved that there is no ${points.length > 0 ? 'other' : 'such point'}${upTo}`
  if (scope === 'everywhere') return `${proved} anywhere`
  if (outside) return `${proved} in this view, but ${outside} ${outside === 1 ? 'lies' : 'lie'} outside it`
  return hasEveryPeriod ? `${proved}, apart from periodic repeats` : `${proved} in this view`
}

function reasonsOfList(landscape: Landscape, { setup }: Results): string[] {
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

function leadOfList(landscape: Landscape, results: Results): Lead {
  const { setup } = results
  const { points, slopes } = landscape
  const grounds = { reach: reachOfList(landscape, results), why: reasonsOfList(landscape, results) }
  if (points.length === 0) return { claim: 'No critical point was found', ...grounds }
  if (points.length === 1 && slopes)
    return { claim: capitalised(describeAnswer(0, landscape, setup)), ids: [0], ...grounds }
  const tally = inWords(tallyOf(landscape, setup.freedom))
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

function leadOfExtremes(landscape: Landscape, results: Results): Lead {
  const { goal } = results.setup
  const why = sentences(describeExtent(landscape), ...reasonsOfList(landscape, results))
  if (landscape.extent === 'empty') return { claim: 'No point meets all the constraints', why }
  const bests = EXTREMES.filter(({ kind }) => kind === (goal ?? kind)).map(({ kind }) =>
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

function reachOfRoute({ caveat }: Route, { spills }: Landscape): string {
  if (spills) return caveat ? 'the data leave that in doubt' : ON_NODES
  return caveat ? 'a lower way is not ruled out' : 'no way is lower'
}

function leadOfRoute(route: Route, landscape: Landscape, results: Results): Lead {
  const { setup, ruler, kinetics } = results
  const { points } = landscape
  const labels = pointLabels(points, setup.freedom)
  const stops = route.stops.map(({ id }) => id)
  const [from, to] = [stops[0], stops[stops.length - 1]]
  const top = stops.reduce((a, b) => (points[b].energy > points[a].energy ? b : a))
  const barrier = `${describeBarrier(route, landscape)} ${setup.unit ?? ''}`.trim()
  const time = kinetics?.passage?.grid
  const timing =
    time && kinetics.notes.length === 0
      ? `, crossed in a mean time of ${formatNumber(time * kinetics.timeUnit, 3)}`
      : ''
  const [high, low] = [top, from].map((id) => `${labels[id]}, at ${formatEnergy(points[id], ruler)}`)
  return {
    claim: `The barrier from ${labels[from]} to ${labels[to]} is ${barrier}${timing}`,
    reach: reachOfRoute(route, landscape),
    why: sentences(
      `The lowest route climbs from ${low}, over its highest pass, ${high}.`,
      route.caveat,
      ...reasonsOfList(landscape, results),
    ),
  }
}

/** The basins of data, and the barrier between the two most prominent. */
function leadOfBasins(landscape: Landscape, results: Results): Lead {
  const { setup, ruler } = results
  const { points } = landscape
  const count = points.filter(isMinimum).length
  if (count === 0) return leadOfList(landscape, results)
  const labels = pointLabels(points, setup.freedom)
  const ids = usualEnds(landscape)
  const named = inWords(ids.map((id) => `${labels[id]} at ${formatPosition(points[id].position, ruler)}`))
  const basins = count > 2 ? `Of ${count} basins the main two are ${named}` : `${counted(count, 'basin')}, ${named}`
  const route = ids.length > 1 ? lowestRoute(landscape, ids[0], ids[1]) : undefined
  if (!route) {
    const claim = count > 1 ? `${basins}, and no sampled way joins them` : basins
    return { claim, reach: reachOfList(landscape, results), why: reasonsOfList(landscape, results) }
  }
  const barrier = `${describeBarrier(route, landscape)} ${setup.unit ?? ''}`.trim()
  const { reach, why } = leadOfRoute(route, landscape, results)
  const choice = `${labels[ids[0]]} is the deepest. Of the others, ${labels[ids[1]]} has the highest climb to a deeper one.`
  return { claim: `${basins}, with a barrier of ${barrier} from the first to the second`, reach, why: [choice, ...why] }
}

function leadOfSweep({ setup, sweep: job }: Results): Lead {
  const sweep = job?.value
  if (!sweep || job.state !== 'done')
    return { claim: job?.state === 'pending' ? 'Sweeping…' : 'The sweep was stopped', why: [] }
  const { parameter } = sweep
  const range = rangeOf(setup.problem, parameter, setup.source.parameters[parameter])
  const [from, to] = range.map((end) => formatNumber(end))
  const events = describeEvents(sweep, range).map(({ text }) => text.replace(/^(?=\D)/, 'a '))
  const found = events.length > MOST_EVENTS ? counted(sweep.events.length, 'bifurcation') : inWords(events)
  return {
    claim: `As ${parameter} goes from ${from} to ${to}, the sweep finds ${found || 'no bifurcation'}`,
    reach: sweep.isSure ? 'as far as this view shows' : 'branches may be missing',
    why: sentences(
      `Each critical point in the view is followed as ${parameter} changes. A bifurcation is where one of its curvatures passes through zero.`,
      !sweep.isSure && UNSURE_SWEEP,
    ),
  }
}

/** The answer of the landscape, its route or its sweep, whichever was asked for. */
export function leadOfLandscape(results: Results): Lead {
  const { setup, landscape: job, route, sweep } = results
  const { question } = setup.problem
  const landscape = job?.value
  if (sweep && !route) return leadOfSweep(results)
  if (!landscape || job.state !== 'done') {
    const tally = landscape && inWords(tallyOf(landscape, setup.freedom))
    if (job?.state === 'pending') return { claim: tally ? `So far, ${tally}` : 'Searching…', why: [] }
    return { claim: tally || 'No point was found', reach: 'the search was stopped, so there may be more', why: [] }
  }
  if (route) return leadOfRoute(route, landscape, results)
  if (landscape.spills) return leadOfBasins(landscape, results)
  const asksExtremes = question.landscape === 'all' && (setup.goal || setup.calculus === 'constrained')
  const lead = asksExtremes ? leadOfExtremes(landscape, results) : leadOfList(landscape, results)
  return question.route ? { ...lead, why: [NO_ROUTE, ...lead.why] } : lead
}
