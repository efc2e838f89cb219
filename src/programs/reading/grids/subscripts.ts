import {
  calleeOf,
  mentionedIn,
  namesIn,
  rewritten,
  termsIn,
  type Command,
  type Term,
  type TermOf,
} from '../../syntax/tree'

// The entries of arrays that one turn of a loop reads and stores, and that turn with each entry in its array's place.

export interface Subscripted {
  name: string
  owner: Term
  indices: Term[]
}

/** Whether `a(i)` is an entry of a. */
export type IsArray = (name: string) => boolean

export function subscriptedIn(term: Term | Command, isArray: IsArray): Subscripted | undefined {
  const isEntry = term.type === 'call' && isArray(calleeOf(term)) && term.args.every(({ name }) => !name)
  if (term.type !== 'index' && !isEntry) return undefined
  const owner = term.type === 'index' ? term.target : term.callee
  const indices = term.type === 'index' ? term.indices : term.args.map(({ value }) => value)
  const name = owner.type === 'name' ? owner.name : subscriptedIn(owner, isArray)?.name
  return name ? { name, owner, indices } : undefined
}

const spelling = (term: Term): string =>
  JSON.stringify(term, (key, part: unknown) => (key === 'start' || key === 'end' ? undefined : part))

/** For each array that is indexed by one of the counters, the ways in which that subscript is spelt. */
export function placesIn(piece: object, counters: string[], isArray: IsArray): Map<string, Set<string>> {
  const places = new Map<string, Set<string>>()
  for (const { name, indices } of termsIn(piece).flatMap((term) => subscriptedIn(term, isArray) ?? [])) {
    const own = indices.filter((index) => mentionedIn(index).some((other) => counters.includes(other)))
    for (const index of own) places.set(name, (places.get(name) ?? new Set<string>()).add(spelling(index)))
  }
  return places
}

/** The commands without the subscripts of those arrays that hold a counter. */
export function withoutSubscripts(body: Command[], arrays: string[], counters: string[], isArray: IsArray): Command[] {
  return rewritten(body, (part) => {
    const entry = subscriptedIn(part, isArray)
    if (!entry || !arrays.includes(entry.name)) return part
    const kept = entry.indices.filter((index) => !mentionedIn(index).some((name) => counters.includes(name)))
    if (kept.length === entry.indices.length) return part
    if (kept.every(isWholeSlice)) return entry.owner
    return part.type === 'index'
      ? { ...part, indices: kept }
      : { ...(part as TermOf<'call'>), args: kept.map((value) => ({ value })) }
  })
}

export const isWholeSlice = (index: Term): boolean => index.type === 'slice' && !index.from && !index.to && !index.step

/** The list and the entry of `a.append(u)`, `push!(a, u)`, `a = [a u]`, `a(end + 1) = u` and the like. */
export function appendedBy(command: Command): { target: Term; value: Term } | undefined {
  if ((command.type !== 'evaluate' && command.type !== 'assign') || ('op' in command && command.op)) return undefined
  const { value } = command
  const given = value.type === 'call' ? value.args.map((arg) => arg.value) : value.type === 'list' ? value.items : []
  if (command.type === 'evaluate') {
    const isMethod = value.type === 'call' && value.callee.type === 'member'
    const [target, entry, ...others] = isMethod ? [(value.callee as TermOf<'member'>).target, ...given] : given
    const appends = /^(append!?|push!)$/.test(calleeOf(value)) && target?.type === 'name' && others.length === 0
    return appends && entry ? { target, value: entry } : undefined
  }
  const { target } = command
  if (target.type === 'call')
    return termsIn(target.args).some(({ type }) => type === 'end') ? { target: target.callee, value } : undefined
  const joins =
    /^(c|append|\.push_back|vcat)$/.test(calleeOf(value)) || (value.type === 'list' && /^\[[,;]\]$/.test(value.op))
  const isOwn = target.type === 'name' && given[0]?.type === 'name' && `${namesIn(target)}` === given[0].name
  return joins && isOwn && given.length === 2 ? { target, value: given[1] } : undefined
}

/** The commands with each entry that they append in the place of its list. A loop among them keeps its own. */
export const withoutAppending = (body: Command[], lists: string[]): Command[] =>
  body.map((command) => {
    if (command.type === 'block') return { ...command, body: withoutAppending(command.body, lists) }
    if (command.type === 'if')
      return { ...command, yes: withoutAppending(command.yes, lists), no: withoutAppending(command.no, lists) }
    const appended = appendedBy(command)
    const isListed = appended && lists.includes(`${namesIn(appended.target)}`)
    return isListed ? { type: 'assign', ...appended, start: command.start, end: command.end } : command
  })
