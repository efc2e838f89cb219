/** Wrappings around a formula. Each pattern's groups are blanked, so that every character keeps its place. */
const WRAPPINGS = [
  /^(\s*```\w*)[^]*(```\s*)$/d,
  /^(\s*["'“‘])[^"'“”‘’]+(["'”’][\s,;]*)$/d,
  /^(\s*\{\s*\\(?:display|text)style)[^]*(\}\s*)$/d,
  /^(\s*\{)\s*\\begin\{\w+\}[^]*\\end\{\w+\}\s*(\}\s*)$/d,
  /^(\s*=)/d,
  // A force of OpenMM
  /^([^\n"']*\bCustom\w+Force\(\s*["'])[^"']+(["']\s*\)\s*)$/d,
  // A line of PLUMED input
  /^([^]*\bFUNC=)(?:\{[^}]*\}|\S+)([^]*)$/d,
  /^(\s*(?:s?plot|Plot3D\[|ContourPlot\[)(?=[\s\w(-]))(?:[^]*?(,\s*\{\w+,[^]*\]\s*)$)?/d,
]
const PROMPT = /^(>>|julia>)(?= )/gm
const PYTHON_PROMPT = /^(>>>|\.\.\.)(?= |$)/gm

export function unwrap(text: string): string {
  let bare = text.replace(text.includes('>>> ') ? PYTHON_PROMPT : PROMPT, (prompt) => ' '.repeat(prompt.length))
  for (const wrapping of WRAPPINGS) {
    for (const group of wrapping.exec(bare)?.indices?.slice(1) ?? []) {
      const [start, end] = group ?? [0, 0]
      bare = bare.slice(0, start) + bare.slice(start, end).replace(/./g, ' ') + bare.slice(end)
    }
  }
  return bare
}
