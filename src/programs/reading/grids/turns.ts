import {
  calleeOf,
  mentionedIn,
  numberTerm,
  type Command,
  type CommandOf,
  type Term,
  type TermOf,
} from '../../syntax/tree'

// One description for the loops of every language, however they spell their turns.

export interface Range {
  from?: Term
  to?: Term
  /** Absent if it goes up by one. */
  step?: Term
}

export interface Turns {
  /** The counter, or what stands for each item. */
  name: string
  /** The array that it goes over, unless it counts. */
  over?: Term
  range?: Range
  body: Command[]
}

const COUNTING = /^(x?range|p?range|arange|seq|seq_len|trange)$/
const INDICES = /^(eachindex|seq_along|axes)$/
const SPACED = /^(linspace|logspace|geomspace|LinRange)$/

export const numberIn = (term: Term | undefined): number => (term?.type === 'number' ? Number(term.text) : NaN)

/** It makes a row of evenly spaced numbers. */
export const isSampler = (term: Term): boolean =>
  (term.type === 'list' && term.op === 'range') || COUNTING.test(calleeOf(term)) || SPACED.test(calleeOf(term))

const stepped = (from?: Term, to?: Term, step?: Term): Range => ({
  from,
  to,
  step: numberIn(step) === 1 ? undefined : step,
})

function rangeOfCall(call: TermOf<'call'>): Range | undefined {
  const callee = calleeOf(call)
  if (INDICES.test(callee)) return {}
  if (SPACED.test(callee) || (COUNTING.test(callee) && call.args.some(({ name }) => name))) return { step: call }
  if (!COUNTING.test(callee)) return undefined
  const [first, second, third] = call.args.map(({ value }) => value)
  return second ? stepped(first, second, third) : { to: first }
}

export function rangeOf(over: Term): Range | undefined {
  if (over.type === 'call') return rangeOfCall(over)
  if (over.type !== 'list' || !/^(range|do)$/.test(over.op)) return undefined
  const [first, second, third] = over.items
  // A range that is written with colons has its step in the middle.
  return third && over.op === 'range' ? stepped(first, third, second) : stepped(first, second, third)
}

const FEWEST_TURNS = 10

/** It counts through too few numbers to be samples. */
export const isShort = (range: Range | undefined): boolean =>
  !range?.step && numberIn(range?.to) - (numberIn(range?.from) || 0) < FEWEST_TURNS

/** What a loop goes over, without what only wraps it: MATLAB's columns, or a progress bar. */
function bare(over: Term): Term {
  if (over.type === 'unary' && over.op === 'columns') return bare(over.operand)
  const isWrapped = over.type === 'call' && /^(tqdm|list|collect)$/.test(calleeOf(over)) && over.args.length > 0
  return isWrapped ? bare(over.args[0].value) : over
}

function turnsOfFor({ target, over: given, body, start, end }: CommandOf<'for'>): Turns | undefined {
  const over = bare(given)
  const range = rangeOf(over)
  if (target.type === 'name') return { name: target.name, over: range ? undefined : over, range, body }
  const [counter, item] = target.type === 'list' && target.items.length === 2 ? target.items : []
  if (counter?.type !== 'name') return undefined
  // Fortran's loop has one more turn, which its first command ends.
  if (range) return { name: counter.name, range, body: body.slice(1) }
  if (over.type !== 'call' || calleeOf(over) !== 'enumerate' || over.args.length !== 1) return undefined
  const value: Term = { type: 'index', target: over.args[0].value, indices: [counter], start, end }
  return { name: counter.name, range: {}, body: [{ type: 'assign', target: item, value, start, end }, ...body] }
}

/** The name and the step of `i += h` or `i = i + h`. */
export function advanceIn(command: Command | undefined): { name: string; step: Term } | undefined {
  if (command?.type !== 'assign' || command.target.type !== 'name') return undefined
  const { op, value } = command
  const { name } = command.target
  if (op) return op.startsWith('+') ? { name, step: value } : undefined
  const adds = value.type === 'binary' && value.op === '+' && value.left.type === 'name' && value.left.name === name
  return adds ? { name, step: value.right } : undefined
}

function startOf(name: string, before: Command[]): Term | undefined {
  const setting = before.findLast(
    (command) =>
      (command.type === 'declare' && command.name === name) ||
      (command.type === 'assign' && command.target.type === 'name' && command.target.name === name),
  )
  return setting && 'value' in setting ? setting.value : undefined
}

function turnsOfWhile(loop: CommandOf<'while'>, before: Command[]): Turns | undefined {
  const { test, after, body } = loop
  const advance = after.length > 1 ? undefined : advanceIn(after[0] ?? body.at(-1))
  if (!advance || test.type !== 'binary' || !/^(<=?|!=)$/.test(test.op)) return undefined
  const { name, step } = advance
  if (test.left.type !== 'name' || test.left.name !== name || mentionedIn(step).includes(name)) return undefined
  const from = startOf(name, before) ?? numberTerm(NaN, loop)
  return { name, range: stepped(from, test.right, step), body: after.length > 0 ? body : body.slice(0, -1) }
}

/** The commands without the blocks around them. */
export const unblocked = (commands: Command[]): Command[] =>
  commands.flatMap((command) => (command.type === 'block' ? unblocked(command.body) : command))

/** The turns of a loop that goes over a row or counts. `before` are the commands that lead up to it. */
export function turnsOf(loop: Command, before: Command[]): Turns | undefined {
  const turns = loop.type === 'for' ? turnsOfFor(loop) : loop.type === 'while' ? turnsOfWhile(loop, before) : undefined
  // Julia gives each turn its own copy of a counter.
  const isCopy = (command: Command): boolean =>
    command.type === 'declare' && command.value?.type === 'name' && command.value.name === command.name
  return turns && { ...turns, body: unblocked(turns.body).filter((command) => !isCopy(command)) }
}
