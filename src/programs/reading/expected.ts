import { allCommandsIn, calleeOf, mentionedIn, termsIn, type Command, type Routine } from '../syntax/tree'
import { CHORE_SCORE, isDensity, ownName, RESULT, routineOf, type Entry } from './entries'
import {
  areNumberedAxes,
  axesAmong,
  DRIVER_NAME,
  ENERGY_NAME,
  FAMOUS_NAME,
  FIT_NAME,
  LIKELIHOOD_NAME,
  LOSS_NAME,
  MINOR_NAME,
  MOTION_NAME,
  OBJECTIVE_NAME,
  RANDOM_NAME,
  SURE_NAME,
  TUNING_NAME,
} from './names'
import { differentiatedIn, holdersIn, shownIn, solvedIn } from './usage'

// Which of a program's functions and formulas a person would expect to be read.

/** What counts for an entry. A name counts for more than a plot, and nothing for as much as the program's own solver. */
export const MERIT = { solved: 6, sure: 4, likely: 3, fitting: 2, used: 1, shown: 0.5, axes: 0.25 }

function meritOfName(entry: Entry): number {
  const name = ownName(entry)
  if (entry.score < 0 || MINOR_NAME.test(name)) return Math.min(entry.score, -1)
  if (SURE_NAME.test(name) || OBJECTIVE_NAME.test(name) || name === RESULT) return MERIT.sure
  if (LIKELIHOOD_NAME.test(name) || /^v$/.test(name)) return MERIT.likely
  const isHeight = !routineOf(entry) && /^z+$/i.test(name)
  const isFitting =
    ENERGY_NAME.test(name) || isDensity(entry) || /^(fun[ck]?(tion)?|fc?n|fx|f_?\d+|utility|profit)$/i.test(name)
  return isHeight || isFitting || (FIT_NAME.test(name) && !!routineOf(entry)) ? MERIT.fitting : 0
}

/** It searches, samples, integrates or draws, so what it calls is no mere part of it. */
function isProcedure(entry: Entry): boolean {
  const routine = routineOf(entry)
  if (!routine || meritOfName(entry) >= MERIT.likely || /^f$/i.test(entry.name)) return false
  // It may draw its potential as well as return it.
  if (routine.outputs?.length === 1 && SURE_NAME.test(routine.outputs[0])) return false
  return (
    (DRIVER_NAME.test(ownName(entry)) && !/to_?(be_?)?(minimi|optimi|sampl)/i.test(ownName(entry))) ||
    routine.inputs.some(({ name }) => TUNING_NAME.test(name)) ||
    [...entry.uses].some((name) => RANDOM_NAME.test(name)) ||
    termsIn(routine.body).some((term) => /plot|contour|^(surf|figure)$/.test(calleeOf(term))) ||
    allCommandsIn(routine.body).some((command) => command.type === 'while' && command.after.length === 0)
  )
}

/** It is made from a potential, as a Hamiltonian or a probability is. */
function isBuiltOnPotential(entry: Entry, entries: Entry[]): boolean {
  const isPotential = (other: Entry): boolean => other !== entry && other.score >= 0 && SURE_NAME.test(ownName(other))
  const hasMotion = !/pot|^[VU]/i.test(ownName(entry)) && [...entry.uses].some((name) => MOTION_NAME.test(name))
  const parts = entries.filter((other) => isPotential(other) && entry.uses.has(ownName(other)))
  const isWholeEnergy = /^(energy|hamiltonian)$/i.test(ownName(entry)) && /^potential$/i.test(`${parts.map(ownName)}`)
  return parts.length > 0 && (hasMotion || isWholeEnergy || isDensity(entry))
}

