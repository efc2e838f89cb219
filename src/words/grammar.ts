export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1)

/** The first call of `toLocaleString` would hold the page up while it loads the locale's data. */
export const formatCount = (count: number): string => `${count}`.replace(/\B(?=(\d{3})+$)/g, ',')

function plural(noun: string): string {
  if (noun.endsWith('mum')) return noun.replace(/um$/, 'a')
  return /(ch|x|ss)$/.test(noun) ? `${noun}es` : `${noun}s`
}

export const counted = (count: number, noun: string): string =>
  `${formatCount(count)} ${count === 1 ? noun : plural(noun)}`

export const withArticle = (noun: string): string => `${/^[aeiou]/.test(noun) ? 'an' : 'a'} ${noun}`

/** `a, b and c` */
export const inWords = (parts: string[]): string =>
  parts.length > 1 ? `${parts.slice(0, -1).join(', ')} and ${parts.at(-1)}` : parts.join('')
