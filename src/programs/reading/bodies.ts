import type { Span } from '../../expression/error'
import {
  allCommandsIn,
  changedBy,
  functionsNamedBy,
  mayLeave,
  mentionedIn,
  namesIn,
  nameTerm,
  rewritten,
  type Command,
  type Routine,
  type Term,
} from '../syntax/tree'
import { givesValue, mayBeWritten } from './entries'
import { turnsOf } from './grids/turns'
import { CHORE_NAME, ENERGY_NAME, SURE_NAME } from './names'
import { defaultsOf, isDefinition, type Recast } from './recasts'
import { shownIn, solvedIn } from './usage'
import { argumentsBy, firstCallIn } from './writtenCalls'

// A routine that runs, draws or tabulates something may hold the potential among its statements.

const MOST_BODIES = 3

export interface Rewriting extends Recast {
  /** The part of the text that it brings out, in which its potential must lie. */
  within?: Span
}

/** It takes or gives nothing, or is there to run or to draw things. Any other is a function, whose parts must not stand in for it. */
const isScriptLike = (routine: Routine): boolean =>
  routine.inputs.length === 0 ||
  CHORE_NAME.test(routine.name) ||
  shownIn(routine.body).length > 0 ||
  !givesValue(routine) ||
  solvesOwn(routine) ||
  allCommandsIn(routine.body).some((command) => isTabulating(command, routine))

/** It hands a function that is inside it to a solver. */
const solvesOwn = ({ body }: Routine): boolean => solvedIn(body, functionsNamedBy(body)).length > 0

/** A loop that stores an entry of what the routine gives, in each turn. */
function isTabulating(loop: Command, { inputs, outputs = [] }: Routine): boolean {
  const given = [...outputs, ...inputs.filter(mayBeWritten).map(({ name }) => name)]
  const stores = allCommandsIn(turnsOf(loop, [])?.body ?? []).flatMap((command) =>
    command.type === 'assign' && command.target.type !== 'name' ? namesIn(command.target) : [],
  )
  return stores.some((name) => given.includes(name) && ENERGY_NAME.test(name))
}

/** Assigns each input what the program's first call gives it, or else its default. */
function argumentsOf(routine: Routine, program: Command[]): Command[] {
  const call = firstCallIn(
    program.filter((command) => !isDefinition(command)),
    routine.name,
  )
  const given = call ? argumentsBy(call, routine) : new Map<string, Term>()
  const isItself = (name: string): boolean => mentionedIn(given.get(name) ?? {}).includes(name)
  const inputs = routine.inputs.filter(({ name }) => !isItself(name))
  return defaultsOf(inputs.map((input) => ({ ...input, fallback: given.get(input.name) ?? input.fallback })))
}

/** The routine's body in the place of its calls, unless its own names would then be mixed up with the script's. */
function bodyAsScript(routine: Routine, program: Command[]): Rewriting | undefined {
  const { name, inputs } = routine
  const last = routine.body.at(-1)
  const body = last?.type === 'return' ? routine.body.slice(0, -1) : routine.body
  // An energy that takes nothing is a function of the variables that it shares.
  const isResult = last?.type === 'return' && SURE_NAME.test(name) && !CHORE_NAME.test(name)
  const solving: Command[] =
    last?.type === 'return' && last.value && solvesOwn(routine)
      ? [{ ...last, type: 'evaluate', value: last.value }]
      : []
  const result = isResult ? [last] : solving
  const isOwn = (command: Command): boolean => command.type === 'define' && command.routine === routine
  const around = program.filter((command) =>
    isDefinition(command) ? !isOwn(command) : !mentionedIn(command).includes(name),
  )
  const outer = changedBy(around)
  const shared = mentionedIn(around.filter(isDefinition)).filter((other) => outer.includes(other))
  const settings = argumentsOf(routine, program)
  const isCalled = mentionedIn(program.filter((command) => !isDefinition(command))).includes(name)
  const isMixed =
    (!isCalled && inputs.some((input) => outer.includes(input.name))) ||
    changedBy([...settings, ...body]).some((own) => shared.includes(own))
  if (isMixed || body.some((command) => mayLeave(command))) return undefined
  const remark = `This reads the body of ${name} as a script${isCalled && inputs.length > 0 ? ', as it is first called' : ''}.`
  return { program: [...around, ...settings, ...body, ...result], remarks: [remark], within: routine }
}

/** A method that sets a field named like a potential, with its object's fields as variables of its own. */
function asPlainRoutine(method: Command): Routine[] {
  const [receiver, ...inputs] = method.type === 'define' ? method.routine.inputs : []
  if (method.type !== 'define' || !receiver?.isReceiver) return []
  const { routine } = method
  const taken = [...inputs.map(({ name }) => name), ...changedBy(routine.body)]
  const body = rewritten(routine.body, (part) => {
    const isField = part.type === 'member' && part.target.type === 'name' && part.target.name === receiver.name
    return isField ? nameTerm(taken.includes(part.name) ? `${receiver.name}.${part.name}` : part.name, part) : part
  })
  return changedBy(body).some((name) => SURE_NAME.test(name)) ? [{ ...routine, inputs, body }] : []
}

/** The program with the body of each such routine as its script. */
export function bodiesAsScripts(program: Command[]): Rewriting[] {
  const routines = program.flatMap((command) => {
    if (command.type === 'class') return command.body.flatMap(asPlainRoutine)
    return command.type === 'define' ? command.routine : []
  })
  const scripts = routines.filter(isScriptLike).flatMap((routine) => bodyAsScript(routine, program) ?? [])
  return scripts.slice(0, MOST_BODIES)
}
