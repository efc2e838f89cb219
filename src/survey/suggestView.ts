import type { Energy } from '../energy/energy'
import { Site } from '../energy/site'
import { boundingBox, centreOf, longestSide, magnified, pointIn, roundedBox, sides, type Box } from '../numerics/box'
import { halton } from '../numerics/random'
import { distance, maxAbs, zeros, type Vector } from '../numerics/vector'
import { createSearch } from '../solver/search'
import { regionOf } from '../solver/settings'

const RADII = [2, 0.2, 20, 0.02, 200, 2e-3, 2e3]
const STARTS = 24
/** Of a periodic potential, about this many points are shown. */
const FEW = 9
const MANY = 30

const cube = (centre: ArrayLike<number>, radius: number): Box =>
  Array.from(centre).flatMap((at) => [at - radius, at + radius])

/** A view that holds the given starts and the potential's critical points, or those nearest the origin. */
export function suggestView(energy: Energy, starts: number[][] = []): Box {
  const found = scout(energy)
  const framed =
    found.length > 1
      ? frame(found)
      : found.length === 1
        ? cube(found[0], featureSize(energy, found[0]))
        : definedGround(energy)
  const corners = [0, 1].map((end) => framed.filter((_, i) => i % 2 === end))
  const withStarts = boundingBox([...corners, ...starts])
  return roundedBox(longestSide(withStarts) > longestSide(framed) ? magnified(withStarts, 1.1) : withStarts, 0.04)
}

/** Critical points from Newton's method, on boxes of several sizes. */
function scout(energy: Energy): Vector[] {
  const found: Vector[] = []
  let degenerate = 0
  for (const radius of RADII) {
    const box = cube(zeros(energy.dimension), radius)
    const searches = (['newton', 'cubic'] as const).map((method) =>
      createSearch(energy, { index: 0, method, region: regionOf(box), maxSteps: 60 }),
    )
    for (let n = 0; n < 2 * STARTS; n++) {
      const { ending, site } = searches[n % 3 ? 0 : 1](pointIn(box, halton(n, energy.dimension)))
      const isNew = found.every(
        (other) => distance(other, site.x) > (ending === 'regular' ? 1e-6 : 0.02) * Math.max(radius, maxAbs(site.x)),
      )
      // A line of degenerate points has no size, so only the first box looks for them.
      const counts =
        ending === 'regular' ||
        (ending === 'degenerate' && radius === RADII[0] && maxAbs(site.x) <= radius && degenerate++ < FEW)
      if (counts && isNew) found.push(site.x.slice())
    }
  }
  found.sort((a, b) => maxAbs(a) - maxAbs(b))
  return found.length > MANY
    ? found.filter((x) => maxAbs(x) <= 1.001 * maxAbs(found[FEW * (energy.dimension - 1) - 1]))
    : found
}

/** The points with a margin, in a box that is not much longer than it is wide. */
function frame(points: Vector[]): Box {
  const tight = boundingBox(points)
  const longest = longestSide(tight)
  return centreOf(tight).flatMap((at, axis) =>
    cube([at], Math.max(sides(tight)[axis], 0.7 * longest) / 2 + 0.3 * longest),
  )
}

/** How far from a lone point its curvature changes, if that is far from 1; otherwise 2. */
function featureSize(energy: Energy, point: Vector): number {
  const [here, near] = [new Site(energy).moveTo(point), new Site(energy)]
  const [base, moved] = [here.hessian.matrix, near.hessian.matrix]
  if (!base || !moved || maxAbs(base) < 1e-9 * maxAbs(near.moveTo(point.map((v) => v + 0.1)).gradient)) return 2
  for (let radius = 1e-6; radius < 1e6; radius *= 1.5) {
    near.moveTo(point.map((v, axis) => v + radius / (axis + 1)))
    if (!(distance(base, moved) < 0.5 * maxAbs(base))) return radius < 0.03 || radius > 2 ? 5 * radius : 2
  }
  return 2
}

/** The square about the origin, or the one beside it on which most of the potential is defined. */
function definedGround(energy: Energy): Box {
  const usual = cube(zeros(energy.dimension), 2)
  for (const radius of RADII) {
    const box = cube(zeros(energy.dimension), radius)
    const samples = Array.from({ length: 200 }, (_, n) => Float64Array.from(pointIn(box, halton(n, energy.dimension))))
    const defined = samples.filter((x) => Number.isFinite(energy.value(x)))
    if (defined.length > 150) return box
    if (defined.length > 10) return cube(centreOf(boundingBox(defined)), 0.55 * longestSide(boundingBox(defined)))
  }
  return usual
}
