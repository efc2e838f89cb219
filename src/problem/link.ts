import { InputError } from '../numerics/inputError'
import { METHOD_IDS } from '../solver/methods'
import { escape, repair, unescape, withoutClosingMarks } from './escape'
import { fitsKnob, knobNamed } from './experiments'
import { anyNumber, KEYS, morseIndex, numbers, oneOf, sliderRange, tryRead, whole, type Key, type Reader } from './keys'
import { EMPTY, FORMAT_VERSION, LIMITS, WELCOME, type Problem, type RunSpec } from './problem'
import { fitted } from './setup'

export interface Reading {
  problem: Problem
  /** What was wrong with the link, and so left out. */
  complaints: string[]
}

const KEY_NAMES = Object.keys(KEYS) as Key[]
const MOST_COMPLAINTS = 5

function runToText({ index, start, method }: RunSpec): string {
  const place = typeof start !== 'number' ? start : start === 0 ? 'default' : `seed${start}`
  return `${index}@${place}${method === 'cubic' ? '' : `@${method}`}`
}

export function writeLink(problem: Problem): string {
  const pairs: (readonly [string, unknown])[] = [
    ['v', FORMAT_VERSION],
    ...KEY_NAMES.map((key) => [key, problem[key]] as const),
    ...Object.entries(problem.parameters).map(([name, value]) => [`p.${name}`, value] as const),
    ...Object.entries(problem.ranges).map(([name, ends]) => [`r.${name}`, ends] as const),
    ...Object.entries(problem.experiments).map(([name, values]) => [`e.${name}`, values] as const),
    ...problem.runs.map((run) => ['run', runToText(run)] as const),
    ...problem.searches.map(({ direction, index, at }) => [direction, `${index}@${at}`] as const),
  ]
  const given = pairs.filter(([, value]) => value !== undefined && value !== false)
  // An empty value at the end would leave the link ending in a mark.
  if (given.at(-1)?.[1] === '') given.reverse()
  return `#${given.map(([key, value]) => `${escape(key)}=${escape(value === true ? '1' : String(value))}`).join('&')}`
}

/** Reads a link or its fragment. It keeps whatever is sound, and never throws. */
export function readLink(link: string): Reading {
  const complaints: string[] = []
  if (link.length > LIMITS.linkCharacters) {
    complaints.push(
      `The link is too long: it has ${link.length} characters, and the limit is ${LIMITS.linkCharacters}. The rest was left out.`,
    )
    link = link.slice(0, Math.max(0, link.lastIndexOf('&', LIMITS.linkCharacters)))
  }
  const pairs = repair(link)
    .split('&')
    .filter((pair) => pair.trim())
  if (pairs.length === 0) return { problem: WELCOME, complaints }

  const problem = structuredClone(EMPTY)
  pairs.forEach((pair, n) => {
    const [rawKey, ...rest] = pair.split('=')
    const name = (unescape(rawKey) ?? rawKey).replace(/\s/g, '')
    const known = KEY_NAMES.find((key) => key.toLowerCase() === name.toLowerCase())
    const isText = (known && KEYS[known].isText) ?? false
    const raw = n === pairs.length - 1 ? withoutClosingMarks(rest.join('='), isText) : rest.join('=')
    const value = unescape(raw)
    try {
      if (value === undefined && known === 'f') problem.f = raw
      if (value === undefined) throw new InputError('its % escapes are damaged')
      readPair(problem, known ?? name, isText ? value : value.replace(/\s/g, ''))
    } catch (error) {
      if (!(error instanceof InputError)) throw error
      complaints.push(
        name === 'v'
          ? error.message
          : `The link's “${shortened(`${name}=${value ?? raw}`)}” could not be used: ${error.message}.`,
      )
    }
  })
  if (problem.f !== undefined) delete problem.example
  const sound = fitted(problem, (complaint) => complaints.push(complaint))
  const distinct = [...new Set(complaints)]
  const more = distinct.length - MOST_COMPLAINTS
  return {
    problem: sound,
    complaints: more > 0 ? [...distinct.slice(0, MOST_COMPLAINTS), `There are ${more} more faults.`] : distinct,
  }
}

const shortened = (text: string): string => (text.length > 48 ? `${text.slice(0, 45)}…` : text)

function read<T>(reader: Reader<T>, text: string, what = 'it'): T {
  const value = tryRead(reader, text)
  if (value === undefined) throw new InputError(`${what} must be ${reader.expects}`)
  return value
}

const coordinates = numbers(({ length }) => length <= 3, 'coordinates such as 0.8,0.7')

function readPair(problem: Problem, key: string, text: string): void {
  const [, prefix, name] = /^([pr])\.(\p{L}[\p{L}\p{N}_]{0,60})$/u.exec(key) ?? []
  const knob = key.startsWith('e.') && knobNamed(key.slice(2))
  if (key === 'v') {
    const version = tryRead(whole(1, 1e9), text)
    if (!version)
      throw new InputError(
        `The link's version, “${shortened(text)}”, is not a number. It was read as version ${FORMAT_VERSION}.`,
      )
    if (version > FORMAT_VERSION)
      throw new InputError(
        `The link is from a newer version of Saddle Atlas (format ${version}). It is shown as far as this version understands it.`,
      )
  } else if (Object.hasOwn(KEYS, key)) {
    const value = read<unknown>(KEYS[key as Key], text)
    if (value !== false) Object.assign(problem, { [key]: value })
  } else if (prefix === 'p') problem.parameters[name] = read(anyNumber, text)
  else if (prefix === 'r') problem.ranges[name] = read(sliderRange, text)
  else if (knob)
    problem.experiments[key.slice(2)] = read(
      numbers((values) => fitsKnob(knob, values), `like ${knob.usual}`),
      text,
    )
  else if (key === 'run') {
    const [index, place = '', method = 'cubic', ...extra] = text.split('@')
    if (!place || extra.length > 0) throw new InputError('it must be INDEX@START or INDEX@START@METHOD')
    const seed = place === 'default' ? 0 : /^seed(\d{1,9})$/.exec(place)?.[1]
    problem.runs.push({
      index: read(morseIndex, index, 'the index'),
      start: seed === undefined ? read(coordinates, place, 'the start') : Number(seed),
      method: read(oneOf(METHOD_IDS), method, 'the method'),
    })
  } else if (key === 'down' || key === 'up') {
    const [index, at = ''] = text.split('@')
    problem.searches.push({
      direction: key,
      index: read(morseIndex, index, 'the index'),
      at: read(coordinates, at, 'the point'),
    })
  } else throw new InputError('there is no such key')
}
