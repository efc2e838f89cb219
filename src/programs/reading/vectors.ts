import { FORMULA_LIMITS, FormulaError, type Span } from '../../expression/error'
import { numbersIn, tabulated } from '../arrays/tensors'
import { failOnShape, firstThatWorks, placed, Stopped, unlessFaulty, WrongShape } from '../machine/faults'
import type { Language } from '../machine/language'
import { Exhausted, metered } from '../machine/meter'
import { unknownsIn } from '../machine/nodes'
import { unknown } from '../machine/scalars'
import type { Scalar, Tensor } from '../machine/values'
import { termsIn, type Command } from '../syntax/tree'
import { NotOneNumber, OdeSystem } from './outputs'
import type { Invoked } from './toFormula'

/** A potential that takes its variables as one vector, of a length and a layout that are yet to be found. */
export interface VectorTrial {
  name: string
  apply(vector: Tensor): Scalar
  /** The length to take, if any will do. */
  wanted?: number
  /** The program itself seems to use it with one entry. */
  isSingle?: boolean
  /** Then lengths that nothing in the program suggests are tried too. */
  isSecondLook?: boolean
  place: Span
}

/** Steps for all the lengths above three, in one layout and in each look. Most numbers in a program are not the length of its vector. */
const LONG_TRIALS = { first: 200_000, second: 20_000 }

/** Those of a few particles, which may have momenta and masses. */
const MORE_LENGTHS = [4, 5, 7, 8, 10, 12, 14, 18]

/** Every length above three that a number in the program suggests, and those of two and three particles in space. */
function lengthsIn(program: Command[], more: number[]): number[] {
  const typed = termsIn(program).flatMap((term) =>
    term.type === 'number' && /^\d+$/.test(term.text) ? [Number(term.text), Number(term.text) + 1] : [],
  )
  return [...new Set([...typed, 6, 9, ...more])]
    .filter((n) => n > 3 && n <= FORMULA_LIMITS.variables)
    .sort((a, b) => a - b)
}

/** Two lengths have each given a number for every entry, or the same fault, which has nothing to do with a size. */
function isHopeless([first, second]: unknown[]): boolean {
  if (first instanceof OdeSystem) return second instanceof OdeSystem
  if (!(first instanceof FormulaError && second instanceof FormulaError)) return false
  const mayBeOfSize = first instanceof WrongShape || first instanceof Stopped || first instanceof NotOneNumber
  return !mayBeOfSize && first.message === second.message && first.span.start === second.span.start
}

/** Finds the shortest vector for which the potential gives one number. */
export function withVector(
  { name, apply, wanted, isSingle, isSecondLook, place }: VectorTrial,
  program: Command[],
  language: Language,
): Invoked {
  function attempt(length: number, layout: number): Invoked & { length: number; layout: number } {
    const entry = (n: number): Scalar => unknown({ name: `${name}_${n + language.base}`, role: 'axis', isEntry: true })
    const vector = tabulated(language.layouts(length)[layout], (_, n) => entry(n))
    const axes = numbersIn(vector).map(({ node }) => node)
    return { result: apply(vector).node, axes: new Map([[name, axes]]), length, layout }
  }
  /** The faults of the lengths that have been tried, for each layout. */
  const faults = new Map<number, unknown[]>()
  function firstOf(lengths: number[], layout: number): ReturnType<typeof attempt> {
    const attempts = lengths.map((length) => () => {
      try {
        return placed(place, () => attempt(length, layout))
      } catch (error) {
        faults.set(layout, [...(faults.get(layout) ?? []), error])
        throw error
      }
    })
    return firstThatWorks(place, attempts)
  }
  const longer = lengthsIn(program, isSecondLook ? MORE_LENGTHS : [])
  function firstLong(layout: number): ReturnType<typeof attempt> {
    if (isHopeless(faults.get(layout) ?? [])) failOnShape('No length of the vector fits.')
    try {
      return metered(isSecondLook ? LONG_TRIALS.second : LONG_TRIALS.first, () => firstOf([...longer, 2], layout))
    } catch (error) {
      if (!(error instanceof Exhausted)) throw error
      return attempt(2, layout)
    }
  }

  const layouts = [...language.layouts(2).keys()]
  const attempts = layouts.flatMap((layout) => [() => firstOf([2, 3], layout), () => firstLong(layout)])
  const { layout, length, ...found } = firstThatWorks(place, attempts)
  const longerOne = unlessFaulty(() => attempt(length + 1, layout))
  const last = longerOne?.axes?.get(name)?.at(-1)
  const single = (): Invoked | undefined => unlessFaulty(() => attempt(1, layout))
  if (!last || !longerOne || !unknownsIn(longerOne.result).includes(last)) {
    const used = unknownsIn(found.result)
    const usesOthers = found.axes
      ?.get(name)
      ?.slice(1)
      .some((axis) => used.includes(axis))
    return usesOthers ? found : { ...found, single }
  }
  const count = Math.max(wanted ?? length, length)
  return { ...(count === length ? found : attempt(count, layout)), count, single: isSingle ? single : undefined }
}
