import type { Landscape, Proof } from '../landscape/landscape'
import type { Route } from '../landscape/route'
import { hasPicture } from '../numerics/box'
import { counted, formatCount } from './grammar'
import { formatNumber, withError } from './numbers'
import { pointKind, pointLabels } from './points'

export const UNFINISHED = 'Unfinished: the work was stopped, so this is only what had been found by then.'

export const NO_ROUTE = 'No chain of the listed saddles joins two such minima. Try Find all, or a wider view.'

export const describeCap = ({ points }: Landscape): string =>
  `The list stopped at its cap of ${counted(points.length, 'point')}, and keeps the lowest: ${hasPicture(points[0]?.position.length ?? 0) ? 'zoom in, or ' : ''}raise the cap under Advanced.`

/** `4 minima`, `4 saddles`, and so on. */
export function tallyOf({ points }: Landscape, dimension: number): string[] {
  const kinds = points.map((point) => pointKind(point, dimension))
  return [...new Set(kinds)].map((kind) => counted(kinds.filter((other) => other === kind).length, kind))
}

export function describeLandscape(landscape: Landscape, dimension: number): string {
  if (landscape.points.length === 0) return 'No critical point was found.'
  return `${tallyOf(landscape, dimension).join(', ')}.${landscape.capped ? ` ${describeCap(landscape)}` : ''}`
}

export const describeFolding = ({ folded }: Landscape): string | undefined =>
  folded
    ? `${counted(folded, 'shallow minimum')} ${folded === 1 ? 'is folded into its neighbour' : 'are folded into their neighbours'}.`
    : undefined

export function describeRoughness({ points }: Landscape): string | undefined {
  const count = points.filter(({ irregular }) => irregular === 'rough').length
  if (count === 0) return undefined
  return `The ground is too rough to refine ${counted(count, 'point')}, so ${count === 1 ? 'it is' : 'each is'} given at a node.`
}

export const UNFOLDED = 'An end of the route is a well that would be folded, so it is shown.'

const OBSTACLES: Record<Proof['obstacles'][number], string> = {
  degenerate: 'a degenerate point',
  kink: 'a kink',
  pole: 'a pole or a division by zero',
  edge: "the edge of the formula's domain",
  flat: 'ground too flat to measure',
  budget: 'the limit on the proof’s work, which a smaller view may mend',
  unlisted: 'the cap or the same-point distance, which leaves proven points out',
}

/** The verdict of a proof, in one line. */
export function describeProof(
  { points, scope, extent }: Landscape,
  { verdict, obstacles, unsettled, maxIndex, isOfNodes }: Proof,
): string {
  if (isOfNodes) {
    return verdict === 'complete'
      ? 'Complete for these nodes: every well and pass that they show was found. That is no claim about what lies between or beyond them.'
      : 'Not complete: the nodes have too many basins, so only the deepest were kept.'
  }
  if (verdict === 'complete') {
    const few = ['there is no critical point', 'this is the only critical point']
    const many = `these are all ${formatCount(points.length)} critical points`
    const claim = points.some(({ continuum }) => continuum)
      ? 'these are all the critical points'
      : (few[points.length] ?? many)
    const reach = scope !== 'everywhere' ? 'in this view' : extent ? 'in the region' : 'anywhere'
    return `Complete: ${claim}${maxIndex === undefined ? '' : ` up to index ${maxIndex}`} ${reach}.`
  }
  const proved = points.filter((point) => point.proved).length
  const where = unsettled.length > 0 ? 'the hatched region is not settled' : 'some points are missing'
  const reasons = obstacles.map((obstacle) => OBSTACLES[obstacle]).join(', or ')
  const tally = proved > 0 ? ` Proved: ${counted(proved, 'point')}.` : ''
  return `Incomplete: ${where}. The likely reason is ${reasons}.${tally}`
}

/** What must be said of a landscape that no proof covers. */
export function describeEffort({ points, searches, spent, morseExcess }: Landscape, freedom: number): string[] {
  const labels = pointLabels(points, freedom)
  const [flagged, soft] = (['meshSensitive', 'soft'] as const).map((mark) =>
    labels.filter((_, id) => points[id][mark]).join(', '),
  )
  const outcome = points.length > 0 ? 'these, and there may be more' : 'nothing, though there may be points'
  return [
    `Not proved complete: ${counted(searches, 'search')} found ${outcome}.`,
    spent && 'The searches stopped at their budget.',
    morseExcess &&
      `Something is missing: counted with the sign of their index, the states are ${Math.abs(morseExcess)} off what Morse theory requires of such an energy.`,
    soft &&
      `A curvature of ${soft} is too small for its sign to be computed, so the index was decided by going down each side.`,
    flagged && `The index of ${flagged} changes with the mesh, so do not rely on it. Try more cells.`,
  ].filter((note) => !!note && typeof note === 'string') as string[]
}

/** Whether a lower pass may be missing from the list, so that each barrier and prominence is only a bound. */
export const hasBoundsOnly = ({ proof, capped, spills }: Landscape): boolean =>
  !spills && (capped || proof?.verdict !== 'complete')

export const describeProminence = (prominence: number | null, landscape: Landscape): string =>
  prominence === null ? '' : `${hasBoundsOnly(landscape) ? '≤ ' : ''}${formatNumber(prominence)}`

/** A route's barrier, with its error or as a bound. */
export function describeBarrier({ barrier, error, caveat }: Route, { spills }: Landscape, digits?: number): string {
  return `${caveat && !spills ? 'at most ' : ''}${error ? withError(barrier, error) : formatNumber(barrier, digits)}`
}
