import { useCallback, useMemo, useState, type ReactNode } from 'react'
import type { Box } from '../../numerics/box'
import { rangeIn } from '../../numerics/grid'
import type { Size } from '../../plots/labels'
import { printFigure } from '../../plots/print/figure'
import { isPlotted, type PlotScene, type Scene } from '../../results/scene'
import { explainStep } from '../../solver/explain'
import { stepsOf } from '../../solver/run'
import { formatList, formatNumber, formatPosition } from '../../words/numbers'
import { describeRun } from '../../words/runs'
import { IconButton } from '../common/Icon'
import { useLook } from '../common/look'
import { Slider } from '../common/Slider'
import { Tex } from '../formula/Typeset'
import { Chart } from '../plot/Plot'
import player from '../step/Step.module.css'
import styles from './Paper.module.css'

/** The first figure's search for a saddle. */
const SADDLE = 1

/** The method in a few sentences, beside one of its searches to step through. `scene` is that of the first figure. */
export function Idea({ scene }: { scene?: Scene }): ReactNode {
  return (
    <section aria-label="The idea" className={styles.idea}>
      <div className="stack">
        <h2>The idea</h2>
        <p>
          Going downhill only ever finds a minimum. Newton&rsquo;s method is fast, but takes whichever flat spot is
          near. To reach a point with exactly <Tex>k</Tex> ways down, <strong>turn the problem into a descent</strong>.
        </p>
        <p>
          At each step, find the <Tex>k</Tex> directions in which the ground curves down most, and reflect the slope and
          the curvature along them. Near the wanted point the reflected ground is a bowl. Step to the bottom of that
          bowl, with a cubic penalty that keeps the step short:
        </p>
        <p className={styles.model} tabIndex={0}>
          <Tex>{String.raw`\min_s\ Rg\cdot s+\tfrac12\,s\cdot RHs+\tfrac\sigma3\|s\|^3`}</Tex>
        </p>
        <p>
          Here <Tex>g</Tex> is the gradient, <Tex>H</Tex> the Hessian and <Tex>R</Tex> the reflection. Close to the
          point, each step doubles the correct digits, and a point of any other index pushes the search away.
        </p>
        <p className="note">
          Qiang Du and Baoming Shi,{' '}
          <cite>A Second-Order Method for Locating Critical Points of Prescribed Index on Energy Landscapes</cite>.
          Columbia University.
        </p>
      </div>
      <div className={styles.live}>
        {scene && isPlotted(scene) && scene.relief && scene.runs[SADDLE].state === 'done' && <LiveStep scene={scene} />}
      </div>
    </section>
  )
}

/** A square that holds the path, with room round it. */
function surroundingsOf(path: number[][]): Box {
  const ranges = [0, 1].map((axis) => rangeIn(path.map((place) => place[axis])))
  const reach = Math.max(0.3, ...ranges.map(([low, high]) => 0.9 * (high - low)))
  return ranges.flatMap(([low, high]) => [(low + high) / 2 - reach, (low + high) / 2 + reach])
}

function LiveStep({ scene: newest }: { scene: PlotScene }): ReactNode {
  const look = useLook()
  const [chosen, setStep] = useState(0)
  const job = newest.runs[SADDLE]
  // The page's other panels bring new scenes as they progress.
  // eslint-disable-next-line react-hooks/exhaustive-deps
  const scene = useMemo(() => newest, [job, newest.relief])
  const run = job.value
  const last = run ? stepsOf(run) : 0
  const step = Math.min(chosen, last)
  const explanation = useMemo(
    () => run && explainStep(scene.setup.pageEnergy(), run.iterates[step], SADDLE, run.sigmas[step] ?? 1),
    [scene, run, step],
  )
  const figure = useCallback(
    (room: Size) => {
      const inspection = run && { n: SADDLE, run, step, explanation }
      const view = run && surroundingsOf(run.iterates)
      return printFigure({ ...scene, view, inspection }, { hidden: ['searches'] }, look, { room })
    },
    [scene, run, step, explanation, look],
  )
  if (!run || !explanation) return null
  const go = (to: number): void => setStep(Math.min(Math.max(to, 0), last))
  return (
    <>
      <Chart figure={figure} height="25rem" label="One step of a search for a saddle of the four-well" />
      <div className={player.player} role="group" aria-label="Step through the search">
        <IconButton icon="back" label="Previous step" onClick={() => go(step - 1)} />
        <IconButton icon="forward" label="Next step" onClick={() => go(step + 1)} />
        <Slider label="Step" value={step} range={[0, last]} step={1} onChange={go} />
        <output>{step < last ? `step ${step + 1} of ${last}` : 'the end'}</output>
      </div>
      <p className="note" role="status">
        {step < last
          ? `The slope is ${formatNumber(run.gradientNorms[step], 2)}. The curvatures ${formatList([...explanation.modes.values], 3)} are reflected to ${formatList([...explanation.curvatures], 3)}.`
          : `${describeRun(run, scene.setup.freedom).title} at ${formatPosition(run.position, scene.ruler)}.`}
      </p>
    </>
  )
}
