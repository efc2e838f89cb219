import { FormulaError, type Span } from '../expression/error'
import type { Constraint, Formula } from '../expression/tree'
import { parseExpression } from './parser'
import { sidesOfIntervals } from './regions'
import { regionIn, sidesOfNamed, withoutSetBuilder, type Side } from './regionWords'
import type { Token } from './token'
import { tokenise } from './tokenise'
import { joinDecimalCommas, joinIndices, resolveWords, type Vocabulary } from './words'

/** Where a constraint stands: in the potential's own text, or in a text of its own. */
export interface ConstraintText extends Span, Side {
  /** Says how it was read, if there is another way. */
  note?: string
}

type Part = ConstraintText & { separator: string }

const SEPARATOR =
  /\\begin\{d?cases\}[^]*?\\end|[([{]|[)\]}]|(?:[,;\n]|\b(?:subject\s+to|such\s+that|s\.\s?t\.?(?=\s)|where\b(?!\()|(?:on|with|given|and|for|over)\b|in(?=\s+the\s))|\\text\{[^}]*\}|\\q?quad|\s(?=[,;]))+/gi
const RELATION = /[<>≤≥⩽⩾]|\\[lg]eq?(?![a-z]*ft)|(?<![:=])=/
const INSTRUCTION =
  /^\s*(?:find\s+(?:the\s+)?[a-z ]+\s+of|(?:minim|maxim|optim|extrem)i[sz]e|(?:min|max)(?=:?\s+[^\s(][^]*(?:subject|s\.\s?t\b)))\b:?/i

/** What a text's opening words ask for. */
export function goalOf(text: string): Formula['goal'] {
  const words = INSTRUCTION.exec(text)?.[0]
  if (!words) return undefined
  if (/local|relative|critical|stationary|saddle/i.test(words)) return 'points'
  const asksLeast = /\b(min|least|lowest|smallest)/i.test(words)
  const asksMost = /\b(max|greatest|highest|largest)/i.test(words)
  if (asksLeast !== asksMost) return asksLeast ? 'minimum' : 'maximum'
  return asksLeast || /optim|absolute|global|extreme/i.test(words) ? 'extremes' : 'points'
}

const SIGN_WORDS = /\s(?:(?:is|are)\s+)?(?:(?:both|all)\s+)?(?:positive|non-?negative)\b(?=\s*(?:$|[,;.]|and\b))/gi

/** `x, y positive` as `x, y > 0`, in as many characters. */
const withSignsAsBounds = (text: string): string =>
  text.replace(SIGN_WORDS, (words) => (/non/i.test(words) ? '>=0' : '>0').padEnd(words.length))

/** The parts of the text between the separators that no bracket holds, each with the separator before it. */
function split(text: string): Part[] {
  const parts = [{ start: 0, end: text.length, separator: '' }]
  let depth = 0
  for (const { 0: mark, index } of text.matchAll(SEPARATOR)) {
    depth += Number('([{'.includes(mark)) - Number(')]}'.includes(mark))
    const isDecimalComma = mark === ',' && /^\d,\d+(?![^,;\n]*[<>=≤≥])/.test(text.slice(index - 1))
    if (depth !== 0 || /^([)\]}]$|\\begin)/.test(mark) || isDecimalComma) continue
    parts[parts.length - 1].end = index
    parts.push({ start: index + mark.length, end: text.length, separator: mark })
  }
  const clauses = parts.map((part) => ({ ...part, text: text.slice(part.start, part.end) }))
  // Separators with only blanks between them count as one.
  const filled = clauses.flatMap((clause, n) => {
    if (clause.text.trim()) return clause
    if (clauses[n + 1]) clauses[n + 1].separator += clause.separator
    return []
  })
  return withListsSpread(filled)
}

const NAME = String.raw`\s*(\\?\p{L}+(?:_?\d)?)\s*`
const ORDER = String.raw`(?:[<>]=?|[≤≥⩽⩾]|\\[lg]eq?\b)`
const BOUND = '[^xyz<>=≤≥⩽⩾]+'
const FIRST = new RegExp(String.raw`^((?:[-−+\d./π\s]|\\?pi)+${ORDER})?${NAME}$`, 'u')
const LAST = new RegExp(String.raw`^${NAME}(${ORDER}${BOUND}|(?:in|∈|\\in)\s*[[(].*)$`, 'u')

/** `x, y, z > 0` and `0 < x, y < 1` say the same of each name. */
function withListsSpread(parts: Part[]): Part[] {
  const spread = [...parts]
  parts.forEach((last, end) => {
    const [, name, after] = LAST.exec(last.text) ?? []
    if (!name) return
    const names = [name]
    let before = ''
    while (!before && names.length <= end && /^[,\s]*(and)?$/.test(parts[end + 1 - names.length].separator)) {
      const [, bound = '', other] = FIRST.exec(parts[end - names.length].text) ?? []
      const isFormula = end === names.length && parts[0].start === 0 && !parts[0].separator
      if (!other || isFormula || names.includes(other)) break
      names.unshift(other)
      before = bound
    }
    // In `0 < x, y > 1` the two bounds are of one side, and in `2 < x, y < 1` they cross.
    const [low, high] = [before, after].map((bound) => parseFloat(bound.replace(/^[^-\d]*/, '')))
    if (before && (!/[<≤⩽]|\\le/.test(before) || !/[<≤⩽]|\\le/.test(after) || low >= high)) return
    const note =
      before && `The bounds round “${names.join(', ')}” are read as holding for each. To part them, put a semicolon.`
    names.forEach((each, n) => {
      const at = end + 1 - names.length + n
      spread[at] = { ...parts[at], text: `${before}${each} ${after}`, note }
    })
  })
  return spread
}

