import { FormulaError, type Span } from '../../expression/error'

/** It may only mean that an input was given the wrong shape, so another is worth trying. */
export class WrongShape extends FormulaError {}

/** The program itself stops with an error. */
export class Stopped extends FormulaError {}

/** The statement is one that the reader put in, to keep names from being used. It needs no remark of its own. */
export class Withheld extends FormulaError {}

/** A fault that is yet to be given its place in the text. */
export class Misfit extends Error {
  constructor(
    message: string,
    private readonly Placed: typeof FormulaError = FormulaError,
  ) {
    super(message)
  }

  at(place: Span): FormulaError {
    return new this.Placed(this.message, place)
  }
}

export function fail(message: string): never {
  throw new Misfit(message)
}

export function failOnShape(message: string): never {
  throw new Misfit(message, WrongShape)
}

export function stop(): never {
  throw new Misfit('The code stops with an error here.', Stopped)
}

/** Gives a fault of the work this place, unless it has one. */
export function placed<T>(place: Span, work: () => T): T {
  try {
    return work()
  } catch (error) {
    throw error instanceof Misfit ? error.at(place) : error
  }
}

export const isFault = (error: unknown): error is FormulaError | Misfit =>
  error instanceof FormulaError || error instanceof Misfit

/** The result of the first attempt that works; or else the most telling of their faults. */
export function firstThatWorks<T>(place: Span, attempts: (() => T)[]): T {
  const faults: FormulaError[] = []
  for (const attempt of attempts) {
    try {
      return placed(place, attempt)
    } catch (error) {
      if (!(error instanceof FormulaError)) throw error
      faults.push(error)
    }
  }
  throw faults.find((fault) => !(fault instanceof WrongShape)) ?? faults[0]
}

/** What the work gives, or nothing if it has a fault. */
export function unlessFaulty<T>(work: () => T): T | undefined {
  try {
    return work()
  } catch (error) {
    if (!isFault(error)) throw error
  }
}
