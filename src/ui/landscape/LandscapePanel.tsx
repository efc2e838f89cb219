import { useMemo, type ReactNode } from 'react'
import { CROWD, isMinimum, skipsIndex, type Landscape } from '../../landscape/landscape'
import { withoutLandscape } from '../../problem/edit'
import { PROVING } from '../../results/results'
import { isPlotted, type Scene } from '../../results/scene'
import { change, useStore } from '../../state/store'
import { capitalised } from '../../words/grammar'
import {
  describeEffort,
  describeLandscape,
  describeProof,
  describeRoughness,
  hasBoundsOnly,
} from '../../words/landscapes'
import { formatEnergy, formatList, formatNumber, formatPosition, withError } from '../../words/numbers'
import { describeDescents, pointKind, pointLabels } from '../../words/points'
import { Check, Choice } from '../common/Choice'
import { IconButton, IndexIcon } from '../common/Icon'
import { useAfterPaint } from '../common/useLater'
import { SearchButtons } from '../results/SearchButtons'
import { Frames } from './Frames'
import { Graph } from './Graph'
import { Growth } from './Growth'
import styles from './Landscape.module.css'
import { PointTable } from './PointTable'
import { StateNames } from './StateNames'
import { Temperature } from './Temperature'
import { Transitions } from './Transitions'
import { Tree } from './Tree'
import type { LandscapeView } from './view'

const NOTHING: Landscape = { points: [], edges: [], capped: false, searches: 0 }

/** With more points than this, the graph is first shown as a tree; and for data, with more than some. */
const SOME = 15
const MANY = 100

const LAYOUTS = [
  { value: 'index', label: 'By index' },
  { value: 'energy', label: 'By energy' },
  { value: 'tree', label: 'Tree' },
] as const

const HINTS = {
  searches: 'Each arrow is a search. Pick a point to search on from it.',
  descents: 'Each arrow is a way down. Pick two minima for the route between them.',
  tree: 'A disconnectivity graph: each tip is a minimum, and branches join at the energy of the lowest pass between them.',
}

function verdictOf({ landscape: job, hasty }: Scene): string | undefined {
  const landscape = job?.value
  if (landscape?.proof) return describeProof(landscape, landscape.proof)
  if (hasty) return 'A quick search. The full one and its proof follow when you let go.'
  return landscape?.proving && job?.state === 'pending' ? PROVING : undefined
}

function summaryOf({ landscape: job, setup }: Scene): string {
  if (job?.value && job.state === 'done') return describeLandscape(job.value, setup.freedom)
  if (job?.value?.points.length) return `So far: ${describeLandscape(job.value, setup.freedom)}`
  return job?.state === 'pending' ? 'Searching…' : 'Stopped before any point was found.'
}

