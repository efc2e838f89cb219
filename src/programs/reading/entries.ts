import type { Span } from '../../expression/error'
import { isLiteral } from '../machine/nodes'
import { NONE, type Scope, type Value } from '../machine/values'
import {
  allCommandsIn,
  calleeOf,
  changedBy,
  commandsIn,
  functionsNamedBy,
  termsIn,
  type Command,
  type CommandOf,
  type Input,
  type Routine,
  type Term,
} from '../syntax/tree'
import {
  axesAmong,
  CHORE_NAME,
  DENSITY_NAME,
  DERIVATIVE_NAME,
  DRIVER_NAME,
  ENERGY_NAME,
  FIT_NAME,
  MOVE_NAME,
  PARTIAL_NAME,
  POTENTIAL_NAME,
  RANDOM_NAME,
  SURE_NAME,
  TOOL_NAME,
} from './names'

/** Something in a program that may be its potential. */
export interface Entry {
  name: string
  /** A function, or for a method the class that has it; or else the value of a script's variable. */
  value: Value
  method?: Routine
  score: number
  /** The names that it uses. */
  uses: Set<string>
  /** Those that it uses other than inside a weight, a root or a cap. */
  terms: Set<string>
  /** A script plots it. */
  isShown?: boolean
  place: Span
}

export const CHORE_SCORE = -9

const TOOL_SCORE = -1

/** What is done to a finished potential: a Boltzmann weight, a speed, or a cap or a scale for a plot. */
const isTreatment = (term: Term): boolean =>
  term.type === 'call' && 'name' in term.callee && /(^|\W)(d?exp|d?sqrt|clip|log10|log1p)$/.test(term.callee.name)

const usesOf = (piece: object): Pick<Entry, 'uses' | 'terms'> => ({
  uses: namesUsedIn(piece),
  terms: namesUsedIn(piece, (term) => !isTreatment(term)),
})

const namesUsedIn = (piece: object, enters?: (term: Term) => boolean): Set<string> =>
  new Set(termsIn(piece, enters).flatMap((term) => (term.type === 'name' || term.type === 'member' ? [term.name] : [])))

export const mayBeWritten = ({ isShared, isPointer }: Input): boolean => !!(isShared || isPointer)

function scoreOf(name: string, inputs: Input[]): number {
  if (CHORE_NAME.test(name) && !/pot|energ/i.test(name)) return CHORE_SCORE
  const givesEnergyToo = inputs.some((input) => mayBeWritten(input) && /^(value|e?pot\w*|energy)$/i.test(input.name))
  if (
    DERIVATIVE_NAME.test(name) &&
    !givesEnergyToo &&
    !/^(energ|pot)\w*(_and_|_?forc|_?grad)|force\w*_?(and)?_?energ/i.test(name)
  )
    return -5
  if (PARTIAL_NAME.test(name) || /kinetic/i.test(name)) return -3
  if (MOVE_NAME.test(name) && !ENERGY_NAME.test(name)) return -2
  if (TOOL_NAME.test(name)) return TOOL_SCORE
  const names = inputs.filter(({ isReceiver }) => !isReceiver).map((input) => input.name)
  return Number(ENERGY_NAME.test(name)) * 2 + Number(axesAmong(names).length > 1)
}

export function givesValue({ body, outputs, inputs }: Routine): boolean {
  const returns = (command: Command): boolean =>
    command.type === 'return'
      ? !!command.value
      : command.type === 'unreadable'
        ? command.mayReturn
        : commandsIn(command).some(returns)
  return !!outputs?.length || inputs.some(mayBeWritten) || body.some(returns)
}

/** It makes the potential, from its parameters. */
export function givesFunction({ body }: Routine): boolean {
  const last = body.at(-1)
  const returned = last?.type === 'return' ? last.value : undefined
  if (last?.type === 'define' || returned?.type === 'lambda') return true
  const own = functionsNamedBy(body)
  const fields = returned?.type === 'call' && /^(list|dict)$|tuple/i.test(calleeOf(returned)) ? returned.args : []
  const [first] = returned?.type === 'list' ? returned.items : [fields[0]?.value ?? returned]
  return first?.type === 'lambda' || (first?.type === 'name' && own.includes(first.name))
}

/** A method with no input counts only `withStates`: its variables are then among the fields of its object. */
function functionEntry(name: string, value: Value, routine: Routine, withStates = false): Entry[] {
  const takesInput = routine.inputs.some((input) => !input.isReceiver) || (withStates && SURE_NAME.test(routine.name))
  if (!givesFunction(routine) && !(takesInput && givesValue(routine))) return []
  return [{ name, value, score: scoreOf(routine.name, routine.inputs), ...usesOf(routine.body), place: routine }]
}

export function functionsIn(scope: Scope, withStates = false): Entry[] {
  const seen = new Set<Value>()
  return scope.entries().flatMap(([name, value]): Entry[] => {
    if (value.kind !== 'function' || !value.routine || seen.has(value)) return []
    seen.add(value)
    if (!value.members) return functionEntry(name, value, { ...value.routine, name })
    // Methods that were pasted without their class are in a class with no name.
    return methodsIn(value.members).flatMap((method) =>
      functionEntry(name ? `${name}.${method.name}` : method.name, value, method, withStates).map((entry) => ({
        ...entry,
        method,
      })),
    )
  })
}

