import type { Span } from '../../expression/error'
import {
  allCommandsIn,
  changedBy,
  mayLeave,
  mentionedIn,
  namesIn,
  nameTerm,
  rewritten,
  termsIn,
  type Command,
  type Routine,
  type Term,
} from '../syntax/tree'
import { withCustomaryMeanings } from './customary'
import { givesValue, mayBeWritten } from './entries'
import { pointwise } from './grids/pointwise'
import { listIn, turnsOf } from './grids/turns'
import { withNames } from './nameless'
import { CHORE_NAME, ENERGY_NAME, SURE_NAME } from './names'
import { withoutQuestions } from './questions'
import { defaultsOf, isDefinition, recastsOf, type Recast } from './recasts'
import type { Source } from './source'
import { withFirstTurns } from './sweeps'
import { shownIn, solvedIn } from './usage'
import { untilRedefinition } from './versions'
import { argumentsBy, firstCallIn } from './writtenCalls'

// The forms of a program in which the second look searches for a potential.

const MOST_BODIES = 3

export interface Rewriting extends Recast {
  /** The part of the text that it brings out, in which its potential must lie. */
  within?: Span
}

/** The statements under `if __name__ == '__main__'` are the script's own. */
const unguarded = (program: Command[]): Command[] =>
  program.flatMap((command) => {
    const test = command.type === 'if' ? command.test : undefined
    const isGuard = test?.type === 'binary' && test.op === '==' && `${mentionedIn(test)}` === '__name__'
    return isGuard && command.type === 'if' ? command.yes : command
  })

/** It takes or gives nothing, or is there to run or to draw things. Any other is a function, whose parts must not stand in for it. */
const isScriptLike = (routine: Routine): boolean =>
  routine.inputs.length === 0 ||
  CHORE_NAME.test(routine.name) ||
  shownIn(routine.body).length > 0 ||
  !givesValue(routine) ||
  solvesOwn(routine) ||
  allCommandsIn(routine.body).some((command) => isTabulating(command, routine))

/** It hands a function that is inside it to a solver. */
function solvesOwn({ body }: Routine): boolean {
  const inner = body.flatMap((command) => {
    if (command.type === 'define') return command.routine.name
    return command.type === 'assign' && command.value.type === 'lambda' ? namesIn(command.target) : []
  })
  return solvedIn(body, inner).length > 0
}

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

/** A function may need the script's samples as data. They are its variables if it has none, or one that a loop's own name reaches. */
function isTabulation(program: Command[]): boolean {
  const routines = termsIn(program).flatMap((piece) => ('routine' in piece ? piece.routine : []))
  const counters = allCommandsIn(program).flatMap((command) => (command.type === 'for' ? namesIn(command.target) : []))
  const sharesCounter = ({ inputs, body }: Routine): boolean => {
    const own = [
      ...inputs.map(({ name }) => name),
      ...changedBy(body),
      ...termsIn(body).flatMap((term) => listIn(term)?.clauses.map(({ name }) => name) ?? []),
    ]
    return mentionedIn(body).some((name) => counters.includes(name) && !own.includes(name))
  }
  return !program.some(isDefinition) || routines.some(sharesCounter)
}

/** The program as it stands, and then in forms that take more and more for granted. */
export function* rewritingsOf(source: Source): Generator<Rewriting> {
  const { text, language } = source
  const after = (first: Rewriting, next: Recast): Rewriting => ({
    ...first,
    program: next.program,
    remarks: [...first.remarks, ...next.remarks],
  })
  function tidied(script: Rewriting): Rewriting {
    const swept = after(script, withFirstTurns(script.program))
    return { ...swept, program: withNames(swept.program, text) }
  }
  const given: Rewriting = untilRedefinition(unguarded(source.program), text)
  const whole = after(given, withCustomaryMeanings(given.program, language))
  const atOnePoint = (script: Rewriting): Rewriting[] =>
    pointwise(script.program, language).map((recast) => after(script, recast))
  const isScript = isTabulation(whole.program)
  if (isScript) yield* atOnePoint(tidied(whole))
  yield tidied(whole)
  const answered = withoutQuestions(whole.program, text)
  const amended = answered ? after(whole, answered) : whole
  const routines = amended.program.flatMap((command) => {
    if (command.type === 'class') return command.body.flatMap(asPlainRoutine)
    return command.type === 'define' ? command.routine : []
  })
  const bodies = routines.filter(isScriptLike).flatMap((routine) => bodyAsScript(routine, amended.program) ?? [])
  const scripts = bodies.slice(0, MOST_BODIES).map((body) => ({ ...after(amended, body), within: body.within }))
  for (const script of [amended, ...scripts].map(tidied)) {
    const isNew = !!answered || !!script.within
    if (isNew || !isScript) yield* atOnePoint(script)
    if (isNew) yield script
    yield* recastsOf(script.program, source).map((recast) => after(script, recast))
  }
}
