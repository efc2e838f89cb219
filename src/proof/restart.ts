import type { Energy } from '../energy/energy'
import { upward } from '../landscape/directions'
import { LANDSCAPE_DEFAULTS, type Census, type CriticalPoint } from '../landscape/landscape'
import { perform, type Task } from '../landscape/task'
import { holds, pointIn, sides, type Box } from '../numerics/box'
import { halton } from '../numerics/random'
import { toList } from '../numerics/vector'
import { regionOf, Ruler } from '../solver/region'
import type { Rescue, Run } from '../solver/run'
import { censusOf, tilesOf } from './census'
import { proveTile, type Provable } from './tile'

/** The nearest point of the wanted index, or that the view provably has none, or neither. */
export type Restart = Pick<Run, 'rescue' | 'viewHasNone'>

const rescueOf = ({ index, position, energy, eigenvalues }: CriticalPoint): Rescue => ({
  index,
  position: toList(position),
  energy,
  eigenvalues,
})

/** The half-widths of the neighbourhoods that starts are spread over, as shares of the view. */
const REACHES = [0.03, 0.06, 0.12, 0.25, 0.5, 1]
const STARTS = 6

const censuses = new WeakMap<Energy, { view: string; census: Census }>()

/** Many clicks on one view share its proof. */
function censusFor(energy: Energy, view: Box): Census {
  const known = censuses.get(energy)
  if (known?.view === `${view}`) return known.census
  const tiles = tilesOf(view).map((tile, _, all) => proveTile(energy, view, tile, 1 / all.length))
  const census = censusOf(view, tiles)
  censuses.set(energy, { view: `${view}`, census })
  return census
}

/** Descends to a minimum, and searches upward from it one index at a time. */
function climbFrom(
  start: number[],
  index: number,
  run: (tasks: Task[]) => CriticalPoint[],
  ruler: Ruler,
): CriticalPoint[] {
  let points = run([{ start, index: 0 }])
  for (let reached = 0; reached < index; reached++) {
    const distinct = points.filter(
      (point, n) => points.findIndex((other) => ruler.between(other.position, point.position) < 1e-6) === n,
    )
    const tasks = distinct.flatMap((point) =>
      upward(point).map(({ direction, walks, ...departure }) => ({
        start: ruler.moved(point.position, LANDSCAPE_DEFAULTS.perturbation, direction),
        index: departure.index,
        walk: walks ? direction : undefined,
      })),
    )
    points = run(tasks)
  }
  return points
}

/**
 * After a failed search from `start`, looks for the nearest point of that index in the view: by descending and
 * searching upward, then from starts in ever wider neighbourhoods, and if all that finds none, by the proof.
 */
export function restart(energy: Energy & Provable, start: number[], index: number, view: Box): Restart {
  const region = regionOf(view)
  const ruler = new Ruler(region)
  const run = (tasks: Task[]): CriticalPoint[] =>
    perform(energy, { region, maxSteps: 100 }, tasks).flatMap(({ point }) => point ?? [])
  let point: CriticalPoint | undefined
  let away = Infinity
  function consider(candidates: CriticalPoint[]): void {
    for (const candidate of candidates) {
      const isWanted = candidate.index === index && !candidate.degenerate && holds(view, candidate.position)
      if (!isWanted || ruler.between(start, candidate.position) >= away) continue
      point = candidate
      away = ruler.between(start, candidate.position)
    }
  }

  consider(climbFrom(start, index, run, ruler))
  for (const [n, reach] of REACHES.entries()) {
    if (away < reach / 2) break
    const around = sides(view).flatMap((side, axis) => {
      const at = Math.min(Math.max(start[axis], view[2 * axis]), view[2 * axis + 1])
      return [Math.max(at - reach * side, view[2 * axis]), Math.min(at + reach * side, view[2 * axis + 1])]
    })
    const count = STARTS * start.length
    const starts = Array.from({ length: count }, (_, i) => pointIn(around, halton(n * count + i, start.length)))
    consider(
      run(
        starts.flatMap((place) => [
          { start: place, index },
          { start: place, index, method: 'newton' },
        ]),
      ),
    )
  }
  const census = !point && energy.derivatives && censusFor(energy, view)
  if (census) consider(census.points)
  if (point) return { rescue: rescueOf(point) }
  return { rescue: null, viewHasNone: !!census && census.obstacles.length === 0 }
}
