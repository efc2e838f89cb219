import { InputError } from '../base/inputError'
import { Loading } from '../base/loading'
import { encloses, longestSide, magnified, type Box } from '../numerics/box'
import type { KindId } from '../potentials/kinds'
import { DEFAULT_METHOD, METHOD_IDS, METHODS, type Method } from '../solver/methods'
import type { Example } from '../teaching/gallery'
import { fitted } from './fit'
import { readLink } from './link'
import { amended, EMPTY, lasting, LIMITS, type Problem, type RunSpec, type SearchSpec } from './problem'
import { choicesOf, exampleOf, formulaText, kindIdOf, kindOf, trySetUp } from './setup'

export const same = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b)

/** A blank page, but for the choices that belong to no potential. */
export function fresh({ approach: { nextIndex }, display }: Problem): Problem {
  return amended(EMPTY, { approach: { nextIndex }, display: lasting(display) })
}

/** The index that the next search looks for. */
export const targetOf = (problem: Problem): number | 'all' => problem.approach.nextIndex ?? kindOf(problem).usualIndex

export function withExample(problem: Problem, { id, opensWith = '' }: Example): Problem {
  const opened = readLink(`example=${id}&${opensWith}`).problem
  const { approach, display } = fresh(problem)
  // An example that opens with a search under way has its own index.
  const nextIndex = opened.question.runs.length > 0 ? undefined : approach.nextIndex
  return fitted(amended(opened, { approach: { nextIndex }, display: lasting(display) }))
}

/** Whether so little of the old text is left at either end that this is another formula, not an edit. */
function isRewrite(before: string, after: string): boolean {
  const shorter = Math.min(before.length, after.length)
  let head = 0
  let tail = 0
  while (head < shorter && before[head] === after[head]) head++
  while (head + tail < shorter && before.at(-1 - tail) === after.at(-1 - tail)) tail++
  return head + tail <= 0.3 * before.length
}

/** An edit or a slip keeps the view and the runs. A formula unlike the last good one starts afresh, in a view of its own. */
export function withFormula(problem: Problem, formula: string, lastGood: string): Problem {
  const { isNamed, placeholder } = kindOf(problem)
  const kind = isNamed ? kindIdOf(problem) : undefined
  const choices = choicesOf(problem)
  // What a formula is the energy of outlasts a rewrite.
  const another = amended(fresh(problem), { question: { formula, kind }, choices: isNamed ? choices : {} })
  const hadNoFormula = placeholder !== undefined
  if (hadNoFormula) return fitted(another)
  const tried = trySetUp(another)
  // A text that opens with a question needs no Enter.
  if (!(tried instanceof InputError) && tried.goal && isRewrite(lastGood, formula))
    return fitted(amended(another, { question: { landscape: 'all' } }))
  if (isRewrite(lastGood, formula) && (tried instanceof Loading || !(tried instanceof InputError)))
    return fitted(another)
  // A formula that comes down to one variable is drawn as a curve, so a view of more axes goes.
  // So does one that would keep a constrained letter from being a variable.
  const needsOwnAxes = !(tried instanceof InputError) && (tried.dimension === 1 || tried.calculus === 'constrained')
  const view = problem.question.view ?? exampleOf(problem)?.view
  const fits = !needsOwnAxes || choices.where || view?.length === 2 * tried.dimension
  if (!fits)
    return fitted(
      amended(another, {
        question: { landscape: problem.question.landscape, parameters: problem.question.parameters },
      }),
    )
  const { question, display } = problem
  const example = exampleOf(problem)
  const edited = amended(problem, {
    question: {
      formula,
      kind,
      example: undefined,
      view: question.view ?? example?.view,
      parameters: { ...example?.parameters, ...question.parameters },
    },
    display: { sliderRanges: { ...example?.ranges, ...display.sliderRanges } },
  })
  return fitted({ ...edited, choices })
}

/** The same text, as the energy of another kind of thing. */
export const withKind = (problem: Problem, kind: KindId): Problem =>
  fitted(amended(fresh(problem), { question: { kind, formula: formulaText(problem), landscape: 'all' } }))

