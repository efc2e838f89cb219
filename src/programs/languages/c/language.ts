import type { Language } from '../../machine/language'
import { Slot } from '../../machine/memory'
import { Cursor } from '../../syntax/cursor'
import { lex, type Lexeme } from '../../syntax/lexer'
import type { Command } from '../../syntax/tree'
import { entriesGiven, outputArgument, settingFor, vectorArgument } from './arguments'
import { defineClass } from './classes'
import { declare } from './declarations'
import { effectsOf } from './effects'
import { CGrammar } from './grammar'
import { withPlainHeaders } from './headers'
import { cellAt, index, member, store } from './indexing'
import { LEXICON, Preprocessor } from './macros'
import { conversionTo } from './making'
import { CONSTANTS } from './mathematics'
import { literal } from './numbers'
import { OPERATORS, truthOf } from './operators'
import { define } from './overloads'
import { BUILTINS, keyOf } from './tables'
import { withPlainPowers } from './powers'
import { UNDECLARED } from './types'
import { asSeries, isBraces, pointer } from './values'

function parse(text: string, notes: Set<string>, isBare: boolean): Command[] {
  // A character is its code.
  const coded = lex(text, LEXICON).map((lexeme): Lexeme =>
    lexeme.kind === 'text' && text[lexeme.start] === "'" && /^[ -~]$/.test(lexeme.text)
      ? { ...lexeme, kind: 'number', text: `${lexeme.text.charCodeAt(0)}` }
      : lexeme,
  )
  const lexemes = withPlainHeaders(withPlainPowers(new Preprocessor(coded, notes).expanded()))
  return new CGrammar(new Cursor(lexemes, LEXICON), notes, isBare).program()
}

export const C: Language = {
  name: 'C',
  parse,
  operators: OPERATORS,
  shortCircuits: { '&&': { stopsAt: false, gives: 'truth' }, '||': { stopsAt: true, gives: 'truth' } },
  builtins: BUILTINS,
  constants: CONSTANTS,
  keyOf,
  isPassed: (name) => /^(sin|cos|tanh?|exp|log|sqrt|fabs)$/.test(keyOf(name)),
  // Each declared variable makes its own copy of what it is given.
  assignment: 'alias',
  passing: 'alias',
  reaches: 'all',
  defaults: 'when called',
  implicitType: (name, context) => conversionTo(UNDECLARED, context, name),
  number: literal,
  truth: truthOf,
  parts(value) {
    const cells = isBraces(value) ? value.data.items.map((item) => new Slot(item)) : asSeries(value).cells
    return cells.map((_, n) => pointer(cells, n))
  },
  index,
  store,
  cellAt,
  member,
  define,
  declare,
  defineClass,
  effectsOf,
  base: 0,
  layouts: (length) => [[length]],
  vectorArgument,
  entriesGiven,
  settingFor,
  outputArgument,
}
