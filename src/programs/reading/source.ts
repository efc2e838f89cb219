import type { Formula, ReadOptions } from '../../expression/tree'
import type { Guess } from '../guess'
import type { Language } from '../machine/language'
import type { Command } from '../syntax/tree'

export interface Options extends ReadOptions {
  /** The first look is what a link with no choice gets, so it stays as it is. Whatever would change it waits for the second. */
  isSecondLook?: boolean
}

/** A pasted program, and what is asked of it. */
export interface Source {
  text: string
  guess: Guess
  language: Language
  program: Command[]
  options: Options
  /** What its grammar had to say, and what was guessed to bring it into this form. */
  notes: string[]
}

export interface ProgramFormula extends Formula {
  /** The function that is likelier to be meant than the one that a link with no choice gets. */
  likelierEntry?: string
}
