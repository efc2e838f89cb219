import type { CriticalPoint } from '../landscape/landscape'
import { roundTo } from '../numerics/box'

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

export const formatPosition = (position: ArrayLike<number>, length: number): string =>
  `(${Array.from(position, (at) => formatTo(at, 1e-4 * length)).join(', ')})`

/** To the digits that the curvature there makes worth reading, whatever constant the energy carries. */
export function formatEnergy(
  { energy, eigenvalues }: Pick<CriticalPoint, 'energy' | 'eigenvalues'>,
  length: number,
  resolution = 1e-4,
): string {
  const scale = Math.max(0, ...eigenvalues.map(Math.abs)) * length ** 2
  return Math.abs(energy) < 1e-14 * scale ? '0' : formatTo(energy, resolution * Math.min(Math.abs(energy), scale))
}

export const formatList = (values: number[], digits = 4): string =>
  values.map((value) => formatNumber(value, digits)).join(', ')
