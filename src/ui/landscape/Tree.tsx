import { useMemo, type MouseEvent, type ReactNode } from 'react'
import { labelsOf } from '../../plots/graph/graphDrawing'
import { energyGuides } from '../../plots/graph/graphGeometry'
import { layOutTree, type TreeLayout } from '../../plots/graph/treeLayout'
import type { Place } from '../../plots/labels'
import { hoverPoint, selectPoint } from '../../state/actions'
import { useStore } from '../../state/store'
import { useLook } from '../common/look'
import type { Size } from '../../plots/labels'
import { GraphFrame, Guides } from './GraphFrame'
import { GraphNode } from './GraphNode'
import type { LandscapeView } from './view'

/** With more minima than this, only those in focus and the lowest few have a mark. */
const MOST_MARKED = 40
const LOWEST_NAMED = 12
/** Pixels within which the pointer picks a point. */
const REACH = 30

/** The disconnectivity graph: minima, joined at the energy of the lowest pass between them. */
export function Tree(shown: LandscapeView): ReactNode {
  const layout = useMemo(() => layOutTree(shown.landscape), [shown.landscape])
  return (
    <GraphFrame
      height={22}
      label="The minima, joined at the energies of their passes. The table of points has each one's prominence."
    >
      {(size) => <Branches {...shown} {...size} layout={layout} />}
    </GraphFrame>
  )
}

function Branches({
  scene,
  landscape: { points },
  labels,
  layout,
  width,
  height,
}: LandscapeView & Size & { layout: TreeLayout }): ReactNode {
  const look = useLook()
  const hovered = useStore((state) => state.hovered)
  const selected = useStore((state) => state.selected)
  const { leaves, forks, limbs, low, high } = layout
  const left = 52 * look.scale
  const pitch = Math.max(width - left, 0) / leaves.length
  const { places, ways, outline, guides } = useMemo(() => {
    const xOf = (share: number): number => left + share * (width - left - 4)
    const yOf = (energy: number): number => 8 + ((high - energy) / (high - low)) * (height - 36 * look.scale)
    const ways = limbs.map(({ x, from, to, parentX }) => [
      { x: xOf(x), y: yOf(from) },
      { x: xOf(x), y: yOf(to) },
      { x: xOf(parentX), y: yOf(to) },
    ])
    const strokes = ways.map(
      ([tip, , fork]) => `M${tip.x.toFixed(1)} ${tip.y.toFixed(1)}V${fork.y.toFixed(1)}H${fork.x.toFixed(1)}`,
    )
    return {
      places: new Map<number, Place>(
        [...forks, ...leaves].map(({ id, x }) => [id, { x: xOf(x), y: yOf(points[id].energy) }]),
      ),
      ways,
      outline: strokes.join(''),
      guides: energyGuides(low, high, yOf),
    }
  }, [points, leaves, forks, limbs, low, high, left, width, height, look.scale])

  function nearest({ clientX, clientY, currentTarget }: MouseEvent<SVGRectElement>): number | undefined {
    const frame = currentTarget.getBoundingClientRect()
    let best: number | undefined
    let reach = REACH
    for (const [id, { x, y }] of places) {
      const away = Math.hypot(x - (clientX - frame.left), y - (clientY - frame.top))
      if (away >= reach) continue
      best = id
      reach = away
    }
    return best
  }
  function pick(event: MouseEvent<SVGRectElement>): void {
    const id = nearest(event)
    if (id !== undefined) selectPoint(id)
  }

  const isFew = leaves.length <= MOST_MARKED
  const stops = scene.route?.stops.map(({ id }) => id) ?? []
  const summit = stops.toSorted((a, b) => points[b].energy - points[a].energy)[0]
  const onRoute = new Set(isFew ? stops : [stops[0], summit, stops[stops.length - 1]])
  const lowest = leaves.map(({ id }) => id).sort((a, b) => a - b)
  const geometry = { pitch: isFew ? pitch : 0, radius: Math.min(Math.max(0.25 * pitch, 3.5), 7) * look.scale, left }
  const named = [
    ...new Set([...onRoute, ...lowest.slice(0, isFew ? undefined : LOWEST_NAMED), ...(isFew ? places.keys() : [])]),
  ]
  const nodes = named.flatMap((id) => {
    const place = places.get(id)
    return place
      ? [{ id, ...place, label: labels[id], isMinimum: points[id].index === 0, isNeeded: onRoute.has(id) }]
      : []
  })
  const placed = labelsOf(nodes, ways, geometry, { width, height }, look.scale)
  const labelPlaces = new Map(nodes.map(({ id }, n) => [id, placed[n]]))
  const isShown = (id: number): boolean =>
    isFew || !!labelPlaces.get(id) || onRoute.has(id) || id === hovered || id === selected
  return (
    <>
      <Guides guides={guides} left={left} width={width} />
      <path
        data-tree
        d={outline}
        fill="none"
        stroke={isFew ? look.muted : look.indices[0]}
        strokeWidth={Math.min(Math.max(0.4 * pitch, 0.4), 1.5)}
      />
      <rect
        width={width}
        height={height}
        fill={look.paper}
        fillOpacity={0}
        onPointerMove={(event) => hoverPoint(nearest(event))}
        onPointerLeave={() => hoverPoint()}
        onClick={pick}
      />
      {[...places].map(
        ([id, place]) =>
          isShown(id) && (
            <GraphNode
              key={id}
              id={id}
              point={points[id]}
              label={labels[id]}
              place={place}
              geometry={geometry}
              isOnRoute={onRoute.has(id)}
              labelPlace={labelPlaces.get(id)}
            />
          ),
      )}
    </>
  )
}
