import type { Machine } from '../machine/machine'
import { tried } from '../machine/memory'
import type { Scope, Value } from '../machine/values'
import { calleeOf, changedBy, mentionedIn, routinesIn, type Command, type Routine, type TermOf } from '../syntax/tree'
import { routineOf, type Entry } from './entries'
import { briefly } from './script'
import { callsIn } from './usage'

// A call that the script never reaches, or that stands in a statement which was left out, still shows what constants it passes.

const STEPS = 2_000

export const firstCallIn = (piece: object, name: string): TermOf<'call'> | undefined =>
  callsIn(piece).find((call) => call.callee.type === 'name' && calleeOf(call) === name)

/** The argument that a call gives each input, where that is plain to see. */
export function argumentsBy({ args }: TermOf<'call'>, { inputs }: Routine): Map<string, TermOf<'call'>['callee']> {
  const placed = args.filter(({ name }) => !name)
  if (args.some(({ value }) => value.type === 'spread') || inputs.some(({ rest }) => rest)) return new Map()
  const pairs = inputs.map(
    ({ name }, n) => [name, (args.find((arg) => arg.name === name) ?? placed[n])?.value] as const,
  )
  return new Map(pairs.filter(([, value]) => value))
}

export function hearWrittenCalls(machine: Machine, functions: Entry[], program: Command[], globals: Scope): void {
  const { ledger } = machine
  const routines = routinesIn(program)
  const changed = changedBy(program)
  for (const entry of functions) {
    const routine = routineOf(entry)
    const call = routine && !ledger.firstCallOf(routine) && firstCallIn(program, entry.name)
    if (!call || (routine.start <= call.start && call.end <= routine.end)) continue
    const around = routines.filter(({ start, end }) => start <= call.start && call.end <= end)
    const locals = around.flatMap(({ inputs, body }) => [...inputs.map(({ name }) => name), ...changedBy(body)])
    const isSteady = (name: string): boolean =>
      !locals.includes(name) && changed.indexOf(name) === changed.lastIndexOf(name)
    const heard = new Map<string, Value>()
    for (const [name, term] of argumentsBy(call, routine)) {
      const work = (): Value => tried(() => machine.evaluate(term, globals)).result
      const value = mentionedIn(term).every(isSteady) ? ledger.aside(() => briefly(work, STEPS)) : undefined
      if (value) heard.set(name, value)
    }
    ledger.hearCall(routine, () => heard)
  }
}
