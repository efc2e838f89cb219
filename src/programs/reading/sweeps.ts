import {
  calleeOf,
  changedBy,
  mayLeave,
  mentionedIn,
  namesIn,
  termsIn,
  type Command,
  type CommandOf,
  type Term,
} from '../syntax/tree'
import { setsFirst } from './grids/loops'
import { isSampler } from './grids/turns'
import { touchedBy } from './slices'
import { abscissaeOf, shownIn } from './usage'

// A loop that draws a curve for each value of a constant is read for the first, which then becomes a slider.

/** The names that a turn works out from the loop's own, as it does the place of a single point. */
function placesIn({ target, body }: CommandOf<'for'>): string[] {
  const own = namesIn(target)
  const isPlacing = (command: Command): boolean =>
    command.type === 'assign' &&
    mentionedIn(command).some((name) => own.includes(name)) &&
    !termsIn(command.value).some(isSampler)
  return [...own, ...changedBy(body.filter(isPlacing))]
}

function isSweep(loop: CommandOf<'for'>, later: Command[]): boolean {
  const { body, target } = loop
  const plots = body.filter((command) => command.type !== 'for' && shownIn([command]).length > 0)
  if (plots.length === 0 || body.some((command) => mayLeave(command))) return false
  const isByEntries = termsIn(plots).some(
    (term) =>
      /^(plot|lines)/.test(calleeOf(term)) &&
      term.type === 'call' &&
      mentionedIn(term.args[0] ?? {}).some((name) => namesIn(target).includes(name)),
  )
  if (isByEntries || abscissaeOf(plots).some((name) => placesIn(loop).includes(name))) return false
  const gathered = touchedBy(body).filter((name) => !setsFirst(body, name))
  return !mentionedIn(later).some((name) => gathered.includes(name))
}

/** Each list of a `zip` gives its first item apart, since one of them may be of panels or colours, which cannot be read. */
function firstOf(target: Term, over: Term): Command[] {
  const lists = over.type === 'call' && calleeOf(over) === 'zip' ? over.args : []
  if (target.type === 'list' && target.items.length === lists.length)
    return target.items.flatMap((item, n) => firstOf(item, lists[n].value))
  const span = { start: over.start, end: over.end }
  return [{ type: 'assign', target, value: { type: 'first', operand: over, ...span }, ...span }]
}

export function firstTurnOf({ target, over, start, end }: CommandOf<'for'>, body: Command[]): Command[] {
  const note = `The loop over ${namesIn(target).join(', ')} is read for its first turn.`
  return [{ type: 'remark', note, start, end }, ...firstOf(target, over), ...body]
}

export const withFirstTurns = (program: Command[]): Command[] =>
  program.flatMap((command, n) =>
    command.type === 'for' && isSweep(command, program.slice(n + 1)) ? firstTurnOf(command, command.body) : command,
  )
