import type { LandscapePoint } from '../landscape/landscape'

export function kindName(index: number, dimension: number): string {
  if (index === 0) return 'minimum'
  if (index === dimension) return 'maximum'
  return dimension === 2 ? 'saddle' : `index-${index} saddle`
}

export function pointKind(
  { index, degenerate, continuum, curve, irregular, kind, active, position, isLevelFace }: LandscapePoint,
  dimension: number,
): string {
  if (irregular === 'edge' || irregular === 'level' || irregular === 'rough')
    return `${irregular} ${index === 0 ? 'minimum' : 'pass'}`
  if (isLevelFace) return 'level edge'
  if (continuum) return curve || dimension === 2 ? 'degenerate curve' : 'degenerate set'
  if (irregular && irregular !== 'constraint' && (kind === 'saddle' || kind === 'unknown'))
    return irregular === 'end' ? 'end of the domain' : 'kink'
  if (degenerate && dimension === 1 && kind === 'saddle' && !irregular) return 'inflection'
  if (degenerate) return `${irregular ? 'singular' : 'degenerate'} ${kind === 'unknown' ? 'point' : kind}`
  const isOnEdge = (active?.length ?? 0) > position.length - dimension
  return isOnEdge && (kind === 'saddle' || kind === 'unknown') ? 'edge candidate' : kindName(index, dimension)
}

function letterOf(point: LandscapePoint, dimension: number): string {
  const { index, degenerate } = point
  if (pointKind(point, dimension) === 'edge candidate') return 'c'
  if (degenerate) return 'd'
  if (index === 0) return 'm'
  return index === dimension ? 'M' : 's'
}

/** Short names in order: m1, m2, … for minima, s for saddles and M for maxima. */
export function pointLabels(points: LandscapePoint[], dimension: number): string[] {
  const counts = new Map<string, number>()
  return points.map((point) => {
    if (point.name) return point.name
    const letter = letterOf(point, dimension)
    counts.set(letter, (counts.get(letter) ?? 0) + 1)
    return `${letter}${counts.get(letter)}`
  })
}

export function describeDescents(ends: (number | null)[], labels: string[], spansPeriod = false): string {
  const reached = [...new Set(ends)].flatMap((end) => (end === null ? [] : labels[end]))
  if (reached.length === 0) return 'Steepest descent reaches no listed minimum.'
  if (ends.includes(null))
    return `Steepest descent leads to ${reached.join(' and ')} one way, and to no listed minimum the other.`
  if (spansPeriod) return `Steepest descent leads to ${reached[0]} one way, and to its copy a period away the other.`
  return `Steepest descent leads to ${reached.join(' and ')}${reached.length < ends.length ? ' both ways' : ''}.`
}
