import {
  allCommandsIn,
  changedBy,
  mentionedIn,
  namesIn,
  routinesIn,
  termsIn,
  type Command,
  type Routine,
} from '../syntax/tree'
import { bodiesAsScripts, type Rewriting } from './bodies'
import { withCustomaryMeanings } from './customary'
import { listIn } from './grids/lists'
import { pointwise } from './grids/pointwise'
import { withNames } from './nameless'
import { withoutQuestions } from './questions'
import { isDefinition, recastsOf } from './recasts'
import type { Source } from './source'
import { withFirstTurns } from './sweeps'
import { untilRedefinition } from './versions'

// The forms of a program in which the second look searches for a potential.

/** The statements under `if __name__ == '__main__'` are the script's own. */
const unguarded = (program: Command[]): Command[] =>
  program.flatMap((command) => {
    const test = command.type === 'if' ? command.test : undefined
    const isGuard = test?.type === 'binary' && test.op === '==' && `${mentionedIn(test)}` === '__name__'
    return isGuard && command.type === 'if' ? command.yes : command
  })

/** A function may need the script's samples as data. They are its variables if it has none, or one that a loop's own name reaches. */
function isTabulation(program: Command[]): boolean {
  const routines = routinesIn(program)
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

/** One rewriting after another, with the remarks of both. */
const after = (first: Rewriting, next: Rewriting): Rewriting => ({
  ...first,
  ...next,
  remarks: [...first.remarks, ...next.remarks],
})

/** The program as it stands, and then in forms that take more and more for granted. */
export function* rewritingsOf(source: Source): Generator<Rewriting> {
  const { text, language } = source
  const tidied = (script: Rewriting): Rewriting => ({
    ...script,
    program: withNames(withFirstTurns(script.program), text),
  })
  const atOnePoint = (script: Rewriting): Rewriting[] =>
    pointwise(script.program, language).map((recast) => after(script, recast))

  const given = untilRedefinition(unguarded(source.program), text)
  const whole = after(given, withCustomaryMeanings(given.program, language))
  const plain = tidied(whole)
  const isScript = isTabulation(whole.program)
  if (isScript) yield* atOnePoint(plain)
  yield plain

  const answered = withoutQuestions(whole.program, text)
  const amended = answered ? after(whole, answered) : whole
  const bodies = bodiesAsScripts(amended.program).map((body) => tidied(after(amended, body)))
  for (const script of [answered ? tidied(amended) : plain, ...bodies]) {
    if (script !== plain || !isScript) yield* atOnePoint(script)
    if (script !== plain) yield script
    yield* recastsOf(script.program, source).map((recast) => after(script, recast))
  }
}
