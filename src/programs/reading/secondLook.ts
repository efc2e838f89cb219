import { FormulaError } from '../../expression/error'
import { referencesIn, type Formula } from '../../expression/tree'
import { Candidates, isInside } from './candidates'
import { isIdentity, type Choice } from './choice'
import { ownName, reachOf, type Entry } from './entries'
import { inExpectedOrder, MERIT } from './expected'
import { firstLook, type Look } from './firstLook'
import { NotOneNumber } from './outputs'
import { primitiveOf } from './primitives'
import { withRemarks } from './remarks'
import { rewritingsOf } from './rewritings'
import { ALLOWANCE, briefly } from './script'
import type { Source } from './source'
import { UsesGrid } from './toFormula'

// Finds the potential that a person would expect. A fresh paste writes it into its link, and a program that the first look refuses gets it at once.

const MOST_TRIED = 5

/** Ends the name of an entry that the second look is to read, though the first could. */
const AS_USED = ', as the code uses it'

/** The likeliest entry that can be read, unless a likelier one is refused that may well be the potential. */
function expectedAmong(candidates: Candidates): Entry | undefined {
  let { entries } = candidates
  let least = 0
  for (let turn = 0; turn < MOST_TRIED; turn++) {
    const [entry, ...others] = inExpectedOrder(entries)
    if (!entry || entry.score < least) return undefined
    try {
      const formula = candidates.trial(entry)
      const reader = { formulaOf: (other: Entry) => candidates.trial(other) }
      const isConstant = !usesVariables(formula) && entry.value.kind === 'function'
      if (!isConstant && (!isIdentity(formula) || entry.score >= MERIT.sure))
        return (entry.score < MERIT.solved && primitiveOf({ entry, formula }, others, reader, () => true)) || entry
    } catch (error) {
      if (!(error instanceof FormulaError)) throw error
      const mayBeMeant =
        !(error instanceof NotOneNumber || error instanceof UsesGrid) &&
        entry.score >= MERIT.fitting &&
        !candidates.wrapsUnknown(entry)
      least = Math.max(least, Math.min(entry.score, mayBeMeant ? MERIT.sure : MERIT.used))
      // The parts of a potential that is refused must not stand in for it.
      const parts = reachOf(entry, candidates.readingOf(entry).globals)
      const standsAlone = ({ score }: Entry): boolean => (mayBeMeant ? score >= MERIT.solved : score > 0)
      entries = entries.filter((other) => standsAlone(other) || !parts.has(ownName(other)))
    }
    entries = entries.filter((other) => other !== entry)
  }
}

function lookAt(source: Source, wanted?: string): Choice | undefined {
  const candidates = new Candidates(source)
  const entry = wanted ? candidates.entries.find(({ name }) => name === wanted) : expectedAmong(candidates)
  if (!entry) return undefined
  const formula = candidates.formulaOf(entry)
  const { ledger } = candidates.readingOf(entry).machine
  const choices = candidates.all.filter(
    (other) => candidates.entries.includes(other) || (other.value.kind === 'scalar' && other.uses.has(entry.name)),
  )
  const remarked = withRemarks({ entry, formula }, choices, ledger, source)
  return { entry, formula: remarked }
}

const usesVariables = (formula: Formula): boolean =>
  [formula, ...formula.helpers].some(({ body }) =>
    referencesIn(body).some(({ name }) => formula.variables.includes(name)),
  )

/** What the program gives as it stands, or else in the first of its rewritings in which something speaks for an entry. */
function bestLook(source: Source, wanted?: string): Choice | undefined {
  let plain: Choice | undefined
  for (const { program, remarks, within } of rewritingsOf(source)) {
    const notes = [...source.notes, ...remarks]
    const choice = briefly(() => lookAt({ ...source, program, notes }, wanted), ALLOWANCE.recast)
    if (!choice || (within && !isInside(choice.entry.place, within))) continue
    if (plain && !wanted && !usesVariables(choice.formula)) continue
    const isOther = choice.entry.name !== plain?.entry.name
    if (isOther && (wanted || choice.entry.score >= MERIT.used)) return choice
    plain ??= choice
  }
  return plain
}

/** The formula of the entry with that name, or of the likeliest. */
export function secondLook(source: Source, name?: string): Formula | undefined {
  const wanted = name?.replace(AS_USED, '')
  const formula = bestLook(source, wanted)?.formula
  return formula && name && name !== wanted ? { ...formula, entries: [name, ...formula.entries] } : formula
}

/** What a link must give as its function for the second look's reading, unless the first look's is as good. */
export function likelierEntry(source: Source, first: Look): string | undefined {
  const { guess, text } = source
  const choice = guess.isStructured || text.trim().includes('\n') ? bestLook(source) : undefined
  // Once it has one variable alone, the first look would pass from a function to the script's formula that uses it.
  const mayBePassedOver = (look?: Look): boolean =>
    look?.entry.value.kind === 'function' &&
    look.formula.likelier?.length === 1 &&
    source.program.some(({ type }) => type === 'assign')
  const asFirst = mayBePassedOver(first) ? first.entry.name : undefined
  if (!choice) return asFirst
  const { entry, formula } = choice
  const { name } = entry
  const isSame = name === first.entry.name
  const isFunction = entry.value.kind === 'function'
  if (!isFunction && !isSame) return entry.score === 0 ? asFirst : name

  const firstWith = (picked?: string[]): Look | undefined =>
    briefly(() => firstLook({ ...source, options: { ...source.options, entry: name, picked } }), ALLOWANCE.recast)
  const named = isSame ? first : firstWith()
  if (named?.entry.name !== name) return name
  // The values of other inputs show only once those are no longer variables.
  const picked = formula.likelier
  const own = picked ? secondLook({ ...source, options: { ...source.options, picked } }, name) : formula
  const other = picked ? firstWith(picked)?.formula : named.formula
  if (own && (!other || spelling(own) !== spelling(other))) return name + AS_USED
  return isSame && !mayBePassedOver(named) ? undefined : name
}

const spelling = ({ variables, likelier, defaults, helpers, body }: Formula): string =>
  JSON.stringify([variables, likelier, defaults, helpers, body])
