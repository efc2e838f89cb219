import { useLayoutEffect, type ComponentType, type ReactNode } from 'react'
import { leadOfSearches } from '../../results/lead/searches'
import { isPlotted, type Scene } from '../../results/scene'
import { stepsOf, type Run } from '../../solver/run'
import { findAll, searchFrom } from '../../state/actions'
import { replay } from '../../state/replay'
import { change, useStore, type State } from '../../state/store'
import type { Tool } from '../../teaching/lesson'
import { describePlace, describeValue, energyOfPoint } from '../../words/answer'
import { formatCount } from '../../words/grammar'
import { describeBarrier, describeLandscape } from '../../words/landscapes'
import { formatList, formatNumber } from '../../words/numbers'
import { describeRun } from '../../words/runs'
import { lazily } from '../common/onDemand'
import { Slider } from '../common/Slider'
import { MethodChoice } from '../controls/TeachingFields'
import { Parameters } from '../formula/Parameters'
import { Player } from '../step/Player'
import styles from './Lessons.module.css'

const WalkerBar = lazily(async () => (await import('../kinetics/WalkerBar')).WalkerBar)

type ToolProps = { scene: Scene }

/** A readout that gives a line of text, or nothing while there is nothing to say. */
const readout = (textOf: (scene: Scene) => string | false | undefined) =>
  function Readout({ scene }: ToolProps): ReactNode {
    return <output className={styles.readout}>{textOf(scene) || '…'}</output>
  }

const lastRun = (scene: Scene): Run | undefined => scene.runs.at(-1)?.value

function Sigma(): ReactNode {
  const sigma = useStore(({ problem }) => problem.approach.sigma ?? 1)
  const slide = (power: number, live: boolean): void =>
    change({ approach: { sigma: Number((10 ** power).toPrecision(2)) } }, { subject: 'sigma', live })
  return (
    <div className={styles.sigma}>
      <span>σ = {formatCount(sigma)}</span>
      <Slider label="σ" value={Math.log10(sigma)} valueText={`${sigma}`} range={[1, 5]} onChange={slide} />
    </div>
  )
}

function Downward({ scene }: ToolProps): ReactNode {
  const run = lastRun(scene)
  return (
    <button disabled={!run?.index} onClick={() => run?.index && searchFrom({ ...run, index: run.index }, 'down')}>
      Search downward
    </button>
  )
}

function useTakenFromStage(controls: State['takenByLesson']): void {
  useLayoutEffect(() => {
    useStore.setState({ takenByLesson: controls })
    return () => useStore.setState({ takenByLesson: undefined })
  }, [controls])
}

function Stepping({ scene: { inspection } }: ToolProps): ReactNode {
  useTakenFromStage('stepper')
  return inspection && <Player inspection={inspection} />
}

function Walkers({ scene }: ToolProps): ReactNode {
  useTakenFromStage('walkers')
  return isPlotted(scene) && scene.setup.problem.question.walkers && <WalkerBar scene={scene} />
}

function Swap(): ReactNode {
  const route = useStore(({ problem }) => problem.question.route)
  return (
    <button onClick={() => change({ question: { route: route && { from: route.to, to: route.from } } })}>
      Swap the ends
    </button>
  )
}

function describeDeterminant({ landscape }: Scene): string | undefined {
  const determinant = landscape?.value?.points[0]?.working?.determinant
  return determinant && `D = ${describeValue(determinant)}`
}

function describeHighest({ landscape }: Scene): string | undefined {
  const highest = landscape?.value?.points[landscape.value.extremes?.highest[0] ?? -1]
  return highest && `The maximum is ${formatNumber(highest.energy)}.`
}

function describeCandidates({ landscape, setup }: Scene): string {
  const points = landscape?.value?.points ?? []
  return points
    .map((point) => `f${describePlace(point, setup.variables)} = ${describeValue(energyOfPoint(point))}`)
    .join(', ')
}

function describeSigma({ inspection }: Scene): string | undefined {
  if (!inspection) return undefined
  const { run, step } = inspection
  if (step >= stepsOf(run)) return 'The search has ended.'
  const [ratio, now, next] = [run.ratios[step], run.sigmas[step], run.sigmas[step + 1]].map((value) =>
    formatNumber(value, 3),
  )
  return `Remainder ratio ${ratio}. σ goes from ${now} to ${next}.`
}

/** A readout gives what was measured, and leaves the conclusion to the class. */
export const TOOLS: Record<Tool, ComponentType<ToolProps>> = {
  findAll: () => <button onClick={findAll}>Find all</button>,
  sliders: () => <Parameters isBare />,
  method: () => <MethodChoice quiet />,
  replay: () => <button onClick={replay}>Run the race</button>,
  stepper: Stepping,
  walkers: Walkers,
  sigma: Sigma,
  downward: Downward,
  swap: Swap,
  result: readout((scene) => scene.runs.length > 0 && leadOfSearches(scene, scene.runs.length - 1, true).claim),
  eigenvalues: readout((scene) => {
    const run = lastRun(scene)
    return run && `${describeRun(run, scene.setup.freedom).title}: eigenvalues ${formatList(run.eigenvalues)}`
  }),
  points: readout(({ landscape, setup }) =>
    landscape?.value ? describeLandscape(landscape.value, setup.freedom) : 'No points are listed yet.',
  ),
  gradient: readout(
    ({ inspection }) =>
      inspection && `Size of the gradient: ${formatNumber(inspection.run.gradientNorms[inspection.step], 3)}`,
  ),
  ratio: readout(describeSigma),
  barrier: readout(
    ({ route, landscape }) => route && landscape?.value && `The barrier is ${describeBarrier(route, landscape.value)}.`,
  ),
  determinant: readout(describeDeterminant),
  highest: readout(describeHighest),
  candidates: readout(describeCandidates),
}
