import type { Span } from '../../expression/error'
import { changedBy, mayLeave, mentionedIn, type Command, type Routine } from '../syntax/tree'
import { withoutQuestions } from './questions'
import { withoutCounters } from './counters'
import { withFilledGrid, withSampleLoop } from './grids'
import { CHORE_NAME, SURE_NAME } from './names'
import { defaultsOf, isDefinition, recastsOf, type Recast } from './recasts'
import type { Source } from './source'
import { shownIn } from './usage'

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

/** It takes nothing, or is there to run or to draw things. Any other is a function, whose parts must not stand in for it. */
const isScriptLike = ({ name, inputs, body }: Routine): boolean =>
  inputs.length === 0 || CHORE_NAME.test(name) || shownIn(body).length > 0

/** The routine's body in the place of its calls, unless its own names would then be mixed up with the script's. */
function bodyAsScript(routine: Routine, program: Command[]): Rewriting | undefined {
  const { name, inputs } = routine
  const last = routine.body.at(-1)
  const body = last?.type === 'return' ? routine.body.slice(0, -1) : routine.body
  // An energy that takes nothing is a function of the variables that it shares.
  const result = last?.type === 'return' && SURE_NAME.test(name) && !CHORE_NAME.test(name) ? [last] : []
  const isOwn = (command: Command): boolean => command.type === 'define' && command.routine === routine
  const around = program.filter((command) =>
    isDefinition(command) ? !isOwn(command) : !mentionedIn(command).includes(name),
  )
  const outer = changedBy(around)
  const shared = mentionedIn(around.filter(isDefinition)).filter((other) => outer.includes(other))
  const isMixed =
    inputs.some((input) => outer.includes(input.name)) || changedBy(body).some((own) => shared.includes(own))
  if (isMixed || body.some((command) => mayLeave(command))) return undefined
  const remark = `This reads the body of ${name} as a script.`
  return { program: [...around, ...defaultsOf(inputs), ...body, ...result], remarks: [remark], within: routine }
}

/** The program as it stands, and then in forms that take more and more for granted. */
export function* rewritingsOf(source: Source): Generator<Rewriting> {
  const program = unguarded(source.program)
  yield { program, remarks: [] }
  const answered = withoutQuestions(program, source.text)
  if (answered.remarks.length > 0) yield answered
  const bodies = answered.program.flatMap(
    (command) =>
      (command.type === 'define' && isScriptLike(command.routine) && bodyAsScript(command.routine, answered.program)) ||
      [],
  )
  const scripts: Rewriting[] = [{ program: answered.program, remarks: [] }, ...bodies.slice(0, MOST_BODIES)]
  for (const script of scripts) {
    const own = bodies.includes(script) ? [{ ...script, remarks: [] }] : []
    for (const recast of [
      ...own,
      ...withFilledGrid(script.program, source.language),
      ...withSampleLoop(withoutCounters(script.program)),
      ...recastsOf(script.program, source),
    ])
      yield {
        program: recast.program,
        remarks: [...answered.remarks, ...script.remarks, ...recast.remarks],
        within: script.within,
      }
  }
}
