import { useMemo, type ReactNode } from 'react'
import { curveStyle, historiesFigure, orderFigure } from '../../plots/charts/experiments'
import type { Look } from '../../plots/figure'
import { printFigure } from '../../plots/print/figure'
import type { FigureLayer } from '../../problem/figure'
import type { PaperPanel } from '../../results/paper'
import { runsOf } from '../../results/results'
import { isPlotted, type Scene } from '../../results/scene'
import { measuredOrder } from '../../solver/order'
import { stepsOf } from '../../solver/run'
import { formatCount } from '../../words/grammar'
import { describeLandscape } from '../../words/landscapes'
import { formatNumber, formatPosition } from '../../words/numbers'
import { pointLabels } from '../../words/points'
import { describeRun } from '../../words/runs'
import { IndexIcon, LineIcon } from '../common/Icon'
import { useLook } from '../common/look'
import { Graph } from '../landscape/Graph'
import { StateNames } from '../landscape/StateNames'
import { Chart, type ChartProps } from '../plot/Plot'
import { CAPTIONS } from './captions'

function figureOf({ experiment, curves }: PaperPanel<Scene>, look: Look): ChartProps['figure'] | undefined {
  const [{ results: scene }] = curves
  const runs = curves.map((curve) => curve.results.runs[0]?.value)
  if (experiment.picture === 'history') return runs.some(Boolean) ? historiesFigure(runs, look) : undefined
  if (experiment.picture === 'order') return runs[0] && stepsOf(runs[0]) > 1 ? orderFigure(runs[0], look) : undefined
  if (!isPlotted(scene) || !scene.relief) return undefined
  const hidden: FigureLayer[] = scene.landscape ? ['legend', 'searches'] : ['legend']
  return (room) => printFigure(scene, { hidden }, look, { room })
}

/** Changes only when one of the experiment's own jobs does. */
const identities = new WeakMap<object, number>()
let nextIdentity = 0
function versionOf({ curves }: PaperPanel<Scene>): string {
  const parts = curves.flatMap(({ results: scene }) => [...scene.runs, scene.relief, scene.landscape])
  return parts
    .map((part) => part && (identities.get(part) ?? (identities.set(part, nextIdentity), nextIdentity++)))
    .join()
}

export function Picture({ panel }: { panel: PaperPanel<Scene> }): ReactNode {
  const look = useLook()
  const { experiment, curves } = panel
  const version = versionOf(panel)
  // eslint-disable-next-line react-hooks/exhaustive-deps -- the version stands for the panel
  const figure = useMemo(() => figureOf(panel, look), [version, look])
  const [{ results: scene }] = curves
  const landscape = scene.landscape?.value
  const summary = landscape && (
    <p>
      {scene.landscape?.state !== 'done' && 'So far: '}
      {describeLandscape(landscape, scene.setup.freedom)}
    </p>
  )
  if (experiment.picture === 'landscape') {
    return landscape?.points.length ? (
      <>
        <Graph scene={scene} landscape={landscape} labels={pointLabels(landscape.points, scene.setup.freedom)} />
        {summary}
        <StateNames landscape={landscape} />
      </>
    ) : (
      <div style={{ height: '20rem' }} />
    )
  }
  return (
    <>
      {figure ? (
        <Chart figure={figure} height="20rem" label={CAPTIONS[experiment.id].title} />
      ) : (
        <div style={{ height: '20rem' }} />
      )}
      {experiment.picture === 'plane' ? summary || <Ends scene={scene} /> : <Curves panel={panel} />}
    </>
  )
}

function Ends({ scene }: { scene: Scene }): ReactNode {
  return runsOf(scene).map(
    (run, n) =>
      scene.runs[n].state === 'done' && (
        <p key={n}>
          <IndexIcon index={run.index} /> k = {run.targetIndex}: {describeRun(run, 2).title} at{' '}
          {formatPosition(run.position, scene.ruler)}
        </p>
      ),
  )
}

function Curves({ panel: { curves } }: { panel: PaperPanel<Scene> }): ReactNode {
  const look = useLook()
  const injects = curves.some(({ results: scene }) => scene.runs[0].value?.injected.length)
  return (
    <table>
      <thead>
        <tr>
          <th>Curve</th>
          <th>{injects ? 'Measured' : 'Result'}</th>
          {['Steps', 'Order', 'Time'].map((title) => (
            <th key={title} className="number">
              {title}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {curves.map(
          (
            {
              label,
              results: {
                runs: [{ value: run, state, error }],
                setup,
              },
            },
            n,
          ) => {
            const done = state === 'done' && run
            const order = done ? measuredOrder(run) : undefined
            const mean = run && run.injected.reduce((sum, size) => sum + size, 0) / run.injected.length
            return (
              <tr key={n}>
                <th scope="row" style={{ fontWeight: 500 }}>
                  <LineIcon {...curveStyle(n, look)} /> {label}
                </th>
                <td>
                  {done
                    ? injects && run.index !== null
                      ? mean?.toPrecision(4)
                      : (run.name ?? describeRun(run, setup.freedom).title)
                    : (error?.message ?? '…')}
                </td>
                <td className="number">{run && formatCount(stepsOf(run))}</td>
                <td className="number">{order?.toFixed(2) ?? '–'}</td>
                <td className="number" style={{ whiteSpace: 'nowrap' }}>
                  {done && `${formatNumber(run.seconds, 2)} s`}
                </td>
              </tr>
            )
          },
        )}
      </tbody>
    </table>
  )
}
