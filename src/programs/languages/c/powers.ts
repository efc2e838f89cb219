import { Cursor } from '../../syntax/cursor'
import type { Lexeme } from '../../syntax/lexer'
import { LEXICON } from './macros'

const POWER = /^(pow|fixed_power|ipow|powi|int_?pow)$/

/** A library's `pow<2>(u)` as `pow(u, 2)`. With no declaration of the template, it would pass for two comparisons. */
export function withPlainPowers(lexemes: Lexeme[]): Lexeme[] {
  const isDeclared = (name: string): boolean =>
    lexemes.some(({ text }, n) => text === name && lexemes[n + 1].text === '(') &&
    lexemes.some(({ text }) => text === 'template')
  const at = lexemes.findIndex(
    ({ text }, n) =>
      POWER.test(text) &&
      /^<\d+>\($/.test(
        lexemes
          .slice(n + 1, n + 5)
          .map((next) => next.text)
          .join(''),
      ) &&
      !isDeclared(text),
  )
  if (at < 0) return lexemes
  const cursor = new Cursor(lexemes, LEXICON)
  cursor.at = at + 4
  cursor.skipGroup()
  const closer = cursor.at - 1
  let first = at
  while (lexemes[first - 1]?.text === '::' && lexemes[first - 2]?.kind === 'name') first -= 2
  return withPlainPowers([
    ...lexemes.slice(0, first),
    { ...lexemes[at], text: 'pow' },
    ...lexemes.slice(at + 4, closer),
    { ...lexemes[closer], text: ',' },
    lexemes[at + 2],
    ...lexemes.slice(closer),
  ])
}
