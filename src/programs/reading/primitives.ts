import { formulaEnergy } from '../../expression/compile'
import { interpret } from '../../expression/evaluate'
import type { Formula } from '../../expression/tree'
import type { Choice, Reader } from './choice'
import { ownName, type Entry } from './entries'
import { POTENTIAL_NAME } from './names'
import { briefly } from './script'

// A force or a curvature beside its potential may have any name, so it is told by its values.

type Field = (point: number[]) => number

const MOST_RIVALS = 3
const MOST_VARIABLES = 3
const STEP = 1e-4
const TOLERANCE = 1e-4
const SAMPLES = [0.43, 0.79, 1.13, 1.37, 1.91]

const isNear = (a: number, b: number): boolean => Math.abs(a / b - 1) < TOLERANCE

function fieldOf(formula: Formula): Field {
  const energy = formulaEnergy(formula, {}, interpret)
  return (point) => energy.value(Float64Array.from(point))
}

function slopeOf(field: Field, axis: number): Field {
  const beside = (point: number[], step: number): number => field(point.with(axis, point[axis] + step))
  return (point) => (beside(point, STEP) - beside(point, -STEP)) / (2 * STEP)
}

/** What one has to be multiplied by to give the other, if that is the same everywhere. */
function ratioOf(a: Field, b: Field, points: number[][]): number | undefined {
  const ratios = points.map((point) => a(point) / b(point)).filter((ratio) => Number.isFinite(ratio) && ratio !== 0)
  return ratios.length >= 3 && ratios.every((ratio) => isNear(ratio, ratios[0])) ? ratios[0] : undefined
}

/** 1 or 2 if the formula is a first or second derivative of the other, times a factor that `fits`, and otherwise 0. */
function orderOf(formula: Formula, other: Formula, fits: (factor: number) => boolean): number {
  const axes = [...formula.variables.keys()]
  if (other.variables.length !== axes.length || axes.length > MOST_VARIABLES) return 0
  const points = SAMPLES.map((sample) => axes.map((axis) => sample + (0.31 * axis) / sample))
  const [own, field] = [formula, other].map(fieldOf)
  if (ratioOf(own, field, points)) return 0
  const slopes = axes.map((axis) => slopeOf(field, axis))
  const curvatures = slopes.flatMap((slope) => axes.map((axis) => slopeOf(slope, axis)))
  const agrees = (derived: Field): boolean => {
    const factor = ratioOf(own, derived, points)
    return factor !== undefined && fits(factor)
  }
  return [slopes, curvatures].findIndex((fields) => fields.some(agrees)) + 1
}

/** The choice of which the one that was read is a derivative. The less its name says, the more its values must, and it `mayLead`. */
export function primitiveOf(
  { entry, formula }: Choice,
  choices: Entry[],
  reader: Pick<Reader, 'formulaOf'>,
  mayLead: (other: Entry) => boolean,
): Entry | undefined {
  const isNamedSo = (other: Entry): boolean => POTENTIAL_NAME.test(ownName(other))
  if (isNamedSo(entry)) return undefined
  const isRival = (other: Entry): boolean =>
    other.name !== entry.name && other.score >= 0 && (isNamedSo(other) || mayLead(other))
  function orderOver(other: Entry): number {
    const primitive = reader.formulaOf(other)
    if (isNamedSo(other)) return orderOf(formula, primitive, () => true)
    // A sine and a cosine are each the other's derivative.
    if (orderOf(primitive, formula, () => true) > 0) return 0
    return orderOf(formula, primitive, (factor) => factor < 0 || (other.score >= entry.score && isNear(factor, 1)))
  }
  const rivals = choices.filter(isRival).sort((a, b) => Number(isNamedSo(b)) - Number(isNamedSo(a)))
  const orders = rivals.slice(0, MOST_RIVALS).map((other) => briefly(() => orderOver(other)) ?? 0)
  const highest = Math.max(0, ...orders)
  return highest > 0 ? rivals[orders.indexOf(highest)] : undefined
}
