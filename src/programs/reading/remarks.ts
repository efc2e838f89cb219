import type { Span } from '../../expression/error'
import type { Formula } from '../../expression/tree'
import { normalName } from '../../notation/statements'
import type { Dropped, Ledger } from '../machine/ledger'
import type { Command } from '../syntax/tree'
import type { Choice } from './choice'
import { CHORE_SCORE, functionsWrittenIn, isDensity, isNamedAsPotential, ownName, type Entry } from './entries'
import { DENSITY_PART, DERIVATIVE_NAME, POTENTIAL_NAME } from './names'
import type { Source } from './source'

export const lineOf = (text: string, { start }: Pick<Span, 'start'>): number => text.slice(0, start).split('\n').length

function listed(lines: number[]): string {
  return lines.length > 6 ? `${lines.slice(0, 5).join(', ')} and ${lines.length - 5} more` : lines.join(', ')
}

/** A statement is known to be unused only if all that it may have changed was marked, and none of that was used. */
function remarksOnDropped(text: string, dropped: Map<number, Dropped>): string[] {
  return [true, false].flatMap((isOpen) => {
    const own = [...dropped].filter(([, statement]) => statement.isOpen === isOpen).sort(([a], [b]) => a - b)
    const lines = [...new Set(own.map(([start]) => lineOf(text, { start })))]
    if (lines.length === 0) return []
    if (lines.length === 1) {
      const verdict = isOpen
        ? 'though it may set something that the potential uses'
        : 'and the potential does not use it'
      return `Line ${lines[0]} was left out, ${verdict}. ${own[0][1].error.message}`
    }
    const verdict = isOpen
      ? 'though they may set something that the potential uses'
      : 'and the potential does not use them'
    return `Lines ${listed(lines)} were left out: they are not supported, ${verdict}.`
  })
}

/** What else may be meant. A helper counts: it may be a potential within a Hamiltonian, or a density within a ratio. */
function rivalsOf(entry: Entry, choices: Entry[], program: Command[]): string[] {
  const isRival = (other: Entry): boolean => {
    if (other.score >= 0) return true
    if (other.score <= CHORE_SCORE) return false
    const mayBeMeant = other.value.kind === 'function' || POTENTIAL_NAME.test(other.name)
    return entry.score < 0 || (mayBeMeant && (!isNamedAsPotential(entry) || !DERIVATIVE_NAME.test(ownName(other))))
  }
  const known = [entry, ...choices].map(ownName)
  const lost = functionsWrittenIn(program).filter(({ name }) => !known.includes(name))
  const names = [...choices, ...lost].filter(isRival).map(({ name }) => name)
  return [...new Set(names)].filter((name) => name !== entry.name)
}

/** What to say of the function that was read. A link that names it may have been written for a fresh paste, so this is always said. */
function remarksOnChoice(entry: Entry, rivals: string[]): string[] {
  const { name, score } = entry
  const remarks =
    rivals.length > 0 ? [`This reads ${name}, and the code also has ${rivals.slice(0, 4).join(', ')}.`] : []
  if ((isDensity(entry) || DENSITY_PART.test(entry.method?.name ?? name)) && !/neg/i.test(name))
    remarks.push(`${name} is read as it stands, so its likeliest points are maxima. An energy has the opposite sign.`)
  else if (score < 0 && DERIVATIVE_NAME.test(entry.method?.name ?? name))
    remarks.push(`${name} is named like a derivative, and is read as the potential itself.`)
  return remarks
}

export const valuelessIn = ({ parameters, defaults }: Formula): string[] =>
  parameters.filter((name) => !Object.hasOwn(defaults, name))

/** A statement whose effects are not known may have been meant to give a value to a name that it mentions. */
function checkDropped(text: string, dropped: Map<number, Dropped>, formula: Formula): void {
  const valueless = valuelessIn(formula)
  for (const [start, { end, isOpen, error }] of dropped) {
    const words = text.slice(start, end).split(/[^\p{L}\p{N}_]+/u)
    if (isOpen && words.some((word) => valueless.includes(normalName(word)))) throw error
  }
}

function remarksOnValues(formula: Formula): string[] {
  const valueless = valuelessIn(formula)
  if (valueless.length === 0) return []
  return [
    `The code gives no value for ${valueless.join(', ')}, so ${valueless.length > 1 ? 'each' : 'it'} is a slider that starts at 1.`,
  ]
}

/** The formula with all that there is to say of how it was read, and with the other entries that could be picked. */
export function withRemarks({ entry, formula }: Choice, choices: Entry[], ledger: Ledger, source: Source): Formula {
  const { text, guess } = source
  checkDropped(text, ledger.dropped, formula)
  const isOneLine = !text.trim().includes('\n')
  const notes = [
    ...remarksOnChoice(entry, rivalsOf(entry, choices, source.program)),
    ...formula.notes,
    ...source.notes,
    ...ledger.notes,
    ...(isOneLine ? [] : remarksOnValues(formula)),
    ...remarksOnDropped(text, ledger.dropped),
  ]
  const names = choices.map(({ name }) => name)
  const entries = names.includes(entry.name) ? [...new Set([entry.name, ...names])] : []
  // A line that only borrows a language's names has no inputs to show.
  return { ...formula, notes, entries, inputs: isOneLine && !guess.isStructured ? [] : formula.inputs }
}
