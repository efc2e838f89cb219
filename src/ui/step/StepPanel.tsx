import { useMemo, type ReactNode } from 'react'
import { distance, norm } from '../../numerics/vector'
import { secularFigure } from '../../plots/charts/secular'
import type { Inspection } from '../../results/inspection'
import type { Scene } from '../../results/scene'
import type { Explanation } from '../../solver/explain'
import { traitsOf } from '../../solver/methods'
import { hasSigma, stepsOf } from '../../solver/run'
import { formatList, formatNumber, formatPosition } from '../../words/numbers'
import { describeRun, methodName } from '../../words/runs'
import { sigmaVerdict } from '../../words/sigma'
import { useLook } from '../common/look'
import { Tex } from '../formula/Typeset'
import { Chart } from '../plot/Plot'
import styles from './Step.module.css'

const RATIO = {
  exact: String.raw`d=\tfrac{\|g(x+s)-g-Hs\|}{\sigma\|s\|^2}`,
  learnt: String.raw`d=\tfrac{\|g(x+s)-g-Hs\|}{\sigma\|s\|^2+\max(\|g\|,\|Hs\|)}`,
}

function Line({ title, tex, children }: { title: string; tex: string; children: ReactNode }): ReactNode {
  return (
    <li>
      <p>
        <strong>{title}</strong> <Tex>{tex}</Tex>
      </p>
      <p>{children}</p>
    </li>
  )
}

/** The numbers of one step, against the lines of the algorithm. */
export function StepPanel({
  scene: { setup, ruler },
  inspection: { run, step, explanation },
}: {
  scene: Scene
  inspection: Inspection
}): ReactNode {
  const { targetIndex: k, iterates } = run
  const method = traitsOf(run)
  const ended = step >= stepsOf(run)
  const values = explanation && [...explanation.modes.values]
  const stride = iterates[step + 1] && formatNumber(distance(iterates[step + 1], iterates[step]), 3)
  return (
    <>
      <h2>
        {ended ? 'The end of the search' : `Inside step ${step + 1}`}{' '}
        <span className={styles.aside}>
          {methodName(run)}
          {method.seeksIndex && `, k = ${k}`}
        </span>
      </h2>
      <p className="note">
        {iterates[step] && `At ${formatPosition(iterates[step], ruler)}: `}energy {formatNumber(run.energies[step])},
        gradient norm {formatNumber(run.gradientNorms[step], 3)}.
      </p>
      {explanation?.scales && (
        <p className="note">
          The axes have very different lengths, so the search rescales them to make the view square. The numbers below
          are in its variables.
        </p>
      )}
      {ended ? (
        <p>
          {describeRun(run, setup.freedom).title}.{values && ` Eigenvalues ${formatList(values)}.`}
        </p>
      ) : (
        <ol className={styles.lines}>
          {values && (
            <Line title="Find the modes" tex="Hv_i=\theta_i v_i">
              Eigenvalues {formatList(values, 3)}.
            </Line>
          )}
          {explanation && method.seeksIndex && (
            <Line title="Reflect" tex="R=I-2VV^\top,\ r=Rg,\ B=RH">
              {k === 0
                ? 'For a minimum nothing is reflected.'
                : `The ${k === 1 ? 'lowest mode is' : `lowest ${k} modes are`} reflected, so the curvatures become ${formatList([...explanation.curvatures], 3)}.`}
            </Line>
          )}
          {hasSigma(run) ? (
            <>
              <Line {...method.step}>
                σ = {formatNumber(run.sigmas[step], 3)}
                {explanation && ` gives a step of length ${formatNumber(norm(explanation.step), 3)}`}.
              </Line>
              <Line title="Step, and adapt σ" tex={run.isLearnt ? RATIO.learnt : RATIO.exact}>
                {sigmaVerdict(run, step, setup.settings)}
              </Line>
            </>
          ) : (
            <Line {...method.step}>{stride && `The step's length is ${stride}.`}</Line>
          )}
        </ol>
      )}
      {!ended && hasSigma(run) && explanation && <Secular explanation={explanation} />}
    </>
  )
}

function Secular({ explanation }: { explanation: Explanation }): ReactNode {
  const look = useLook()
  const figure = useMemo(() => secularFigure(explanation, look), [explanation, look])
  return (
    <>
      <p>
        <strong>The secular equation</strong> <Tex>{'\\lambda=\\sigma\\|(B+\\lambda I)^{-1}r\\|'}</Tex>{' '}
        {explanation.hardCase ? 'has no root here.' : `has its root at λ = ${formatNumber(explanation.lambda, 3)}.`}
      </p>
      {explanation.hardCase && (
        <p className={styles.hard}>
          <strong>This is the hard case.</strong> The slope has no part along the model&rsquo;s downward mode, so the
          curves do not cross. λ stays at {formatNumber(explanation.lambda, 3)}, the edge of the grey, and the step is
          completed along that mode.
        </p>
      )}
      <Chart figure={figure} height="12rem" label="The two sides of the secular equation, and their root" />
    </>
  )
}
