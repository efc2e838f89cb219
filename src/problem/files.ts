import * as v from 'valibot'
import type { Landscape } from '../landscape/landscape'
import { InputError } from '../numerics/inputError'
import type { Run } from '../solver/run'
import { readLink, writeLink, type Reading } from './link'
import { FORMAT_VERSION, LIMITS } from './problem'
import type { Setup } from './setup'

export interface Results {
  setup: Setup
  runs: Run[]
  landscape?: Landscape
}

export function exportJson({ setup, runs, landscape }: Results): string {
  const document = {
    format: FORMAT_VERSION,
    link: writeLink(setup.problem),
    variables: setup.variables,
    runs: runs.map(
      ({
        method,
        targetIndex,
        status,
        ending,
        index,
        position,
        energy,
        eigenvalues,
        iterates,
        energies,
        gradientNorms,
        sigmas,
      }) => ({
        method,
        targetIndex,
        status,
        ending,
        index,
        position: [...position],
        energy,
        eigenvalues,
        iterates: setup.dimension <= 3 ? iterates : undefined,
        energies,
        gradientNorms,
        sigmas,
      }),
    ),
    landscape: landscape
      ? {
          points: landscape.points.map(
            ({ index, position, energy, eigenvalues, degenerate, continuum, descendsTo, name, proved }) => ({
              index,
              position: [...position],
              energy,
              eigenvalues,
              degenerate,
              continuum,
              descendsTo,
              name,
              proved,
            }),
          ),
          edges: landscape.edges.map(({ from, to, search }) => ({ from, to, search })),
          capped: landscape.capped,
          proof: landscape.proof?.verdict ?? null,
        }
      : null,
  }
  return `${JSON.stringify(document)}\n`
}

type Cell = string | number | boolean | null | undefined

/** Text that a spreadsheet would take for a formula gets a leading apostrophe. */
function cellToText(cell: Cell): string {
  if (typeof cell !== 'string') return cell === null || cell === undefined || Number.isNaN(cell) ? '' : String(cell)
  const inert = /^[=+\-@\t\r]/.test(cell) ? `'${cell}` : cell
  return /[",\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert
}

export const toCsv = (rows: Cell[][]): string => rows.map((row) => `${row.map(cellToText).join(',')}\r\n`).join('')

/** A row for each iterate of each run. */
export function runsCsv({ setup, runs }: Results): string {
  const coordinates = setup.dimension <= 3 ? setup.variables : []
  return toCsv([
    ['run', 'method', 'target_index', 'status', 'step', ...coordinates, 'energy', 'gradient_norm', 'sigma'],
    ...runs.flatMap((run, id) =>
      run.energies.map((energy, j) => [
        id,
        run.method,
        run.targetIndex,
        run.status,
        j,
        ...(run.iterates[j] ?? []),
        energy,
        run.gradientNorms[j],
        run.sigmas[j],
      ]),
    ),
  ])
}

export function pointsCsv({ setup, landscape }: Results): string {
  const coordinates = setup.dimension <= 3 ? setup.variables : []
  const points = landscape?.points ?? []
  const modes = [...Array(Math.max(0, ...points.map(({ eigenvalues }) => eigenvalues.length))).keys()]
  return toCsv([
    [
      'id',
      'name',
      'index',
      'degenerate',
      ...coordinates,
      'energy',
      ...modes.map((i) => `eigenvalue_${i + 1}`),
      'descends_to_1',
      'descends_to_2',
    ],
    ...points.map(({ name, index, degenerate, position, energy, eigenvalues, descendsTo }, id) => [
      id,
      name,
      index,
      degenerate,
      ...position.slice(0, coordinates.length),
      energy,
      ...modes.map((i) => eigenvalues[i]),
      descendsTo?.[0],
      descendsTo?.[1],
    ]),
  ])
}

/** JSON begins with an ASCII character, so a zero byte gives UTF-16 away even without a byte-order mark. */
function decode(bytes: Uint8Array): string {
  const encoding =
    bytes[0] === 0xfe || bytes[0] === 0 ? 'utf-16be' : bytes[0] === 0xff || bytes[1] === 0 ? 'utf-16le' : 'utf-8'
  return new TextDecoder(encoding).decode(bytes)
}

const SAVED = v.object({
  format: v.pipe(v.number(), v.integer(), v.minValue(1)),
  link: v.pipe(v.string(), v.includes('=')),
})

export function checkFileSize(bytes: number): void {
  if (bytes > LIMITS.fileBytes)
    throw new InputError(`The file is too large: the limit is ${LIMITS.fileBytes / 1e6} MB.`)
}

/** Opens an exported file. Only its link is read: the results are computed again. */
export function readJson(bytes: Uint8Array): Reading {
  checkFileSize(bytes.length)
  let parsed: unknown
  try {
    parsed = JSON.parse(decode(bytes))
  } catch {
    throw new InputError('The file is not JSON, or is cut short. Choose a file that was saved with Export JSON.')
  }
  const { success, output } = v.safeParse(SAVED, parsed)
  if (!success) throw new InputError('The file is not a Saddle Atlas export: it needs a “format” number and a “link”.')
  const reading = readLink(output.link)
  if (output.format > FORMAT_VERSION) {
    reading.complaints.unshift(
      `The file is from a newer version of Saddle Atlas (format ${output.format}). It is shown as far as this version understands it.`,
    )
  }
  return reading
}
