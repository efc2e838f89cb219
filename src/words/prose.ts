/** As in Pandoc, the dollar signs hug their formula and no digit follows, so that “$5 or $6” stays text. */
const MATHEMATICS = /\$\$([^$]+)\$\$|\$([^\s$](?:[^$]*[^\s$])?)\$(?!\d)|\\\((.+?)\\\)/g

/** Text and TeX in turn, starting with text. */
export function splitAtMathematics(text: string): string[] {
  const parts: string[] = []
  let from = 0
  for (const { 0: whole, 1: display, 2: inline, 3: bracketed, index } of text.matchAll(MATHEMATICS)) {
    parts.push(text.slice(from, index), display ?? inline ?? bracketed)
    from = index + whole.length
  }
  return [...parts, text.slice(from)]
}
