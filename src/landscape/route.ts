import { hasPicture, sides } from '../numerics/box'
import { distance } from '../numerics/vector'
import { errorBetween } from './errors'
import { isMinimum, type Landscape, type LandscapePoint } from './landscape'
import { Groups, passesOf, type Pass } from './mergeTree'

/** A way from one minimum to another along paths of steepest descent. */
export interface Route {
  /** Minimum, saddle, minimum, … as ids, with the distance along the route of each. */
  stops: { id: number; distance: number }[]
  path: number[][]
  distances: number[]
  energies: number[]
  /** From the first minimum to the highest saddle. */
  barrier: number
  /** Of samples: its standard error. */
  error?: number
  /** Why a lower way may exist, or null if none can. */
  caveat: string | null
  /** A wider view would settle the caveat. */
  reachesEdge: boolean
}

/** A route's ends are named by place, so that they follow a parameter; or without a plot, by id. */
export interface RouteSpec {
  from: number[]
  to: number[]
}

/** The distance between two places, the short way round any periodic axis, and in the given unit for each. */
function separation(
  a: ArrayLike<number>,
  b: ArrayLike<number>,
  periods: Landscape['periods'],
  units: number[] = [],
): number {
  if (!periods) return distance(a, b)
  return Math.hypot(
    ...periods.map(
      (period = 0, axis) =>
        (a[axis] - b[axis] - (period && period * Math.round((a[axis] - b[axis]) / period))) / (units[axis] ?? 1),
    ),
  )
}

/** How far a point is from a place. The axes of data may be in any units, so there it is a share of the view. */
export const awayFrom = ({ periods, proof }: Landscape, { position }: LandscapePoint, place: number[]): number =>
  separation(position, place, periods, proof && sides(proof.view))

/** The minima nearest to the two places. */
export function routeEnds(landscape: Landscape, places: RouteSpec | undefined): [number, number] | undefined {
  const { points } = landscape
  const minima = [...points.keys()].filter((id) => isMinimum(points[id]))
  const nearest = (place: number[]): number => {
    if (!hasPicture(points[0].position.length)) return minima.includes(place[0]) ? place[0] : minima[0]
    const away = (id: number): number => awayFrom(landscape, points[id], place)
    return minima.reduce((best, id) => (away(id) < away(best) ? id : best))
  }
  if (!places || minima.length < 2) return undefined
  return [nearest(places.from), nearest(places.to)]
}

/** The ends of the route that is shown first: the lowest minimum, and the next; or of data, the most prominent other. */
export function usualEnds({ points, spills }: Landscape): number[] {
  const [lowest, ...others] = [...points.keys()].filter((id) => isMinimum(points[id]))
  // One that has no prominence is as deep as the lowest, or lies on another island of sampled ground.
  const rankOf = (id: number): number =>
    points[id].prominence ?? (points[id].energy > points[lowest].energy ? 0 : Number.MAX_VALUE)
  if (spills) others.sort((a, b) => rankOf(b) - rankOf(a))
  return lowest === undefined ? [] : [lowest, ...others.slice(0, 1)]
}

const CAVEATS = {
  capped: 'The list of points was cut at its cap, so a lower way may have been left out.',
  unproved: 'The list of points is not proved complete, so a lower way may have been missed.',
  edge: 'Below this barrier both sides reach the edge of the view, so a lower way may run along it or beyond it.',
}

/** Of the routes whose highest saddle is lowest, the one over the fewest saddles. */
export function lowestRoute(landscape: Landscape, from: number, to: number): Route | undefined {
  const { points } = landscape
  if (from === to || !points[from] || !points[to]) return undefined
  const passes = passesOf(points)
  const groups = new Groups(points.length)
  const highest = passes.find(({ ends }) => {
    for (const end of ends) groups.join(ends[0], end)
    return groups.leaderOf(from) === groups.leaderOf(to)
  })
  if (!highest) return undefined

  const barrier = highest.energy - points[from].energy
  const rounding = 1e-12 * Math.max(Math.abs(highest.energy), barrier)
  const way = shortestWay(
    passes.filter(({ energy }) => energy <= highest.energy + rounding),
    from,
    to,
  )
  const reachesEdge = bothReachEdge(landscape, passes, highest.energy - rounding, [from, to])
  return {
    ...trace(landscape, way),
    barrier,
    error: errorBetween(points[from], points[highest.id]),
    caveat: landscape.spills ? caveatOfData(landscape, way, highest) : caveatOf(landscape, reachesEdge),
    reachesEdge,
  }
}

/** Checks the top of a route against a flood fill of the data's nodes. */
function caveatOfData({ points, spills = [] }: Landscape, way: number[], highest: Pass): string | null {
  const groups = new Groups(points.length)
  const spill = spills.find(({ ends }) => {
    groups.join(ends[0], ends[1])
    return groups.leaderOf(way[0]) === groups.leaderOf(way[way.length - 1])
  })
  const caveats = []
  if (!spill || Math.abs(spill.energy - highest.energy) > spill.slack + 1e-9 * Math.abs(spill.energy)) {
    const barrier = spill && Number((spill.energy - points[way[0]].energy).toPrecision(4))
    caveats.push(
      `A flood fill of the nodes gives ${spill ? `a barrier of ${barrier}` : 'no way across'}, so the grid may be too coarse or too noisy here.`,
    )
  }
  if (points[highest.id].irregular === 'edge')
    caveats.push(
      'The top of the route is on the edge of the data, so a lower way may lie in ground that was not sampled.',
    )
  return caveats.join(' ') || null
}

