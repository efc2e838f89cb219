import type { Scene } from '../../results/scene'
import { stepsOf } from '../../solver/run'
import { capitalised } from '../../words/grammar'
import { formatEnergy } from '../../words/numbers'
import { pointKind, pointLabels } from '../../words/points'
import { describeRun } from '../../words/runs'
import type { Size } from '../common/useSize'

export interface ShownState {
  caption: string
  x: ArrayLike<number>
  earlier: ArrayLike<number>[]
  index: number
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

/** The point that is picked, or else the search in hand, or else the landscape's highest point. */
export function stateToShow(
  { setup, runs, landscape, ruler }: Scene,
  point: number | undefined,
  selectedRun: number | undefined,
): ShownState | undefined {
  const { inspected } = setup.problem.display
  const points = landscape?.value?.points ?? []
  const job = runs[inspected?.run ?? selectedRun ?? runs.length - 1]
  const run = job?.value
  const id = point ?? (run ? -1 : points.length - 1)
  if (points[id]) {
    const { position, index } = points[id]
    return {
      x: position,
      earlier: [],
      index,
      caption: `${pointLabels(points, setup.dimension)[id]}: ${pointKind(points[id], setup.dimension)}, energy ${formatEnergy(points[id], ruler)}`,
    }
  }
  if (!run) return undefined
  const frame =
    inspected && inspected.step < stepsOf(run) ? run.frames.findLast(({ step }) => step <= inspected.step) : undefined
  const step = frame?.step ?? stepsOf(run)
  const before = run.frames.filter((other) => other.step < step)
  const title = frame || job.state === 'pending' ? `step ${step}` : describeRun(run, setup.dimension).title
  return {
    x: frame?.x ?? run.position,
    earlier: before.filter((_, n) => n % Math.ceil(before.length / MOST_EARLIER) === 0).map(({ x }) => x),
    index: run.targetIndex,
    caption: `${capitalised(title)}, energy ${formatEnergy({ ...run, energy: run.energies[step] }, ruler)}`,
  }
}
