import { memo, useState, type ReactNode } from 'react'
import { hasPicture } from '../../numerics/box'
import { withoutRun } from '../../problem/edit'
import type { Job } from '../../results/jobs'
import { runsOf } from '../../results/results'
import type { Scene } from '../../results/scene'
import { DEFAULT_METHOD, METHODS } from '../../solver/methods'
import { Ruler } from '../../solver/region'
import { stepsOf, type Run } from '../../solver/run'
import { change, useStore } from '../../state/store'
import { capitalised, counted, formatCount } from '../../words/grammar'
import { formatEnergy, formatList, formatPosition } from '../../words/numbers'
import { kindName } from '../../words/points'
import { describeRun, methodName } from '../../words/runs'
import { IconButton, IndexIcon, LineIcon } from '../common/Icon'
import styles from './Results.module.css'

function select(selectedRun: number | undefined): void {
  useStore.setState({ selectedRun, latest: 'runs' })
}

function remove(run: number): void {
  select(undefined)
  change((problem) => withoutRun(problem, run))
}

/** A longer list would slow every frame of the page, so its older rows wait until they are asked for. */
const USUAL_ROWS = 24

export function RunTable({ scene }: { scene: Scene }): ReactNode {
  const runs = runsOf(scene)
  const selected = useStore(({ selectedRun }) => selectedRun)
  const [showsAll, setShowsAll] = useState(false)
  const hidden = showsAll ? 0 : Math.max(0, runs.length - USUAL_ROWS)
  const { freedom: dimension } = scene.setup
  const compared = runs.some(({ method }) => method !== DEFAULT_METHOD)
  return (
    <>
      <h3>Searches</h3>
      <div className={`scrolls ${styles.runs}`}>
        <table aria-label="Searches, newest first">
          <thead>
            <tr>
              <th>Result</th>
              {hasPicture(dimension) && <th>Position</th>}
              <th className="number">Energy</th>
              <th className="number">Steps</th>
              <th>
                <span className="unseen">Remove</span>
              </th>
            </tr>
          </thead>
          {runs
            .map((run, n) => (
              <Row
                key={n}
                n={n}
                run={run}
                state={scene.runs[n].state}
                dimension={dimension}
                ruler={scene.ruler}
                compared={compared}
                selected={n === selected}
              />
            ))
            .slice(hidden)
            .reverse()}
        </table>
        {hidden > 0 && (
          <button className="small" onClick={() => setShowsAll(true)}>
            Show {counted(hidden, 'older search')}
          </button>
        )}
      </div>
    </>
  )
}

interface RowProps {
  n: number
  run: Run
  state: Job<Run>['state']
  dimension: number
  ruler: Ruler
  selected: boolean
  /** The list holds more than one method. */
  compared: boolean
}

const Row = memo(function Row({ n, run, state, dimension, ruler, selected, compared }: RowProps): ReactNode {
  const { title, advice } =
    state === 'pending'
      ? { title: 'Searching…' }
      : state === 'failed'
        ? { title: 'Failed' }
        : describeRun(run, dimension)
  const { index, status, eigenvalues, rescue } = run
  const summary =
    status === 'converged' ? `Converged, index ${index}.` : `Sought: ${kindName(run.targetIndex, dimension)}.`
  const columns = hasPicture(dimension) ? 5 : 4
  const position = hasPicture(dimension) && formatPosition(run.position, ruler)
  const energy = run.energies.length > 0 && formatEnergy(run, ruler)
  const found = index !== null
  return (
    <tbody data-selected={selected}>
      {rescue && (
        <tr>
          <th scope="row">
            <span className={styles.pick}>
              <IndexIcon index={rescue.index} /> {capitalised(kindName(rescue.index, dimension))}{' '}
              <span className={styles.tag}>restart</span>
            </span>
          </th>
          <td className={dimension === 2 ? styles.position : undefined}>{formatPosition(rescue.position, ruler)}</td>
          <td className="number">{formatEnergy(rescue, ruler)}</td>
          <td colSpan={2} />
        </tr>
      )}
      <tr data-overtaken={!!rescue}>
        <th scope="row" colSpan={found ? 1 : columns - 2}>
          <button className={styles.pick} aria-pressed={selected} onClick={() => select(selected ? undefined : n)}>
            {state !== 'pending' && <IndexIcon index={index} degenerate={status === 'degenerate'} />}
            {title}
          </button>
        </th>
        {found && position && <td className={dimension === 2 ? styles.position : undefined}>{position}</td>}
        {found && <td className="number">{energy}</td>}
        <td className="number">{formatCount(stepsOf(run))}</td>
        <td>
          <IconButton icon="close" label={`Remove search ${n + 1}`} onClick={() => remove(n)} />
        </td>
      </tr>
      <tr>
        <td colSpan={columns} className={styles.details}>
          <p className="note">
            {compared && (
              <>
                <LineIcon dash={METHODS[run.method].dash} /> {methodName(run)}.{' '}
              </>
            )}
            {summary} {!found && energy && `Last energy ${energy}${position ? `, at ${position}` : ''}. `}
            {eigenvalues.length > 0 &&
              `${eigenvalues.length < dimension ? 'Lowest eigenvalues' : 'Eigenvalues'} ${formatList(eigenvalues)}`}
          </p>
          {advice && (
            <p>
              {advice} {rescue && 'A restart by another way found the point above.'}
            </p>
          )}
        </td>
      </tr>
    </tbody>
  )
})
