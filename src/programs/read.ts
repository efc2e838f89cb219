import { FormulaError, PastLimit } from '../expression/error'
import type { ReadOptions } from '../expression/tree'
import type { Guess } from './guess'
import { LANGUAGES } from './languages'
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

/**
 * Reads a program by running it on unknowns. A fault names its line. If the program is refused, `otherwise` may read its
 * text in some other way, and if that gives nothing the program gets a second look.
 */
export function readProgram(
  text: string,
  guess: Guess,
  options: ReadOptions,
  otherwise?: (fault: FormulaError) => ProgramFormula | undefined,
): ProgramFormula {
  const language = LANGUAGES[guess.language]
  const key = JSON.stringify([text, guess, options])
  if (lastRefusal?.key === key) return otherwise?.(lastRefusal.fault) ?? refuse(key, lastRefusal.fault)
  let source: Source | undefined
  try {
    const notes = new Set<string>()
    const program = language.parse(text, notes, !guess.isStructured)
    source = { text, guess, language, program, options, notes: [...notes] }
    return read(source)
  } catch (error) {
    const fault = faultOf(error, text, guess)
    return otherwise?.(fault) ?? (source && lastResort(source)) ?? refuse(key, fault)
  }
}

function lastResort(source: Source): ProgramFormula | undefined {
  try {
    return secondLook(source, source.options.entry)
  } catch (error) {
    throw faultOf(error, source.text, source.guess)
  }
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
