import type { ReactNode } from 'react'
import { cleared } from '../../problem/edit'
import { companionsOf, focusOf, isRace } from '../../problem/races'
import { runsOf } from '../../results/results'
import { isPlotted, type Scene } from '../../results/scene'
import { stepsOf } from '../../solver/run'
import { stepThrough } from '../../state/actions'
import { replay } from '../../state/replay'
import { change, useStore } from '../../state/store'
import { SearchButtons } from '../results/SearchButtons'
import styles from './Answer.module.css'

/** What can be done with the search in hand. Before the user has done anything, a group of searches offers nothing. */
export function NextSteps({ scene }: { scene: Scene }): ReactNode {
  const selectedRun = useStore((state) => state.selectedRun)
  const hasActed = useStore(({ past }) => past.length > 0)
  const { problem, freedom } = scene.setup
  const focus = focusOf(selectedRun, problem)
  const isRacing = selectedRun === undefined && isRace(problem, focus)
  if (!hasActed && selectedRun === undefined && !isRacing && companionsOf(problem, focus).length > 1) return null
  const run = runsOf(scene)[focus]
  const { index, position, energy } = run.rescue ?? run
  return (
    <div className={`row ${styles.next}`}>
      {isPlotted(scene) && !scene.inspection && (isRacing || stepsOf(run) > 0) && (
        <button className="small" onClick={replay}>
          Replay
        </button>
      )}
      {!isRacing && stepsOf(run) > 0 && (
        <button className="small" onClick={stepThrough}>
          Step through
        </button>
      )}
      {!isRacing && index !== null && (
        <SearchButtons point={{ index, position: Float64Array.from(position), energy }} dimension={freedom} />
      )}
      <button className="small" onClick={() => change(cleared)}>
        Clear all
      </button>
    </div>
  )
}
