import { FormulaError, NotCode } from '../../expression/error'
import type { Formula } from '../../expression/tree'
import { metered } from '../machine/meter'
import { firstPotential } from './choice'
import { isDriver, type Entry } from './entries'
import { excerptsOf } from './excerpts'
import { withSampledAxes } from './grids/axes'
import { primitiveOf } from './primitives'
import { Reading } from './reading'
import { recastsOf, type Recast } from './recasts'
import { lineOf, withRemarks } from './remarks'
import { ALLOWANCE, briefly, prepared } from './script'
import type { Source } from './source'

// What a link gets that names no function, or one of the program's own. Links depend on these choices, so better ones belong in `secondLook.ts`.

export interface Look {
  formula: Formula
  entry: Entry
}

/** A statement that could not be read may have been the potential itself. */
function checkNotLost(text: string, { program, functions, results, machine }: Reading): void {
  const unread = program.findLast((command) => command.type === 'unreadable')
  const [best] = functions.length > 0 ? functions : results
  const isLost =
    !best ||
    (functions.length === 0
      ? unread === program.at(-1) && best.score < 2
      : best.score < 0 && /^(def|function)/.test(text.slice(unread?.start ?? text.length)))
  if (unread && isLost) throw unread.error
  if (best) return
  const [first] = machine.ledger.dropped.values()
  throw first?.error ?? new NotCode('No function or formula was found in this code.', { start: 0, end: text.length })
}

function interpret(source: Source): Look & { isMeant: boolean } {
  const { text, language, options } = source
  const program = prepared(source.program)
  const asScript = (): Reading => new Reading(text, withSampledAxes(program, language), language, options)
  const hasRoutines = program.some(({ type }) => type === 'define' || type === 'class')
  let reading = hasRoutines ? new Reading(text, program, language, options) : asScript()
  if (hasRoutines && reading.functions.length === 0) reading = asScript()
  checkNotLost(text, reading)

  const choices = reading.functions.length > 0 ? reading.functions : reading.results
  const picked =
    choices.find((choice) => choice.name === options.entry) ??
    choices.find(({ method }) => method && method.name === options.entry)
  const { ledger: first } = reading.machine
  const untouched = { notes: new Set(first.notes), dropped: new Map(first.dropped) }
  let { entry, formula } = firstPotential(reading, picked ? [picked] : choices)
  const mayLead = (other: Entry): boolean => other.place.start < entry.place.start
  const primitive = picked ? undefined : first.aside(() => primitiveOf({ entry, formula }, choices, reading, mayLead))
  if (primitive) {
    Object.assign(first, untouched)
    entry = primitive
    formula = reading.formulaOf(primitive)
  }
  // A function of one variable may be a part of the script's own formula.
  const mayBePart = !picked && formula.variables.length === 1 && program.some(({ type }) => type === 'assign')
  const script = mayBePart && entry.value.kind === 'function' ? asScript() : undefined
  const whole = script?.results[0]
  if (script && whole?.uses.has(entry.name) && whole.value.kind === 'scalar' && whole.value.node.known === undefined) {
    reading = script
    entry = whole
    formula = script.formulaOf(whole)
  }
  return {
    entry,
    formula: withRemarks({ entry, formula }, choices, reading.machine.ledger, source),
    isMeant: !!picked || !isDriver(entry, reading.globals),
  }
}

/** Reads the program as it stands. If that gives no potential, one may be found in a recast of the program. */
export function firstLook(source: Source): Look {
  const { text, program: parsed, options, notes } = source
  function firstOf(recasts: Recast[]): Look | undefined {
    for (const { program, entry = options.entry, variables, remarks } of recasts) {
      if (options.entry && entry !== options.entry) continue
      const own = {
        ...source,
        program,
        options: { ...options, entry, variables: options.variables ?? variables },
        notes: [...notes, ...remarks],
      }
      const look = briefly(() => interpret(own), ALLOWANCE.recast)
      if (look) return look
    }
  }
  try {
    const look = metered(ALLOWANCE.reading, () => interpret(source))
    return (look.isMeant ? undefined : firstOf(excerptsOf(parsed, text))) ?? look
  } catch (error) {
    if (!(error instanceof FormulaError)) throw error
    const cause = `As a whole the code is refused at line ${lineOf(text, error.span)}. ${error.message}`
    const withCause = (excerpt: Recast): Recast => ({ ...excerpt, remarks: [...excerpt.remarks, cause] })
    const look = firstOf(recastsOf(parsed, source)) ?? firstOf(excerptsOf(parsed, text).map(withCause))
    if (look) return look
    throw error
  }
}
