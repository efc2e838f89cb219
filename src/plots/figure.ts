import { FONT, type Theme } from './theme'

export type Attributes = Record<string, unknown>

/** What Plotly draws. */
export interface Figure {
  data: Attributes[]
  layout: Attributes
}

/** A theme with a type size, which a presentation enlarges. */
export interface Look extends Theme {
  scale: number
  /** In place of the page's. */
  font?: string
}

export const CLEAR = 'rgba(0,0,0,0)'

/** Plotly reads a subset of HTML and of TeX in its labels. This keeps a name as text. */
export const plain = (text: string): string => text.replace(/[&<>$%]/g, (character) => `&#${character.charCodeAt(0)};`)

export const nameLabel = (name: string): string => plain(name).replace(/_(.+)/, '<sub>$1</sub>')

export const colourScale = (colours: string[]): [number, string][] =>
  colours.map((colour, i) => [i / (colours.length - 1), colour])

export const baseLayout = (look: Look, margin: [number, number, number, number]): Attributes => ({
  paper_bgcolor: CLEAR,
  plot_bgcolor: CLEAR,
  font: { family: look.font ?? FONT, size: 12 * look.scale, color: look.muted },
  showlegend: false,
  hovermode: false,
  margin: Object.fromEntries([...'trbl'].map((side, i) => [side, margin[i] * look.scale])),
})

export const axis = (look: Look, title: string, more: Attributes = {}): Attributes => ({
  title: { text: title, standoff: 4, font: { size: 13 * look.scale, color: look.ink } },
  gridcolor: look.rule,
  linecolor: look.rule,
  tickcolor: look.rule,
  zeroline: false,
  exponentformat: 'power',
  minorloglabels: 'complete',
  fixedrange: true,
  type: 'linear',
  ...more,
})

/** One coordinate of some polylines, with a gap between them. */
export function joined(lines: ArrayLike<number>[][], coordinate: (point: ArrayLike<number>) => number): number[] {
  const values: number[] = []
  for (const line of lines) {
    for (const point of line) values.push(coordinate(point))
    values.push(NaN)
  }
  return values
}
