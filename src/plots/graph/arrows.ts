import { between, overlapOf, type Place, type Rectangle } from '../labels'

const lengthOf = (from: Place, to: Place): number => Math.hypot(to.x - from.x, to.y - from.y)

export const squareAt = (place: Place, reach: number): Rectangle => ({ ...place, width: 2 * reach, height: 2 * reach })

/** They stand a little off, so that a way between two does not count as crossing it. */
const cornersOf = ({ x, y, width, height }: Rectangle): Place[] =>
  [-0.501, 0.501].flatMap((across) => [-0.501, 0.501].map((down) => ({ x: x + across * width, y: y + down * height })))

/** The shortest way round some rectangles, by Dijkstra's method on their corners. */
function shortestWay(from: Place, to: Place, walls: Rectangle[]): Place[] | undefined {
  const open = [to, ...walls.flatMap(cornersOf)].map((place) => ({ place, length: Infinity, way: [] as Place[] }))
  for (let here = { place: from, length: 0, way: [from] }; here.length < Infinity;) {
    if (here.place === to) return here.way
    for (const next of open) {
      const length = here.length + lengthOf(here.place, next.place)
      if (length >= next.length || walls.some((wall) => overlapOf(here.place, next.place, wall))) continue
      next.length = length
      next.way = [...here.way, next.place]
    }
    here = open.reduce((a, b) => (b.length < a.length ? b : a))
    open.splice(open.indexOf(here), 1)
  }
}

/** A way between two places that crosses none of the pictures, but for those that hold its ends. */
export function wayRound(from: Place, to: Place, pictures: Rectangle[]): Place[] {
  const holds = ({ x, y, width, height }: Rectangle, place: Place): boolean =>
    Math.abs(place.x - x) <= width / 2 && Math.abs(place.y - y) <= height / 2
  const others = pictures.filter((picture) => !holds(picture, from) && !holds(picture, to))
  // Only the pictures that get in the way are reckoned with.
  const walls: Rectangle[] = []
  for (;;) {
    const way = shortestWay(from, to, walls)
    if (!way) return [from, to]
    const crossed = others.filter((picture) => way.slice(1).some((end, n) => overlapOf(way[n], end, picture)))
    if (crossed.length === 0) return way
    walls.push(...crossed)
  }
}

/** What is left of a way once it has come out of the rectangle that it starts in. */
function after(way: Place[], rim: Rectangle): Place[] {
  const leavings = way.slice(1).map((end, n) => overlapOf(way[n], end, rim)?.[1] ?? 0)
  const leg = leavings.findIndex((share) => share < 1)
  return leg < 0 ? way.slice(-1) : [between(way[leg], way[leg + 1], leavings[leg]), ...way.slice(leg + 1)]
}

/** A way from the rim of its first node to the rim of its last. Nothing is left if the two touch. */
export function fromRimToRim(way: Place[], reach: number): Place[] {
  const leaving = after(way, squareAt(way[0], reach))
  const rest = after(leaving.toReversed(), squareAt(way[way.length - 1], reach)).toReversed()
  return rest.length > 1 ? rest : []
}

/** A way and its arrowhead, as SVG path data. */
export function arrowAlong(way: Place[], barb: number): { shaft: string; head: string } {
  const written = ({ x, y }: Place): string => `${x.toFixed(1)} ${y.toFixed(1)}`
  const [last, tip] = way.slice(-2)
  const base = between(tip, last, barb / (lengthOf(last, tip) || 1))
  const wing = (side: number): Place => ({ x: base.x + side * (tip.y - base.y), y: base.y - side * (tip.x - base.x) })
  const end = lengthOf(last, tip) > barb ? [base] : []
  return {
    shaft: `M${[...way.slice(0, -1), ...end].map(written).join('L')}`,
    head: `M${[tip, wing(0.38), wing(-0.38)].map(written).join('L')}Z`,
  }
}
