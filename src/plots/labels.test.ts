import { expect, test } from 'vitest'
import { seededRandom } from '../numerics/random'
import { Ruler } from '../solver/region'
import { squareAt, wayRound } from './graph/arrows'
import { between, placeLabels } from './labels'
import { withoutSpurs } from './overlay/spurs'

const holds = ({ x, y, width, height }, place) =>
  Math.abs(place.x - x) < width / 2 && Math.abs(place.y - y) < height / 2
const touch = (a, b) => holds({ ...a, width: a.width + b.width, height: a.height + b.height }, b)
const placesAlong = (way) =>
  way.slice(1).flatMap((to, n) => Array.from({ length: 300 }, (_, i) => between(way[n], to, i / 299)))

test('on random plots no label is clipped, struck through or overprinted, and most find a place', () => {
  const random = seededRandom(3)
  let [asked, shown] = [0, 0]
  for (let plot = 0; plot < 200; plot++) {
    const room = { width: 200 + 500 * random(), height: 200 + 400 * random() }
    const spot = () => ({ x: room.width * random(), y: room.height * random() })
    const spots = Array.from({ length: 2 + (plot % 20) }, spot)
    const way = spots.slice(0, 6)
    const marks = spots.map((place) => squareAt(place, 7))
    const wishes = spots.map((place, n) => ({
      ...place,
      text: n % 7 ? `m${n}` : 'a longer label',
      clearance: 9,
      angle: 7 * random(),
    }))
    const lines = [{ x: way.map(({ x }) => x), y: way.map(({ y }) => y) }]
    const labels = placeLabels(wishes, { lines, marks }, room, 13).filter(Boolean)
    const ink = placesAlong(way)
    const faults = labels.filter(
      (label) =>
        Math.abs(label.x - room.width / 2) > (room.width - label.width) / 2 ||
        Math.abs(label.y - room.height / 2) > (room.height - label.height) / 2 ||
        [...marks, ...labels].some((other) => other !== label && touch(label, other)) ||
        ink.some((place) => holds(label, place)),
    )
    expect(faults).toEqual([])
    asked += wishes.length
    shown += labels.length
  }
  expect(shown / asked).toBeGreaterThan(0.97)
})

test('three long labels at one point of a phone’s plot all find a place', () => {
  const wish = { x: 240, y: 55, clearance: 9, angle: -0.8, isNeeded: true }
  const wishes = ['Cubic: minimum in 7 steps', 'Newton: minimum instead', 'Gradient descent: minimum instead'].map(
    (text) => ({ ...wish, text }),
  )
  const obstacles = { lines: [{ x: [215, 250, 240], y: [80, 10, 55] }], marks: [squareAt(wish, 7)] }
  expect(placeLabels(wishes, obstacles, { width: 295, height: 295 }, 13)).not.toContain(undefined)
})

test('among random pictures that do not touch, an arrow crosses none but its own two', () => {
  const random = seededRandom(4)
  for (let graph = 0; graph < 100; graph++) {
    const pictures = []
    for (let n = 0; n < 40; n++) {
      const picture = squareAt({ x: 400 * random(), y: 300 * random() }, 22)
      if (!pictures.some((other) => touch(squareAt(other, 24), picture))) pictures.push(picture)
    }
    const [from, to, ...others] = pictures
    const ink = placesAlong(wayRound(from, to, pictures))
    expect(others.filter((picture) => ink.some((place) => holds(picture, place)))).toEqual([])
  }
})

test('a spur is cut off a path, and a bend is kept', () => {
  const ruler = new Ruler({ length: 1 })
  const reachOf = (path) => Math.max(...withoutSpurs(path, ruler).map(([, y]) => y))
  const spurred = [
    [0, 0],
    [0.5, 0],
    [0.5, 0.3],
    [0.503, 0],
    [1, 0],
  ]
  expect(reachOf(spurred)).toBeLessThan(0.02)
  expect(withoutSpurs(spurred, ruler).at(-1)).toEqual([1, 0])
  expect(
    reachOf([
      [0, 0],
      [0.5, 0.3],
      [1, 0],
    ]),
  ).toBe(0.3)
})
