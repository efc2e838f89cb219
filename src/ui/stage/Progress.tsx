import { useEffect, useState, type ReactNode } from 'react'
import { counted, formatCount } from '../../problem/words'
import { stepsOf } from '../../solver/run'
import { cancel, retry } from '../../state/engine'
import type { Scene } from '../../state/scene'
import { useStore } from '../../state/store'
import styles from './Stage.module.css'

/** Milliseconds of work that pass without a word. */
const PATIENCE = 350

function activity(scene: Scene | undefined): string {
  const running = scene?.runs.find(({ state }) => state === 'pending')
  if (running) return running.value ? `Searching: step ${formatCount(stepsOf(running.value))}` : 'Searching…'
  const { state, value } = scene?.landscape ?? {}
  if (state === 'pending' && value?.proving) return 'Proving that nothing was missed…'
  if (state === 'pending')
    return value ? `${counted(value.points.length, 'point')} from ${counted(value.searches, 'search')}` : 'Searching…'
  return scene?.sweep?.state === 'pending'
    ? 'Sweeping…'
    : scene?.setup.problem.shade === 'basins'
      ? 'Refining the basins…'
      : 'Computing…'
}

export function Progress(): ReactNode {
  const working = useStore(({ computing, live }) => computing && !live)
  const cancelled = useStore((state) => state.cancelled)
  const [slow, setSlow] = useState(false)
  const text = useStore(({ scene }) => slow && activity(scene))
  useEffect(() => {
    const timer = setTimeout(() => setSlow(working), working ? PATIENCE : 0)
    return () => clearTimeout(timer)
  }, [working])
  if (working && slow) {
    return (
      <div className={styles.progress}>
        <span className={styles.spinner} />
        <span>{text}</span>
        <button className="small" onClick={cancel}>
          Cancel
        </button>
      </div>
    )
  }
  return (
    cancelled && (
      <div className={styles.progress}>
        <span role="status">Cancelled. The results are partial.</span>
        <button className="small" onClick={retry}>
          Run again
        </button>
      </div>
    )
  )
}
