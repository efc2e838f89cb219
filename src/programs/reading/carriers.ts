import { numbersIn } from '../arrays/tensors'
import { fail, Misfit, WrongShape } from '../machine/faults'
import type { Ledger } from '../machine/ledger'
import { copied, recordOf, type Tensor, type Value } from '../machine/values'
import { termsIn, type Input, type Routine, type Term } from '../syntax/tree'
import { POSITION_NAME } from './names'

const AXES = ['x', 'y', 'z']
const GETTER = /^get_?(positions|coordinates|x)$/i

/** The object that carries the variables, if the routine reads them from fields of an input: `particle.x`, `system.positions`. */
export function carrierOf(vector: Tensor, input: Input, { body }: Routine, ledger: Ledger): Value | undefined {
  const fieldIn = (term: Term): string[] =>
    term.type === 'member' && term.target.type === 'name' && term.target.name === input.name ? [term.name] : []
  const terms = termsIn(body)
  const indexed = terms.flatMap((term) => (term.type === 'index' ? fieldIn(term.target) : []))
  const names = new Set(
    terms.flatMap(fieldIn).filter((name) => AXES.includes(name) || POSITION_NAME.test(name) || GETTER.test(name)),
  )
  if (names.size === 0) return undefined
  function valueOf(name: string): Value {
    if (GETTER.test(name))
      return {
        kind: 'function',
        call: ({ placed, named }) =>
          placed.length > 0 || named?.size ? fail(`${name} is read with no arguments.`) : copied(vector),
      }
    if (indexed.includes(name) || !AXES.includes(name)) return vector
    const entry = numbersIn(vector).at(AXES.indexOf(name))
    return entry
      ? ledger.named(name, entry)
      : { kind: 'spoilt', error: new Misfit('The vector is too short.', WrongShape) }
  }
  return recordOf([...names].map((name) => [name, valueOf(name)]))
}