/** Constraints may bring other variables, and then the view and the runs go. Throws an `InputError` if they cannot be read. */
export function withConstraints(problem: Problem, where: string | undefined): Problem {
  const next = amended(withoutLandscape(problem), { question: { landscape: 'all' }, choices: { where } })
  const unplaced = amended(cleared(next), { question: { landscape: 'all', view: undefined } })
  const [before, after] = [problem, unplaced].map(trySetUp)
  if (after instanceof Loading) return next
  if (after instanceof InputError) throw after
  const keepsAxes = before instanceof InputError || after.dimension <= before.dimension
  return fitted(keepsAxes ? next : unplaced)
}

/** Fixes a suggested view, so that it no longer follows the formula and its parameters. */
export const pinned = (problem: Problem, shown: Box | undefined): Problem =>
  problem.question.view || problem.question.formula === undefined
    ? problem
    : amended(problem, { question: { view: shown } })

/** Searches keep the scale that they were made at, until the view is far from it. */
export function withView(problem: Problem, shown: Box, view: Box): Problem {
  const { runs, searches } = problem.question
  const frame = problem.approach.frame ?? shown
  const isNear = encloses(magnified(frame, 4), view) && longestSide(view) > longestSide(frame) / 20
  const isNeeded = runs.length + searches.length > 0 && !same(frame, view)
  return amended(problem, { question: { view }, approach: { frame: isNear && isNeeded ? frame : undefined } })
}

export const withFirstView = (problem: Problem): Problem =>
  amended(problem, { question: { view: problem.approach.frame }, approach: { frame: undefined } })

/** Adds the runs that one click asks for: one for each chosen index and method. */
export function withStart(problem: Problem, start: RunSpec['start'], highestIndex: number): Problem {
  const target = targetOf(problem)
  const indices = target === 'all' ? Array.from({ length: highestIndex + 1 }, (_, index) => index) : [target]
  return withRuns(problem, start, indices, methodsOf(problem))
}

export function methodsOf({ approach: { nextMethod = DEFAULT_METHOD } }: Problem): Method[] {
  return nextMethod === 'all' ? METHOD_IDS : [nextMethod]
}

/** Adds a run for each index and method. A method that cannot choose its index runs once. */
export function withRuns(problem: Problem, start: RunSpec['start'], indices: number[], methods: Method[]): Problem {
  const { runs } = problem.question
  const asked = methods.flatMap((method) => {
    const sought = METHODS[method].seeksIndex ? indices : indices.slice(0, 1)
    return sought.map((index) => ({ index, start, method }))
  })
  const added = asked.filter((run) => !runs.some((other) => same(run, other)))
  if (runs.length + added.length > LIMITS.runs)
    throw new InputError(`The limit is ${LIMITS.runs} runs. Remove some, or clear all.`)
  // Someone who is stepping through searches goes on to step through the new one.
  let { inspected } = problem.display
  if (inspected && added.length > 0) inspected = { run: runs.length, step: 0 }
  return amended(problem, { question: { runs: [...runs, ...added] }, display: { inspected } })
}

export function withMovedStart(problem: Problem, moved: number[], start: number[]): Problem {
  const runs = problem.question.runs.map((run, n) => (moved.includes(n) ? { ...run, start } : run))
  return amended(problem, { question: { runs } })
}

export function withoutRun(problem: Problem, run: number): Problem {
  let { inspected } = problem.display
  if (inspected?.run === run) inspected = undefined
  if (inspected && inspected.run > run) inspected = { ...inspected, run: inspected.run - 1 }
  return amended(problem, { question: { runs: problem.question.runs.toSpliced(run, 1) }, display: { inspected } })
}

export function withSearch(problem: Problem, search: SearchSpec): Problem {
  const { searches } = problem.question
  if (searches.some((other) => same(search, other))) return problem
  if (searches.length >= LIMITS.searches)
    throw new InputError(`The limit is ${LIMITS.searches} downward and upward searches. Try Find all.`)
  return amended(problem, { question: { searches: [...searches, search] } })
}

export const withoutLandscape = (problem: Problem): Problem =>
  amended(problem, { question: { landscape: undefined, searches: [], route: undefined, walkers: undefined } })

export const cleared = (problem: Problem): Problem =>
  amended(withoutLandscape(problem), {
    question: { runs: [] },
    approach: { frame: undefined },
    display: { inspected: undefined },
  })
