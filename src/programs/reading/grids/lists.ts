import { calleeOf, mentionedIn, rewritten, termsIn, type Term } from '../../syntax/tree'
import { isCoordinate, TOTAL_NAME } from '../names'
import type { Rows } from './rows'
import { isSampler } from './turns'

// A list with an entry for each of a row's samples is that entry, at one point.

interface Clause {
  name: string
  over: Term
}

/** The entry of a list that has one for each turn, with the name and the source of each of its loops. */
export function listIn(term: Term): { item: Term; clauses: Clause[] } | undefined {
  if (term.type === 'comprehension') {
    const clauses = term.clauses.flatMap(({ target, over, test }) =>
      target.type === 'name' && !test ? { name: target.name, over } : [],
    )
    return clauses.length === term.clauses.length ? { item: term.item, clauses } : undefined
  }
  // Julia's is a call, with a function for the entry and another for the test.
  const [call] = term.type === 'list' && term.op === 'comprehension' ? term.items : []
  const [entry, test, ...sources] = call?.type === 'call' ? call.args.map(({ value }) => value) : []
  const [only, ...others] = entry?.type === 'lambda' && test.type === 'name' ? entry.routine.body : []
  if (entry?.type !== 'lambda' || only?.type !== 'return' || !only.value || others.length > 0) return undefined
  return { item: only.value, clauses: entry.routine.inputs.map(({ name }, n) => ({ name, over: sources[n] })) }
}

/** The value with each such list as its entry. Only a script `makesSamples` of its own. */
export function withoutLists(value: Term, rows: Rows, makesSamples: boolean): Term {
  const terms = termsIn(value)
  const sources = terms.flatMap((term) => listIn(term)?.clauses.map(({ over }) => `${mentionedIn(over)}`) ?? [])
  const totalled = termsIn(terms.filter((term) => TOTAL_NAME.test(calleeOf(term)))).map(({ start }) => start)
  const rowOf = (over: Term): string | undefined =>
    over.type === 'name' && rows.get(over.name) ? over.name : undefined
  /** Two lists over one row need an axis each. */
  const isAlone = (row?: string): row is string => !!row && sources.indexOf(row) === sources.lastIndexOf(row)
  const isOverSamples = ({ name, over }: Clause): boolean =>
    isAlone(rowOf(over)) || (makesSamples && (!!rowOf(over) || (isSampler(over) && isCoordinate(name))))
  function itemOf({ name, over }: Clause): Term {
    const row = rowOf(over)
    if (!isAlone(row)) return rows.sample(name, over)
    for (const origin of rows.originsOf([row])) rows.take(origin, origin.name === row ? name : undefined)
    return over
  }
  return rewritten(value, (term) => {
    const list = listIn(term as Term)
    if (!list?.clauses.every(isOverSamples) || totalled.includes(term.start)) return term
    const items = new Map(list.clauses.map((clause) => [clause.name, itemOf(clause)]))
    return rewritten(list.item, (own) => (own.type === 'name' && items.get(own.name)) || own)
  })
}
