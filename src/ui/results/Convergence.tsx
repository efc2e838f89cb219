import { useMemo, type ReactNode } from 'react'
import { convergenceFigure } from '../../plots/charts/convergence'
import { runColour } from '../../plots/overlay/runs'
import { companionsOf, focusOf, isRace } from '../../problem/races'
import type { Scene } from '../../results/scene'
import { METHODS } from '../../solver/methods'
import { measuredOrder } from '../../solver/order'
import { Ruler } from '../../solver/region'
import { stepsOf, type Run } from '../../solver/run'
import { useStore } from '../../state/store'
import { formatCount } from '../../words/grammar'
import { formatNumber, formatPosition } from '../../words/numbers'
import { kindName } from '../../words/points'
import { methodName } from '../../words/runs'
import { Fold } from '../common/Fold'
import { LineIcon } from '../common/Icon'
import { useLook } from '../common/look'
import { Chart } from '../plot/Plot'

const MOST_ROWS = 200

/** The search in hand, with the others from its start. */
function useRunsInHand(scene: Scene): { focus: number; runs: Run[]; isRacing: boolean } {
  const { problem } = scene.setup
  const focus = useStore(({ selectedRun }) => focusOf(selectedRun, problem))
  const runs = useMemo(
    () => companionsOf(problem, focus).flatMap((n) => scene.runs[n].value ?? []),
    [scene, problem, focus],
  )
  return { focus, runs, isRacing: isRace(problem, focus) }
}

export function ConvergenceChart({ scene, height = '19rem' }: { scene: Scene; height?: string }): ReactNode {
  const look = useLook()
  const { runs, isRacing } = useRunsInHand(scene)
  const figure = useMemo(() => convergenceFigure(runs, isRacing, look), [runs, isRacing, look])
  return <Chart figure={figure} height={height} label="Gradient norm and σ by step, on log scales" />
}

export function Convergence({ scene }: { scene: Scene }): ReactNode {
  const look = useLook()
  const { focus, runs, isRacing } = useRunsInHand(scene)
  const start = scene.setup.problem.question.runs[focus]?.start
  const { ruler } = scene
  const run = scene.runs[focus]?.value
  return (
    <>
      <h3>
        Convergence{' '}
        {Array.isArray(start) && (
          <span className="note" style={{ fontWeight: 400 }}>
            from {formatPosition(start, ruler)}
          </span>
        )}
      </h3>
      <ConvergenceChart scene={scene} />
      <table aria-label="Order of convergence">
        <thead>
          <tr>
            <th>Method</th>
            <th>Ended at</th>
            <th className="number">Steps</th>
            <th className="number">Gradients</th>
            <th className="number">Order</th>
          </tr>
        </thead>
        <tbody>
          {runs.map((each, n) => (
            <tr key={n}>
              <th scope="row" style={{ fontWeight: 400 }}>
                <LineIcon dash={METHODS[each.method].dash} colour={runColour(each, isRacing, look)} />{' '}
                {methodName(each)}
              </th>
              <td>
                {each.status === 'converged'
                  ? kindName(each.index ?? 0, scene.setup.freedom)
                  : each.status === 'cancelled'
                    ? '…'
                    : each.status}
              </td>
              <td className="number">{formatCount(stepsOf(each))}</td>
              <td className="number">{formatCount(each.gradientCalls)}</td>
              <td className="number">{measuredOrder(each)?.toFixed(1) ?? '–'}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {run && (
        <Fold title="Table of steps">
          <Steps run={run} ruler={ruler} />
        </Fold>
      )}
    </>
  )
}

function Steps({ run: { iterates, energies, gradientNorms, sigmas }, ruler }: { run: Run; ruler: Ruler }): ReactNode {
  const stride = Math.ceil(energies.length / MOST_ROWS)
  return (
    <div className="scrolls" tabIndex={0} role="group" aria-label="Table of steps">
      <table>
        <thead>
          <tr>
            <th>Step</th>
            {iterates.length > 0 && <th>Position</th>}
            <th>Energy</th>
            <th>Gradient</th>
            <th>σ</th>
          </tr>
        </thead>
        <tbody>
          {energies.map(
            (energy, j) =>
              (j % stride === 0 || j === energies.length - 1) && (
                <tr key={j}>
                  <th scope="row">{j}</th>
                  {iterates[j] && <td>{formatPosition(iterates[j], ruler)}</td>}
                  <td>{formatNumber(energy)}</td>
                  <td>{formatNumber(gradientNorms[j], 2)}</td>
                  <td>{j < sigmas.length ? formatNumber(sigmas[j], 3) : '–'}</td>
                </tr>
              ),
          )}
        </tbody>
      </table>
    </div>
  )
}
