import type { Lexeme } from '../../syntax/lexer'

// Brings the headers of functions into the form that the grammar reads.

const TYPE_WORD = /^(double|float|void|int)$/
const MACRO_NAME = /^[A-Z_][A-Z\d_]{2,}$/

/** Whether a macro that was not pasted stands at that place in a header, as in `EXPORT double CALL f(`. */
function isMark(lexemes: Lexeme[], at: number): boolean {
  const [before, own, ...after] = [-1, 0, 1, 2, 3].map((step) => lexemes[at + step]?.text ?? '')
  if (lexemes[at].kind !== 'name' || !MACRO_NAME.test(own)) return false
  const leadsType =
    /^[;{}]?$/.test(before) && TYPE_WORD.test(after[0]) && (after[2] === '(' || MACRO_NAME.test(after[1]))
  return leadsType || (TYPE_WORD.test(before) && lexemes[at + 1].kind === 'name' && after[1] === '(')
}

/** Each name that the declarations give a type, with that type as an input has it. */
function declaredIn(lexemes: Lexeme[], names: string[]): Map<string, Lexeme[]> {
  const inputs = new Map<string, Lexeme[]>()
  let part: Lexeme[] = []
  let type: Lexeme[] = []
  for (const lexeme of lexemes) {
    if (lexeme.text !== ',' && lexeme.text !== ';') {
      part.push(lexeme)
      continue
    }
    const from = part.findIndex(({ text }) => text === '*' || names.includes(text))
    if (from > 0) type = part.slice(0, from)
    inputs.set(part.find(({ text }) => names.includes(text))?.text ?? '', [...type, ...part.slice(from)])
    part = []
  }
  return inputs
}

/** For the bracket of `f(x, y) double x, y; {`, the typed inputs and where the body starts. */
function oldHeaderAt(lexemes: Lexeme[], open: number): { inputs: Lexeme[]; body: number } | undefined {
  const listed: Lexeme[] = []
  let at = open
  for (; lexemes[at].text === (at === open ? '(' : ',') && lexemes[at + 1].kind === 'name'; at += 2)
    listed.push(lexemes[at + 1])
  if (listed.length === 0 || lexemes[at].text !== ')' || !TYPE_WORD.test(lexemes[at + 1].text)) return undefined
  const body = lexemes.findIndex(({ text }, n) => n > at && /^[{}(=]$/.test(text))
  const names = listed.map(({ text }) => text)
  const declared = declaredIn(lexemes.slice(at + 1, body), names)
  if (lexemes[body]?.text !== '{' || !names.every((name) => declared.has(name))) return undefined
  // Each name is followed by a comma, or by the closing bracket.
  return { inputs: names.flatMap((name, n) => [...(declared.get(name) ?? []), lexemes[open + 2 * n + 2]]), body }
}

export function withPlainHeaders(given: Lexeme[]): Lexeme[] {
  const lexemes = given.filter((_, at) => !isMark(given, at))
  const plain: Lexeme[] = []
  for (let at = 0; at < lexemes.length; at++) {
    const header = oldHeaderAt(lexemes, at)
    plain.push(lexemes[at], ...(header?.inputs ?? []))
    if (header) at = header.body - 1
  }
  return plain
}
