import type { Energy } from '../energy/energy'
import { Site } from '../energy/site'
import { boundingBox, centreOf, longestSide, magnified, pointIn, roundedBox, sides, type Box } from '../numerics/box'
import { toMatrix } from '../numerics/operator'
import { halton } from '../numerics/random'
import { distance, maxAbs, zeros, type Vector } from '../numerics/vector'
import { regionOf } from '../solver/region'
import { createSearch } from '../solver/search'

const RADII = [2, 0.2, 20, 0.02, 200, 2e-3, 2e3]
const STARTS = 24
/** Of a periodic potential, about this many points are shown. */
const FEW = 9
const MANY = 30

const cube = (centre: ArrayLike<number>, radius: number): Box =>
  Array.from(centre).flatMap((at) => [at - radius, at + radius])

/** A view that holds the given starts and the potential's critical points, or those nearest the origin; or else a region's outline. */
export function suggestView(energy: Energy, starts: number[][] = [], outline: Vector[] = []): Box {
  const framed = outline.length > 1 ? frame(outline) : frameAll(energy, scout(energy))
  const corners = [0, 1].map((end) => framed.filter((_, i) => i % 2 === end))
  const withStarts = boundingBox([...corners, ...starts])
  return roundedBox(longestSide(withStarts) > longestSide(framed) ? magnified(withStarts, 1.1) : withStarts, 0.04)
}

/** The half-width of a view that nothing suggests a size for. */
const USUAL_RADIUS = 2

function frameAll(energy: Energy, found: Vector[]): Box {
  if (found.length === 0) return definedGround(energy)
  return found.length === 1 ? cube(found[0], featureSize(energy, found[0])) : frame(found)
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
  if (energy.dimension === 1) found.push(...cuspsOf(energy))
  found.sort((a, b) => maxAbs(a) - maxAbs(b))
  return found.length > MANY
    ? found.filter((x) => maxAbs(x) <= 1.001 * maxAbs(found[Math.max(4, FEW * (energy.dimension - 1) - 1)]))
    : found
}

/** Round numbers at which a curve has a value but no slope. No search converges to those. */
function cuspsOf(energy: Energy): Vector[] {
  const slope = zeros(1)
  const places = Array.from({ length: 401 }, (_, n) => Float64Array.of((n - 200) / 10))
  return places.filter((x) => {
    energy.gradient(x, slope)
    return Number.isFinite(energy.value(x)) && !Number.isFinite(slope[0])
  })
}

/** The points with a margin, in a box that is not much longer than it is wide. */
function frame(points: Vector[]): Box {
  const tight = boundingBox(points)
  const longest = longestSide(tight)
  return centreOf(tight).flatMap((at, axis) =>
    cube([at], Math.max(sides(tight)[axis], 0.7 * longest) / 2 + 0.3 * longest),
  )
}

/** How far from a lone point its curvature changes, if that is far from 1. A degenerate point has no size of its own. */
function featureSize(energy: Energy, point: Vector): number {
  const here = new Site(energy).moveTo(point)
  const near = new Site(energy)
  const base = toMatrix(here.hessian)
  const holdsAt = (radius: number): boolean => {
    near.moveTo(point.map((v, axis) => v + radius / (axis + 1)))
    return distance(base, toMatrix(near.hessian)) < 0.5 * maxAbs(base)
  }
  let radius = 1e-6 * Math.max(1, maxAbs(point))
  if (!holdsAt(radius)) return USUAL_RADIUS
  while (radius < 1e6 && holdsAt(radius)) radius *= 1.5
  const isFarFromOne = radius < 0.03 || (radius > USUAL_RADIUS && radius < 1e6)
  return isFarFromOne ? 5 * radius : USUAL_RADIUS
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
