const encoder = new TextEncoder()
const hex = (byte: number): string => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`

/** Percent-encodes all but letters, digits and marks that Markdown, chat and mail leave alone. */
export function escape(text: string): string {
  // The last character is no mark, or it would be cut off. Encoding what follows a % tells it from double encoding.
  return text.replace(/[^a-zA-Z0-9,.@+/-]|[,.@+/-]$|(?<=%)[^]/gu, (character) =>
    [...encoder.encode(character)].map(hex).join(''),
  )
}

/** Percent-decodes. A + stays a plus. Gives nothing if the escapes are damaged. */
export function unescape(text: string): string | undefined {
  try {
    // A % before a space was typed as it is.
    return decodeURIComponent(text.replace(/%(?=\s|%20)/g, '%25'))
  } catch {
    return undefined
  }
}

const GAP = '(?:[ \\t]|%20|%0[AD])'
const BROKEN_ESCAPE = new RegExp(`%(?:${GAP}{1,9}([0-9A-F])|([0-9A-F])${GAP}{1,9})([0-9A-F])`, 'g')

/** Undoes what mail, chat and HTML do to a link, and gives its fragment. */
export function repair(link: string): string {
  let fragment = link.trim().replace(/[\r\n]+[> \t]*/g, '')
  fragment = fragment.includes('#')
    ? fragment.slice(fragment.indexOf('#') + 1)
    : fragment.replace(/^https?:\S*?(%23|$)/, '')
  for (let layer = 0; layer < 3; layer++) {
    const whollyEncoded = !fragment.includes('=') && /%(25)*3D/i.test(fragment)
    const encodedTwice = /%25[0-9A-F]{2}/i.test(fragment) && !/%(?!25)/.test(fragment)
    if (whollyEncoded || encodedTwice) fragment = unescape(fragment) ?? fragment
  }
  return fragment.replace(/&(amp(;|%3B))+/gi, '&').replace(BROKEN_ESCAPE, '%$1$2$3')
}

/** Drops the punctuation of the sentence that a link ends, but not a bracket that the link opened. */
export function withoutClosingMarks(value: string, isText: boolean): string {
  const count = (pattern: RegExp): number => value.match(pattern)?.length ?? 0
  let unopened = count(/[)\]]|%29|%5D/gi) - count(/[([]|%28|%5B/gi)
  let end = value.length
  for (; end > 0; end--) {
    const last = value[end - 1]
    if (!(/[)\]]/.test(last) ? unopened-- > 0 : (isText ? /[.,;>]/ : /[.,;:!?>"']/).test(last))) break
  }
  return value.slice(0, end)
}
