import { deferred } from '../base/loading'
import { FORMULA_LIMITS, FormulaError, NotCode, type Span } from '../expression/error'
import { lower } from '../expression/lower'
import { CONSTANTS, referencesIn, type Formula, type ReadOptions } from '../expression/tree'
import { clausesIn, goalOf, readClause, withoutConstraints, type ConstraintText } from '../notation/constraints'
import { readNotation } from '../notation/notation'
import { tiedNames } from '../notation/variables'
import type { Vocabulary } from '../notation/words'
import { guessLanguage, type Guess } from '../programs/guess'
import type { ProgramFormula } from '../programs/reading/source'
import { withPicked, withTied } from './picked'
import { checkNotSystem } from './systems'
import { quotedFormulaIn, unwrap } from './unwrap'
import { checkNotSentence, warningsAbout, warningsAboutText } from './warnings'

export const programReader = deferred(() => import('../programs/read'))
export const enclosureReader = deferred(() => import('./enclosure'))

/** Letters side by side, such as xy, are a product to anyone who is not writing code. */
const hasProductName = ({ parameters, defaults, variables }: Formula): boolean =>
  [...parameters, ...variables].some(
    (name) =>
      !Object.hasOwn(defaults, name) &&
      !/^(.)\1*$/.test(name) &&
      /^(\p{L}?[xyz]{1,2})$/u.test(name) &&
      (/^[xyz]+$/.test(name) || !variables.includes(name.slice(-1))),
  )

const SCRIPT_LINE = /^[ \t]*(\w+\[[^\n\]]*[<>].*\] *[-+*/]?=|(for|if|while)\b)/m

function read(text: string, options: ReadOptions): Formula {
  const guess = guessLanguage(text)
  if (!guess?.isStructured) checkNotSystem(text)
  // The box's own constraints have no place in the text.
  const given = clausesIn(options.where ?? '').map((clause) => ({ ...clause, start: 0, end: 0 }))
  if (guess?.isStructured) return readCode(text, guess, options, given)
  const { objective, clauses } = withoutConstraints(text)
  const all = [...clauses, ...given]
  const own = clauses.length > 0 ? guessLanguage(objective) : guess
  // A bare formula in given variables means the same as notation, whichever language it is spelt for.
  const isNotation = !own || (options.variables && !own.isStructured)
  try {
    const formula = isNotation ? readNotation(objective, options, all) : readCode(objective, own, options, all)
    return { ...formula, goal: goalOf(text) }
  } catch (error) {
    // What looked like a constraint may be a line of a script, such as `V[x < 0] = 9` or `for x = 1:9`.
    const mayBeScript = error instanceof FormulaError && guess && clauses.length > 0 && SCRIPT_LINE.test(text)
    if (!mayBeScript) throw error
    return readCode(text, { ...guess, isStructured: true }, options, given)
  }
}

function withConstraints(formula: Formula, clauses: ConstraintText[]): Formula {
  if (clauses.length === 0) return formula
  const known = [...formula.variables, ...formula.parameters, ...formula.helpers.map(({ name }) => name)]
  const vocabulary: Vocabulary = {
    values: new Set(known),
    helpers: new Map(),
    note: (note) => formula.notes.push(note),
  }
  const constraints = clauses.flatMap((clause) => readClause(clause, vocabulary))
  const used = constraints.flatMap(({ left, right }) => [left, right].flatMap(referencesIn)).map(({ name }) => name)
  const fresh = [...new Set(used)].filter((name) => !known.includes(name) && !CONSTANTS.has(name))
  const axes = fresh.filter((name) => /^[xyz]$/.test(name))
  return {
    ...formula,
    constraints,
    tied: tiedNames({ ...formula, constraints }),
    variables: [...formula.variables, ...axes],
    parameters: [...formula.parameters, ...fresh.filter((name) => !axes.includes(name))],
  }
}

function checkVariables({ variables, parameters, constraints }: Formula, wanted: string[], whole: Span): void {
  const stray = parameters.find((name) => /^[xyz]$/.test(name))
  if (variables.length !== wanted.length || stray)
    throw new FormulaError(`Write this in terms of ${wanted.join(', ')}${stray ? `, without ${stray}` : ''}.`, whole)
  if (constraints.length > 0) throw new FormulaError('This kind of potential takes no constraints.', whole)
}

const MOST_CONSTRAINTS = 12
const MOST_CONSTRAINED = 6