/** The place that lies a share of the way along a route: `part` of the way to the `next` frame of its path. */
export function placeOnRoute(
  { distances, energies }: Route,
  share: number,
): { distance: number; energy: number; next: number; part: number } {
  const distance = share * distances[distances.length - 1]
  const next = Math.max(
    1,
    distances.findIndex((other) => other >= distance),
  )
  const part = (distance - distances[next - 1]) / (distances[next] - distances[next - 1]) || 0
  return { distance, energy: energies[next - 1] + part * (energies[next] - energies[next - 1]), next, part }
}

/** The frames of a route's path at which each step after the first begins. Without a plot, each is another image of the state. */
export const cutsOf = ({ stops, distances }: Route): number[] =>
  stops.slice(1, -1).flatMap(({ distance }, n) => (n % 2 ? distances.lastIndexOf(distance) : []))

/** For each step of a route, exp(−ΔE/kT) for the climb from its minimum to its saddle. */
export function arrheniusSteps(
  { stops }: Route,
  { points }: Landscape,
  kT: number,
): { from: number; to: number; factor: number }[] {
  return stops.flatMap(({ id }, n) => {
    if (n % 2 === 0) return []
    const from = stops[n - 1].id
    return { from, to: stops[n + 1].id, factor: Math.exp((points[from].energy - points[id].energy) / kT) }
  })
}

function caveatOf({ capped, proof }: Landscape, reachesEdge: boolean): string | null {
  const caveats = []
  if (capped) caveats.push(CAVEATS.capped)
  else if (proof?.verdict !== 'complete') caveats.push(CAVEATS.unproved)
  if (reachesEdge) caveats.push(CAVEATS.edge)
  return caveats.join(' ') || null
}

/**
 * Whether the ground below `level` round each of the minima touches the edge of the view. If either is closed in, no way
 * out of it is lower, however far it roams. Ground reaches the edge at an exit, or over a pass whose descent leaves.
 */
function bothReachEdge({ points, exits }: Landscape, passes: Pass[], level: number, minima: number[]): boolean {
  if (!exits) return false
  const groups = new Groups(points.length)
  const open = exits.filter(({ energy }) => energy < level).map(({ minimum }) => minimum)
  for (const { id, ends } of passes.filter(({ energy }) => energy < level)) {
    for (const end of ends) groups.join(ends[0], end)
    if (points[id].descendsTo?.includes(null)) open.push(...ends)
  }
  const leaders = new Set(open.map((id) => groups.leaderOf(id)))
  return minima.every((id) => leaders.has(groups.leaderOf(id)))
}

/** Minimum, pass, minimum, … over the fewest of the passes, which do join the two. */
function shortestWay(passes: Pass[], from: number, to: number): number[] {
  const passesAt = new Map<number, Pass[]>()
  for (const pass of passes) for (const end of pass.ends) passesAt.set(end, [...(passesAt.get(end) ?? []), pass])
  // Breadth first: a Map's iteration takes in the entries that are added on the way.
  const reachedBy = new Map<number, number[]>([[from, []]])
  for (const [here] of reachedBy) {
    for (const { id, ends } of passesAt.get(here) ?? []) {
      for (const end of ends) if (!reachedBy.has(end)) reachedBy.set(end, [here, id])
    }
  }
  const way = [to]
  while (way[0] !== from) way.unshift(...(reachedBy.get(way[0]) ?? [from]))
  return way
}

type Course = Pick<Route, 'stops' | 'path' | 'distances' | 'energies'>

function trace({ points, periods }: Landscape, way: number[]): Course {
  const route: Course = { stops: [], path: [], distances: [], energies: [] }
  const isPlotted = hasPicture(points[way[0]].position.length)
  // A listed state may be another image of the one that a descent reaches, so only the descents are joined up.
  const extend = (position: number[], energy: number, isCut = false): void => {
    const before = isCut && !isPlotted ? undefined : route.path.at(-1)
    route.distances.push((route.distances.at(-1) ?? 0) + separation(before ?? position, position, periods))
    route.path.push(position)
    route.energies.push(energy)
  }
  way.forEach((id, n) => {
    if (n > 0) {
      const climbing = n % 2 === 1
      const saddle = points[climbing ? id : way[n - 1]]
      const minimum = climbing ? way[n - 1] : id
      const { path, energies } = saddle.descents[saddle.descendsTo?.indexOf(minimum) ?? 0]
      const order = climbing ? [...path.keys()].reverse() : [...path.keys()]
      for (const i of order) extend(path[i], energies[i], i === order[0])
    }
    if (isPlotted) extend([...points[id].position], points[id].energy)
    route.stops.push({ id, distance: route.distances.at(-1) ?? 0 })
  })
  return route
}
