import { fail, failOnShape } from '../../machine/faults'
import type { Effects, Form, Language } from '../../machine/language'
import { asTest, constant, numeral, truth } from '../../machine/scalars'
import { asText, described, NONE, textOf, type Scope } from '../../machine/values'
import { Cursor } from '../../syntax/cursor'
import { namesIn, type Command, type Term, type TermOf } from '../../syntax/tree'
import { ARRAYS } from './arrays'
import { withComplexOperands, withComplexRows } from './complex'
import { DATA_FORM } from './data'
import { declare } from './declarations'
import { Absent, outputArgument, vectorArgument } from './dummies'
import { define } from './elemental'
import { Fortran } from './grammar'
import { cellAt, index, member, store } from './indexing'
import { lex } from './lexer'
import { MATHEMATICS } from './mathematics'
import { OPERATORS } from './operators'
import { DATA } from './specifications'
import { PRINT } from './statements'
import { namesGiven } from './usage'

function parse(text: string, notes: Set<string>, isBare: boolean): Command[] {
  const lexemes = lex(text, notes)
  const hasCaret = lexemes.some((lexeme) => lexeme.kind === 'symbol' && lexeme.text === '^')
  if (hasCaret && !isBare) notes.add('^ is read as a power, which in Fortran it is not.')
  return new Fortran(new Cursor(lexemes, { ignored: /!.*/y, isCaseless: true }), hasCaret && isBare).program()
}

const PRESENT: Form = {
  form(args, { scope }) {
    const [{ value: term } = fail('present needs its argument “a”.')] = args
    if (args.length > 1 || term.type !== 'name') fail('present is supported for the name of one argument.')
    const value = scope.get(term.name)
    return truth(value?.kind !== 'spoilt' || !(value.error instanceof Absent))
  },
}

const SHOWS = /(^|_)(print|plot|write|assert)|(print|plot)$/i

/** A subroutine may change any variable that it is passed. A function seldom does, so an unknown one is only pointed out. */
function effectsOf(call: TermOf<'call'>, isStatement: boolean, scope: Scope): Effects {
  const { callee } = call
  const args = call.args.map(({ value }) => value)
  if (callee.type === 'name' && callee.name === DATA) {
    const names = args.slice(1).flatMap(namesGiven)
    return { changes: names.map((name) => ({ ...callee, name })), isOpen: false }
  }
  const name = 'name' in callee ? callee.name : ''
  const isKnown = Object.hasOwn(FORTRAN.builtins, name.toLowerCase()) || SHOWS.test(name)
  if (isKnown) return { changes: [], isOpen: false }
  if (!isStatement) return { changes: [], isOpen: callee.type === 'name' && !scope.find(name) }
  const isVariable = (term: Term): boolean =>
    term.type === 'name' ||
    term.type === 'member' ||
    (term.type === 'call' && !['function', undefined].includes(scope.get(namesIn(term)[0])?.kind))
  const owners = callee.type === 'member' ? [callee.target] : []
  const isIntrinsic = /^(random_\w+|cpu_time|system_clock|date_and_time)$/i.test(name)
  return { changes: [...owners, ...args].filter(isVariable), isOpen: !isIntrinsic }
}

export const FORTRAN: Language = {
  name: 'Fortran',
  parse,
  operators: withComplexOperands(OPERATORS),
  shortCircuits: {},
  builtins: {
    ...withComplexRows(MATHEMATICS),
    ...ARRAYS,
    trim: { takes: ['string'], gives: 'value', run: ({ string }) => textOf(asText(string).trimEnd()) },
    'is present': PRESENT,
    [DATA]: DATA_FORM,
    [PRINT]: { gathers: 'placed', gives: 'value', run: () => NONE },
  },
  constants: {
    '.true.': () => truth(true),
    '.false.': () => truth(false),
    pi: () => constant('π'),
    e: ({ host }) => {
      if (host.frame.routine) host.ledger.notes.add('The code gives no value for e, so it is read as 2.718….')
      return constant('e')
    },
  },
  keyOf: (name) => (name === 'E' ? name : name === 'π' ? 'pi' : name.toLowerCase()),
  isPassed: () => false,
  assignment: 'copy',
  passing: 'alias',
  reaches: 'all',
  defaults: 'when called',
  number: ({ text, spelt }) => numeral(Number(text), /^\d+$/.test(spelt) ? 'whole' : 'real', text),
  truth: (value) =>
    value.kind === 'scalar' ? asTest(value) : failOnShape(`A test must be one value, not ${described(value)}.`),
  parts: (value) => (value.kind === 'tuple' ? value.items : fail(`A range is needed here, not ${described(value)}.`)),
  indexesByCall: true,
  index,
  store,
  cellAt,
  member,
  define,
  declare,
  effectsOf,
  base: 1,
  layouts: (length) => [[length], [1, length]],
  vectorArgument,
  outputArgument,
}
