import { MOST_AXES } from '../numerics/box'
import { deferred } from '../numerics/loading'
import { FORMULA_LIMITS, FormulaError, NotCode } from './error'
import { lower } from './lower'
import { readNotation } from './notation'
import { guessLanguage } from './program/language'
import type { Formula, ReadOptions } from './tree'
import { unwrap } from './unwrap'
import { warningsAbout, warningsAboutText } from './warnings'

export const programReader = deferred(() => import('./program/read'))

/** Letters side by side, such as xy, are a product to anyone who is not writing code. */
const hasProductName = ({ parameters, defaults, variables }: Formula): boolean =>
  [...parameters, ...variables].some(
    (name) =>
      !Object.hasOwn(defaults, name) &&
      !/^(.)\1*$/.test(name) &&
      /^(\p{L}?[xyz]{1,2})$/u.test(name) &&
      (/^[xyz]+$/.test(name) || !variables.includes(name.slice(-1))),
  )

function read(text: string, options: ReadOptions): Formula {
  const guess = guessLanguage(text)
  if (!guess) return readNotation(text, options)
  try {
    const formula = programReader.get().readProgram(text, guess, options)
    return !guess.isStructured && hasProductName(formula) && !text.trim().includes('\n')
      ? readNotation(text, options)
      : formula
  } catch (fault) {
    if (!(fault instanceof NotCode)) throw fault
    // People mix the two, as in np.sin(x) + 2y.
    try {
      const formula = readNotation(text, options)
      if (guess.isStructured || text.trim().includes('\n'))
        formula.notes.unshift(`${fault.message} So it is read as handwritten notation.`)
      return formula
    } catch (error) {
      throw guess.isStructured || text.trim().includes('\n') ? fault : error
    }
  }
}

/**
 * Reads and checks a potential, in notation or as a program. Throws a `FormulaError` that says what is wrong and where,
 * or `Loading` if the reader of programs has yet to arrive.
 */
export function parseFormula(text: string, options: ReadOptions = {}): Formula {
  const { characters, parameters } = FORMULA_LIMITS
  if (text.length > characters) {
    const message = `The formula is too long: it has ${text.length} characters, and the limit is ${characters}.`
    throw new FormulaError(message, { start: characters, end: text.length })
  }
  const whole = { start: 0, end: text.length }
  const formula = read(unwrap(text), options)
  if (formula.parameters.length > parameters)
    throw new FormulaError(
      `The formula has ${formula.parameters.length} parameters, and the limit is ${parameters}.`,
      whole,
    )
  if (formula.variables.length > MOST_AXES)
    throw new FormulaError(
      `The formula has ${formula.variables.length} variables, and a typed potential can have two or three.`,
      whole,
    )
  // A parameter at 0 would hide the variables that it multiplies.
  const { graph, root } = lower(
    { ...formula, defaults: {} },
    Object.fromEntries(formula.parameters.map((name, n) => [name, n + 2])),
  )
  formula.notes.push(...warningsAbout(formula, graph, root), ...warningsAboutText(text, formula))
  return formula.variables.length === 1 ? withSecondVariable(formula) : formula
}

/** A formula of one variable, as a surface that is flat along another. */
function withSecondVariable(formula: Formula): Formula {
  const [only] = formula.variables
  const taken = [only, ...formula.parameters, ...formula.helpers.map(({ name }) => name)]
  const other = ['y', 'x', 'z', 'w'].find((name) => !taken.includes(name)) ?? 'y_0'
  const note = `This depends on ${only} alone, so it is flat along ${other} and every critical point is degenerate.`
  return { ...formula, variables: only === 'y' ? [other, only] : [only, other], notes: [...formula.notes, note] }
}
