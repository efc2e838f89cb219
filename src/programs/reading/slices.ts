import { isHarmless } from '../machine/spoiler'
import {
  allCommandsIn,
  calleeOf,
  changedBy,
  mayLeave,
  mentionedIn,
  namesIn,
  nameTerm,
  termsIn,
  type Command,
  type Routine,
  type Term,
} from '../syntax/tree'
import { ANGLE_NAME, POSITION_NAME } from './names'

// Cuts one formula out of a loop, with the statements that lead to it.

const MOVED_NAME = /^[xyzqr]_?(\d|new|old|try|trial|cur\w*)?$/i
const RADIUS_NAME = /^r\d?$/i

/** A statement, with what runs before it. */
export interface Site {
  command: Command
  /** The commands before the outermost loop around it. */
  setUp: Command[]
  loop?: Command
  /** The commands before it in the innermost loop, and those after it. */
  before: Command[]
  after: Command[]
}

export function sitesIn(
  commands: Command[],
  setUp: Command[],
  loop?: Command,
  earlier: Command[] = [],
  later: Command[] = [],
): Site[] {
  return commands.flatMap((command, n) => {
    const before = [...earlier, ...commands.slice(0, n)]
    if (command.type === 'for' || command.type === 'while')
      return sitesIn(command.body, loop ? setUp : [...setUp, ...before], loop ?? command)
    const after = [...commands.slice(n + 1), ...later]
    if (command.type === 'block') return sitesIn(command.body, setUp, loop, before, after)
    // A statement may be wrapped in a call that bounds its steps.
    const wrapped =
      command.type === 'evaluate' && !loop ? termsIn(command).find((term) => term.type === 'sequence') : undefined
    if (wrapped) return sitesIn(wrapped.body, setUp, loop, before, after)
    const own = loop ? asAssignment(command) : command
    return formulaIn(own) ? { command: own, setUp, loop, before, after } : []
  })
}

/** A formula that is appended to a list is that of one entry. */
function asAssignment(command: Command): Command {
  const call = command.type === 'evaluate' ? command.value : undefined
  if (call?.type !== 'call' || call.callee.type !== 'member' || call.callee.name !== 'append') return command
  const [{ value } = { value: undefined }] = call.args
  if (!value || value.type === 'name' || value.type === 'index' || call.args.length > 1) return command
  return { type: 'assign', target: call.callee.target, value, start: command.start, end: command.end }
}

/** The name and the formula of a plain assignment. */
export function formulaIn(command: Command): { name: string; value: Term } | undefined {
  if (command.type === 'declare') return command.value && { name: command.name, value: command.value }
  const isPlain = command.type === 'assign' && !command.op && command.target.type === 'name'
  return isPlain ? { name: namesIn(command.target)[0], value: command.value } : undefined
}

/** What the commands assign, and what they hand to a call that may change it. */
export function touchedBy(commands: Command[]): string[] {
  const handed = allCommandsIn(commands).flatMap((command) => {
    const call = command.type === 'evaluate' ? command.value : undefined
    if (call?.type !== 'call' || isHarmless(call)) return []
    const owner = call.callee.type === 'member' ? [call.callee.target] : []
    const given = /^(append|push_back|push!)$/.test(calleeOf(call)) ? call.args.slice(0, 1 - owner.length) : call.args
    return [...owner, ...given.map(({ value }) => value)].flatMap(namesIn)
  })
  return [...changedBy(commands), ...handed]
}

/** The names that are marked for automatic differentiation. */
function trainedIn(commands: Command[]): string[] {
  const isMark = (term: Term): boolean =>
    term.type === 'call' &&
    (/^(requires_grad_|Variable|Parameter)$/.test(calleeOf(term)) ||
      term.args.some(({ name, value }) => name === 'requires_grad' && `${mentionedIn(value)}` === 'True'))
  return commands.flatMap((command) => {
    const formula = formulaIn(command)
    return formula && termsIn(formula.value).some(isMark) ? formula.name : []
  })
}

/** The statements that lead to the site's formula, as a function, unless it needs more of the loop's state than positions. */
export function routineAt(site: Site, elsewhere: string[]): Routine | undefined {
  const { command, setUp, loop, before, after } = site
  const name = formulaIn(command)?.name ?? ''
  const trained = trainedIn([...setUp, ...before])
  const moved = loop ? touchedBy([loop]) : []
  const unsteady = [...moved, ...elsewhere, ...touchedBy(before)]
  const counters = allCommandsIn(loop ? [loop] : []).flatMap((own) => (own.type === 'for' ? namesIn(own.target) : []))
  const isPosition = (other: string): boolean =>
    moved.includes(other) && [MOVED_NAME, POSITION_NAME, ANGLE_NAME].some((pattern) => pattern.test(other))
  const isVariable = (other: string): boolean => (trained.length > 0 ? trained.includes(other) : isPosition(other))
  /** A radius is followed back to its coordinates, and a counter to what the loop gives it. */
  const isDerived = (other: string, earlier: Command): boolean => {
    const sources = mentionedIn(formulaIn(earlier)?.value ?? {}).filter((source) => moved.includes(source))
    if (counters.includes(other)) return `${sources}` === other
    return RADIUS_NAME.test(other) && sources.length > 1 && !sources.includes(other) && sources.every(isVariable)
  }

  const body = [command]
  const reset: string[] = []
  const needed = new Set(mentionedIn(formulaIn(command)?.value ?? {}))
  for (const earlier of before.toReversed()) {
    const isCut = (other: string): boolean => isVariable(other) && !isDerived(other, earlier)
    const touched = touchedBy([earlier]).filter((other) => needed.has(other))
    const isDeclared = earlier.type === 'declare' && !earlier.value && !isVariable(earlier.name)
    if (!isDeclared && touched.every(isCut)) {
      reset.push(...touchedBy([earlier]).filter(isVariable))
      continue
    }
    // Before it was last set, a variable had another value.
    if (mentionedIn(earlier).some((other) => reset.includes(other))) return undefined
    if (mayLeave(earlier) || touched.some(isCut)) return undefined
    const formula = formulaIn(earlier)
    if (formula) needed.delete(formula.name)
    const own = earlier.type === 'for' ? namesIn(earlier.target) : []
    for (const source of mentionedIn(formula?.value ?? earlier)) if (!own.includes(source)) needed.add(source)
    body.unshift(earlier)
  }

  const variables = [...needed].filter(isVariable).sort()
  const isWhole = allCommandsIn([...setUp, ...before, ...(loop ? [loop] : [])]).some(
    (own) =>
      own.type === 'declare' && variables.includes(own.name) && /\bint|long|short|size_t|whole/i.test(own.declared),
  )
  const hasState = [...needed].some((other) => unsteady.includes(other) && !isVariable(other))
  if (variables.length === 0 || isWhole || hasState || changedBy(after).includes(name)) return undefined
  const { start, end } = command
  const result: Command = { type: 'return', value: nameTerm(name, command), start, end }
  return { name, inputs: variables.map((own) => ({ name: own })), body: [...body, result], start, end }
}
