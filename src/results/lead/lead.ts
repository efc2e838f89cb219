import { formatPosition } from '../../words/numbers'
import type { Results } from '../results'

/** What a result opens with. */
export interface Lead {
  /** The answer to what was asked. */
  claim: string
  /** How far it holds. */
  reach?: string
  /** The reasons, as sentences. */
  why: string[]
  /** The points of the landscape that it speaks of. */
  ids?: number[]
}

/** Those of the parts that are there. */
export const sentences = (...parts: (string | undefined | null | false)[]): string[] =>
  parts.filter((part): part is string => !!part)

/** What follows the claim, to the end of the sentence. */
export function endingOf({ claim, reach }: Lead): string {
  if (reach) return `: ${reach}.`
  return claim.endsWith('…') ? '' : '.'
}

export const sentenceOf = (lead: Lead): string => lead.claim + endingOf(lead)

/** A search ends at a hole that f runs smoothly up to, and gives the limit there. */
function holesIn({ setup, landscape, runs, ruler }: Results): string[] {
  if (setup.picture !== 'plot' || !setup.calculus) return []
  const found = [
    ...(landscape?.value?.points ?? []),
    ...runs.flatMap(({ value }) => (value?.ending === 'regular' ? value : [])),
  ]
  const holes = found.filter(({ position }) => Number.isNaN(setup.pageEnergy().value(position)))
  const places = new Set(holes.map(({ position }) => formatPosition(position, ruler)))
  return [...places].map((place) => `f is undefined at ${place}, so the value there is only a limit.`)
}

/** What the answer rests on: the first sentence of each note on how the input was read, and any holes that were filled. */
export function guessesOf(results: Results): string[] {
  const notes = results.setup.notes.map((note) => note.replace(/(?<=\.) \p{Lu}.*/su, ''))
  return [...holesIn(results), ...notes]
}
