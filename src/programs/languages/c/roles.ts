import { POSITION_NAME, SETTINGS_NAME } from '../../reading/names'
import { termsIn, type Term } from '../../syntax/tree'
import type { TypedInput, TypedRoutine } from './types'

// What the declaration and the use of an input say of its part in a potential.

function isName(term: Term, name: string): boolean {
  if (term.type === 'unary' && term.op === 'pointee') return isName(term.operand, name)
  return term.type === 'name' && term.name === name
}

function usageOf({ name }: TypedInput, terms: Term[]): TypedInput['usage'] {
  const callees = terms.flatMap((term) => (term.type === 'call' ? term.callee : []))
  const members = terms.filter((term) => term.type === 'member' && isName(term.target, name))
  if (members.some((term) => !callees.includes(term))) return 'fields'
  if (terms.some((term) => term.type === 'index' && term.target.type === 'name' && term.target.name === name))
    return 'entries'
  const isLoopedOver = terms.some((piece) => 'over' in piece && isName(piece.over as Term, name))
  return members.length > 0 || isLoopedOver || callees.some((term) => isName(term, name)) ? 'methods' : undefined
}

/** The fields that the routine reads from entries of the input, as in `body[i].x`. */
function entryFieldsOf({ name }: TypedInput, terms: Term[]): string[] {
  const callees = terms.flatMap((term) => (term.type === 'call' ? term.callee : []))
  const isEntry = (term: Term): boolean => term.type === 'index' && isName(term.target, name)
  const fields = terms.flatMap((term) =>
    term.type === 'member' && isEntry(term.target) && !callees.includes(term) ? term.name : [],
  )
  return [...new Set(fields)].sort()
}

/** It cannot be the variables: it holds no numbers, or it holds settings beside a position. */
function isSetting({ name, held, usage }: TypedInput, others: TypedInput[]): boolean {
  const target = held.base === 'pointer' && held.of ? held.of : held
  if (/void|text|function|whole/.test(target.base)) return true
  const positions = others.filter((other) => POSITION_NAME.test(other.name) || other.name === 'y')
  if (POSITION_NAME.test(name) || name === 'y' || positions.length === 0) return false
  const isArray = held.base === 'pointer' || held.base === 'array'
  const hasAxes = positions.filter((other) => other.held.base === 'real' && /^[xy]$/.test(other.name)).length === 2
  const isStructure = target.base === 'named' && (usage === 'fields' || (held.base === 'pointer' && !usage))
  return isStructure || (isArray && (hasAxes || SETTINGS_NAME.test(name)))
}

export function withRoles({ inputs, body }: TypedRoutine): TypedInput[] {
  const terms = termsIn(body)
  const appends = terms.flatMap((term) =>
    term.type === 'call' && term.callee.type === 'name' && term.callee.name.endsWith('_back') ? term.args[0].value : [],
  )
  const used = inputs.map((input) => ({
    ...input,
    usage: usageOf(input, terms),
    entryFields: entryFieldsOf(input, terms),
  }))
  return used.map((input) => ({
    ...input,
    // The machine keeps whole numbers from being variables, and so it does these.
    isWhole: input.isWhole || (!input.isReceiver && isSetting(input, used)),
    // A position that is changed in place is still no result.
    isRead: POSITION_NAME.test(input.name),
    isAppendedTo: appends.some((term) => isName(term, input.name)),
  }))
}
