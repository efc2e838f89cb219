import { InputError } from '../numerics/inputError'

/** A range of the typed text, in UTF-16 units. */
export interface Span {
  start: number
  end: number
}

export class FormulaError extends InputError {
  readonly span: Span

  constructor(message: string, { start, end }: Span) {
    super(message)
    this.span = { start, end }
  }
}

export const FORMULA_LIMITS = {
  characters: 10_000,
  /** Brackets, powers and function calls inside one another. */
  nesting: 100,
  /** Operations once helpers are written out. */
  operations: 20_000,
  parameters: 40,
}

export const spanning = (first: Span, last: Span): Span => ({ start: first.start, end: last.end })
