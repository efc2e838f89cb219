import { useMemo, type ReactNode } from 'react'
import type { Scene } from '../../results/scene'
import type { ChartName } from '../../teaching/lesson'
import { pointLabels } from '../../words/points'
import { lazily } from '../common/onDemand'
import { useAfterPaint } from '../common/useLater'

const ConvergenceChart = lazily(async () => (await import('../results/Convergence')).ConvergenceChart)
const Graph = lazily(async () => (await import('../landscape/Graph')).Graph)
const Profile = lazily(async () => (await import('../landscape/Profile')).Profile)
const SweepChart = lazily(async () => (await import('../results/SweepPanel')).SweepChart)

/** The chart that a step's question is about, without the words that would answer it. */
export function LessonChart({ name, scene: newest }: { name: ChartName; scene: Scene }): ReactNode {
  const scene = useAfterPaint(newest)
  const { route, setup } = scene
  const landscape = scene.landscape?.value
  const labels = useMemo(() => pointLabels(landscape?.points ?? [], setup.freedom), [landscape, setup.freedom])
  if (name === 'convergence') return scene.runs.length > 0 && <ConvergenceChart scene={scene} height="15rem" />
  if (name === 'sweep') return scene.sweep && <SweepChart scene={scene} />
  if (!landscape?.points.length) return null
  if (name === 'profile') return route && <Profile {...{ scene, landscape, labels, route }} />
  return <Graph {...{ scene, landscape, labels }} by={name === 'heights' ? 'energy' : 'index'} height={17} />
}
