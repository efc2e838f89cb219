import {
  allCommandsIn,
  calleeOf,
  changedBy,
  mayLeave,
  mentionedIn,
  namesIn,
  termsIn,
  type Command,
  type Term,
} from '../../syntax/tree'
import { isCoordinate } from '../names'
import { setsFirst } from './loops'
import { appendedBy, isWholeSlice, placesIn, subscriptedIn, withoutAppending, withoutSubscripts } from './subscripts'
import { advanceIn, numberIn, turnsOf, type Turns } from './turns'

// What one turn of a loop does, if it keeps to its own entry of each array.

export interface Turn {
  /** Its commands, in which each of those arrays stands for its entry. */
  body: Command[]
  counters: string[]
  /** The rows that it picks an entry of. */
  read: string[]
  /** The arrays in which it sets an entry, and those to which it appends one. */
  filled: string[]
  appended: string[]
  /** What it may take over from the turn before. */
  carried: string[]
  /** It fills a matrix: by entries, or `isByRows`. */
  isOfMatrix: boolean
  isByRows: boolean
}

function carriedBy(body: Command[], stored: string[]): string[] {
  const declared = allCommandsIn(body).flatMap((command) => (command.type === 'declare' ? command.name : []))
  const isFresh = (name: string): boolean => {
    const first = body.find((command) => mentionedIn(command).includes(name))
    const isOverwritten = first?.type === 'assign' && !first.op && !mentionedIn(first.value).includes(name)
    return !first || isOverwritten || declared.includes(name) || setsFirst(body, name)
  }
  return [...new Set(changedBy(body))].filter((name) => !stored.includes(name) && !isFresh(name))
}

/** The lists that grow from turn to turn, and are not begun again in each. */
export function appendedIn(body: Command[]): string[] {
  const begun = body.flatMap((command) =>
    command.type === 'assign' && !appendedBy(command) ? namesIn(command.target) : [],
  )
  const lists = allCommandsIn(body).flatMap((command) => appendedBy(command)?.target ?? [])
  return lists.flatMap(namesIn).filter((name) => !begun.includes(name))
}

/** A loop inside it has as many turns as its counter says. */
const isRagged = ({ name, body }: Turns): boolean =>
  allCommandsIn(body).some((inner) => mentionedIn(turnsOf(inner, [])?.range ?? {}).includes(name))

export function turnOf(turns: Turns, isRow: (name: string) => boolean, indexesByCall = false): Turn | undefined {
  const { name: counter, range, body: given } = turns
  if (given.some((command) => mayLeave(command)) || isRagged(turns)) return undefined
  const tallies = given.filter((command) => numberIn(advanceIn(command)?.step) === 1)
  const counters = [...(range && !range.step ? [counter] : []), ...changedBy(tallies)]
  const targets = allCommandsIn(given).flatMap((command) => (command.type === 'assign' ? command.target : []))
  const assigned = targets.flatMap(namesIn)
  const isArray = (name: string): boolean => indexesByCall && (assigned.includes(name) || isRow(name))

  const places = placesIn(given, counters, isArray)
  const filled = [...placesIn(targets, counters, isArray).keys()]
  const read = [...places.keys()].filter((name) => !filled.includes(name) && isRow(name))
  const readAt = new Set(read.flatMap((name) => [...(places.get(name) ?? [])]))
  if (readAt.size > 1 || filled.some((name) => places.get(name)?.size !== 1)) return undefined

  const appended = appendedIn(given)
  const rest = given.filter((command) => !tallies.includes(command))
  const body = withoutAppending(withoutSubscripts(rest, [...read, ...filled], counters, isArray), appended)
  const entries = targets
    .flatMap((target) => subscriptedIn(target, isArray) ?? [])
    .filter(({ name }) => filled.includes(name))
  return {
    body,
    counters,
    read,
    filled,
    appended,
    carried: carriedBy(body, [...filled, ...appended]),
    isOfMatrix: entries.some(({ owner, indices }) => indices.length > 1 || owner.type !== 'name'),
    isByRows: entries.some(({ indices }) => indices.some(isWholeSlice)),
  }
}

/** `a + i*h`, in any order and with any casts. */
function isEvenlySpaced(value: Term, counter: string): boolean {
  const isCast = (term: Term): boolean => /^(d?float|dble|real|double|Float64|\(type\))$/.test(calleeOf(term))
  const isStep = (term: Term): boolean => {
    if (!mentionedIn(term).includes(counter) || term.type === 'name') return true
    if (term.type !== 'binary') return term.type === 'unary' || isCast(term)
    return /^\.?[-+*]$/.test(term.op) || (/^\.?\/$/.test(term.op) && !mentionedIn(term.right).includes(counter))
  }
  const uses = mentionedIn(value).filter((name) => name === counter)
  return uses.length === 1 && value.type !== 'name' && termsIn(value).every(isStep)
}

/** The command with which each turn moves a coordinate on by the same step. */
export function steppingIn(body: Command[]): { command: Command; name: string } | undefined {
  const changed = changedBy(body)
  const [stepping] = body.flatMap((command) => {
    const { name = '', step = {} } = advanceIn(command) ?? {}
    const isEven = !mentionedIn(step).some((other) => changed.includes(other)) && !termsIn(step).some(calleeOf)
    return isCoordinate(name) && isEven && changed.indexOf(name) === changed.lastIndexOf(name) ? { command, name } : []
  })
  return stepping
}

/** The commands that work out a place from the counter, each with the name that it sets. */
export function placingsIn(body: Command[], counter: string): { command: Command; name: string; value: Term }[] {
  const subscripts = mentionedIn(termsIn(body).flatMap((term) => subscriptedIn(term, () => false)?.indices ?? []))
  return body.flatMap((command) => {
    const [name] = changedBy([command])
    const isPlain =
      command.type === 'assign' ? !command.op : command.type === 'declare' && !/int|long|size/.test(command.declared)
    const value = isPlain && 'value' in command ? command.value : undefined
    const isPlace = value && !subscripts.includes(name) && !mentionedIn(value).includes(name)
    return isPlace && isEvenlySpaced(value, counter) ? { command, name, value } : []
  })
}
