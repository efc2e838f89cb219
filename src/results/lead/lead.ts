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

/** The first sentence of each note on how the input was read. */
export const guessesOf = ({ setup }: Results): string[] =>
  setup.notes.map((note) => note.replace(/(?<=\.) \p{Lu}.*/su, ''))
