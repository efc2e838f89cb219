import * as v from 'valibot'
import { InputError } from '../numerics/inputError'
import { fromNewerVersion, readLink, type Opened } from './link'
import { FORMAT_VERSION, LIMITS } from './problem'

/** JSON begins with an ASCII character, so a zero byte gives UTF-16 away even without a byte-order mark. */
function decode(bytes: Uint8Array): string {
  if (bytes[0] === 0xfe || bytes[0] === 0) return new TextDecoder('utf-16be').decode(bytes)
  return new TextDecoder(bytes[0] === 0xff || bytes[1] === 0 ? 'utf-16le' : 'utf-8').decode(bytes)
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
export function readJson(bytes: Uint8Array): Opened {
  checkFileSize(bytes.length)
  let parsed: unknown
  try {
    parsed = JSON.parse(decode(bytes))
  } catch {
    throw new InputError('The file is not JSON, or is cut short. Choose a file that was saved with Export JSON.')
  }
  const { success, output } = v.safeParse(SAVED, parsed)
  if (!success) throw new InputError('The file is not a Saddle Atlas export: it needs a “format” number and a “link”.')
  const opened = readLink(output.link)
  if (output.format > FORMAT_VERSION) opened.complaints.unshift(fromNewerVersion('file', output.format))
  return opened
}