function checkConstraints({ constraints, variables }: Formula, whole: Span): void {
  if (constraints.length === 0) return
  const equations = constraints.filter(({ relation }) => relation === '==').length
  if (variables.length > MOST_CONSTRAINED)
    throw new FormulaError(
      `With constraints there can be ${MOST_CONSTRAINED} variables at most, and this has ${variables.length}.`,
      whole,
    )
  if (constraints.length > MOST_CONSTRAINTS)
    throw new FormulaError(`There are ${constraints.length} constraints, and the limit is ${MOST_CONSTRAINTS}.`, whole)
  if (equations >= variables.length)
    throw new FormulaError(
      `The constraints leave nothing free to vary: ${variables.length === 1 ? 'one variable can have no equation' : `${variables.length} variables can have ${variables.length - 1} at most`}.`,
      whole,
    )
}

/** Code that is refused may hold a formula in quotes, or be mixed with notation, as in np.sin(x) + 2y. */
function readAroundCode(
  fault: FormulaError,
  text: string,
  isProgram: boolean,
  asNotation: (text: string) => Formula,
): Formula | undefined {
  const quoted = quotedFormulaIn(text)
  if (quoted) {
    const formula = asNotation(quoted)
    formula.notes.unshift('Only the formula in quotes is read. Any value that the code around it gives is left out.')
    return formula
  }
  if (!(fault instanceof NotCode)) return undefined
  if (!isProgram) return asNotation(text)
  try {
    const formula = asNotation(text)
    formula.notes.unshift(`${fault.message} So it is read as handwritten notation.`)
    return formula
  } catch (error) {
    if (!(error instanceof FormulaError)) throw error
  }
}

function readCode(text: string, guess: Guess, options: ReadOptions, clauses: ConstraintText[]): Formula {
  const isProgram = guess.isStructured || text.trim().includes('\n')
  const asNotation = (part: string): Formula => readNotation(part, options, clauses)
  let around: Formula | undefined
  const formula = programReader.get().readProgram(text, guess, options, (fault) => {
    around = readAroundCode(fault, text, isProgram, asNotation)
    return around
  })
  if (around) return around
  return !isProgram && hasProductName(formula) ? asNotation(text) : withConstraints(formula, clauses)
}

/**
 * Reads and checks a potential, in notation or as a program. Throws a `FormulaError` that says what is wrong and where,
 * or `Loading` if the reader of programs has yet to arrive.
 */
export function parseFormula(text: string, options: ReadOptions = {}): ProgramFormula {
  const { characters, parameters } = FORMULA_LIMITS
  if (text.length > characters) {
    const message = `The formula is too long: it has ${text.length} characters, and the limit is ${characters}.`
    throw new FormulaError(message, { start: characters, end: text.length })
  }
  const whole = { start: 0, end: text.length }
  const asRead = read(unwrap(text), options)
  checkNotSentence(asRead, whole)
  const chosen = options.picked ? withPicked(asRead, options.picked) : withTied(asRead, options.valued ?? [])
  const hasEdges = chosen.constraints.some(({ isEdge }) => isEdge)
  const formula = hasEdges ? enclosureReader.get().withSidesChosen(chosen, whole) : chosen
  if (formula.parameters.length > parameters)
    throw new FormulaError(
      `The formula has ${formula.parameters.length} parameters, and the limit is ${parameters}.`,
      whole,
    )
  if (formula.variables.length > FORMULA_LIMITS.variables)
    throw new FormulaError(
      `The formula has ${formula.variables.length} variables, and the limit is ${FORMULA_LIMITS.variables}.`,
      whole,
    )
  if (options.variables) checkVariables(formula, options.variables, whole)
  checkConstraints(formula, whole)
  // A parameter at 0 would hide the variables that it multiplies.
  const { graph, root, ties } = lower(
    { ...formula, defaults: {} },
    Object.fromEntries(formula.parameters.map((name, n) => [name, n + 2])),
  )
  const roots = [root, ...ties.map(({ value }) => value)]
  formula.notes.push(...warningsAbout(formula, graph, roots, !options.variables), ...warningsAboutText(text, formula))
  return formula
}

/** A formula of one variable, as a surface that is flat along another. */
export function asSurface(formula: Formula): Formula {
  if (formula.variables.length > 1) return formula
  const [only] = formula.variables
  const taken = [only, ...formula.parameters, ...formula.helpers.map(({ name }) => name)]
  const other = ['y', 'x', 'z', 'w'].find((name) => !taken.includes(name)) ?? 'y_0'
  const note = `This depends on ${only} alone, so it is flat along ${other} and every critical point is degenerate. A view of ${only} alone draws it as a curve.`
  return { ...formula, variables: only === 'y' ? [other, only] : [only, other], notes: [...formula.notes, note] }
}
