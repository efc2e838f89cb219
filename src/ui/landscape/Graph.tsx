import { useMemo, type ReactNode } from 'react'
import { graphGeometry, graphHeight } from '../../plots/graphGeometry'
import { layOutGraph } from '../../plots/graphLayout'
import { useLook } from '../common/look'
import { STATE_PICTURES } from '../states/pictures'
import { GraphEdges } from './GraphEdges'
import { GraphFrame, Guides } from './GraphFrame'
import { GraphNode } from './GraphNode'
import type { LandscapeView } from './view'

/** The landscape as a graph of its searches. */
export function Graph({ scene, landscape, labels }: LandscapeView): ReactNode {
  const { scale } = useLook()
  const { dimension, picture, problem } = scene.setup
  const { graphLayout: by = 'index', showsSkips } = problem.display
  const Thumbnail = picture === 'plot' ? undefined : STATE_PICTURES[picture].Thumbnail
  const style = { by, pictured: !!Thumbnail, dimension, scale }
  const places = useMemo(() => layOutGraph(landscape, by), [landscape, by])
  const onRoute = new Set(scene.route?.stops.map(({ id }) => id))
  return (
    <GraphFrame
      height={graphHeight(landscape, style)}
      label="The landscape as a graph. The table of points has the same connections."
    >
      {({ width, height }) => {
        const geometry = graphGeometry(landscape, places, style, width, height)
        return (
          <>
            <Guides {...geometry} width={width} />
            <GraphEdges landscape={landscape} geometry={geometry} showsSkips={showsSkips} />
            {landscape.points.map((point, id) => (
              <GraphNode
                key={id}
                id={id}
                point={point}
                label={labels[id]}
                geometry={geometry}
                isOnRoute={onRoute.has(id)}
                Thumbnail={Thumbnail}
              />
            ))}
          </>
        )
      }}
    </GraphFrame>
  )
}