/** The functions that a script defines, in its loops and branches too, whether or not running it leaves them readable. */
export function functionsWrittenIn(program: Command[]): Entry[] {
  const routines = allCommandsIn(program).flatMap((command) => (command.type === 'define' ? command.routine : []))
  return routines.flatMap((routine) => functionEntry(routine.name, NONE, routine))
}

/** The methods of a class, after those that it inherits. */
export function methodsIn(members: Scope): Routine[] {
  const inherited = members.parent ? methodsIn(members.parent) : []
  const own = members
    .entries()
    .flatMap(([name, member]) => (member.kind === 'function' && member.routine?.name === name ? member.routine : []))
  return [...new Map([...inherited, ...own].map((method) => [method.name, method])).values()]
}

/** The names that a function uses, itself or through the routines that it calls. */
export function reachOf(entry: Entry | undefined, scope: Scope): Set<string> {
  const names = new Set(entry?.uses)
  for (const name of names) {
    const value = scope.get(name)
    if (value?.kind === 'function' && value.routine) for (const used of namesUsedIn(value.routine.body)) names.add(used)
  }
  return names
}

export const routineOf = ({ method, value }: Entry): Routine | undefined =>
  method ?? (value.kind === 'function' ? value.routine : undefined)

export const ownName = ({ name, method }: Entry): string => method?.name ?? name

/** It is the probability that goes with an energy, or the logarithm of that. */
export const isDensity = (entry: Entry): boolean => DENSITY_NAME.test(ownName(entry))

export const isNamedAsPotential = (entry: Entry): boolean =>
  isDensity(entry) || [ENERGY_NAME, FIT_NAME, /target/i].some((pattern) => pattern.test(ownName(entry)))

/** It seems to sample or to optimise, so it is no loss if it cannot be read. */
export function isDriver(entry: Entry, scope: Scope): boolean {
  if (entry.value.kind !== 'function' || isNamedAsPotential(entry)) return false
  return DRIVER_NAME.test(ownName(entry)) || [...reachOf(entry, scope)].some((name) => RANDOM_NAME.test(name))
}

/** The likeliest potential first: one that is named like it, that no other uses, and that comes late. */
export function ranked(entries: Entry[]): Entry[] {
  const isHelper = (entry: Entry): boolean => {
    const name = ownName(entry)
    // What a script goes on to do with its potential need not be readable.
    const isAfterthought = (other: Entry): boolean =>
      (isDensity(other) || (other.value.kind === 'spoilt' && other.score === 0)) &&
      /^([vuef]|.*(pot|energ).*)$/i.test(name)
    const isTreatedBy = (other: Entry): boolean =>
      POTENTIAL_NAME.test(name) &&
      (!other.terms.has(name) || (!!entry.isShown && !other.isShown && !/^z+$/i.test(other.name))) &&
      !ENERGY_NAME.test(ownName(other)) &&
      other.name !== RESULT
    const isUser = (other: Entry): boolean => other !== entry && other.score >= TOOL_SCORE && other.uses.has(name)
    return entries.some((other) => isUser(other) && !isAfterthought(other) && !isTreatedBy(other))
  }
  const scored = entries.map((entry) => ({ ...entry, score: entry.score - 4 * Number(isHelper(entry)) }))
  return scored.reverse().sort((a, b) => b.score - a.score)
}

const holdsFormula = (value: Value | undefined): boolean =>
  value?.kind === 'scalar'
    ? value.node.known === undefined && !value.node.unknown
    : value?.kind === 'tensor' && value.cells.some((cell) => holdsFormula(cell.value))

/** The variables of a script that depend on something unknown, or that could not be worked out. */
export function resultsIn(program: Command[], scope: Scope): Entry[] {
  // A routine with no inputs works on shared variables, as a script does.
  const isScript = (command: Command): command is CommandOf<'define'> =>
    command.type === 'define' && command.routine.inputs.length === 0 && ENERGY_NAME.test(command.routine.name)
  const commands = program.flatMap((command) => (isScript(command) ? command.routine.body : command))
  const changes = commands.map((command) => ({ command, names: changedBy([command]) }))
  const isPlot = (term: Term): boolean =>
    term.type === 'call' && 'name' in term.callee && /plot|contour|surf|^lines$/.test(term.callee.name)
  const shown = namesUsedIn(termsIn(commands).filter(isPlot))
  const lastChanges = new Map(changes.flatMap(({ command, names }) => names.map((name) => [name, command] as const)))
  const entries = [...lastChanges].flatMap(([name, command]): Entry[] => {
    const value = scope.get(name)
    if (!value) return []
    const isFormula = value.kind === 'scalar' ? !value.node.unknown && !isLiteral(value.node) : holdsFormula(value)
    if (!isFormula && (value.kind !== 'spoilt' || /^(fig|ax|cs|cb|h$|_)/i.test(name))) return []
    const uses = usesOf(changes.filter(({ names }) => names.includes(name)).map((change) => change.command))
    const isSure = value.kind === 'scalar' && value.node.known === undefined
    const score =
      name === RESULT
        ? 3
        : DERIVATIVE_NAME.test(name) || PARTIAL_NAME.test(name)
          ? -5
          : Number(ENERGY_NAME.test(name) || /^z+$/i.test(name)) + Number(isSure)
    return [{ name, value, score, ...uses, isShown: shown.has(name), place: command }]
  })
  return entries.sort((a, b) => a.place.start - b.place.start)
}

/** The variable that holds a script's bare expression. No language can spell it. */
export const RESULT = 'the last line'
