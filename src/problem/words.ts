import type { CriticalPoint, Landscape, Proof } from '../landscape/landscape'
import { roundTo } from '../numerics/box'
import type { Ending } from '../solver/ending'
import { traitsOf } from '../solver/methods'
import { stepsOf, type Run } from '../solver/run'

export function kindName(index: number, dimension: number): string {
  if (index === 0) return 'minimum'
  if (index === dimension) return 'maximum'
  return dimension === 2 ? 'saddle' : `index-${index} saddle`
}

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1)

/** The first call of `toLocaleString` would hold the page up while it loads the locale's data. */
export const formatCount = (count: number): string => `${count}`.replace(/\B(?=(\d{3})+$)/g, ',')

export const counted = (count: number, noun: string): string =>
  `${formatCount(count)} ${count === 1 ? noun : noun.replace(/mum$|(ch|x)$|$/, (end) => (end === 'mum' ? 'ma' : end ? `${end}es` : 's'))}`

export const pointKind = ({ index, degenerate, continuum }: CriticalPoint, dimension: number): string =>
  continuum ? 'degenerate curve' : degenerate ? 'degenerate point' : kindName(index, dimension)

/** Short names in order: m1, m2, … for minima, s for saddles and M for maxima. */
export function pointLabels(points: CriticalPoint[], dimension: number): string[] {
  const counts = new Map<string, number>()
  return points.map(({ index, degenerate, name }) => {
    if (name) return name
    const letter = degenerate ? 'd' : index === 0 ? 'm' : index === dimension ? 'M' : 's'
    counts.set(letter, (counts.get(letter) ?? 0) + 1)
    return `${letter}${counts.get(letter)}`
  })
}

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹'

export function formatNumber(value: number, digits = 4): string {
  if (!Number.isFinite(value)) return 'undefined'
  const rounded = Number(value.toPrecision(digits))
  if (rounded === 0 || (Math.abs(rounded) >= 1e-4 && Math.abs(rounded) < 10 ** Math.max(digits, 6)))
    return `${rounded}`.replace('-', '−')
  const [mantissa, exponent] = rounded.toExponential().split('e')
  const power = exponent
    .replace('+', '')
    .replace('-', '⁻')
    .replace(/\d/g, (digit) => SUPERSCRIPTS[Number(digit)])
  return `${mantissa.replace('-', '−')}×10${power}`
}

/** The value without the digits below `unit`. */
export const formatTo = (value: number, unit: number): string =>
  unit > 0 && Number.isFinite(value / unit)
    ? formatNumber(
        roundTo(value, unit),
        Math.min(15, Math.max(1, Math.ceil(Math.log10(Math.abs(value) / unit + 1)) + 1)),
      )
    : formatNumber(value)

export const formatPosition = (position: ArrayLike<number>, length: number): string =>
  `(${Array.from(position, (at) => formatTo(at, 1e-4 * length)).join(', ')})`

/** To the digits that the curvature there makes worth reading, whatever constant the energy carries. */
export function formatEnergy(
  { energy, eigenvalues }: Pick<CriticalPoint, 'energy' | 'eigenvalues'>,
  length: number,
): string {
  const scale = Math.max(0, ...eigenvalues.map(Math.abs)) * length ** 2
  return Math.abs(energy) < 1e-14 * scale ? '0' : formatTo(energy, 1e-4 * Math.min(Math.abs(energy), scale))
}

export const formatList = (values: number[], digits = 4): string =>
  values.map((value) => formatNumber(value, digits)).join(', ')

/** What happened, and what to try. */
const ENDINGS: Record<Exclude<Ending, 'regular'>, [string, string]> = {
  degenerate: [
    'Degenerate point',
    'The slope is zero here, but so is a curvature, so the Hessian cannot tell what kind of point it is. Add a small term such as 0.01x to split it into ordinary points.',
  ],
  far: ['Escaped', 'It left the view and kept going. Start nearer to the point you want, or zoom out.'],
  flat: [
    'Escaped onto flat ground',
    'The slope fades away here without a critical point. Start nearer to a hill or a well.',
  ],
  badStart: [
    'Undefined at the start',
    'The potential or one of its derivatives has no finite value there. Start inside the coloured region.',
  ],
  edge: [
    'Undefined ahead',
    'It reached the edge of where the potential is defined, still on a slope. Try another start or another index.',
  ],
  singular: [
    'Undefined slope',
    'It came to a kink or a pole, where the potential has no derivative. Smooth it: for |x|, write sqrt(x^2 + 0.01).',
  ],
  noStep: [
    'Undefined step',
    'The Hessian is singular here, so this method has no step to take. Use the cubic method, or move the start.',
  ],
  circling: [
    'Unfinished: going in circles',
    'It keeps turning back, as happens round a pole or where two curvatures swap order. Move the start, or if σ is fixed, raise it.',
  ],
  stepLimit: ['Unfinished', 'It reached the step limit. Raise the limit under Advanced, or let σ adapt.'],
  cancelled: ['Cancelled', 'It was stopped before it ended.'],
}

export function describeRun(run: Run, dimension: number): { title: string; advice?: string } {
  const { ending, index, targetIndex } = run
  if (ending === 'regular') {
    const advice =
      index === targetIndex
        ? undefined
        : `It found index ${index}, not index ${targetIndex}: this method takes whichever critical point it meets.`
    const kind = kindName(index ?? 0, dimension)
    return { title: run.name ? `${run.name}: ${kind}` : capitalised(kind), advice }
  }
  const [title, advice] = ENDINGS[ending]
  // Advice about the plot is of no use to a model.
  if (dimension > 3 && ['far', 'flat', 'circling'].includes(ending))
    return { title, advice: 'Try other noise or another index. If σ is fixed, raise it or let it adapt.' }
  const climbed = ending === 'far' && targetIndex > 0 && run.energy > run.energies[0] && traitsOf(run).seeksIndex
  return {
    title,
    advice: climbed
      ? `It climbed a wall with no ${kindName(targetIndex, dimension)} on it. This search only works from nearby: start closer to ${targetIndex === dimension ? 'a hilltop' : 'a pass between two wells'}.`
      : advice,
  }
}

/** One sentence, for a screen reader. */
export function announceRun(run: Run, dimension: number, length: number): string {
  const { title, advice = '' } = describeRun(run, dimension)
  const place = dimension <= 3 ? ` at ${formatPosition(run.position, length)}` : ''
  return `${title}${place}, energy ${formatEnergy(run, length)}, after ${counted(stepsOf(run), 'step')}. ${advice}`
}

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
    return `Complete: ${['there is no critical point', 'this is the only critical point'][points.length] ?? `these are all ${points.length} critical points`} in this view.`
  }
  const proved = points.filter((point) => point.proved).length
  const where = unsettled.length > 0 ? 'the hatched region is not settled' : 'some points are missing'
  return `Incomplete: ${where}. The likely reason is ${obstacles.map((obstacle) => OBSTACLES[obstacle]).join(', or ')}.${proved > 0 ? ` Proved: ${counted(proved, 'point')}.` : ''}`
}
