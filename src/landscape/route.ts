import { distance } from '../numerics/vector'
import { isMinimum, type Landscape } from './landscape'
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
  /** Why a lower way may exist, or null if none can. */
  caveat: string | null
  /** A wider view would settle the caveat. */
  reachesEdge: boolean
}

/** A route's ends are named by place, so that they follow a parameter. */
export interface RouteSpec {
  from: number[]
  to: number[]
}

/** The minima nearest to the two places. */
export function routeEnds({ points }: Landscape, places: RouteSpec | undefined): [number, number] | undefined {
  const minima = [...points.keys()].filter((id) => isMinimum(points[id]))
  const nearest = (place: number[]): number => {
    const away = (id: number): number => distance(points[id].position, place)
    return minima.reduce((best, id) => (away(id) < away(best) ? id : best))
  }
  if (!places || minima.length < 2) return undefined
  return [nearest(places.from), nearest(places.to)]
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
  return { ...trace(landscape, way), barrier, caveat: caveatOf(landscape, reachesEdge), reachesEdge }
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

function trace({ points }: Landscape, way: number[]): Course {
  const route: Course = { stops: [], path: [], distances: [], energies: [] }
  const extend = (position: number[], energy: number): void => {
    route.distances.push((route.distances.at(-1) ?? 0) + distance(route.path.at(-1) ?? position, position))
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
      for (const i of order) extend(path[i], energies[i])
    }
    extend([...points[id].position], points[id].energy)
    route.stops.push({ id, distance: route.distances[route.distances.length - 1] })
  })
  return route
}
