/** The program has done more work than it may. */
export class Exhausted extends Error {}

let allowance = Infinity

const GRACE = 20_000

export function spend(steps: number): void {
  allowance -= steps
  if (allowance < 0) throw new Exhausted()
}

export const stepsLeft = (): number => allowance

/** Runs with an allowance of steps, which also counts towards any allowance around it. */
export function metered<T>(steps: number, run: () => T): T {
  const outer = allowance
  const given = Math.min(steps, outer)
  allowance = given
  try {
    return run()
  } finally {
    allowance = outer - (given - Math.max(allowance, 0))
  }
}

/** Does a little work that must be done even when the allowance is used up. */
export function unmetered<T>(run: () => T): T {
  const outer = allowance
  allowance = GRACE
  try {
    return run()
  } finally {
    allowance = outer
  }
}

/** A loop is judged by its pace only once it has spent this much. */
const TRIAL_STEPS = 30_000

/** Gives a check for each turn of a loop, which gives up early if at its pace the loop would far outrun the allowance. */
export function pacer(turns: number): (done: number) => void {
  const atStart = allowance
  return (done) => {
    const spent = atStart - allowance
    if (spent > TRIAL_STEPS && (spent / done) * turns > 4 * atStart) throw new Exhausted()
  }
}
