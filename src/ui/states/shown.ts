import type { CriticalPoint } from '../../landscape/landscape'
import { cutsOf, placeOnRoute, type Route } from '../../landscape/route'
import { speltOut } from '../../potentials/landauDeGennes/index'
import type { Scene } from '../../results/scene'
import { stepsOf } from '../../solver/run'
import { capitalised } from '../../words/grammar'
import { formatEnergy, formatNumber } from '../../words/numbers'
import { pointKind, pointLabels } from '../../words/points'
import { describeRun } from '../../words/runs'
import type { Size } from '../../plots/labels'

export interface ShownState {
  caption: string
  x: ArrayLike<number>
  earlier: ArrayLike<number>[]
  index: number
  film?: Film
  /** The minima on either side, in the same numbering as this state. */
  ends?: ArrayLike<number>[]
}

/** The states along a route, the frames at which each later step begins, and the frame that is shown. */
export interface Film {
  frames: number[][]
  cuts: number[]
  at: number
}

export interface StatePictureProps extends Size {
  shown: ShownState
}

/** A thumbnail is an SVG group about the origin. */
export interface ThumbnailProps {
  state: ArrayLike<number>
  side: number
}

const MOST_EARLIER = 8

/** A uniform state makes an empty picture, so it is not the first to be shown. Its edge and corners hold other numbers than its inside. */
function firstPatterned(points: CriticalPoint[]): number {
  const isPatterned = ({ position }: CriticalPoint): boolean =>
    new Set(Array.from(position, (part) => part.toFixed(6))).size > 3
  return Math.max(0, points.findIndex(isPatterned))
}

/** The point that is picked, or else the search in hand, or else a point of the landscape. */
export function stateToShow(
  { setup, runs, landscape, ruler }: Scene,
  point: number | undefined,
  selectedRun: number | undefined,
): ShownState | undefined {
  const { inspected } = setup.problem.display
  const points = landscape?.value?.points ?? []
  const job = runs[inspected?.run ?? selectedRun ?? runs.length - 1]
  const run = job?.value
  const id = point ?? (run ? -1 : setup.picture === 'director' ? points.length - 1 : firstPatterned(points))
  if (points[id]) {
    const { position, index, descents } = points[id]
    const ends = descents.flatMap(({ path }) => path.slice(-1))
    return {
      ends: ends.length === 2 ? ends : undefined,
      x: position,
      earlier: [],
      index,
      caption: `${points[id].name ? speltOut(points[id].name) : pointLabels(points, setup.freedom)[id]}: ${pointKind(points[id], setup.freedom)}, energy ${formatEnergy(points[id], ruler)}`,
    }
  }
  if (!run) return undefined
  const frame =
    inspected && inspected.step < stepsOf(run) ? run.frames.findLast(({ step }) => step <= inspected.step) : undefined
  const step = frame?.step ?? stepsOf(run)
  const before = run.frames.filter((other) => other.step < step)
  const title =
    frame || job.state === 'pending'
      ? `step ${step}`
      : describeRun({ ...run, name: run.name && speltOut(run.name) }, setup.freedom).title
  return {
    x: frame?.x ?? run.position,
    earlier: before.filter((_, n) => n % Math.ceil(before.length / MOST_EARLIER) === 0).map(({ x }) => x),
    index: run.targetIndex,
    caption: `${capitalised(title)}, energy ${formatEnergy({ ...run, energy: run.energies[step] }, ruler)}`,
  }
}

/** The state that lies a share of the way along a route. */
export function stateOnRoute(route: Route, share: number): ShownState {
  const { path: frames } = route
  const { next, part, energy } = placeOnRoute(route, share)
  const cuts = cutsOf(route)
  const first = cuts.findLast((cut) => cut <= next) ?? 0
  const last = (cuts.find((cut) => cut > next) ?? frames.length) - 1
  return {
    x: frames[next].map((to, i) => frames[next - 1][i] + part * (to - frames[next - 1][i])),
    earlier: [],
    index: 0,
    caption: `Along the route: energy ${formatNumber(energy, 5)}`,
    film: { frames, cuts, at: next },
    ends: [frames[first], frames[last]],
  }
}
