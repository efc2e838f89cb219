import { energyNoise, type CriticalPoint } from '../landscape/landscape'
import { roundTo } from '../numerics/box'
import { Ruler } from '../solver/region'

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
export function formatTo(value: number, unit: number): string {
  if (!(unit > 0 && Number.isFinite(value / unit))) return formatNumber(value)
  const digits = Math.ceil(Math.log10(Math.abs(value) / unit + 1)) + 1
  return formatNumber(roundTo(value, unit), Math.min(15, Math.max(1, digits)))
}

export const formatCoordinate = (at: number, axis: number, ruler: Ruler): string =>
  formatTo(at, 1e-4 * ruler.lengthOf(axis))

export const formatPosition = (position: ArrayLike<number>, ruler: Ruler): string =>
  `(${Array.from(position, (at, axis) => formatCoordinate(at, axis, ruler)).join(', ')})`

/** To the digits that the curvature there makes worth reading, whatever constant the energy carries. */
export function formatEnergy(
  point: Pick<CriticalPoint, 'energy' | 'eigenvalues'>,
  { shortest }: Ruler,
  resolution = 1e-4,
): string {
  const { energy, eigenvalues } = point
  if (Math.abs(energy) < energyNoise(point, shortest)) return '0'
  const scale = Math.max(0, ...eigenvalues.map(Math.abs)) * shortest ** 2
  return formatTo(energy, resolution * Math.min(Math.abs(energy), scale))
}

export const formatList = (values: number[], digits = 4): string =>
  values.map((value) => formatNumber(value, digits)).join(', ')
