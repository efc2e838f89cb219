import { EXTREMES, type Extent, type Landscape } from '../landscape/landscape'
import { hasPicture } from '../numerics/box'
import { describeValue } from './answer'
import { counted } from './grammar'

// How far the answer to a calculus problem holds.

/** What may lie outside the view. Gives nothing if nothing does. */
export function describeScope(
  { scope, outside, repeats, hasEveryPeriod, points, extent }: Landscape,
  variables: string[],
): string | undefined {
  if (scope !== 'view' || extent === 'inside' || extent === 'open' || !hasPicture(variables.length)) return undefined
  if (outside)
    return `Outside this view there ${outside === 1 ? 'is' : 'are'} ${counted(outside, points.length > 0 ? 'more critical point' : 'critical point')}.`
  if (outside === 0) return undefined
  const doubt = `There may be ${points.length > 0 ? 'other ' : ''}critical points outside this view.`
  if (!repeats) return doubt
  const periods = repeats.flatMap((period, axis) => (period ? `${describeValue(period)} in ${variables[axis]}` : []))
  return `The critical points are periodic: they repeat every ${periods.join(' and ')}. ${hasEveryPeriod ? 'There are no others.' : doubt}`
}

/** What is known of the absolute extremes that are not among the points. */
export function describeMissingExtremes({ points, lacks, extremes, extent, outside }: Landscape): string | undefined {
  if (!lacks || extremes || extent === 'inside') return undefined
  const unshown = EXTREMES.map(({ kind }) => kind).filter(
    (kind) =>
      !outside &&
      !lacks.includes(kind) &&
      points.some((point) => point.kind === kind) &&
      !points.some((point) => point.kind === kind && point.absolute),
  )
  const doubts = unshown.map(
    (kind) =>
      `The ${kind === 'minimum' ? 'lowest' : 'highest'} critical value is not shown to be the absolute ${kind}.`,
  )
  const absent = lacks.length > 0 ? [`f has no absolute ${lacks.join(' and no absolute ')}.`] : []
  return [...absent, ...doubts].join(' ') || undefined
}

const EXTENTS: Record<Extent, string | undefined> = {
  inside: undefined,
  empty: 'The region is empty: no point meets all the constraints.',
  outside: 'No point of this view meets the constraints. Try a wider view.',
  leaves: 'The region reaches beyond the view.',
  open: 'The region, or the part of it where f is defined, is not closed.',
}

/** What must be said of a region beside its list of points. */
export function describeExtent({ extent, extremes, points, scope }: Landscape): string | undefined {
  if (extent === 'leaves' && scope === 'everywhere') return undefined
  if (extent !== 'inside') return extent && EXTENTS[extent]
  if (!extremes) return 'The absolute extremes could not be settled: f may be undefined, or not smooth, in the region.'
  return [...extremes.lowest, ...extremes.highest].every((id) => points[id].absolute)
    ? undefined
    : 'The absolute extremes are those of the listed points, and were checked by sampling, not proved.'
}
