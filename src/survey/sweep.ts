import type { Energy } from '../energy/energy'
import { distanceOutside, longestSide, magnified, pointIn, type Box } from '../numerics/box'
import { halton } from '../numerics/random'
import { distance } from '../numerics/vector'
import { regionOf } from '../solver/region'
import { createSearch } from '../solver/search'

interface Point {
  position: number[]
  energy: number
  index: number
}

interface Sample {
  value: number
  points: Point[]
}

/** The ordinary critical points in a view, as one parameter changes. */
export interface Sweep {
  samples: Sample[]
  /** The values at which points appear, merge or change index. Points that only cross the view's edge do not count. */
  bifurcations: number[]
}

const SAMPLES = 120
const SEEDS = 16
const BISECTIONS = 20
const MOST_POINTS = 150
const MOST_BIFURCATIONS = 40

const census = ({ points }: Sample): string =>
  points
    .map(({ index }) => index)
    .sort()
    .join('')

/** Follows each point to the next value by Newton's method, forward and then back, while fresh seeds look for new ones. */
export function sweep(
  energyAt: (value: number) => Energy,
  [from, to]: number[],
  view: Box,
  onProgress?: (sweep: Sweep) => void,
): Sweep {
  const region = regionOf(view)
  const dimension = view.length / 2
  const sampleAt = (value: number, followed: Point[], seeds: number[][] = []): Sample => {
    const energy = energyAt(value)
    const points: Point[] = []
    const searchFrom = (starts: number[][], index: number, method: 'newton' | 'cubic'): void => {
      const search = createSearch(energy, { index, method, region, maxSteps: 60 })
      for (const start of starts) {
        const { ending, site, index: found } = search(start)
        const isNew =
          ending === 'regular' && points.every(({ position }) => distance(position, site.x) > 1e-7 * region.length)
        if (isNew && distanceOutside(view, site.x) === 0 && points.length < MOST_POINTS)
          points.push({ position: [...site.x], energy: site.value, index: found })
      }
    }
    searchFrom([...followed.map(({ position }) => position), ...seeds], 0, 'newton')
    for (let index = 0; index <= dimension; index++) searchFrom(seeds.slice(0, SEEDS / 4), index, 'cubic')
    return { value, points }
  }

  const samples: Sample[] = []
  for (let n = 0; n <= SAMPLES; n++) {
    const seeds = Array.from({ length: SEEDS }, (_, i) => pointIn(view, halton(n * SEEDS + i, dimension)))
    samples.push(sampleAt(from + ((to - from) * n) / SAMPLES, samples.at(-1)?.points ?? [], seeds))
    onProgress?.({ samples, bifurcations: [] })
  }
  const order = [...samples.keys()]
  for (const n of [...order.toReversed(), ...order])
    samples[n] = sampleAt(
      samples[n].value,
      [n, n + 1, n - 1].flatMap((m) => samples[m]?.points ?? []),
    )

  const bifurcations: number[] = []
  const inner = magnified(view, 0.999)
  for (let n = 0; n < SAMPLES && bifurcations.length < MOST_BIFURCATIONS; n++) {
    let [rich, poor] = [samples[n], samples[n + 1]].sort((a, b) => b.points.length - a.points.length)
    if (census(rich) === census(poor)) continue
    for (let round = 0; round < BISECTIONS; round++) {
      const middle = sampleAt((rich.value + poor.value) / 2, [...rich.points, ...poor.points])
      if (census(middle) === census(rich)) rich = middle
      else poor = middle
      if (round < 6) samples.push(middle)
    }
    const lost = rich.points.filter(
      (point) =>
        !poor.points.some(
          (other) => other.index === point.index && distance(other.position, point.position) < 1e-6 * longestSide(view),
        ),
    )
    const isRepeat = Math.abs(rich.value - (bifurcations.at(-1) ?? Infinity)) < 1e-4 * (to - from)
    if (lost.some(({ position }) => distanceOutside(inner, position) === 0) && !isRepeat)
      bifurcations.push((rich.value + poor.value) / 2)
  }
  return { samples, bifurcations }
}
