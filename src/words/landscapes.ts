import type { Landscape, Proof } from '../landscape/landscape'
import { counted, formatCount } from './grammar'
import { pointKind } from './points'

export function describeLandscape({ points, capped }: Landscape, dimension: number): string {
  if (points.length === 0) return 'No critical point was found.'
  const kinds = points.map((point) => pointKind(point, dimension))
  const parts = [...new Set(kinds)].map((kind) => counted(kinds.filter((other) => other === kind).length, kind))
  const cap = capped
    ? ` The search stopped at its cap of ${points.length} points: zoom in, or raise the cap under Advanced.`
    : ''
  return `${parts.join(', ')}.${cap}`
}

const OBSTACLES: Record<Proof['obstacles'][number], string> = {
  degenerate: 'a degenerate point',
  kink: 'a kink',
  pole: 'a pole',
  edge: "the edge of the formula's domain",
  flat: 'ground too flat to measure',
  budget: 'the budget, which a smaller view may mend',
  unlisted: 'a list that does not match the proven points, because of its cap or its same-point distance',
}

/** The verdict of a proof, in one line. */
export function describeProof({ points }: Landscape, { verdict, obstacles, unsettled }: Proof): string {
  if (verdict === 'complete') {
    const few = ['there is no critical point', 'this is the only critical point']
    const claim = few[points.length] ?? `these are all ${formatCount(points.length)} critical points`
    return `Complete: ${claim} in this view.`
  }
  const proved = points.filter((point) => point.proved).length
  const where = unsettled.length > 0 ? 'the hatched region is not settled' : 'some points are missing'
  const reasons = obstacles.map((obstacle) => OBSTACLES[obstacle]).join(', or ')
  const tally = proved > 0 ? ` Proved: ${counted(proved, 'point')}.` : ''
  return `Incomplete: ${where}. The likely reason is ${reasons}.${tally}`
}
