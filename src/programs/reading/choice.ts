import { FormulaError, PastLimit } from '../../expression/error'
import type { Formula } from '../../expression/tree'
import { metered } from '../machine/meter'
import type { Scope } from '../machine/values'
import { functionsIn, isDriver, isNamedAsPotential, ranked, type Entry } from './entries'
import { NotOneNumber } from './outputs'
import { ALLOWANCE } from './script'

export interface Reader {
  globals: Scope
  formulaOf(entry: Entry): Formula
}

export interface Choice {
  entry: Entry
  formula: Formula
}

const MOST_TRIED = 4
const MOST_DRIVERS = 6

export const isIdentity = ({ body, variables }: Formula): boolean =>
  body.type === 'name' && variables.includes(body.name)

/** Of the likeliest choices, the first that can be read. A gradient with no telling name shows itself by giving several numbers. */
export function firstPotential(reader: Reader, given: Entry[]): Choice {
  const faults = new Map<Entry, FormulaError>()
  const drivers: string[] = []
  const tried = new Set<string>()
  let choices = given
  let identity: Choice | undefined
  while (tried.size - drivers.length < MOST_TRIED && drivers.length < MOST_DRIVERS) {
    const entry = choices.find(({ name, score }) => score === choices[0].score && !tried.has(name))
    if (!entry || (drivers.length > 0 && entry.score < 0)) break
    tried.add(entry.name)
    const mayDrive = given.length > 1 && isDriver(entry, reader.globals)
    try {
      // A sampler must not use up the steps that its target needs.
      const formula = metered(mayDrive ? ALLOWANCE.script : ALLOWANCE.reading, () => reader.formulaOf(entry))
      for (const [{ name }, fault] of faults)
        if (!(fault instanceof NotOneNumber))
          formula.notes.push(
            `${name} could not be read. ${fault instanceof PastLimit ? 'It is too long.' : fault.message}`,
          )
      if (!isIdentity(formula) || isNamedAsPotential(entry)) return { entry, formula }
      identity ??= { entry, formula }
    } catch (error) {
      if (!(error instanceof FormulaError) || (error instanceof PastLimit && !mayDrive)) throw error
      if (entry.value.kind !== 'function' && !(error instanceof NotOneNumber)) throw error
      faults.set(entry, error)
      if (!mayDrive) continue
      // What a sampler calls is no longer a mere helper.
      drivers.push(entry.name)
      choices = ranked(functionsIn(reader.globals).filter(({ name }) => !drivers.includes(name)))
    }
  }
  const failed = [...faults.keys()]
  const meant = failed.find(isNamedAsPotential)
  if (identity && !meant) return identity
  throw faults.get(meant ?? failed.find(({ name }) => !drivers.includes(name)) ?? failed[0])
}