export function LandscapePanel({ scene }: { scene: Scene }): ReactNode {
  const landscape = scene.landscape?.value ?? NOTHING
  const { freedom: dimension } = scene.setup
  const hasTree = landscape.points.some(isMinimum) && landscape.points.some(({ descendsTo }) => descendsTo)
  // Data has no searches to join its maxima to the rest.
  const suitsTree = landscape.points.length > (landscape.proof?.isOfNodes ? SOME : MANY)
  const chosen = useStore(({ problem }) => problem.display.graphLayout) ?? (suitsTree ? 'tree' : 'index')
  const graph = chosen === 'tree' && !hasTree ? 'index' : chosen
  const skips = useStore(({ problem }) => problem.display.showsSkips)
  const labels = useMemo(() => pointLabels(landscape.points, dimension), [landscape, dimension])
  const shown = useMemo(() => ({ scene, landscape, labels }), [scene, landscape, labels])
  const lateShown = useAfterPaint(shown)
  const skipping = landscape.edges.filter((edge) => skipsIndex(landscape, edge)).length
  const verdict = verdictOf(scene)
  // A region's candidates are not joined by searches.
  const isRegion = landscape.points.some(({ active }) => active)
  return (
    <>
      <div className="row">
        <h2>Landscape</h2>
        {!isRegion && (
          <Choice
            quiet
            label="Arrange the graph"
            value={graph}
            options={LAYOUTS.filter(({ value }) => value !== 'tree' || hasTree)}
            onChange={(graph) => change({ display: { graphLayout: graph } })}
          />
        )}
        <IconButton icon="close" label="Close the landscape" onClick={() => change(withoutLandscape)} />
      </div>
      <p className="note">{summaryOf(scene)}</p>
      {verdict && (
        <p className={styles.verdict} data-verdict={landscape.proof?.verdict}>
          {verdict} {describeRoughness(landscape)}
        </p>
      )}
      {!isPlotted(scene) &&
        !landscape.isExact &&
        scene.landscape?.state === 'done' &&
        scene.setup.problem.question.landscape === 'all' && <Effort {...shown} />}
      {landscape.points.length > 0 && (
        <>
          {!isRegion && (graph === 'tree' ? <Tree {...shown} /> : <Graph {...shown} by={graph} />)}
          <div className={styles.tools}>
            {graph !== 'tree' && landscape.points.length > CROWD && (
              <p className="note">The graph shows the lowest {CROWD} points.</p>
            )}
            {graph !== 'tree' && skipping > 0 && (
              <Check
                label={`Show searches that skip an index (${skipping})`}
                checked={skips}
                onChange={(skips) => change({ display: { showsSkips: skips } })}
              />
            )}
            {!isRegion && (
              <Selection
                {...shown}
                hint={
                  graph === 'tree'
                    ? HINTS.tree
                    : landscape.searches > 0 && scene.setup.picture !== 'atoms'
                      ? HINTS.searches
                      : HINTS.descents
                }
              />
            )}
          </div>
          {!isRegion && <Transitions {...shown} />}
          {scene.convergence?.value && <Growth {...shown} convergence={scene.convergence.value} />}
          {scene.membership?.value && <Frames {...shown} minima={scene.membership.value.minima} />}
          <PointTable shown={lateShown} />
          <StateNames landscape={landscape} />
          {!isRegion && <Temperature {...shown} />}
        </>
      )}
    </>
  )
}

function Effort({ scene: { setup }, landscape }: LandscapeView): ReactNode {
  const { effort = 1 } = setup.problem.approach
  return (
    <div className={styles.verdict} data-caveat>
      <p>{describeEffort(landscape, setup.freedom).join(' ')}</p>
      <button className="small" disabled={effort > 32} onClick={() => change({ approach: { effort: 2 * effort } })}>
        Look further
      </button>
    </div>
  )
}

function Selection({ scene, landscape, labels, hint }: LandscapeView & { hint: string }): ReactNode {
  const { setup, ruler } = scene
  const id = useStore(({ selected }) => selected ?? -1)
  const point = landscape.points[id]
  if (!point) return <p className="note">{hint}</p>
  return (
    <div className={styles.selection}>
      <p>
        <IndexIcon index={point.index} degenerate={point.degenerate} /> <strong>{labels[id]}</strong>:{' '}
        {capitalised(pointKind(point, setup.freedom))}
        {isPlotted(scene) && ` at ${formatPosition(point.position, ruler)}`}, energy{' '}
        {point.error ? withError(point.energy, point.error) : formatEnergy(point, ruler)}
      </p>
      <p className="note">
        {point.eigenvalues.length > 0 && `Eigenvalues ${formatList(point.eigenvalues)}.`}
        {point.prominence !== null &&
          ` The climb to a deeper minimum is ${hasBoundsOnly(landscape) ? 'at most ' : ''}${formatNumber(point.prominence)}.`}
        {point.descendsTo && ` ${describeDescents(point.descendsTo, labels, point.spansPeriod)}`}
      </p>
      <div className="row">
        <SearchButtons point={point} dimension={setup.freedom} />
      </div>
    </div>
  )
}