function writtenOut({ separator, ...clause }: Part): ConstraintText[] {
  // After a bare comma or on a line of its own, (0,5) may be a decimal.
  const mayBeNumber = /^[\s,;]+$/.test(separator) && /^\s*\(/.test(clause.text)
  const sides = !mayBeNumber && (sidesOfIntervals(clause.text) ?? sidesOfNamed(clause.text))
  if (sides) return sides.map((text) => ({ ...clause, text }))
  return [{ ...clause, text: clause.text.replace(/^\s*the\s+[a-z ]*[a-z]{4}\s/, (words) => ' '.repeat(words.length)) }]
}

/** `a = 2` and `g(t) = t^2` define something, but `y = 1 - x` ties two variables together. */
function isConstraint({ text, separator }: Part): boolean {
  const outside = text.replace(/\\begin[^]*\\end/, '').replace(/\([^()]*\)|\{[^{}]*\}/g, '()')
  if (!RELATION.test(outside) || /=>|->/.test(outside)) return false
  if (/subject|such|s\.\s?t|\bon\b|given|\bin\b/i.test(separator) || /[<>≤≥⩽⩾]|\\[lg]e(?!ft)/.test(outside)) return true
  if (!/[,a-z]/i.test(separator)) return false
  const [left, right] = text.split('=')
  if (/^\s*(x\s*$|y\s*$)/.test(left))
    return new RegExp(`${left.includes('x') ? 'y' : 'x'}`).test(right.replace(/exp|max/g, ''))
  return /^\s*[xyz]{2,3}\s*$|[-+*/^²³]|^\s*\d|[xyz] [xyz]/.test(left)
}

/** Takes a region in words off the end of a text, and leaves blanks. */
function withoutRegion(text: string, followsFormula: boolean): [rest: string, sides: ConstraintText[]] {
  const region = regionIn(text, followsFormula)
  if (!region) return [withoutSetBuilder(text), []]
  const { start, end, sides } = region
  return [text.slice(0, start).padEnd(end), sides.map((side) => ({ ...side, start, end }))]
}

/** The clauses of a text that holds nothing else. */
export function clausesIn(text: string): ConstraintText[] {
  const [rest, sides] = withoutRegion(withSignsAsBounds(text), false)
  return [...split(` on ${rest}`).flatMap(writtenOut), ...sides]
}

/** Parts a potential from the constraints that follow it. What is taken out is blanked, so that places stay true. */
export function withoutConstraints(text: string): { objective: string; clauses: ConstraintText[] } {
  const [rest, clauses] = withoutRegion(withSignsAsBounds(text), true)
  let objective = rest.replace(INSTRUCTION, (words) => ' '.repeat(words.length))
  const parts = split(objective)
  let isListing = false
  parts.forEach((part, n) => {
    const found = writtenOut(part)
    const separator: string =
      isListing && /^[,\s]*(and)?$/.test(part.separator) && /=.*[xyz]|[xyz].*=/.test(part.text) ? 'on' : part.separator
    isListing = n > 0 && found.every((clause) => isConstraint({ ...clause, separator }))
    if (!isListing) return
    clauses.push(...found)
    const from = parts[n - 1].end
    objective = objective.slice(0, from) + ' '.repeat(part.end - from) + objective.slice(part.end)
  })
  return { objective, clauses }
}

/** One side against the other, for each relation in a clause. */
export function readClause({ text, start, end, isEdge, note }: ConstraintText, vocabulary: Vocabulary): Constraint[] {
  const place = { start, end }
  if (note) vocabulary.note(note)
  try {
    const bracket = (kind: 'open' | 'close'): Token => ({ kind, text: kind === 'open' ? '(' : ')', ...place })
    const words = resolveWords(joinIndices(tokenise(text).map((token) => ({ ...token, ...place }))), vocabulary)
    const node = parseExpression(
      [bracket('open'), ...joinDecimalCommas(words, vocabulary), bracket('close')],
      place,
      vocabulary,
    )
    if (node.type !== 'comparison' || node.relations.includes('!='))
      throw new FormulaError(`“${text.trim().slice(0, 40)}” is no constraint: it needs =, <= or >=.`, place)
    return node.relations.map((relation, n) => ({ relation, left: node.sides[n], right: node.sides[n + 1], isEdge }))
  } catch (error) {
    throw error instanceof FormulaError ? new FormulaError(`In the constraint: ${error.message}`, place) : error
  }
}
