import { energyNoise, type CriticalPoint } from '../landscape/landscape'
import { roundTo } from '../numerics/box'
import { rangeIn } from '../numerics/grid'
import { Ruler } from '../solver/region'

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹'

export const superscript = (digits: string): string =>
  digits
    .replace('+', '')
    .replace('-', '⁻')
    .replace(/\d/g, (digit) => SUPERSCRIPTS[Number(digit)])

/** A number that was rounded keeps a decimal and its last zeros, so that it never looks exact. */
export function formatNumber(value: number, digits = 4): string {
  if (!Number.isFinite(value)) return 'undefined'
  const rounded = Number(value.toPrecision(digits))
  const isExact = Math.abs(rounded - value) <= 1e-10 * Math.abs(value)
  if (rounded !== 0 && (Math.abs(rounded) < 1e-4 || Math.abs(rounded) >= 10 ** Math.max(Math.min(digits, 9), 6))) {
    const [mantissa, exponent] = rounded.toExponential(isExact ? undefined : Math.max(1, digits - 1)).split('e')
    return `${mantissa.replace('-', '−')}×10${superscript(exponent)}`
  }
  const isWhole = Math.abs(Math.round(value) - value) <= 1e-10 * Math.abs(value)
  if (isExact || isWhole) return `${isWhole ? Math.round(value) : rounded}`.replace('-', '−')
  const decimals = digits - 1 - Math.floor(Math.log10(Math.abs(rounded)))
  return value.toFixed(Math.max(1, decimals)).replace('-', '−')
}

/** A round number near the value, for a tick or a readout. */
export const formatRound = (value: number, unit: number): string =>
  formatNumber(unit > 0 && Number.isFinite(value / unit) ? roundTo(value, unit) : value, unit > 0 ? 15 : 4)

/** The value without the digits below `unit`. */
export function formatTo(value: number, unit: number): string {
  if (!(unit > 0 && Number.isFinite(value / unit))) return formatNumber(value)
  const power = Math.floor(Math.log10(unit))
  if (Math.abs(value) < 10 ** power / 2) return Math.abs(value) < 1e-5 * unit ? '0' : formatNumber(value, 2)
  return formatNumber(value, Math.min(15, Math.max(1, Math.floor(Math.log10(Math.abs(value))) - power + 1)))
}

export const formatCoordinate = (at: number, axis: number, ruler: Ruler): string =>
  formatTo(at, 1e-4 * ruler.lengthOf(axis))

export function formatPosition(position: ArrayLike<number>, ruler: Ruler): string {
  const coordinates = Array.from(position, (at, axis) => formatCoordinate(at, axis, ruler)).join(', ')
  return position.length > 1 ? `(${coordinates})` : coordinates
}

/** To the digits that the curvature there makes worth reading, whatever constant the energy carries. */
export function formatEnergy(
  point: Pick<CriticalPoint, 'energy' | 'eigenvalues'> & { energies?: number[] },
  { shortest }: Ruler,
  resolution = 1e-4,
): string {
  const { energy, eigenvalues, energies = [0] } = point
  // With no curvature to measure it by, a search's energy is measured against that of its start.
  if (eigenvalues.includes(0) && Math.abs(energy) < 1e-20 * Math.abs(energies[0])) return '0'
  if (Math.abs(energy) < energyNoise(point, shortest)) return '0'
  if (eigenvalues.length === 0) return formatNumber(energy, 6)
  const scale = Math.max(0, ...eigenvalues.map(Math.abs)) * shortest ** 2
  return formatTo(energy, resolution * Math.min(Math.abs(energy), scale))
}

/** Values that are to be compared, all to the decimal that shows a hundredth of their range. */
export function formatAlike(values: number[]): string[] {
  const [low, high] = rangeIn(values)
  const decimals = Math.max(0, 2 - Math.floor(Math.log10(high - low)))
  if (!(decimals <= 6) || Math.max(-low, high) >= 1e9) return values.map((value) => formatNumber(value))
  return values.map((value) =>
    value
      .toFixed(decimals)
      .replace(/^-(?=[0.]*$)/, '')
      .replace('-', '−'),
  )
}

export const formatList = (values: number[], digits = 4): string =>
  values.map((value) => formatNumber(value, digits)).join(', ')

/** The subscript of the nth of `count` things, from 0. One that is alone has none. */
export const numberAmong = (n: number, count: number): string => (count > 1 ? ('₁₂₃₄₅₆₇₈₉'[n] ?? `${n + 1}`) : '')

/** `4.31 ± 0.12`: a value to the last digit of its error, if it has one. */
export function withError(value: number, error?: number): string {
  if (!error) return formatNumber(value)
  const digit = 10 ** (Math.floor(Math.log10(error)) - 1)
  return `${formatTo(value, digit)} ± ${formatTo(error, digit)}`
}
