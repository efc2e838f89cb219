import { useMemo, type ComponentType, type ReactNode } from 'react'
import { CROWD } from '../../landscape/landscape'
import { arrowsOf, labelsOf } from '../../plots/graph/graphDrawing'
import { graphGeometry, graphHeight, type GraphStyle } from '../../plots/graph/graphGeometry'
import { layOutGraph, lowestPart } from '../../plots/graph/graphLayout'
import type { Size } from '../../plots/labels'
import { useLook } from '../common/look'
import { STATE_PICTURES } from '../states/pictures'
import type { ThumbnailProps } from '../states/shown'
import { GraphEdges } from './GraphEdges'
import { GraphFrame, Guides } from './GraphFrame'
import { GraphNode } from './GraphNode'
import type { LandscapeView } from './view'

/** With more points than this, their pictures would be specks. */
const MOST_PICTURES = 80
/** In a longer row, labels would be mistaken for a neighbour's. */
const LEAST_PITCH = 22

interface Props extends LandscapeView, Partial<Pick<GraphStyle, 'by'>> {
  /** In rem, if not what suits its rows. */
  height?: number
}

/** The landscape as a graph of its searches. */
export function Graph({ scene, landscape: whole, labels, by = 'index', height }: Props): ReactNode {
  const { scale } = useLook()
  const { freedom: dimension, picture } = scene.setup
  const { landscape, ids } = useMemo(() => lowestPart(whole, CROWD), [whole])
  const hasPictures = picture !== 'plot' && landscape.points.length <= MOST_PICTURES
  const Thumbnail = hasPictures ? STATE_PICTURES[picture].Thumbnail : undefined
  const style = useMemo(() => ({ by, pictured: !!Thumbnail, dimension, scale }), [by, Thumbnail, dimension, scale])
  return (
    <GraphFrame
      height={height ?? graphHeight(landscape, style)}
      label="The landscape as a graph. The table of points has the same connections."
    >
      {(size) => <Nodes {...{ scene, landscape, labels, ids, style, size, Thumbnail }} />}
    </GraphFrame>
  )
}

interface NodesProps extends LandscapeView {
  /** The id that each point has in the whole landscape. */
  ids: number[]
  style: GraphStyle
  size: Size
  Thumbnail?: ComponentType<ThumbnailProps>
}

function Nodes({ scene, landscape, labels, ids, style, size, Thumbnail }: NodesProps): ReactNode {
  const { showsSkips } = scene.setup.problem.display
  const places = useMemo(() => layOutGraph(landscape, style.by), [landscape, style.by])
  const { geometry, arrows, labelPlaces } = useMemo(() => {
    const geometry = graphGeometry(landscape, places, style, size.width, size.height)
    const arrows = arrowsOf(landscape, geometry, style.pictured, showsSkips)
    const nodes = landscape.points.map(({ index }, n) => ({
      ...geometry.nodes[n],
      label: geometry.pitch > LEAST_PITCH * style.scale ? labels[ids[n]] : undefined,
      isMinimum: index === 0,
    }))
    const ways = arrows.map(({ way }) => way)
    return { geometry, arrows, labelPlaces: labelsOf(nodes, ways, geometry, size, style.scale) }
  }, [landscape, places, style, size, showsSkips, labels, ids])
  const onRoute = new Set(scene.route?.stops.map(({ id }) => id))
  return (
    <>
      <Guides {...geometry} width={size.width} />
      <GraphEdges landscape={landscape} ids={ids} arrows={arrows} geometry={geometry} />
      {landscape.points.map((point, n) => (
        <GraphNode
          key={ids[n]}
          id={ids[n]}
          place={geometry.nodes[n]}
          point={point}
          label={labels[ids[n]]}
          labelPlace={labelPlaces[n]}
          geometry={geometry}
          isOnRoute={onRoute.has(ids[n])}
          Thumbnail={Thumbnail}
        />
      ))}
    </>
  )
}
