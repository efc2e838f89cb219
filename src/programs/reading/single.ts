import type { Formula, ReadOptions } from '../../expression/tree'
import { normalName } from '../../notation/statements'
import type { Ledger } from '../machine/ledger'
import { unknownsIn } from '../machine/nodes'
import { allCommandsIn, termsIn, type Command, type Term } from '../syntax/tree'
import { START_NAME } from './names'
import type { Invoked } from './toFormula'

// A vector is read with two entries at least, and links depend on that. One entry is offered as the likelier variable.

const DIMENSION_NAME = /^(d|(n|num)?_?(dims?|dimensions?))$/i
const ARRAY_MAKER = /^(np|numpy|jnp|torch|array|tensor|c)$/

/** Whether the program sets its dimension to 1, or hands the function to a solver with a start of one number. */
export function startsFromOneNumber(routine: string, program: Command[]): boolean {
  const settings = allCommandsIn(program).flatMap((command) => {
    if (command.type === 'declare' && command.value) return { name: command.name, value: command.value }
    if (command.type !== 'assign' || command.target.type !== 'name') return []
    return { name: command.target.name, value: command.value }
  })
  const dimensions = settings.filter(({ name }) => DIMENSION_NAME.test(name))
  if (dimensions.length > 0) return dimensions.every(({ value }) => value.type === 'number' && value.spelt === '1')

  const isOneNumber = (term: Term): boolean =>
    termsIn(term).filter(({ type }) => type === 'number').length === 1 &&
    termsIn(term).every((part) => !('name' in part) || ARRAY_MAKER.test(part.name))
  const isStart = (term: Term): boolean => {
    if (term.type !== 'name') return termsIn(term).some(({ type }) => type === 'list') && isOneNumber(term)
    const setting = settings.find(({ name }) => name === term.name)
    return !!setting && START_NAME.test(term.name) && isOneNumber(setting.value)
  }
  return termsIn(program).some((term) => {
    const args = term.type === 'call' ? term.args.filter(({ name }) => !name || START_NAME.test(name)) : []
    const values = args.slice(0, 3).map(({ value }) => value)
    return values.some((value) => value.type === 'name' && value.name === routine) && values.some(isStart)
  })
}

/** The formula in the first entry of its vector if that is picked, or else the whole with that entry on offer. */
export function withSingleInMind(
  invoked: Invoked,
  write: (invoked: Invoked) => Formula,
  { picked = [], variables }: ReadOptions,
  ledger: Ledger,
): Formula {
  const formula = write(invoked)
  const single = variables || invoked.likelier ? undefined : ledger.aside(() => invoked.single?.())
  const [[vector, [axis]] = ['', []]] = single?.axes ?? []
  if (!single || !unknownsIn(single.result).includes(axis)) return formula
  const short = write({ ...single, inputs: invoked.inputs })
  if (`${picked.map(normalName)}` === `${short.variables}`) {
    for (const note of ledger.notes) if (note.startsWith(`${vector} is read as a vector`)) ledger.notes.delete(note)
    ledger.notes.add(`${vector} is read as a vector of one entry.`)
    return short
  }
  if (picked.length > 0) return formula
  ledger.notes.add(`${vector} may be meant to have one entry alone.`)
  return { ...formula, likelier: short.variables }
}
