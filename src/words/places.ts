import { inWords } from './grammar'

const MOST_PLACES = 3

/** A sign can be taken off a single term. */
const unsigned = (text: string): string => text.replace(/^−(?=[^+−-]*$)/, '')

/** Places that differ by every choice of signs on some axes, as one with ±. Otherwise they stay as they are. */
function withPlusMinus(places: string[][]): string[][] {
  const [first] = places
  const varies = first.map((text, axis) => places.some((other) => other[axis] !== text))
  const distinct = new Set(places.map(String)).size
  if (distinct !== places.length || distinct !== 2 ** varies.filter(Boolean).length) return places
  return [first.map((text, axis) => (varies[axis] ? `±${unsigned(text)}` : text))]
}

/** `(±√2, 1)`, from the coordinates of each place as text. */
export function describePlaces(places: string[][], variables: string[]): string {
  const mirrors = new Map<string, string[][]>()
  for (const place of places) {
    const key = `${place.map(unsigned)}`
    mirrors.set(key, [...(mirrors.get(key) ?? []), place])
  }
  const merged = [...mirrors.values()].flatMap(withPlusMinus)
  const written = (place: string[]): string =>
    place.length === 1 ? `${variables[0]} = ${place[0]}` : `(${place.join(', ')})`
  if (merged.length <= MOST_PLACES) return inWords(merged.map(written))
  return `${written(places[0])} and ${places.length - 1} other places`
}
