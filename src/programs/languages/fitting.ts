import { languagesBySigns, type Guess, type LanguageName } from '../guess'
import { unlessFaulty } from '../machine/faults'
import { termsIn, type Command } from '../syntax/tree'
import { LANGUAGES } from '.'

/** Another language must leave less than this share of what the guessed one leaves unread. */
const MARGIN = 0.25
/** A shorter text may fit some grammar by chance. */
const FEWEST_LINES = 5

/** How many characters are in statements that the language's grammar cannot read. */
function unreadIn(text: string, name: LanguageName): number {
  const program = unlessFaulty(() => LANGUAGES[name].parse(text, new Set(), false))
  const unread = (termsIn(program ?? []) as unknown as Command[]).filter(({ type }) => type === 'unreadable')
  return program?.length ? unread.reduce((sum, { start, end }) => sum + end - start, 0) : text.length
}

/** A language whose grammar fits the text far better than that of the one which its signs suggest. */
export function fitterLanguage(text: string, { language: guessed, isStructured }: Guess): LanguageName | undefined {
  const most = MARGIN * unreadIn(text, guessed)
  if (most === 0) return undefined
  // Against a header or a declaration of one language, another needs one of its own.
  const isShort = text.trim().split('\n').length < FEWEST_LINES
  const others = isStructured || isShort ? [] : (Object.keys(LANGUAGES) as LanguageName[])
  const names = new Set([...languagesBySigns(text, isStructured), ...others])
  return [...names].find((name) => name !== guessed && unreadIn(text, name) < most)
}
