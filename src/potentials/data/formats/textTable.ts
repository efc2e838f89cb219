import Papa from 'papaparse'
import { InputError } from '../../../base/inputError'
import { zeros } from '../../../numerics/vector'
import { counted } from '../../../words/grammar'
import { DATA_LIMITS, type Contents } from '../surface/surface'
import { columnNames, headerFacts } from './headers'
import type { Text } from './lines'
import { rowsOf, tooManyCells } from './rows'
import { faultAt, notNumber, numberIn, wordsOf } from './text'

const SAMPLE = 30
/** So many lines of text may stand above the numbers, or below them. */
const MOST_TITLES = 5000

interface Splitter {
  /** Without one, cells are parted by spaces. */
  separator?: string
  split(line: string): string[]
}

const delimited = (separator: string): Splitter => ({
  separator,
  split: (line) =>
    line.includes('"') ? (Papa.parse<string[]>(line, { delimiter: separator }).data[0] ?? []) : line.split(separator),
})

const isNumber = (cell: string): boolean => Number.isFinite(numberIn(cell))
const isText = (cell: string): boolean => numberIn(cell) === undefined
const bare = (line: string): string => (line.includes('#') ? line.replace(/\s#\s.*/, '') : line)
/** The first 4,900 characters, and the rest of the cell that they end in. */
const shortened = (line: string): string => bare(line.slice(0, 4900) + line.slice(4900, 5000).replace(/[;\t|, ].*/, ''))

/** How much a row looks like data: most if it is all numbers, and somewhat if it has a word or two beside them. */
function likeness(cells: string[]): number {
  const texts = cells.filter(isText)
  if (texts.length === 0) return cells.length > 1 ? 3 : 0
  return Number(cells.length - texts.length > 1 && texts.length <= 2 && texts.every((text) => /\p{L}/u.test(text)))
}

/** The columns that hold remarks or names: some text, and never a number. */
function textColumns(sample: string[][]): Set<number> {
  const body = sample.slice(SAMPLE / 2)
  const holdsText = (n: number): boolean =>
    body.some((cells) => isText(cells[n] ?? '')) && !body.some((cells) => isNumber(cells[n] ?? ''))
  return new Set(body.some(likeness) ? [...body[0].keys()].filter(holdsText) : [])
}

/** The separator under which most lines are numbers. A comma that is none is a decimal comma. */
function splitterFor(sample: string[]): Splitter {
  const score = ({ split }: Splitter): number => sample.reduce((sum, line) => sum + likeness(split(line)), 0)
  const candidates = [...[...';|,\t'].map(delimited), { split: wordsOf }]
  const scores = candidates.map(score)
  return Math.max(...scores) > 0
    ? candidates[scores.indexOf(Math.max(...scores))]
    : { separator: '\0', split: (line) => [line] }
}

const NO_ROWS = 'The file has a heading, but no rows of numbers.'

/** Rows of numbers under any titles and comments. PLUMED may write many grids in turn, and `block` picks one. */
export function readTextTable(text: Text, block?: number): Contents {
  const { comments, blocks, starts, numbers } = rowsOf(
    text,
    block,
    (row) => splitterFor([shortened(row)]).split(bare(row)).length,
  )
  if (starts.length === 0) throw new InputError(comments.length > 0 ? NO_ROWS : 'The file has no rows of numbers.')
  const lineOn = (row: number): string => text.lineAt(starts[Math.min(row, starts.length - 1)], 5e6)
  const sample = Array.from({ length: SAMPLE }, (_, n) => shortened(lineOn(Math.floor((n * starts.length) / SAMPLE))))
  const { split, separator } = splitterFor(sample)
  const texts = textColumns(sample.map(split))
  const cellsOn = (row: number): string[] => split(bare(lineOn(row))).map((cell, n) => (texts.has(n) ? '' : cell))

  // A rule under a heading, or a row of units that has none, is all dashes.
  const isNumbers = (cells: string[]): boolean => !cells.some(isText) && /[^-\s]/.test(cells.join(''))
  const outermost = [...starts.subarray(0, MOST_TITLES).keys()]
  const first = outermost.find((row) => isNumbers(cellsOn(row)) && cellsOn(row).length >= cellsOn(row + 1).length - 1)
  if (first === undefined) {
    const middle = starts.length >> 1
    throw starts.length === 1 && /[,;\t]/.test(lineOn(0))
      ? new InputError(NO_ROWS)
      : notNumber(numbers[middle], cellsOn(middle).find(isText) ?? '')
  }
  let last = starts.length - 1 - (outermost.find((back) => cellsOn(starts.length - 1 - back).some(isNumber)) ?? 0)
  const count = cellsOn(Math.min(first + 1, Math.max(last, first))).length
  const facts = headerFacts(comments)
  const notes: string[] = []
  if (facts.names?.[0] === 'time' && last > first && cellsOn(last).length < count) {
    notes.push(`Line ${numbers[last] + 1} is cut short, as by a run that is still going, so it is left out.`)
    last--
  }

  // A matrix with axes has numbers over its columns, and in its corner a label, a blank or nothing.
  const isAcross = (cells: string[]): boolean =>
    count > 2 && cells.length >= count - 1 && cells.slice(1 - count).every(isNumber)
  const top = cellsOn(first)
  const hasBlankCorner = isAcross(top) && (top.length < count || (Number.isNaN(numberIn(top[0])) && !texts.has(0)))
  const above = hasBlankCorner ? top : first > 0 ? cellsOn(first - 1) : []
  const across = isAcross(above) ? above.slice(1 - count).map((cell) => numberIn(cell) ?? NaN) : undefined
  const mayBeRow = !across || count <= 4
  const damaged = mayBeRow && above.length === count && 2 * above.filter(isNumber).length >= count && above.find(isText)
  if (damaged && /\d/.test(damaged)) throw notNumber(numbers[first - 1], damaged)
  const from = first + Number(hasBlankCorner)
  const lines = numbers.subarray(from, Math.max(from, last + 1))
  if (lines.length * count > DATA_LIMITS.cells) throw tooManyCells()

  const columns = Array.from({ length: count }, () => zeros(lines.length))
  const skipped = new Uint8Array(count).map((_, n) => Number(texts.has(n)))
  const mark = separator?.charCodeAt(0)
  for (let row = 0; row < lines.length; row++) {
    if (text.readRow(starts[from + row], mark, skipped, columns, row)) continue
    const cells = cellsOn(from + row)
    if (cells.length !== count)
      throw faultAt(lines[row], `it has ${counted(cells.length, 'cell')}, and the rows round it have ${count}.`)
    cells.forEach((cell, n) => {
      const value = numberIn(cell)
      if (value === undefined) throw notNumber(lines[row], cell)
      columns[n][row] = value
    })
  }
  const titles = outermost.slice(0, first).map(lineOn)
  const names = facts.names ?? columnNames(comments, titles, split, count)
  // A separator at the end of each row leaves an empty column, which has no name.
  const isStray = (n: number): boolean => columns[n].every(Number.isNaN) && (texts.has(n) || !names?.[n])
  while (columns.length > 1 && isStray(columns.length - 1)) columns.pop()
  return { ...facts, names, blocks, notes, table: { columns, lines, across, texts } }
}
