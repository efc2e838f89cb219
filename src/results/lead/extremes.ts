import { energyNoise, type Extreme, type Landscape } from '../../landscape/landscape'
import { coordinatesOf, describeValue, describeWhere, energyOfPoint } from '../../words/answer'
import { formatCoordinate, formatEnergy } from '../../words/numbers'
import { describePlaces } from '../../words/places'
import type { Results } from '../results'

/** What is known of the least or the greatest value. */
export interface Best {
  kind: Extreme
  /** Of the absolute extreme: shown to be so, only sampled, shown not to exist, or unknown. */
  standing: 'proved' | 'sampled' | 'absent' | 'unknown'
  /** Its points, or else the best of the local ones. */
  ids: number[]
}

export const BEST = { minimum: 'lowest', maximum: 'highest' } as const

export function bestOf(kind: Extreme, { points, extremes, lacks }: Landscape, { ruler }: Results): Best {
  const local = [...points.keys()].filter((id) => points[id].kind === kind)
  const ids = extremes?.[BEST[kind]] ?? local.filter((id) => points[id].absolute)
  if (ids.length > 0) return { kind, ids, standing: ids.every((id) => points[id].absolute) ? 'proved' : 'sampled' }
  const heightOf = (id: number): number => (kind === 'minimum' ? 1 : -1) * points[id].energy
  const least = local.reduce((best, id) => Math.min(best, heightOf(id)), Infinity)
  return {
    kind,
    ids: local.filter((id) => heightOf(id) - least <= energyNoise(points[id], ruler.shortest)),
    standing: lacks?.includes(kind) ? 'absent' : 'unknown',
  }
}

/** `2, at (±√2, 1)`, of points that share their value. */
export function valueAndPlaces(
  ids: number[],
  { points, slopes, repeats }: Landscape,
  { setup, ruler }: Results,
): string {
  const chosen = ids.map((id) => points[id])
  const [spread, another] = chosen.filter(({ continuum, isLevelFace }) => continuum || isLevelFace)
  const value = slopes ? describeValue(energyOfPoint(chosen[0])) : formatEnergy(chosen[0], ruler)
  if (setup.variables.length === 0) return value
  if (spread) return `${value}, ${describeWhere(spread, setup)}${another ? ', and elsewhere' : ''}`
  const places = chosen.map((point) =>
    slopes
      ? coordinatesOf(point).map(describeValue)
      : Array.from(point.position, (at, axis) => formatCoordinate(at, axis, ruler)),
  )
  return `${value}, at ${describePlaces(places, setup.variables)}${repeats ? ', repeating' : ''}`
}

export function describeBest({ kind, standing, ids }: Best, landscape: Landscape, results: Results): string {
  const best = ids.length > 0 && valueAndPlaces(ids, landscape, results)
  if (standing === 'absent') return `no ${kind} exists${best ? `, though a local one is ${best}` : ''}`
  if (!best) return `no ${kind} was found`
  return standing === 'unknown' ? `the ${BEST[kind]} local ${kind} found is ${best}` : `${kind} ${best}`
}

/** The claims together hold as far as the weakest. */
export function reachOfBest(bests: Best[], { setup }: Results): string {
  const unknown = bests.filter(({ standing }) => standing === 'unknown')
  if (unknown.length > 0) return `the absolute ${unknown.map(({ kind }) => kind).join(' and ')} could not be settled`
  if (bests.some(({ standing }) => standing === 'sampled')) return 'checked by sampling, not proved'
  return setup.calculus === 'constrained'
    ? 'proved over all that the constraints allow'
    : 'proved over the whole domain'
}
