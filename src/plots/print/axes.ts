import { formatRound } from '../../words/numbers'
import { nameLabel, type Attributes, type Look } from '../figure'
import { textWidth } from '../labels'
import { multiplesIn, roundStep } from '../ticks'
import type { Levels } from './levels'

export const TICK = 3

export const typeOf = (look: Look): number => 12 * look.scale

export interface Ticks {
  values: number[]
  texts: string[]
  /** Of the longest text. */
  width: number
}

function ticksAt(low: number, high: number, step: number, type: number): Ticks {
  const values = multiplesIn(low, high, step)
  const texts = values.map((value) => formatRound(value, step / 10))
  return { values, texts, width: Math.max(0, ...texts.map((text) => textWidth(text, type))) }
}

/** Round ticks, as many as have room along so many pixels. */
export function ticksAlong([low, high]: readonly number[], pixels: number, type: number): Ticks {
  const ticksOf = (room: number): Ticks =>
    ticksAt(low, high, roundStep((high - low) / Math.min(8, Math.max(2, pixels / room))), type)
  return ticksOf(Math.max(3.2 * type, ticksOf(3.2 * type).width + 1.5 * type))
}

/** Ticks on the colour bar fall on contours. */
export function ticksOfBar({ floor, top, spacing }: Levels, type: number): Ticks {
  const rough = (top - floor) / 7
  const round = roundStep(rough)
  const isOnLevels = Math.abs(round / spacing - Math.round(round / spacing)) < 1e-6 && round >= spacing
  return ticksAt(floor, top, isOnLevels ? round : spacing * roundStep(Math.max(1, rough / spacing)), type)
}

/** An axis with a frame, so many pixels long. A long title is set smaller, so that it fits. */
export function framedAxis(title: string, { values, texts }: Ticks, length: number, look: Look): Attributes {
  const type = typeOf(look)
  const size = type * Math.min(1.05, length / textWidth(title, type))
  return {
    title: { text: nameLabel(title), standoff: 3, font: { size } },
    tickvals: values,
    ticktext: texts,
    tickangle: 0,
    ticks: 'outside',
    ticklen: TICK,
    tickcolor: look.ink,
    ticklabeloverflow: 'allow',
    showgrid: false,
    zeroline: false,
    showline: true,
    linecolor: look.ink,
    linewidth: 0.75,
    mirror: true,
    fixedrange: true,
    type: 'linear',
  }
}
