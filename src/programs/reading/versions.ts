import type { Scope } from '../machine/values'
import { allCommandsIn, changedBy, mentionedIn, namesIn, type Command, type Routine, type TermOf } from '../syntax/tree'
import { reachOf, routineOf, type Entry } from './entries'
import { fillingOf } from './grids/rows'
import { DERIVATIVE_NAME } from './names'
import type { Recast } from './recasts'
import { lineOf } from './remarks'

// A script may give a function, a formula or a constant several versions. It is run to its end, and a note says so.

/** It gives the name a new meaning that owes nothing to the last, itself or in a loop or a branch. */
export const restates = (command: Command, name: string): boolean =>
  allCommandsIn([command]).some((own) => {
    if (own.type === 'define') return own.routine.name === name
    if (own.type === 'for') return namesIn(own.target).includes(name)
    const isWhole = own.type === 'assign' && !own.op && /^(name|list)$/.test(own.target.type)
    return isWhole && namesIn(own.target).includes(name) && !mentionedIn(own.value).includes(name)
  })

const isLoop = ({ type }: Command): boolean => type === 'for' || type === 'while'

function hasVersions(name: string, program: Command[]): boolean {
  const settings = program.filter((command) => restates(command, name))
  return settings.length > 1 || settings.some(isLoop)
}

/** The script's numbers that the entry takes as they are left. */
function constantsOf(entry: Entry, program: Command[], globals: Scope): string[] {
  const routine = routineOf(entry)
  const isNumber = (name: string): boolean => {
    const value = globals.get(name)
    return value?.kind === 'scalar' && value.node.known !== undefined
  }
  if (routine?.capturesValues) return []
  if (!routine) {
    const before = program.filter(({ end }) => end <= entry.place.start)
    const own = changedBy(program.filter(({ start }) => start === entry.place.start))
    return [...entry.uses].filter((name) => isNumber(name) && !own.includes(name) && hasVersions(name, before))
  }
  const own = [...routine.inputs.map(({ name }) => name), ...changedBy(routine.body)]
  return [...reachOf(entry, globals)].filter(
    (name) => isNumber(name) && !own.includes(name) && hasVersions(name, program),
  )
}

export function remarksOnVersions(entry: Entry, program: Command[], globals: Scope, text: string): string[] {
  const { name, place } = entry
  const isFormula = (command: Command): boolean =>
    command.type !== 'assign' || (mentionedIn(command.value).length > 0 && !fillingOf(command.value))
  const own = routineOf(entry) ? program : program.filter(isFormula)
  const ofEntry = hasVersions(name, own)
    ? [`The code has several versions of ${name}, and this reads the one that line ${lineOf(text, place)} leaves.`]
    : []
  const constants = constantsOf(entry, program, globals)
  const ofConstants =
    constants.length > 0 ? [`The code changes the value of ${constants.join(', ')}, and this reads the last.`] : []
  return [...ofEntry, ...ofConstants]
}

/** A script that uses a function and then defines it anew has gone on to another example. */
export function untilRedefinition(program: Command[], text: string): Recast {
  const definedBy = (command: Command): Routine | undefined => {
    if (command.type === 'define') return command.routine
    const isLambda = command.type === 'assign' && command.target.type === 'name' && command.value.type === 'lambda'
    return isLambda ? { ...(command.value as TermOf<'lambda'>).routine, name: namesIn(command.target)[0] } : undefined
  }
  const at = program.findIndex((command, n) => {
    const name = definedBy(command)?.name ?? ''
    const first = program.findIndex((other) => definedBy(other)?.name === name)
    const between = program.slice(first, n).filter((other) => !definedBy(other) && other.type !== 'class')
    return !!name && !DERIVATIVE_NAME.test(name) && mentionedIn(between).includes(name)
  })
  if (at < 0) return { program, remarks: [] }
  const remark = `The script is read up to line ${lineOf(text, program[at])}, where it defines ${definedBy(program[at])?.name} anew.`
  return { program: program.slice(0, at), remarks: [remark] }
}
