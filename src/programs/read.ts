import { FormulaError, PastLimit } from '../expression/error'
import type { ReadOptions } from '../expression/tree'
import type { Guess } from './guess'
import { LANGUAGES } from './languages'
import { fitterLanguage } from './languages/fitting'
import { Exhausted } from './machine/meter'
import { firstLook } from './reading/firstLook'
import { ownName } from './reading/entries'
import { lineOf } from './reading/remarks'
import { ALLOWANCE, tooLong } from './reading/script'
import { likelierEntry, secondLook } from './reading/secondLook'
import type { ProgramFormula, Source } from './reading/source'

/** One edit asks for its reading several times, and a refusal is the slowest answer. */
let lastRefusal: { key: string; fault: FormulaError } | undefined

function refuse(key: string, fault: FormulaError): never {
  lastRefusal = { key, fault }
  throw fault
}

function read(source: Source): ProgramFormula {
  const { entry, picked, variables } = source.options
  const first = firstLook(source)
  if (entry) {
    const isFound = entry === first.entry.name || entry === ownName(first.entry)
    return (isFound ? undefined : secondLook(source, entry)) ?? first.formula
  }
  return picked || variables ? first.formula : { ...first.formula, likelierEntry: likelierEntry(source, first) }
}

function sourceOf(text: string, guess: Guess, options: ReadOptions, remarks: string[] = []): Source {
  const language = LANGUAGES[guess.language]
  const notes = new Set(remarks)
  const program = language.parse(text, notes, !guess.isStructured)
  return { text, guess, language, program, options, notes: [...notes] }
}

/** What the work gives, or else its fault, which names its line. */
function attempt<T>(text: string, guess: Guess, work: () => T): T | FormulaError {
  try {
    return work()
  } catch (error) {
    return faultOf(error, text, guess)
  }
}

/** A refused program gets a second look, and then a reading in a language whose grammar fits it better. */
function reconsider(text: string, guess: Guess, options: ReadOptions): ProgramFormula | FormulaError | undefined {
  const again = (source: Source): ProgramFormula | undefined => secondLook(source, options.entry)
  const second = attempt(text, guess, () => again(sourceOf(text, guess, options)))
  if (second && !(second instanceof FormulaError)) return second
  const language = text.trim().includes('\n') && attempt(text, guess, () => fitterLanguage(text, guess))
  if (typeof language !== 'string') return undefined
  const other = { language, isStructured: true }
  const source = (): Source => sourceOf(text, other, options, [`The code is read as ${language}.`])
  const first = attempt(text, other, () => read(source()))
  return first instanceof FormulaError ? attempt(text, other, () => again(source())) : first
}

/**
 * Reads a program by running it on unknowns. If the program is refused, `otherwise` may read its text in some other way,
 * and if that gives nothing it is reconsidered.
 */
export function readProgram(
  text: string,
  guess: Guess,
  options: ReadOptions,
  otherwise?: (fault: FormulaError) => ProgramFormula | undefined,
): ProgramFormula {
  const key = JSON.stringify([text, guess, options])
  if (lastRefusal?.key === key) return otherwise?.(lastRefusal.fault) ?? refuse(key, lastRefusal.fault)
  const first = attempt(text, guess, () => read(sourceOf(text, guess, options)))
  if (!(first instanceof FormulaError)) return first
  const later = otherwise?.(first) ?? reconsider(text, guess, options)
  return later && !(later instanceof FormulaError) ? later : refuse(key, first)
}

/** The engine's own stack is the last limit on nesting. Firefox has an error of its own for it. */
const isStackFull = (error: unknown): boolean =>
  error instanceof RangeError || (error instanceof Error && error.name === 'InternalError')

function faultOf(error: unknown, text: string, { language }: Guess): FormulaError {
  const whole = { start: 0, end: text.length }
  if (error instanceof Exhausted) return tooLong(ALLOWANCE.reading, whole)
  if (isStackFull(error)) return new PastLimit('The program is nested too deeply to read.', whole)
  if (!(error instanceof FormulaError)) throw error
  error.message = `Line ${lineOf(text, error.span)}, read as ${language}: ${error.message}`
  return error
}
