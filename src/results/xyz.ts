import { cutsOf, type Route } from '../landscape/route'
import { distance, dot } from '../numerics/vector'
import { atomsOf, axesAfter } from '../potentials/cluster/index'
import { pointLabels } from '../words/points'
import { runsOf, type Results } from './results'

/** A pair potential names no element. Argon is the usual stand-in, which every viewer knows. */
const ELEMENT = 'Ar'

function frameOf(places: ArrayLike<number>[], comment: string): string {
  const lines = places.map((place) =>
    [ELEMENT, ...[0, 1, 2].map((axis) => (place[axis] ?? 0).toPrecision(10))].join(' '),
  )
  return `${places.length}\n${comment}\n${lines.join('\n')}\n`
}

/** The route as one film. Each step is turned, and its atoms numbered, to carry on from the last. */
function filmOf(route: Route, space: number): string[] {
  const { path, energies, distances } = route
  const cuts = cutsOf(route)
  let axes = axesAfter(path, [], space)
  let order = [...atomsOf(path[0], space).keys()]
  let last: number[][] = []
  return path.map((frame, n) => {
    const isCut = cuts.includes(n)
    if (isCut) axes = axesAfter(path, cuts.slice(0, cuts.indexOf(n) + 1), space)
    const places = atomsOf(frame, space).map((atom) => axes.map((axis) => dot(axis, atom)))
    if (isCut) order = nearestTo(last, places)
    last = order.map((atom) => places[atom])
    return frameOf(last, `energy=${energies[n]} distance=${distances[n]}`)
  })
}

/** For each of the old places, the nearest of the new ones that is not yet taken. */
function nearestTo(old: number[][], places: number[][]): number[] {
  const free = new Set(places.keys())
  return old.map((place) => {
    const nearest = [...free].reduce((a, b) => (distance(places[b], place) < distance(places[a], place) ? b : a))
    free.delete(nearest)
    return nearest
  })
}

/** A cluster in extended XYZ: the frames of its route, or else each state that was found. */
export function toXyz(results: Results): string {
  const { setup, route, landscape } = results
  const space = setup.picture === 'plot' ? undefined : setup.cluster?.space
  if (!space) return ''
  if (route) return filmOf(route, space).join('')
  const points = landscape?.value?.points
  const labels = pointLabels(points ?? [], setup.freedom)
  const states = points ?? runsOf(results).filter(({ index }) => index !== null)
  const frames = states.map(({ position, energy, index }, n) =>
    frameOf(atomsOf(position, space), `energy=${energy} index=${index} name=${labels[n] ?? `search${n + 1}`}`),
  )
  return frames.join('')
}
