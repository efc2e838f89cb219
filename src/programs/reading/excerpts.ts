import {
  allCommandsIn,
  calleeOf,
  changedBy,
  mentionedIn,
  namesIn,
  nameTerm,
  termsIn,
  type Command,
  type Routine,
  type Term,
} from '../syntax/tree'
import { isIndexed } from './inputs'
import { DERIVATIVE_NAME, FIT_NAME, POTENTIAL_NAME, RATE_NAME, REDUCTION_NAME } from './names'
import { definesPotential, isDefinition, type Recast } from './recasts'
import { lineOf } from './remarks'
import { formulaIn, routineAt, sitesIn, type Site } from './slices'

// A search or a simulation may have its potential as a formula in its loop. That is cut out as a function of what the loop moves.

const MOST_SITES = 24
const MOST_TRIED = 2
const TIME_STEP_NAME = /^(dt|Δt|delta_?t|time_?step)$/i
const VALUE_NAME = /^(f_?(\d|x|val|new)?|obj\w*|fitness|value)$/i
const STATE_NAME = /acc|vel|mom|new|old|next|prob|delta|change|diff|step|rate|temp|dist|norm|err|tol|kin|^d/i

interface Excerpt {
  routine: Routine
  likeness: number
  setUp: Command[]
}

/** How much a statement looks like the potential. It does not at 0. */
function likenessOf({ command, after }: Site, isTimed: boolean): number {
  const { name, value } = formulaIn(command) ?? { name: '', value: command }
  const isDifferentiated = termsIn(after).some(
    (term) => term.type === 'member' && term.name === 'backward' && namesIn(term).includes(name),
  )
  if (isDifferentiated) return 4
  if (DERIVATIVE_NAME.test(name) || RATE_NAME.test(name) || /kin/i.test(name)) return 0
  if (POTENTIAL_NAME.test(name.replace(/(s|_?(list|vals|values))$/, ''))) return 3
  // In steps of time, f is a force, and E holds the motion too.
  if (isTimed) return 0
  if (/^[euv]$/i.test(name) || VALUE_NAME.test(name) || (FIT_NAME.test(name) && !STATE_NAME.test(name))) return 2
  return Number(name === 'z' || (name.length > 3 && !STATE_NAME.test(name) && termsIn(value).length > 20))
}

/** The statements that look like a potential, the likeliest first, each as a function. */
function candidatesIn(program: Command[]): Excerpt[] {
  const routines = program.flatMap((command) => (command.type === 'define' ? command.routine : []))
  const script = program.filter((command) => !isDefinition(command))
  const isTimed = mentionedIn(program).some((name) => TIME_STEP_NAME.test(name))
  const sites = [undefined, ...routines].flatMap((home) => {
    const found = home ? sitesIn(home.body, script).filter(({ loop }) => loop) : sitesIn(script, [])
    return found.map((site) => ({ site, home, likeness: likenessOf(site, isTimed) }))
  })
  const likeliest = sites.filter(({ likeness }) => likeness > 0).sort((a, b) => b.likeness - a.likeness)
  return likeliest.slice(0, MOST_SITES).flatMap(({ site, home, likeness }) => {
    const shared = routines.filter((other) => other !== home).flatMap(sharedBy)
    const routine = routineAt(site, [...(home?.inputs.map(({ name }) => name) ?? []), ...shared])
    const helpers = program.filter((own) => isDefinition(own) && !(own.type === 'define' && own.routine === home))
    return routine ? { routine, likeness, setUp: [...helpers, ...site.setUp] } : []
  })
}

/** The variables that a routine changes and does not declare. They may be the script's. */
function sharedBy({ inputs, body }: Routine): string[] {
  const declared = allCommandsIn(body).flatMap((command) => (command.type === 'declare' ? command.name : []))
  return changedBy(body).filter((name) => !declared.includes(name) && !inputs.some((input) => input.name === name))
}

/** Programs that each define one such formula as a function, the likeliest first. */
export function excerptsOf(program: Command[], text: string): Recast[] {
  const candidates = definesPotential(program) ? [] : candidatesIn(program)
  const isPart = ({ routine }: Excerpt): boolean =>
    candidates.some(
      (other) =>
        other.likeness > 1 && other.routine !== routine && other.routine.body.includes(routine.body.at(-2) as Command),
    )
  // Of formulas that share their parts, the one that takes in the most is the total.
  const isLesser = (own: Excerpt): boolean =>
    candidates.some(
      ({ likeness, routine: { body } }) =>
        likeness > 1 &&
        body.length > own.routine.body.length &&
        own.routine.body.length > 2 &&
        own.routine.body.slice(0, -2).every((command) => body.includes(command)),
    )
  const wholes = candidates.filter((candidate) => !isPart(candidate) && !isLesser(candidate))
  return wholes.slice(0, MOST_TRIED).map(({ routine, setUp }) => {
    const span = { start: routine.start, end: routine.end }
    const entry = `${routine.name} on line ${lineOf(text, span)}`
    const inputs = routine.inputs.map(({ name }) => name)
    const takesVector =
      routine.inputs.some((input) => isIndexed(input, routine)) ||
      termsIn(routine.body).some(
        (term) =>
          REDUCTION_NAME.test(calleeOf(term)) || ('op' in term && /^(@|%\*%|⋅|'|transpose)$/.test(term.op ?? '')),
      )
    const value: Term = { type: 'lambda', routine, ...span }
    return {
      program: [...setUp, { type: 'assign', target: nameTerm(entry, span), value, ...span }],
      entry,
      variables: takesVector ? undefined : inputs,
      remarks: [`This reads the formula for ${entry} alone, as a function of ${inputs.join(', ')}.`],
    }
  })
}