/** The entries, each with its merit as its score, but for those that could not be the potential. */
export function withMerits(entries: Entry[], program: Command[]): Entry[] {
  const functions = entries.filter(routineOf)
  const names = functions.map(ownName)
  const procedures = functions.filter((entry) => entry.score === CHORE_SCORE || isProcedure(entry))
  const solved = solvedIn(program, names)
  const holders = holdersIn(program, names)
  const shown = shownIn(program).map((name) => holders.get(name) ?? name)
  const differentiated = differentiatedIn(program)
  const isEntry = (routine: Routine): boolean =>
    functions.some((entry) => entry.place.start === routine.start && !procedures.includes(entry))
  const used = mentionedIn(program, (piece) => !('routine' in piece && isEntry(piece.routine)))
  const assigned = program.flatMap((command) =>
    command.type === 'assign' && command.value.type === 'lambda' ? mentionedIn(command.target) : [],
  )
  const isUsed = ({ name }: Entry): boolean => {
    const isOwn = (other: string): boolean => other === name.split('.')[0] || other === name
    return used.filter(isOwn).length > assigned.filter(isOwn).length
  }
  // In a collection of test functions, those with famous names are no likelier than the rest.
  const famous = functions.filter(({ name, score }) => score >= 0 && FAMOUS_NAME.test(name))

  function meritOf(entry: Entry): number {
    const name = ownName(entry)
    const isLoneFamous = famous.length === 1 && famous[0] === entry
    const ofName = meritOfName(entry)
    if (isBuiltOnPotential(entry, entries)) return 0
    const ofSolver = solved.includes(name) ? MERIT.solved : 0
    if (ofName < 0) return ofName + ofSolver
    const isShown = shown.includes(name)
    const isInUse = routineOf(entry) ? isUsed(entry) : isShown || differentiated.includes(name)
    const ofUse = (isInUse ? MERIT.used : 0) + (isShown ? MERIT.shown : 0)
    if (!routineOf(entry)) return ofName + ofUse
    const inputs = routineOf(entry)?.inputs.flatMap((input) => (input.isReceiver ? [] : input.name)) ?? []
    const hasAxes = axesAmong(inputs).length > 1 || areNumberedAxes(inputs)
    const ofForm = (hasAxes ? MERIT.axes : 0) + (isLoneFamous ? MERIT.shown : 0)
    return ofName + ofSolver + ofUse + ofForm
  }
  return entries
    .filter((entry) => !procedures.includes(entry) && (routineOf(entry) || !holders.has(entry.name)))
    .map((entry) => ({ ...entry, score: meritOf(entry), isShown: shown.includes(ownName(entry)) }))
}

/** It is one term of the other, which is at least as likely to be meant. */
function isPartOf(entry: Entry, other: Entry, entries: Entry[]): boolean {
  if (other === entry || other.score < 0 || !other.uses.has(ownName(entry))) return false
  if (entry.method && other.method?.name === entry.method.name) return false
  if (other.score >= MERIT.solved) return entry.score < MERIT.solved || other.score >= entry.score
  if (entry.score >= MERIT.solved) return false
  const [own, whole] = [entry, other].map(meritOfName)
  const terms = entries.filter((term) => meritOfName(term) >= MERIT.sure && other.terms.has(ownName(term)))
  const isTotal = new Set(terms.map(ownName)).size > 1 && !isBuiltOnPotential(other, entries)
  // The loss of one datum is a term of the loss that is plotted.
  if (other.isShown && !routineOf(other) && [entry, other].every(({ name }) => LOSS_NAME.test(name))) return true
  if (own >= MERIT.likely) return isTotal || (whole >= own && other.score >= MERIT.likely)
  return whole > own || !!other.isShown || (!entry.isShown && (!!routineOf(other) || !routineOf(entry)))
}

/** The entries that are no part of another, the likeliest first. Of equals, a person expects the first. */
export function inExpectedOrder(entries: Entry[]): Entry[] {
  const wholes = entries.filter(
    (entry) => entry.score >= 0 && !entries.some((other) => isPartOf(entry, other, entries)),
  )
  return wholes.sort((a, b) => b.score - a.score || a.place.start - b.place.start)
}
