import { MOST_AXES } from '../../numerics/box'
import { changedBy, termsIn, type Input, type Routine, type Term } from '../syntax/tree'
import { mayBeWritten } from './entries'
import { axesAmong, POSITION_NAME, SETTINGS_NAME } from './names'

// Links that name no variables depend on these choices, so they stay as they are. Better guesses belong in `likelier.ts`.

/** The inputs that the routine assigns its results to. */
export function outputsAmong({ inputs, body }: Routine): Input[] {
  const changed = changedBy(body)
  const isWritten = (input: Input): boolean => mayBeWritten(input) && !input.isRead && changed.includes(input.name)
  return inputs.filter((input) => input.isOutput || isWritten(input))
}

/** The inputs that take real numbers from the caller. */
export function realInputsOf(routine: Routine): Input[] {
  const outputs = outputsAmong(routine)
  return routine.inputs.filter(
    (input) =>
      !/^(_|varargin)$/.test(input.name) &&
      !input.isReceiver &&
      !input.isWhole &&
      input.rest !== 'named' &&
      !outputs.includes(input),
  )
}

/** The inputs that may be variables, and those that would be if the routine used them. */
export function candidatesOf(routine: Routine): { candidates: Input[]; ignored: Input[] } {
  const inputs = realInputsOf(routine)
  const single = inputs.filter(({ rest }) => !rest)
  const required = single.filter(({ fallback }) => !fallback)
  const all = [required, single, inputs].find(({ length }) => length > 0) ?? []
  const terms = termsIn(routine.body)
  // A line that could not be read may use any of them.
  if (terms.some((term) => 'error' in term)) return { candidates: all, ignored: [] }
  const used = new Set(terms.flatMap((term) => (term.type === 'name' ? term.name : [])))
  const axes = axesAmong(all.map(({ name }) => name))
  const ignored = all.filter(({ name, pattern }) => !pattern && !used.has(name) && !axes.includes(name))
  if (ignored.length === all.length) return { candidates: all, ignored: [] }
  return { candidates: all.filter((input) => !ignored.includes(input)), ignored }
}

/** The inputs that may be the vector of all the variables, the likeliest first. */
export function vectorsAmong(candidates: Input[], routine: Routine): Input[] {
  const named = candidates.find(({ name }) => POSITION_NAME.test(name))
  const first = candidates.find(({ name }) => !SETTINGS_NAME.test(name)) ?? candidates[0]
  const indexed = candidates.find((input) => isIndexed(input, routine))
  return [...new Set([named ?? first, first, indexed ?? first])]
}

/** The routine picks entries of it. */
export function isIndexed({ name }: Input, { body }: Routine): boolean {
  const owners = termsIn(body).map((term) =>
    term.type === 'index' ? term.target : term.type === 'call' && term.callee,
  )
  return owners.some((owner) => owner && owner.type === 'name' && owner.name === name)
}

/** The inputs that are the variables, if each is one number. */
export function scalarsAmong(candidates: Input[], hasValue: (input: Input) => boolean): Input[] {
  const names = candidates.map(({ name }) => name)
  const from = candidates.length > MOST_AXES ? Math.max(0, names.indexOf('x')) : 0
  const set = axesAmong(names.slice(from))
  if (set.length > 1) return candidates.filter(({ name }) => set.includes(name))
  const open = candidates.filter((input, n) => n < 2 || !hasValue(input))
  return open.length > MOST_AXES ? open.slice(0, 2) : open
}

/** The routine uses nothing of it but fields, and none that is named like a position. */
export function holdsSettings({ name }: Input, { body }: Routine): boolean {
  const terms = termsIn(body)
  const isOwn = (term: Term): boolean => term.type === 'name' && term.name === name
  const called = terms.flatMap((term) => (term.type === 'call' ? term.callee : []))
  const fields = terms.flatMap((term) =>
    term.type === 'member' && isOwn(term.target) && !called.includes(term) ? term.name : [],
  )
  const isPlace = (field: string): boolean =>
    POSITION_NAME.test(field) || /^([qr]?_?[xyz]|[xq]_?\d|T|shape)$/.test(field)
  return fields.length > 0 && fields.length === terms.filter(isOwn).length && !fields.some(isPlace)
}
