import { FORMULA_LIMITS, FormulaError, type Span } from './error'
import { lower } from './lower'
import { functionNamed } from './names'
import { parseExpression } from './parser'
import { normalName, splitStatements, type Statement } from './statements'
import { tokenise } from './tokenise'
import { CONSTANTS, referencesIn, type Definition, type Formula } from './tree'
import { chooseVariables, type FreeName } from './variables'
import { joinDecimalCommas, joinIndices, resolveWords, type Vocabulary } from './words'

type Line = Definition & Span

/** Reads and checks a typed potential. Throws a `FormulaError` that says what is wrong and where. */
export function parseFormula(text: string): Formula {
  const whole = { start: 0, end: text.length }
  if (text.length > FORMULA_LIMITS.characters) {
    const message = `The formula is too long: it has ${text.length} characters, and the limit is ${FORMULA_LIMITS.characters}.`
    throw new FormulaError(message, { start: FORMULA_LIMITS.characters, end: text.length })
  }
  const statements = splitStatements(tokenise(text.replace(/Math\.E\b/g, 'Math.e')))
  if (statements.length === 0) throw new FormulaError('Type a potential in x and y, such as x^2 - y^2.', whole)

  const notes = new Set<string>()
  const lines = parseLines(statements, (message) => notes.add(message))
  const potential = choosePotential(lines)
  const { helpers, free } = trace(potential, lines)
  for (const { name } of lines) {
    if (name !== potential.name && !helpers.some((helper) => helper.name === name))
      notes.add(`${name} is defined but not used.`)
  }

  // X and Y stand for x and y, unless the formula uses both cases.
  const used = new Set([...free.map(({ name }) => name), ...lines.map(({ name }) => name)])
  const capitals =
    potential.inputs.length > 0 ? [] : ['X', 'Y', 'Z'].filter((name) => used.has(name) && !used.has(name.toLowerCase()))
  // In `Z/sqrt(x^2 + y^2)` the capital is a charge, not a third variable.
  const aliases = new Map(
    capitals.filter((name) => name !== 'Z' || capitals.length > 1).map((name) => [name, name.toLowerCase()]),
  )
  const names = free.map((use) => ({ ...use, name: aliases.get(use.name) ?? use.name }))
  const variables = chooseVariables(names, potential.inputs.length > 0 ? potential.inputs : undefined, whole)
  if (variables.length === 1) {
    const [only] = variables
    const other = ['y', 'x', 'z', 'w'].find((name) => name !== only && !names.some((use) => use.name === name)) ?? 'y_0'
    variables.splice(only === 'y' ? 0 : 1, 0, other)
    notes.add(
      `This depends on ${only} alone, so it is flat along ${other} and every critical point is degenerate. Add + ${other}^2 to get ordinary ones.`,
    )
  }
  if (variables[0] === 'r')
    notes.add(`${variables.join(' and ')} are drawn as straight axes, not as polar coordinates.`)

  const parameters = names.map(({ name }) => name).filter((name) => !variables.includes(name))
  if (parameters.length > FORMULA_LIMITS.parameters) {
    throw new FormulaError(
      `The formula has ${parameters.length} parameters, and the limit is ${FORMULA_LIMITS.parameters}.`,
      whole,
    )
  }
  for (const name of parameters) {
    const [letter, , digit] = name
    if (/^[xyz]_[2-9]$/.test(name) && text.includes(letter + digit))
      notes.add(`${letter}${digit} is read as a parameter. For a power, write ${letter}^${digit}.`)
  }
  const formula = {
    variables,
    parameters,
    helpers,
    name: potential.name || (['f', 'V', 'U', 'Φ'].find((name) => !used.has(name)) ?? 'energy'),
    body: potential.body,
    aliases,
    notes: [...notes],
  }
  lower(formula, {}) // Refuses a formula whose helpers expand past the limit.
  return formula
}

function parseLines(statements: Statement[], note: Vocabulary['note']): Line[] {
  const vocabulary: Vocabulary = { values: new Set(), helpers: new Map(), note }
  const heads = statements.map(({ name: token, inputs: tokens = [] }) => {
    const name = token ? normalName(token.text) : ''
    const inputs = tokens.map(({ text }) => normalName(text))
    for (const word of token ? [token, ...tokens] : tokens) {
      if (functionNamed(word.text))
        throw new FormulaError(`${word.text} is a function, and cannot be given a new meaning.`, word)
    }
    const repeated = inputs.findIndex((input, i) => inputs.indexOf(input) < i)
    if (repeated >= 0) throw new FormulaError(`The input ${inputs[repeated]} is listed twice.`, tokens[repeated])
    if (token && (vocabulary.values.has(name) || vocabulary.helpers.has(name)))
      throw new FormulaError(`${name} is defined twice.`, token)
    if (token && inputs.length > 0) vocabulary.helpers.set(name, inputs.length)
    else if (token) vocabulary.values.add(name)
    return { name, inputs }
  })
  for (const { inputs } of heads) for (const input of inputs) vocabulary.values.add(input)
  return statements.map(({ body, start, end }, i) => {
    const tokens = joinDecimalCommas(resolveWords(joinIndices(body), vocabulary), vocabulary)
    return { ...heads[i], start, end, body: parseExpression(tokens, { start, end }, vocabulary) }
  })
}

/** The line without a name; or else the last one that no other line uses and that is more than a number. */
function choosePotential(lines: Line[]): Line {
  const unnamed = lines.filter(({ name }) => !name)
  if (unnamed.length > 1) {
    throw new FormulaError(
      'This is a second expression. Join it to the first with + or -, or give one a name, as in r = …',
      unnamed[1],
    )
  }
  const used = new Set(
    lines.flatMap(({ body, inputs }) =>
      referencesIn(body)
        .map(({ name }) => name)
        .filter((name) => !inputs.includes(name)),
    ),
  )
  return (
    unnamed[0] ??
    lines.findLast(({ name, body }) => !used.has(name) && referencesIn(body).length > 0) ??
    lines[lines.length - 1]
  )
}

/** The helpers that the potential needs, each after those that it uses, and the names that stay free. */
function trace(potential: Line, lines: Line[]): { helpers: Definition[]; free: FreeName[] } {
  const defined = new Map(lines.map((line) => [line.name, line]))
  const helpers = new Set<Line>()
  const free = new Map<string, FreeName>()
  const visit = (line: Line, path: Line[]): void => {
    if (path.length > FORMULA_LIMITS.nesting)
      throw new FormulaError(`Definitions are nested more than ${FORMULA_LIMITS.nesting} levels deep.`, line)
    for (const { name, start, end } of referencesIn(line.body)) {
      if (line !== potential && line.inputs.includes(name)) continue
      const declared = potential.inputs.includes(name)
      const helper = declared ? undefined : defined.get(name)
      if (helper && path.includes(helper))
        throw new FormulaError(`The definition of ${name} uses itself.`, { start, end })
      if (helper && !helpers.has(helper)) {
        visit(helper, [...path, helper])
        helpers.add(helper)
      }
      if (!helper && (declared || !CONSTANTS.has(name)) && !free.has(name)) free.set(name, { name, start, end })
    }
  }
  visit(potential, [potential])
  return { helpers: [...helpers], free: [...free.values()] }
}
