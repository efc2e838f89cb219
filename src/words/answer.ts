import type { Landscape, LandscapePoint, Valued } from '../landscape/landscape'
import { formatNumber, numberAmong, superscript } from './numbers'

/** A closed form or a derivative, as it is written by hand. */
export const pretty = (form: string): string =>
  form
    .replace(/sqrt\((\w+)\)/g, '√$1')
    .replaceAll('sqrt(', '√(')
    .replace(/cbrt\((\w+)\)/g, '∛$1')
    .replace(/\bpi\b/g, 'π')
    .replace(/\ba(sin|cos|tan)\(/g, 'arc$1(')
    .replace(/ln\((\d+)\)(?![/*])/g, 'ln $1')
    .replace(/\bexp\((\d+|π)\)/g, 'e^$1')
    .replace(/\^(\d+)(?!\.)/g, (_, digits: string) => superscript(digits))
    .replace(/(\d)\*ln/g, '$1 ln')
    .replace(/(?<=[a-z√\d])\*(?=[a-z]{2})/g, ' ')
    .replace(/(?<=√\d+)\*/g, ' ')
    .replaceAll('*', '')
    .replaceAll('-', '−')

/** A form that is a plain decimal's worth of digits says no more than the decimal does. */
const isTelling = (form: string | null): form is string => !!form && !/^-?\d+\/\d{5,}$/.test(form)

export const describeValue = ({ value, form }: Valued): string =>
  isTelling(form) ? pretty(form) : formatNumber(value, 6)

/** `−1/(2e) ≈ −0.18394` */
export function describeWithDecimal(valued: Valued): string {
  const text = describeValue(valued)
  return /^−?[\d.]+(×.*)?$/.test(text) ? text : `${text} ≈ ${formatNumber(valued.value, 6)}`
}

export const coordinatesOf = ({ position, exact }: LandscapePoint): Valued[] =>
  Array.from(position, (value, axis) => ({ value, form: exact[axis] ?? null }))

export const energyOfPoint = ({ working, energy }: LandscapePoint): Valued =>
  working?.energy ?? { value: energy, form: null }

export function describePlace(point: LandscapePoint, variables: string[], describe = describeValue): string {
  const parts = coordinatesOf(point).map(describe)
  return parts.length === 1 ? `${variables[0]} = ${parts[0]}` : `(${parts.join(', ')})`
}

const PLURALS = {
  minimum: 'local minima',
  maximum: 'local maxima',
  saddle: 'saddle points',
  unknown: 'critical points',
}

function shapeOf({ along, position }: LandscapePoint): string {
  const dimension = along?.dimension ?? 1
  if (dimension === position.length) return dimension === 1 ? 'level stretch' : 'level region'
  return dimension === 1 ? 'curve' : 'surface'
}

/** `along part of x = 0, through` */
function wayTo({ continuum, along, absolute }: LandscapePoint): string {
  if (!continuum) return 'at'
  if (!along?.equations.length) return absolute ? 'all along the level ground through' : 'through'
  return `along ${along.isWhole ? '' : 'part of '}${along.equations.map(pretty).join(', ')}, through`
}

/** What a point is, in a textbook's words. */
export function answerKind(id: number, { points, extremes }: Landscape, freedom: number): string {
  const { kind, continuum, active = [], irregular, isLevelFace, absolute } = points[id]
  if (absolute) return `absolute ${kind}`
  if (extremes?.lowest.includes(id)) return 'absolute minimum'
  if (extremes?.highest.includes(id)) return 'absolute maximum'
  const isOnEdge = active.length > points[id].position.length - freedom
  if (isLevelFace || (isOnEdge && kind === 'unknown')) return 'candidate'
  if (continuum) return `${shapeOf(points[id])} of ${PLURALS[kind]}`
  if (kind === 'unknown') return irregular ? 'candidate' : 'critical point of unknown kind'
  if (kind !== 'saddle') return `local ${kind}`
  return isOnEdge || irregular ? 'no extremum' : freedom === 1 ? 'inflection, no extremum,' : 'saddle point'
}

/** Where in a region a candidate lies. */
export function placeInRegion({ active, position }: LandscapePoint, freedom: number): string | undefined {
  if (!active) return undefined
  const left = position.length - active.length
  if (left === freedom) return 'inside'
  return left === 0 ? (freedom === 1 ? 'at an end' : 'at a corner') : left === 1 ? 'on an edge' : 'on a face'
}

export const IRREGULARITIES = {
  kink: 'there is no derivative here',
  end: 'the domain of f ends here',
  constraint: 'the constraint’s gradient vanishes here',
  edge: 'on the edge of the data',
  level: 'on level ground',
  rough: 'at a node, on rough ground',
}

function levelGround({ active, position }: LandscapePoint, freedom: number): string {
  const left = position.length - (active?.length ?? 0)
  if (!active || left === freedom) return 'constraint'
  return left === 1 ? 'edge' : 'face'
}

/** `at (1, 0)`, or the way along a whole curve of such points. */
export function describeWhere(
  point: LandscapePoint,
  { variables, freedom }: { variables: string[]; freedom: number },
): string {
  const ground = point.isLevelFace ? `all along the ${levelGround(point, freedom)} through` : wayTo(point)
  return `${ground} ${describePlace(point, variables)}`
}

/** `local minimum at (−1/√2, 1/√2), f = −1/(2e)` */
export function describeAnswer(
  id: number,
  landscape: Landscape,
  setup: { variables: string[]; freedom: number },
): string {
  const point = landscape.points[id]
  return `${answerKind(id, landscape, setup.freedom)} ${describeWhere(point, setup)}, f = ${describeValue(energyOfPoint(point))}`
}

/** What goes beside the answer: its decimals, where it lies, and its multipliers. */
export function describeDetails(
  point: LandscapePoint,
  { variables, freedom }: { variables: string[]; freedom: number },
): string {
  if (point.isLevelFace) return describeCircumstances(point, freedom)
  const decimal = ({ value }: Valued): string => formatNumber(value, 5)
  const hasDecimal = ({ form }: Valued): boolean => isTelling(form) && !/^-?\d+$/.test(form)
  const energy = energyOfPoint(point)
  const place = describePlace(point, variables, decimal)
  const roughPlace = variables.length === 1 ? place.replace('=', '≈') : `≈ ${place}`
  const decimals = [coordinatesOf(point).some(hasDecimal) && roughPlace, hasDecimal(energy) && `f ≈ ${decimal(energy)}`]
    .filter(Boolean)
    .join(', ')
  return [decimals, describeCircumstances(point, freedom)].filter(Boolean).join('; ')
}

/** Where in its region a point lies, its multipliers, and what is unusual about it. */
export function describeCircumstances(point: LandscapePoint, freedom: number): string {
  if (point.isLevelFace) return 'f is constant there'
  const multipliers = !point.active && describeMultipliers(point)
  const irregularity = point.irregular && IRREGULARITIES[point.irregular]
  const test = point.degenerate && !point.irregular && !point.continuum && 'the second-derivative test is inconclusive'
  return [placeInRegion(point, freedom), multipliers, irregularity, test].filter(Boolean).join('; ')
}

export function describeMultipliers({ working, active }: LandscapePoint): string {
  const all = working?.multipliers ?? []
  const named = all.map((valued, n) => `λ${numberAmong(n, all.length)} = ${describeValue(valued)}`)
  return named.filter((_, n) => !active || active.includes(n)).join(', ')
}

export const describeVerdict = ({ verdict, kind }: LandscapePoint): string =>
  verdict && kind !== 'unknown'
    ? `${verdict.reason} This is ${verdict.isProved ? 'proved, in exact arithmetic' : 'numerical, not proved'}.`
    : `${verdict?.reason ?? 'Higher-order terms did not settle it.'} So no kind is given.`
