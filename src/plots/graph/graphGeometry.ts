import type { Landscape } from '../../landscape/landscape'
import { formatNumber, formatTo } from '../../words/numbers'
import { kindName } from '../../words/points'
import type { Place } from '../labels'
import { multiplesIn, roundStep } from '../ticks'

/** The graph as it stands in a frame, in pixels from the top left. */
export interface GraphGeometry {
  nodes: Place[]
  /** Horizontal rules, with the lines of their labels. They begin at `left`. */
  guides: { y: number; lines: string[] }[]
  left: number
  /** The room for each node across, and half of its size. */
  pitch: number
  radius: number
  isCrowded: boolean
}

export interface GraphStyle {
  by: 'index' | 'energy'
  /** Each node is a picture of its state. */
  pictured: boolean
  dimension: number
  scale: number
}

const CROWDED_ROW = 20
const PICTURES_IN_ROW = 6

const indicesOf = ({ points }: Landscape): number[] => [...new Set(points.map(({ index }) => index))]

function widestRow(landscape: Landscape, by: GraphStyle['by']): number {
  const { points } = landscape
  if (by === 'energy') return points.length / 2
  return Math.max(...indicesOf(landscape).map((index) => points.filter((point) => point.index === index).length))
}

/** Pictures in a long row would be too small to read, so they take turns on up to three tiers. */
function tiersOf(landscape: Landscape, { by, pictured }: GraphStyle): number {
  return pictured && by === 'index' ? Math.min(3, Math.ceil(widestRow(landscape, by) / PICTURES_IN_ROW)) : 1
}

/** In rem. */
export function graphHeight(landscape: Landscape, style: GraphStyle): number {
  const { by, pictured } = style
  const rows = indicesOf(landscape).length
  if (pictured) return 8.2 * Math.max(rows, by === 'energy' ? 4 : 1) + 6 * (tiersOf(landscape, style) - 1)
  if (by === 'energy') return 24
  const extra = widestRow(landscape, by) > CROWDED_ROW ? 5 : 0
  return Math.min(6.5 * rows + extra, 30)
}

function rowTitle({ points }: Landscape, index: number, dimension: number): string[] {
  const isRegular = points.some((point) => point.index === index && !point.degenerate)
  return isRegular ? [kindName(index, dimension).replace(/.* /, ''), `index ${index}`] : ['degenerate']
}

/** Rules at round energies. */
export function energyGuides(low: number, high: number, yOf: (energy: number) => number): GraphGeometry['guides'] {
  const rough = (high - low) / 6
  if (!(rough > 1e-13 * Math.abs(low))) return [{ y: yOf(low), lines: [formatNumber(low)] }]
  const step = roundStep(rough)
  return multiplesIn(low, high, step).map((energy) => ({ y: yOf(energy), lines: [formatTo(energy, step)] }))
}

export function graphGeometry(
  landscape: Landscape,
  places: Place[],
  style: GraphStyle,
  width: number,
  height: number,
): GraphGeometry {
  const { by, pictured, dimension, scale } = style
  const { points } = landscape
  const widest = widestRow(landscape, by)
  const left = (by === 'energy' ? 52 : 68) * scale
  const pitch = Math.max(width - left, 0) / widest
  const tiers = tiersOf(landscape, style)
  const pictureRadius = Math.min(0.36 * pitch * tiers, (by === 'energy' ? 22 : 32) * scale)
  const markRadius = Math.min(Math.max(0.33 * pitch, 2), 8.5 * scale)
  const radius = pictured ? pictureRadius : markRadius
  const pad = (pictured ? radius + 22 : 26) * scale
  const heightAt = (share: number): number => pad + (1 - share) * (height - 2 * pad)
  const inset = tiers > 1 ? radius / 2 : 0
  const nodes = places.map(({ x, y }) => {
    const row = places.filter((other) => other.y === y)
    const tier = row.filter((other) => other.x < x).length % tiers
    // The top row hangs down from its line, and the bottom row stands on its own.
    const drop = row.length > PICTURES_IN_ROW ? (tier - (1 - y) * (tiers - 1)) * (2 * radius + 22 * scale) : 0
    return { x: left + inset + x * (width - left - 4 - 2 * inset), y: heightAt(y) + drop }
  })

  const energies = points.map(({ energy }) => energy)
  const low = Math.min(...energies)
  const span = Math.max(...energies) - low
  const levels = energyGuides(low, low + span, (energy) =>
    heightAt(span > 1e-12 * Math.abs(low) + 1e-20 ? (energy - low) / span : 0.5),
  )
  const rows = indicesOf(landscape).map((index) => ({
    y: heightAt(places[points.findIndex((point) => point.index === index)].y),
    lines: rowTitle(landscape, index, dimension),
  }))
  return {
    nodes,
    guides: by === 'index' ? rows : levels,
    left,
    pitch: pitch * tiers,
    radius,
    isCrowded: widest > CROWDED_ROW,
  }
}
