import { InputError } from '../base/inputError'
import { anyNumber, mustRead, numbers, oneOf } from '../input/keyReaders'
import type { Direction } from '../landscape/explorer'
import { hasPicture } from '../numerics/box'
import { DEFAULT_METHOD, METHOD_IDS } from '../solver/methods'
import { fitsKnob, knobNamed } from '../teaching/experiments'
import { KEY_NAMES, KEYS, type KeyName } from './keys'
import { LIMITS, type Problem, type RunSpec, type SearchSpec, type Slide } from './problem'
import { morseIndex, parameterName, sliderRange } from './readers'

/** A key of a link, and its value as plain text. */
export type Pair = [key: string, value: string]

function runToText({ index, start, method }: RunSpec): string {
  const seed = start === 0 ? 'default' : `seed${start}`
  const place = typeof start === 'number' ? seed : start
  return method === DEFAULT_METHOD ? `${index}@${place}` : `${index}@${place}@${method}`
}

const prefixed = (prefix: string, values: Record<string, number | number[]>): Pair[] =>
  Object.entries(values).map(([name, value]) => [`${prefix}.${name}`, `${value}`])

/** The keys that add to a slide, with their fields. */
const SLIDE_PARTS = { question: 'task', answer: 'answer' } as const
const isSlidePart = (key: string): key is keyof typeof SLIDE_PARTS => Object.hasOwn(SLIDE_PARTS, key)

function pairsOfSlide(slide: Slide, place: number): Pair[] {
  const parts = Object.entries(SLIDE_PARTS).filter(([, field]) => slide[field])
  return [
    ['slide', `${slide.link} ${slide.text}`],
    ...parts.map(([key, field]): Pair => [key, `${place + 1} ${slide[field]}`]),
  ]
}

export function pairsOf(problem: Problem): Pair[] {
  const { question, display } = problem
  const singles = KEY_NAMES.flatMap((key): Pair[] => {
    const value = KEYS[key].write(problem)
    return value === undefined ? [] : [[key, value]]
  })
  return [
    ...singles,
    ...prefixed('p', question.parameters),
    ...prefixed('r', display.sliderRanges),
    ...prefixed('e', display.paperSettings),
    ...question.runs.map((run): Pair => ['run', runToText(run)]),
    ...question.searches.map(({ direction, index, at }): Pair => [direction, `${index}@${at}`]),
    ...(display.slides ?? []).flatMap(pairsOfSlide),
  ]
}

const isSingle = (key: string): key is KeyName => Object.hasOwn(KEYS, key)

/** A key is read in any case, and without the spaces that line wrapping leaves. */
export function spelledKey(written: string): string {
  const name = written.replace(/\s/g, '')
  return KEY_NAMES.find((key) => key.toLowerCase() === name.toLowerCase()) ?? name
}

export const holdsText = (key: string): boolean =>
  key === 'slide' || isSlidePart(key) || (isSingle(key) && !!KEYS[key].reader.isText)

export const isKey = (key: string): boolean =>
  isSingle(key) || /^(v|run|slide|question|answer|down|up|[pre]\..+)$/.test(key)

const coordinates = numbers(({ length }) => hasPicture(length), 'coordinates such as 0.8,0.7')

function readRun(text: string): RunSpec {
  const [index, place = '', method = DEFAULT_METHOD, ...extra] = text.split('@')
  if (!place || extra.length > 0) throw new InputError('it must be INDEX@START or INDEX@START@METHOD')
  const seed = place === 'default' ? 0 : /^seed(\d{1,9})$/.exec(place)?.[1]
  return {
    index: mustRead(morseIndex, index, 'the index'),
    start: seed === undefined ? mustRead(coordinates, place, 'the start') : Number(seed),
    method: mustRead(oneOf(METHOD_IDS), method, 'the method'),
  }
}

function readSearch(direction: Direction, text: string): SearchSpec {
  const [index, at = ''] = text.split('@')
  return { direction, index: mustRead(morseIndex, index, 'the index'), at: mustRead(coordinates, at, 'the point') }
}

function addSlide({ display }: Problem, written: string): void {
  const [link] = written.split(' ', 1)
  const text = written.slice(link.length + 1)
  const slides = display.slides ?? []
  if (!link.includes('=') || text.length > LIMITS.slideText)
    throw new InputError(`it must be a link, a space, and at most ${LIMITS.slideText} characters`)
  if (slides.length >= LIMITS.slides) throw new InputError(`a lesson has ${LIMITS.slides} steps at most`)
  display.slides = [...slides, { link, text }]
}

function addToSlide({ display }: Problem, field: 'task' | 'answer', written: string): void {
  const [, step, text] = /^(\d+) (.+)$/s.exec(written) ?? []
  const slide = display.slides?.[Number(step) - 1]
  if (!slide || text.length > LIMITS.slideText)
    throw new InputError(
      `it must be the number of an earlier slide, a space, and at most ${LIMITS.slideText} characters`,
    )
  slide[field] = text
}

/** Puts the pair into the draft. Throws an `InputError` that says what is wrong with it. */
export function readPair(draft: Problem, key: string, value: string): void {
  const text = holdsText(key) ? value : value.replace(/\s/g, '')
  if (isSingle(key)) KEYS[key].read(draft, text)
  else if (key === 'run') draft.question.runs.push(readRun(text))
  else if (key === 'slide') addSlide(draft, text)
  else if (isSlidePart(key)) addToSlide(draft, SLIDE_PARTS[key], text)
  else if (key === 'down' || key === 'up') draft.question.searches.push(readSearch(key, text))
  else readPrefixed(draft, key.slice(0, 2), key.slice(2), text)
}

function readPrefixed({ question, display }: Problem, prefix: string, name: string, text: string): void {
  const isParameter = parameterName.read(name) !== undefined
  const knob = prefix === 'e.' && knobNamed(name)
  if (prefix === 'p.' && isParameter) question.parameters[name] = mustRead(anyNumber, text)
  else if (prefix === 'r.' && isParameter) display.sliderRanges[name] = mustRead(sliderRange, text)
  else if (knob) {
    const fitting = numbers((values) => fitsKnob(knob, values), `like ${knob.usual}`)
    display.paperSettings[name] = mustRead(fitting, text)
  } else throw new InputError('there is no such key')
}
