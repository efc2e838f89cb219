import { useEffect, useState, type ReactNode } from 'react'
import type { Inspection } from '../../results/inspection'
import { stepsOf } from '../../solver/run'
import { change, useStore } from '../../state/store'
import { IconButton } from '../common/Icon'
import { Slider } from '../common/Slider'
import styles from './Step.module.css'

/** Milliseconds from one picture to the next, and the most pictures that a run is played in. */
const BEAT = { short: 800, long: 150 }
const MOST_BEATS = 80

const inspect = (run: number, step: number): void =>
  change({ display: { inspected: { run, step } } }, { subject: 'step' })

export function Player({ inspection: { n, run } }: { inspection: Inspection }): ReactNode {
  const last = stepsOf(run)
  const step = useStore(({ problem }) => Math.min(problem.display.inspected?.step ?? 0, last))
  const [playing, setPlaying] = useState(false)
  const go = (to: number): void => inspect(n, Math.min(Math.max(to, 0), last))
  if (playing && step >= last) setPlaying(false)
  useEffect(() => {
    if (!playing) return
    const timer = setTimeout(
      () => inspect(n, Math.min(step + Math.ceil(last / MOST_BEATS), last)),
      BEAT[last > 30 ? 'long' : 'short'],
    )
    return () => clearTimeout(timer)
  }, [playing, n, step, last])
  const toggle = (): void => {
    if (!playing && step >= last) go(0)
    setTimeout(() => setPlaying(!playing))
  }
  return (
    <div className={styles.player} role="group" aria-label="Step through the search">
      <IconButton icon="back" label="Previous step" onClick={() => go(step - 1)} />
      <IconButton icon={playing ? 'pause' : 'play'} label={playing ? 'Pause' : 'Play'} onClick={toggle} />
      <IconButton icon="forward" label="Next step" onClick={() => go(step + 1)} />
      <Slider label="Step" value={step} range={[0, last]} step={1} onChange={go} />
      <output>{step < last ? `step ${step + 1} of ${last}` : 'the end'}</output>
      <IconButton icon="close" label="Stop stepping" onClick={() => change({ display: { inspected: undefined } })} />
    </div>
  )
}
