import type { Dash } from '../../solver/methods'
import { Ruler } from '../../solver/region'
import type { Attributes } from '../figure'
import type { Badge } from '../theme'

export interface Pen {
  colour: string
  width: number
  dash?: Dash
  opacity?: number
  /** What the legend calls it. */
  name?: string
  /** It belongs to a run that a new one leaves as it is. */
  old?: boolean
}

export interface Mark extends Badge, Pick<Pen, 'old' | 'name'> {
  at: ArrayLike<number>
  size: number
  /** The colour inside, if it is not `colour`. */
  fill?: string
  label?: string
  /** The label stands on the side away from this point. */
  labelFrom?: ArrayLike<number>
  labelColour?: string
  /** Its label is shown however crowded the plot is. */
  needsLabel?: boolean
  /** A replay has yet to reach it. Its place and its label's are kept free. */
  isAwaited?: boolean
}

/** A line that crosses a seam runs out at one side of the plot, and comes in at the other. */
function cutAtSeams(points: ArrayLike<number>[], periods: (number | undefined)[]): ArrayLike<number>[][] {
  if (!periods.some(Boolean) || points[0]?.length !== periods.length) return [points]
  const pieces = [points.slice(0, 1)]
  for (let n = 1; n < points.length; n++) {
    const shift = periods.map(
      (period = 0, axis) => period && period * Math.round((points[n][axis] - points[n - 1][axis]) / period),
    )
    pieces[pieces.length - 1].push(shift.map((by, axis) => points[n][axis] - by))
    if (shift.some(Boolean)) pieces.push([shift.map((by, axis) => points[n - 1][axis] + by), points[n]])
  }
  return pieces
}

/** The length of an arrow's barbs, as a share of the view. */
const ARROWHEAD = 0.022

/** Lines and marks in the potential's own space, for the plane and for 3D alike. Lines of one pen become one trace. */
export class Drawing {
  readonly strokes = new Map<string, { pen: Pen; lines: ArrayLike<number>[][] }>()
  readonly marks: Mark[] = []
  /** Traces for the plane alone, under the rest. */
  readonly underlays: Attributes[] = []

  /** The marks of a landscape that has too many for Plotly to draw without holding up the page. */
  readonly crowd: Mark[] = []

  /** Lines for the 3D view alone. */
  readonly wires: number[][][] = []

  /** `ruler` measures the view, and `place` puts a position of one variable on its curve. */
  constructor(
    readonly ruler: Ruler,
    readonly place = (position: ArrayLike<number>): ArrayLike<number> => position,
    private readonly periods: (number | undefined)[] = [],
  ) {}

  line(pen: Pen, points: ArrayLike<number>[]): void {
    const key = `${pen.colour} ${pen.width} ${pen.dash} ${pen.opacity} ${pen.old} ${pen.name}`
    const stroke = this.strokes.get(key) ?? { pen, lines: [] }
    for (const piece of cutAtSeams(points, this.periods))
      stroke.lines.push(piece[0]?.length === 1 || piece[1]?.length === 1 ? piece.map(this.place) : piece)
    this.strokes.set(key, stroke)
  }

  /** The old part, if there is one, and the rest. */
  split(): [Drawing | undefined, Drawing] {
    const old = new Drawing(this.ruler)
    const rest = new Drawing(this.ruler)
    for (const [key, stroke] of this.strokes) (stroke.pen.old ? old : rest).strokes.set(key, stroke)
    for (const mark of this.marks) (mark.old ? old : rest).marks.push(mark)
    rest.underlays.push(...this.underlays)
    return [old.strokes.size > 0 ? old : undefined, rest]
  }

  /** The first mark and the first pen of each name. */
  get keys(): (Mark | Pen)[] {
    const pens = [...this.strokes.values()].map(({ pen }) => pen)
    const named = new Map<string, Mark | Pen>()
    for (const key of [...this.crowd, ...this.marks, ...pens])
      if (key.name && !named.has(key.name)) named.set(key.name, key)
    return [...named.values()]
  }

  arrow(pen: Pen, from: ArrayLike<number>, to: ArrayLike<number>): void {
    const share = Math.min(0.4, ARROWHEAD / this.ruler.between(from, to))
    const back = Array.from(to, (at, i) => share * (from[i] - at))
    const shape = this.ruler.lengthOf(1) / this.ruler.lengthOf(0)
    const aside = [-back[1] / shape, back[0] * shape, 0]
    const barb = (side: number): number[] => back.map((part, i) => to[i] + part + 0.45 * side * aside[i])
    this.line(pen, [from, to])
    this.line(pen, [barb(1), to, barb(-1)])
  }
}
