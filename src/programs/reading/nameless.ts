import {
  allCommandsIn,
  calleeOf,
  mentionedIn,
  namesIn,
  nameTerm,
  rewritten,
  termsIn,
  type Command,
  type Term,
} from '../syntax/tree'
import { DENSITY_NAME, DERIVATIVE_NAME, OBJECTIVE_NAME, SOLVER_NAME, SURE_NAME } from './names'
import { lineOf } from './remarks'
import { heightsIn, isAside } from './usage'

// A potential may be written straight into the call that plots or minimises it. It gets a name, so that it can be picked.

const isSame = (one: Term | Command, other: Term): boolean =>
  one.start === other.start && one.end === other.end && one.type === other.type

/** The names of the program's functions, and of what it works out from other names. */
function derivedIn(program: Command[]): string[] {
  return allCommandsIn(program).flatMap((command) => {
    if (command.type === 'define') return command.routine.name
    const isDerived = command.type === 'assign' && !termsIn(command.value).some((term) => term.standsFor)
    const isFormula = isDerived && termsIn(command.value).some(({ type }) => type === 'binary' || type === 'lambda')
    return isFormula && mentionedIn(command.value).length > 0 ? namesIn(command.target) : []
  })
}

/** A height that is a sum of formulas or a formula of its own, and not one of the program's in other units. */
function curvesIn(command: Command, derived: string[]): Term[] {
  return heightsIn([command]).filter((height) => {
    const parts = new Set(mentionedIn(height).filter((name) => derived.includes(name)))
    return height.type === 'binary' && (parts.size === 0 || (parts.size > 1 && /^[-+]$/.test(height.op)))
  })
}

/** The anonymous functions that are handed to a solver, or under the name of an objective. */
function objectivesIn(command: Command, functions: string[]): Term[] {
  return termsIn(command, ({ type }) => type !== 'lambda').flatMap((call) => {
    const args = call.type === 'call' ? call.args.filter(({ value }) => value.type === 'lambda') : []
    const isMeant = (key = ''): boolean =>
      !isAside(key) &&
      !DERIVATIVE_NAME.test(key) &&
      (SOLVER_NAME.test(calleeOf(call)) || OBJECTIVE_NAME.test(key) || SURE_NAME.test(key))
    const handed = args.find(({ name }) => isMeant(name))
    const isOwn = handed && !termsIn(handed.value).some((term) => functions.includes(calleeOf(term)))
    return isOwn ? handed.value : []
  })
}

/** The functions in a dictionary or a list, each under its key. */
function keptIn(command: Command): Command[] {
  const value = command.type === 'assign' ? command.value : undefined
  const isList = value?.type === 'call' && /^(list|dict|struct)$/.test(calleeOf(value))
  const pairs = value?.type === 'list' && value.op === 'dict' ? value.items : []
  const entries = isList
    ? value.args
    : pairs.flatMap((pair) =>
        pair.type === 'list' && pair.items[0]?.type === 'text'
          ? { name: pair.items[0].value, value: pair.items[1] }
          : [],
      )
  return entries.flatMap(({ name, value: entry }): Command[] => {
    if (!name || entry?.type !== 'lambda' || isAside(name)) return []
    const span = { start: entry.start, end: entry.end }
    return [{ type: 'assign', target: nameTerm(`the entry ${name}`, span), value: entry, ...span }]
  })
}

export function withNames(program: Command[], text: string): Command[] {
  const derived = derivedIn(program)
  const functions = program.flatMap((command) => (command.type === 'define' ? command.routine.name : []))
  const hasOwn = functions.some((name) =>
    [SURE_NAME, OBJECTIVE_NAME, DENSITY_NAME].some((pattern) => pattern.test(name)),
  )
  return program.flatMap((command): Command[] => {
    if (command.type !== 'evaluate' && command.type !== 'assign') return [command]
    const [objective] = hasOwn ? [] : objectivesIn(command, [...functions, ...derived])
    const value = objective ?? curvesIn(command, derived)[0]
    if (!value) return [...keptIn(command), command]
    const span = { start: value.start, end: value.end }
    const kind = objective ? 'objective' : 'plot'
    const target = nameTerm(`the ${kind} on line ${lineOf(text, span)}`, span)
    const using = rewritten(command, (part) => (isSame(part, value) ? target : part))
    return [{ type: 'assign', target, value, ...span }, using]
  })
}
