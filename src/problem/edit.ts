import { encloses, longestSide, magnified, type Box } from '../numerics/box'
import { InputError } from '../numerics/inputError'
import { METHOD_IDS, METHODS } from '../solver/methods'
import { exampleOf } from './gallery'
import { modelNamed } from './models'
import { EMPTY, LIMITS, type Problem, type RunSpec, type SearchSpec } from './problem'
import { fitted, trySetUp } from './setup'

export const same = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b)

/** A blank page, but for the choices that belong to no potential. */
const fresh = ({ k, theme, present }: Problem): Problem => ({ ...EMPTY, k, theme, present })

/** The index that the next search looks for. */
export const targetOf = (problem: Problem): number | 'all' =>
  problem.k ?? modelNamed(exampleOf(problem)?.id)?.usualIndex ?? 0

/** A model has no plot to click, so it opens with a search under way. */
export function withExample(problem: Problem, example: string): Problem {
  const blank = { ...fresh(problem), example }
  return modelNamed(example)
    ? withStart({ ...blank, k: undefined }, 0, 0)
    : fitted({ ...blank, ...exampleOf(blank)?.opensWith })
}

/** Whether so little of the old text is left at either end that this is another formula, not an edit. */
function isRewrite(before: string, after: string): boolean {
  const shorter = Math.min(before.length, after.length)
  let [head, tail] = [0, 0]
  while (head < shorter && before[head] === after[head]) head++
  while (head + tail < shorter && before.at(-1 - tail) === after.at(-1 - tail)) tail++
  return head + tail <= 0.3 * before.length
}

/** An edit or a slip keeps the view and the runs. A formula unlike the last good one starts afresh, in a view of its own. */
export function withFormula(problem: Problem, f: string, lastGood: string): Problem {
  const example = exampleOf(problem)
  const edited = {
    ...problem,
    f,
    example: undefined,
    view: problem.view ?? example?.view,
    parameters: { ...example?.parameters, ...problem.parameters },
    ranges: { ...example?.ranges, ...problem.ranges },
  }
  const isAnother = isRewrite(lastGood, f) && !(trySetUp({ ...EMPTY, f }) instanceof InputError)
  return fitted(isAnother ? { ...fresh(problem), f } : edited)
}

/** Fixes a suggested view, so that it no longer follows the formula and its parameters. */
export const pinned = (problem: Problem, shown: Box | undefined): Problem =>
  problem.view || exampleOf(problem) ? problem : { ...problem, view: shown }

/** Searches keep the scale that they were made at, until the view is far from it. */
export function withView(problem: Problem, shown: Box, view: Box): Problem {
  const frame = problem.frame ?? shown
  const isNear = encloses(magnified(frame, 4), view) && longestSide(view) > longestSide(frame) / 20
  const isNeeded = problem.runs.length + problem.searches.length > 0 && !same(frame, view)
  return { ...problem, view, frame: isNear && isNeeded ? frame : undefined }
}

/** Adds the runs that one click asks for: one for each chosen index and method. */
export function withStart(problem: Problem, start: RunSpec['start'], highestIndex: number): Problem {
  const { method = 'cubic' } = problem
  const k = targetOf(problem)
  const indices = k === 'all' ? Array.from({ length: highestIndex + 1 }, (_, index) => index) : [k]
  const added = (method === 'all' ? METHOD_IDS : [method])
    // Newton's method takes no index, so once is enough.
    .flatMap((method) =>
      indices.slice(0, METHODS[method].seeksIndex ? undefined : 1).map((index) => ({ index, start, method })),
    )
    .filter((run) => !problem.runs.some((other) => same(run, other)))
  if (problem.runs.length + added.length > LIMITS.runs)
    throw new InputError(`The limit is ${LIMITS.runs} runs. Remove some, or clear all.`)
  // Someone who is stepping through searches goes on to step through the new one.
  const inspect = problem.inspect && added.length > 0 ? [problem.runs.length, 0] : problem.inspect
  return { ...problem, runs: [...problem.runs, ...added], inspect }
}

/** The runs that share a start with the given one. */
export const companionsOf = ({ runs }: Problem, run: number): number[] =>
  [...runs.keys()].filter((n) => same(runs[n].start, runs[run]?.start))

export const withMovedStart = (problem: Problem, moved: number[], start: number[]): Problem => ({
  ...problem,
  runs: problem.runs.map((run, n) => (moved.includes(n) ? { ...run, start } : run)),
})

export function withoutRun(problem: Problem, run: number): Problem {
  const [inspected = run, step = 0] = problem.inspect ?? []
  return {
    ...problem,
    runs: problem.runs.toSpliced(run, 1),
    inspect: inspected === run ? undefined : [inspected - Number(run < inspected), step],
  }
}

export function withSearch(problem: Problem, search: SearchSpec): Problem {
  if (problem.searches.some((other) => same(search, other))) return problem
  if (problem.searches.length >= LIMITS.searches)
    throw new InputError(`The limit is ${LIMITS.searches} downward and upward searches. Try Find all.`)
  return { ...problem, searches: [...problem.searches, search] }
}

export const withoutLandscape = (problem: Problem): Problem => ({
  ...problem,
  landscape: undefined,
  searches: [],
  route: undefined,
})

export const cleared = (problem: Problem): Problem => ({
  ...withoutLandscape(problem),
  runs: [],
  frame: undefined,
  inspect: undefined,
})
