import { FormulaError, PastLimit, type Span } from '../../expression/error'
import { unlessFaulty } from '../machine/faults'
import type { Machine } from '../machine/machine'
import { tried } from '../machine/memory'
import { Exhausted, metered, stepsLeft, unmetered } from '../machine/meter'
import type { Callable, Scope, Value } from '../machine/values'
import { nameTerm, termsIn, type Command, type Term } from '../syntax/tree'
import { RESULT } from './entries'
import { SETUP_NAME } from './names'

/**
 * Steps of the machine: for the whole reading, for a second try at it, for the script around the potential, for one statement
 * of that, and for one of the second look's candidates.
 */
export const ALLOWANCE = {
  reading: 1_500_000,
  recast: 400_000,
  script: 300_000,
  statement: 100_000,
  candidate: 150_000,
}

/** In the second look a statement has this share of what is left, so that none can starve those after it. */
const SECOND_LOOK = { script: 80_000, share: 0.4 }

export const tooLong = (steps: number, place: Span): FormulaError =>
  new PastLimit(
    `This is too large to read: with its loops and calls written out it passes the limit of ${steps.toLocaleString('en')} steps.`,
    place,
  )

const DISPLAYS = /^(plt|ax|fig)|print|plot|show|contour|surf|mesh|label|title|image|persp|heatmap|disp|color/

function isChore(term: Term): boolean {
  if (term.type !== 'call') return term.type === 'text'
  // A call on numbers alone, such as zlim([0, 4]), is no formula.
  if (!termsIn(term.args).some((part) => part.type === 'name' || part.type === 'call')) return true
  return termsIn(term.callee).some((part) => 'name' in part && DISPLAYS.test(part.name))
}

/** A script's last bare expression is its result, and routines that may be called from above come first. */
export function prepared(program: Command[]): Command[] {
  const last = program.findLast((command) => command.type !== 'define')
  const commands = program.map((command): Command => {
    if (command !== last) return command
    const value = (last.type === 'evaluate' && !isChore(last.value)) || last.type === 'return' ? last.value : undefined
    if (value?.type === 'lambda') return { ...last, type: 'define', routine: value.routine }
    return value ? { ...last, type: 'assign', target: nameTerm(RESULT, last), value } : last
  })
  const isHoisted = (command: Command): boolean => command.type === 'define' && !!command.routine.isHoisted
  return [...commands.filter(isHoisted), ...commands.filter((command) => !isHoisted(command))]
}

/** What the work gives, unless it has a fault or takes too long. */
export function briefly<T>(work: () => T, steps = ALLOWANCE.statement): T | undefined {
  try {
    return metered(steps, () => unlessFaulty(work))
  } catch (error) {
    if (!(error instanceof Exhausted)) throw error
  }
}

/** Runs the script statement by statement. One that fails or takes too long spoils what it would have changed. */
export function runScript(machine: Machine, program: Command[], globals: Scope, isSecondLook = false): void {
  const spoil = (command: Command, error: FormulaError): void =>
    unmetered(() => machine.spoil([command], error, globals))
  metered(isSecondLook ? SECOND_LOOK.script : ALLOWANCE.script, () => {
    for (const command of program) {
      const steps = isSecondLook ? Math.ceil(stepsLeft() * SECOND_LOOK.share) : ALLOWANCE.statement
      try {
        // A definition is made even when the script has used up its allowance.
        if (command.type === 'define' || command.type === 'class') unmetered(() => machine.run([command], globals))
        else metered(steps, () => machine.run([command], globals))
      } catch (error) {
        if (error instanceof Exhausted) spoil(command, tooLong(steps, command))
        else if (error instanceof FormulaError) spoil(command, error)
        else throw error
      }
    }
  })
}

/**
 * Runs the routines that set a program's constants, if nothing has called them. They may only give a value to what has
 * none, unless they are named as a set-up and are not `reached` by the potential, which would run them again.
 */
export function runSetUps(machine: Machine, routines: Callable[], reached = new Set<string>()): void {
  const { ledger } = machine
  for (const { routine, call } of routines) {
    if (!routine || ledger.firstCallOf(routine)) continue
    const required = routine.inputs.filter(({ fallback, rest }) => !fallback && !rest)
    const isNamedSo = SETUP_NAME.test(routine.name) && routine.name !== '__init__'
    if (!isNamedSo && routine.name !== 'main' && required.length > 0) continue
    const placed = required.map(({ name }) => ledger.free(name))
    const { dropped, notes } = ledger
    Object.assign(ledger, { dropped: new Map(dropped), notes: new Set(notes) })
    const trial = briefly(() => tried<Value, Value>(() => call({ placed })))
    const mayOverwrite = (isNamedSo && !reached.has(routine.name)) || routine.name === 'main'
    const kept = [...(trial?.writes ?? [])].filter(([cell]) => mayOverwrite || !cell.value)
    for (const [cell, value] of kept) cell.set(value)
    if (kept.length === 0) Object.assign(ledger, { dropped, notes })
    else if (routine.name !== 'main') ledger.notes.add(`${routine.name} is run first, for the values that it sets.`)
  }
}
