import type { Method } from '../solver/methods'
import { methodsOf, same, targetOf, withoutRun, withRuns } from './edit'
import { amended, type Approach, type Problem, type RunSpec } from './problem'

/** The method that can choose and climb, the one that cannot choose, and the one that cannot climb. */
const RACERS: Method[] = ['cubic', 'newton', 'descent']

/** The search in hand: the one that is picked or stepped through, or else the newest. */
export const focusOf = (selectedRun: number | undefined, { question, display }: Problem): number =>
  Math.min(selectedRun ?? display.inspected?.run ?? Infinity, question.runs.length - 1)

/** The runs that share a start with the given one. */
export const companionsOf = ({ question: { runs } }: Problem, run: number): number[] =>
  [...runs.keys()].filter((n) => same(runs[n].start, runs[run]?.start))

/** Whether several methods seek one index from this run's start. */
export function isRace(problem: Problem, run: number): boolean {
  const runs = companionsOf(problem, run).map((n) => problem.question.runs[n])
  return runs.some(({ method }) => method !== runs[0].method) && runs.every(({ index }) => index === runs[0].index)
}

function withoutStart(problem: Problem, start: RunSpec['start']): Problem {
  const { runs } = problem.question
  const places = [...runs.keys()].filter((n) => same(runs[n].start, start))
  return places.reduceRight((rest, n) => withoutRun(rest, n), problem)
}

/** Races three methods, and any other that is chosen, from a start, in place of its runs. Unless a kind of point was chosen, they seek a saddle. */
export function withRace(problem: Problem, start: RunSpec['start']): Problem {
  const { nextIndex } = problem.approach
  const index = typeof nextIndex === 'number' ? nextIndex : 1
  const rest = amended(withoutStart(problem, start), { display: { inspected: undefined } })
  return withRuns(rest, start, [index], [...new Set([...RACERS, ...methodsOf(problem)])])
}

/** Chooses the method of the next click, and runs the start of the given run again with it. */
export function withMethod(problem: Problem, nextMethod: Approach['nextMethod'], run: number): Problem {
  const chosen = amended(problem, { approach: { nextMethod } })
  const { runs } = problem.question
  if (!runs[run]) return chosen
  const sought = [...new Set(companionsOf(problem, run).map((n) => runs[n].index))]
  const target = targetOf(problem)
  // Of several indices, a comparison of methods takes the chosen one.
  const indices = nextMethod && target !== 'all' && sought.includes(target) ? [target] : sought
  const { start } = runs[run]
  return withRuns(withoutStart(chosen, start), start, indices, methodsOf(chosen))
}
