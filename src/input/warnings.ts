import { FormulaError, type Span } from '../expression/error'
import { Graph, type Id } from '../expression/graph'
import { functionNamed, isUnsupportedFunction } from '../expression/names'
import type { Formula } from '../expression/tree'

const PROSE = new Set(
  'and for find the with from that subject such when given minimize minimise maximize maximise function plot let then else end'.split(
    ' ',
  ),
)
/** No formula has two of these among its names. */
const GRAMMAR = /^(the|find|which|what|that|closest|nearest|between|of|to|is|are)$/i

/** A question in words would otherwise be read as a product of sliders, and get a proved answer. */
export function checkNotSentence({ variables, parameters, defaults }: Formula, whole: Span): void {
  const words = [...variables, ...parameters].filter((name) => GRAMMAR.test(name) && !Object.hasOwn(defaults, name))
  if (words.length < 2 || !words.some((word) => word.length > 2)) return
  const advice = 'Write what is to be least or greatest, as in: minimise x^2+y^2 subject to x+2y=4'
  throw new FormulaError(`This reads as a sentence, with the words “${words[0]}” and “${words[1]}”. ${advice}`, whole)
}

const CONSTANT_LIKE = /^(M_[A-Z]|(two|half)_?pi$|pi_?\d$|inf$|nan$|self$)/i

function suspicion(name: string): string | undefined {
  if (PROSE.has(name.toLowerCase())) return 'a word of prose'
  if (CONSTANT_LIKE.test(name)) return 'a constant'
  const isFunction = name.length > 2 && (isUnsupportedFunction(name) || functionNamed(name.replace(/^d|f$/i, '')))
  return isFunction ? 'a function' : undefined
}

/** Signs that a text was not read as it was meant. `graph` is the formula's, and `roots` its value and its constraints'. */
export function warningsAbout(
  { variables, parameters, defaults }: Formula,
  graph: Graph,
  roots: Id[],
  needsAll: boolean,
): string[] {
  const used = new Set(graph.schedule(roots))
  const unused = variables.filter((_, axis) => !used.has(graph.variable(axis)))
  const warnings = parameters.flatMap((name) => {
    const likeness = !Object.hasOwn(defaults, name) && suspicion(name)
    return likeness ? `“${name}” looks like ${likeness}, but is read as a parameter.` : []
  })
  if (!needsAll) return warnings
  if (unused.length === variables.length) warnings.push('This comes out constant: it depends on none of its variables.')
  else if (unused.length > 0)
    warnings.push(`This does not depend on ${unused.slice(0, 5).join(', ')}, so every critical point is degenerate.`)
  return warnings
}

/** Remarks that need the text as it was typed. */
export function warningsAboutText(text: string, { parameters }: Formula): string[] {
  const warnings: string[] = []
  const plain = text.normalize('NFKC')
  for (const name of parameters) {
    const [letter, , digit] = name
    if (/^[xyz]_[2-9]$/.test(name) && plain.includes(letter + digit) && !/[₂-₉]/.test(text))
      warnings.push(`${letter}${digit} is read as a parameter. For a power, write ${letter}^${digit}.`)
  }
  if (/^\s*=/.test(text) && /(^\s*=|[(*/^])\s*-[\w$.]+\^/.test(text))
    warnings.push('-x^2 is read as −(x²). A spreadsheet reads it as (−x)²: add brackets if that is meant.')
  if (/^\s*=/.test(text) && /\bLOG\([^,]*\)/.test(text))
    warnings.push('LOG is read as the natural logarithm. For a spreadsheet’s, write LOG10.')
  if (/_\{?\w\}?\^\{?0\}?(?![.\d])/.test(text))
    warnings.push('A raised 0 is read as a power, which gives 1. For a name, write it without the 0.')
  return warnings
}
