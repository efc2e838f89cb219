import type { Formula, ReadOptions } from '../../expression/tree'
import { normalName } from '../../notation/statements'
import type { Ledger } from '../machine/ledger'
import { unknownsIn } from '../machine/nodes'
import type { Invoked } from './toFormula'

// Code that counts from 1 leaves x[0] unused, and an array may be declared longer than it is used. Links keep those entries.

/** The formula in the entries that it uses if those are picked, or else the `whole` with them on offer. */
export function withUsedInMind(
  whole: Formula,
  invoked: Invoked,
  write: (invoked: Invoked) => Formula,
  { picked = [], variables }: ReadOptions,
  ledger: Ledger,
): Formula {
  const [[vector, entries] = ['', []], ...others] = invoked.axes ?? []
  const unknowns = unknownsIn(invoked.result)
  const used = entries.filter((entry) => unknowns.includes(entry))
  const isOpen = !variables && !whole.likelier && others.length === 0 && whole.variables.length === entries.length
  if (!isOpen || used.length < 2 || used.length === entries.length) return whole
  const short = write({ ...invoked, axes: new Map([[vector, used]]) })
  if (picked.length === 0) return { ...whole, likelier: short.variables }
  if (`${picked.map(normalName)}` !== `${short.variables}`) return whole
  ledger.notes.add(`The entries of ${vector} that the code does not use are left out.`)
  return short
}
