import { same } from '../problem/edit'
import { companionsOf, focusOf } from '../problem/races'
import { stepsOf } from '../solver/run'
import { useStore } from './store'

/** The first steps are shown one by one, at this many a second. The rest speed up, to take these seconds at most. */
const SLOW = { steps: 10, pace: 2.5 }
const RUSH = 2.5

/** How many steps a replay has taken after so many seconds. */
export function stepsAfter(seconds: number, longest: number): number {
  const steady = seconds * SLOW.pace
  const rushed = (seconds - SLOW.steps / SLOW.pace) / RUSH
  return rushed > 0 ? Math.max(steady, SLOW.steps * (longest / SLOW.steps) ** rushed) : steady
}

let frame = 0

export function stopReplay(): void {
  cancelAnimationFrame(frame)
  useStore.setState({ upTo: undefined })
}

/** Grows the paths from the start in hand, step by step, once they are computed. Any change to the runs ends it. */
export function replay(): void {
  const { problem, selectedRun } = useStore.getState()
  const places = companionsOf(problem, focusOf(selectedRun, problem))
  const { runs } = problem.question
  const prefersStill = matchMedia('(prefers-reduced-motion: reduce)').matches
  let began: number | undefined

  function advance(now: number): void {
    const { scene, problem: newest, fault, upTo } = useStore.getState()
    if (!scene || fault || !same(newest.question.runs, runs)) return stopReplay()
    frame = requestAnimationFrame(advance)
    const { setup } = scene
    const isReady = same(setup.problem.question.runs, runs) && places.every((n) => scene.runs[n].state !== 'pending')
    if (!isReady) return
    began ??= now
    const longest = Math.max(0, ...places.flatMap((n) => scene.runs[n].value ?? []).map(stepsOf))
    const steps = stepsAfter((now - began) / 1000, longest)
    // What only Plotly can draw is too slow to glide.
    const jumps = prefersStill || setup.dimension > 2 || setup.calculus === 'constrained' || newest.display.showsSurface
    const shown = jumps ? Math.floor(steps) : steps
    if (steps >= longest) stopReplay()
    else if (shown !== upTo) useStore.setState({ upTo: shown })
  }
  cancelAnimationFrame(frame)
  useStore.setState({ upTo: 0, latest: 'runs' })
  frame = requestAnimationFrame(advance)
}
