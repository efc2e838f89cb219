import { useEffect, useRef, useState, type KeyboardEvent, type RefObject } from 'react'
import { create } from 'zustand'
import { isUsableBox, pointIn, shortPosition, sides, type Box } from '../../numerics/box'
import { onPlot } from '../../plots/overlay/curve'
import { isNearSlice } from '../../plots/overlay/paths'
import { withMovedStart } from '../../problem/edit'
import { companionsOf } from '../../problem/races'
import type { PlotScene } from '../../results/scene'
import { changeInView, foreseeStart, hoverPoint, panOrZoom, selectPoint, startAt } from '../../state/actions'
import { release, useStore } from '../../state/store'
import { cellStart } from '../../survey/basins'
import { lift, planeAxes, planeOf } from '../../survey/relief'
import { useHold } from '../common/busy'
import type { Size } from '../../plots/labels'
import { followed, listenForGestures, type GestureTarget, type Spot } from './gestures'

/** Where the pointer or the keyboard's crosshair is. It has a store of its own so that moving it redraws little. */
export const useCursor = create<{ spot?: Spot; byKeyboard?: boolean }>(() => ({}))

export const spotOf = (box: Box, [x, y]: number[]): Spot => [(x - box[0]) / sides(box)[0], (y - box[2]) / sides(box)[1]]

const ARROWS: Record<string, Spot | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
}
const CENTRE: Spot = [0.5, 0.5]
export const ZOOM = 1.5

const withinPlot = (share: number): number => Math.min(Math.max(share, 0), 1)

interface PlotInput {
  area: RefObject<HTMLDivElement | null>
  /** The view, which during a gesture runs ahead of the scene's. */
  view: Box
  zoom(factor: number): void
  onKeyDown(event: KeyboardEvent): void
}

/** What the pointer and the keyboard do on the contour plot. */
export function usePlotInput(scene: PlotScene, settled: Box, { width, height }: Size): PlotInput {
  const { slice, setup } = scene
  const area = useRef<HTMLDivElement>(null)
  const moving = useRef<Box>(undefined)
  const [draft, setDraft] = useState<Box>()
  const chosen = useStore(({ problem, fault }) =>
    fault || problem.question.view?.length !== 2 * setup.dimension ? undefined : problem.question.view,
  )
  useHold(!!draft)
  // A curve's second axis is the energy, which follows the curve and not the user.
  const ownAxes = (whole: Box): Box => whole.slice(0, 2 * setup.dimension)
  const view = [...ownAxes(draft ?? chosen ?? settled), ...settled.slice(2 * setup.dimension)]
  const axes = planeAxes(slice)
  const box = planeOf(view, slice)
  const withPlane = (plane: Box): Box => view.map((bound, i) => plane[2 * axes.indexOf(i >> 1) + (i % 2)] ?? bound)
  const positionAt = (spot: Spot): number[] =>
    shortPosition(lift(pointIn(box, spot), slice).slice(0, setup.dimension), view)

  /** The last of the places that lies within `reach` pixels. */
  const hit = (places: ArrayLike<number>[], spot: Spot, reach: number, anyDepth = false): number | undefined => {
    const found = places.findLastIndex((place) => {
      const [u, v] = spotOf(
        box,
        axes.map((axis) => onPlot(scene)(place)[axis]),
      )
      return (
        Math.hypot((u - spot[0]) * width, (v - spot[1]) * height) <= reach &&
        (anyDepth || isNearSlice(place, { view, slice }))
      )
    })
    return found < 0 ? undefined : found
  }
  const { starts } = setup
  const points = scene.landscape?.value?.points.map(({ position }) => position) ?? []

  /** On a basin map a click starts where the search that coloured its cell did, so the two always agree. */
  const startFor = (spot: Spot): number[] => {
    const map = scene.shading
    if (map?.kind !== 'basins' || `${map.view}` !== `${view}`) return positionAt(spot)
    const cell = (share: number, count: number): number => Math.min(Math.floor(share * count), count - 1)
    return cellStart(map, cell(spot[0], map.width), cell(spot[1], map.height))
  }

  const target: GestureTarget = {
    box: () => planeOf(moving.current ?? view, slice),
    grab(spot, reach) {
      const run = hit(starts, spot, reach, true)
      if (run === undefined) return undefined
      const moved = companionsOf(setup.problem, run)
      return (to) => {
        const start = positionAt(to).map((at, axis) => (axis === slice?.axis ? starts[run][axis] : at))
        changeInView((problem) => withMovedStart(problem, moved, start), { subject: 'start', live: true })
        useCursor.setState({ spot: to })
      }
    },
    press: (spot, reach) => foreseeStart(spot && hit(points, spot, reach) === undefined ? startFor(spot) : undefined),
    tap(spot, reach) {
      const point = hit(points, spot, reach)
      if (point === undefined) startAt(startFor(spot))
      else selectPoint(point)
    },
    hover(spot) {
      const point = spot && hit(points, spot, 9)
      hoverPoint(point)
      useCursor.setState({ spot, byKeyboard: false })
      if (area.current && spot)
        area.current.style.cursor =
          hit(starts, spot, 9, true) !== undefined ? 'grab' : point === undefined ? '' : 'pointer'
    },
    show(plane) {
      if (!isUsableBox(plane)) return
      moving.current = withPlane(plane)
      setDraft(moving.current)
    },
    finish() {
      if (moving.current) panOrZoom(ownAxes(moving.current))
      moving.current = undefined
      setDraft(undefined)
      release()
    },
  }
  const latest = useRef(target)
  useEffect(() => void (latest.current = target))
  useEffect(() => (area.current ? listenForGestures(area.current, () => latest.current) : undefined), [])

  const zoom = (factor: number, about = CENTRE): void =>
    panOrZoom(ownAxes(withPlane(followed(box, about, about, factor))))
  const onKeyDown = (event: KeyboardEvent): void => {
    const { key, shiftKey, altKey, ctrlKey, metaKey } = event
    const { spot = CENTRE } = useCursor.getState()
    const arrow = ARROWS[key]
    const [right, up] = arrow ?? [0, 0]
    const shifted = ([u, v]: Spot, by: number): Spot => [withinPlot(u + by * right), withinPlot(v + by * up)]
    if (ctrlKey || metaKey || altKey) return
    if (arrow && shiftKey) panOrZoom(ownAxes(withPlane(followed(box, shifted(CENTRE, 0.1), CENTRE))))
    else if (key === 'Enter' || key === ' ') target.tap?.(spot, 9)
    else if ('+=-'.includes(key)) zoom(key === '-' ? ZOOM : 1 / ZOOM, spot)
    else if (!arrow) return
    event.preventDefault()
    useCursor.setState({ spot: shiftKey ? spot : shifted(spot, 0.025), byKeyboard: true })
  }
  return { area, view, zoom, onKeyDown }
}
