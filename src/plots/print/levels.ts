import { rangeIn } from '../../numerics/grid'
import type { FigureStyle } from '../../problem/figure'
import { energyAtHeight, type Relief } from '../../survey/relief'
import { topHeight } from '../ground/contour'
import { roundStep } from '../ticks'

/** Even contour levels, from `floor` to `top`. */
export interface Levels {
  floor: number
  top: number
  spacing: number
  /** There is ground above `top`. */
  isCut: boolean
}

const USUAL_BANDS = 20
export const MOST_BANDS = 100
/** The share of the page's own contours that hold the ground of interest. */
const LOW_GROUND = 0.72

/** `marked` are the energies of the points on the plot, which a ceiling of our own choice stays above. */
export function levelsOf(relief: Relief, marked: number[], style: FigureStyle): Levels {
  const { levels } = relief
  const most = levels[levels.length - 1]
  const [deepest, highest] = marked.length > 0 ? rangeIn(marked) : [levels[0], levels[0]]
  // As much again above the highest point shows its surroundings.
  const enough = highest - deepest > 0.02 * (levels[levels.length >> 1] - levels[0]) ? 2 * highest - deepest : Infinity
  const knee = Math.max(highest, Math.min(enough, energyAtHeight(LOW_GROUND * topHeight(relief), levels)))
  // A pole would take all the levels for itself.
  const hasPit = levels.length > 2 && levels[1] - levels[0] > 5 * (knee - levels[1])
  const least = hasPit ? Math.min(levels[1], marked.length > 0 ? deepest : Infinity) : levels[0]
  const hasWall = most - least > 1.8 * (knee - least)
  const ceiling = Math.min(style.ceiling ?? (hasWall ? knee + 0.1 * (knee - least) : most), most)
  const span = ceiling > least ? ceiling - least : most - least || 1
  const isUsable = style.spacing !== undefined && span / style.spacing <= MOST_BANDS
  const spacing = isUsable ? (style.spacing as number) : roundStep(span / USUAL_BANDS)
  // A lowest value that misses a level by a rounding error gets no band of its own.
  const floor = spacing * Math.floor(least / spacing + 0.01)
  const rounded = spacing * Math.ceil((least + span) / spacing - 1e-9)
  const top = ceiling === style.ceiling && ceiling > least ? ceiling : Math.max(rounded, floor + spacing)
  return { floor, top, spacing, isCut: top < most }
}
