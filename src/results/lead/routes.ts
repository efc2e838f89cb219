import { isMinimum, type Landscape } from '../../landscape/landscape'
import { lowestRoute, usualEnds, type Route } from '../../landscape/route'
import { counted, inWords } from '../../words/grammar'
import { describeBarrier } from '../../words/landscapes'
import { formatEnergy, formatNumber, formatPosition } from '../../words/numbers'
import { pointLabels } from '../../words/points'
import type { Results } from '../results'
import { sentences, type Lead } from './lead'
import { leadOfList, ON_NODES, reachOfList, reasonsOfList } from './lists'

function reachOfRoute({ caveat }: Route, { spills }: Landscape): string {
  if (spills) return caveat ? 'the data leave that in doubt' : ON_NODES
  return caveat ? 'a lower way is not ruled out' : 'no way is lower'
}

export function leadOfRoute(route: Route, landscape: Landscape, results: Results): Lead {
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
export function leadOfBasins(landscape: Landscape, results: Results): Lead {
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
