import { distance } from '../numerics/vector'
import type { Landscape } from './landscape'

/** A way from one minimum to another along paths of steepest descent. */
export interface Route {
  /** Minimum, saddle, minimum, … as ids, with the distance along the route of each. */
  stops: { id: number; distance: number }[]
  path: number[][]
  distances: number[]
  energies: number[]
  /** From the first minimum to the highest saddle. */
  barrier: number
}

/** A route's ends are named by place, so that they follow a parameter. */
export interface RouteSpec {
  from: number[]
  to: number[]
}

/** The minima nearest to the two places. */
export function routeEnds({ points }: Landscape, places: RouteSpec | undefined): [number, number] | undefined {
  const minima = [...points.keys()].filter((id) => points[id].index === 0)
  const nearest = (place: number[]): number => {
    const away = (id: number): number => distance(points[id].position, place)
    return minima.reduce((best, id) => (away(id) < away(best) ? id : best))
  }
  if (!places || minima.length < 2) return undefined
  return [nearest(places.from), nearest(places.to)]
}

/** Of the routes whose highest saddle is lowest, the one over the fewest saddles. */
export function lowestRoute(landscape: Landscape, from: number, to: number): Route | undefined {
  const { points } = landscape
  const saddles = points.flatMap(({ descendsTo, energy }, id) => (descendsTo ? [{ id, energy, ends: descendsTo }] : []))
  saddles.sort((a, b) => a.energy - b.energy)
  for (const { energy: ceiling } of saddles) {
    const open = saddles.filter(({ energy }) => energy <= ceiling + 1e-12 * Math.abs(ceiling))
    // Breadth first: a Map's iteration takes in the entries that are added on the way.
    const ways = new Map([[from, [from]]])
    for (const [here, way] of ways) {
      for (const { id, ends } of open) {
        const beyond = ends.includes(here) ? ends[1 - ends.indexOf(here)] : null
        if (beyond !== null && !ways.has(beyond)) ways.set(beyond, [...way, id, beyond])
      }
    }
    const way = ways.get(to)
    if (way && from !== to) return trace(landscape, way, ceiling - points[from].energy)
  }
}

function trace({ points }: Landscape, way: number[], barrier: number): Route {
  const route: Route = { stops: [], path: [], distances: [], energies: [], barrier }
  const extend = (position: number[], energy: number): void => {
    route.distances.push((route.distances.at(-1) ?? 0) + distance(route.path.at(-1) ?? position, position))
    route.path.push(position)
    route.energies.push(energy)
  }
  way.forEach((id, n) => {
    if (n > 0) {
      const climbing = n % 2 === 1
      const [saddle, minimum] = climbing ? [points[id], way[n - 1]] : [points[way[n - 1]], id]
      const { path, energies } = saddle.descents[saddle.descendsTo?.indexOf(minimum) ?? 0]
      const order = climbing ? [...path.keys()].reverse() : [...path.keys()]
      for (const i of order) extend(path[i], energies[i])
    }
    extend([...points[id].position], points[id].energy)
    route.stops.push({ id, distance: route.distances[route.distances.length - 1] })
  })
  return route
}
