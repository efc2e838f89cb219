import { useMemo, type ReactNode } from 'react'
import { skipsIndex, type Landscape } from '../../landscape/landscape'
import { withoutLandscape } from '../../problem/edit'
import { isPlotted, type Scene } from '../../results/scene'
import { change, useStore } from '../../state/store'
import { capitalised } from '../../words/grammar'
import { describeLandscape, describeProof } from '../../words/landscapes'
import { formatEnergy, formatList, formatPosition } from '../../words/numbers'
import { pointKind, pointLabels } from '../../words/points'
import { Check, Choice } from '../common/Choice'
import { IconButton, IndexIcon } from '../common/Icon'
import { useAfterPaint } from '../common/useLater'
import { SearchButtons } from '../results/SearchButtons'
import { Graph } from './Graph'
import styles from './Landscape.module.css'
import { PointTable } from './PointTable'
import { Transitions } from './Transitions'
import type { LandscapeView } from './view'

const NOTHING: Landscape = { points: [], edges: [], capped: false, searches: 0 }

export function LandscapePanel({ scene }: { scene: Scene }): ReactNode {
  const { value: landscape = NOTHING, state } = scene.landscape ?? {}
  const { dimension } = scene.setup
  const graph = useStore(({ problem }) => problem.display.graphLayout ?? 'index')
  const skips = useStore(({ problem }) => problem.display.showsSkips)
  const labels = useMemo(() => pointLabels(landscape.points, dimension), [landscape, dimension])
  const shown = useMemo(() => ({ scene, landscape, labels }), [scene, landscape, labels])
  const lateShown = useAfterPaint(shown)
  const skipping = landscape.edges.filter((edge) => skipsIndex(landscape, edge)).length
  const verdict = scene.hasty
    ? 'A quick search. The full one and its proof follow when you let go.'
    : landscape.proof
      ? describeProof(landscape, landscape.proof)
      : landscape.proving && state === 'pending' && 'Proving that nothing was missed…'
  return (
    <>
      <div className="row">
        <h2>Landscape</h2>
        <Choice
          quiet
          label="Arrange the graph"
          value={graph}
          options={[
            { value: 'index', label: 'By index' },
            { value: 'energy', label: 'By energy' },
          ]}
          onChange={(graph) => change({ display: { graphLayout: graph } })}
        />
        <IconButton icon="close" label="Close the landscape" onClick={() => change(withoutLandscape)} />
      </div>
      <p>
        {state === 'done'
          ? describeLandscape(landscape, dimension)
          : landscape.points.length > 0
            ? `So far: ${describeLandscape(landscape, dimension)}`
            : state === 'pending'
              ? 'Searching…'
              : 'Stopped before any point was found.'}
      </p>
      {verdict && (
        <p className={styles.verdict} data-verdict={landscape.proof?.verdict}>
          {verdict}
        </p>
      )}
      {landscape.points.length > 0 && (
        <>
          <Graph {...shown} />
          <div className={styles.tools}>
            {skipping > 0 && (
              <Check
                label={`Show searches that skip an index (${skipping})`}
                checked={skips}
                onChange={(skips) => change({ display: { showsSkips: skips } })}
              />
            )}
            <Selection {...shown} />
          </div>
          {isPlotted(scene) && <Transitions {...shown} />}
          <PointTable shown={lateShown} />
        </>
      )}
    </>
  )
}

function Selection({ scene, landscape, labels }: LandscapeView): ReactNode {
  const { setup, region } = scene
  const id = useStore(({ selected }) => selected ?? -1)
  const point = landscape.points[id]
  if (!point) return <p className="note">Each arrow is a search. Pick a point to search on from it.</p>
  const length = region?.length ?? 1
  return (
    <div className={styles.selection}>
      <p>
        <IndexIcon index={point.index} degenerate={point.degenerate} /> <strong>{labels[id]}</strong>:{' '}
        {capitalised(pointKind(point, setup.dimension))}
        {isPlotted(scene) && ` at ${formatPosition(point.position, length)}`}, energy {formatEnergy(point, length)}
      </p>
      <p className="note">
        Eigenvalues {formatList(point.eigenvalues)}.
        {point.descendsTo &&
          ` Steepest descent leads to ${point.descendsTo.map((end) => (end === null ? 'no listed minimum' : labels[end])).join(' and ')}.`}
      </p>
      <div className="row">
        <SearchButtons point={point} dimension={setup.dimension} />
      </div>
    </div>
  )
}
