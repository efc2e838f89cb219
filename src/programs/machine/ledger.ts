import type { FormulaError } from '../../expression/error'
import type { Routine } from '../syntax/tree'
import { isLiteral, type Unknown } from './nodes'
import { unknown } from './scalars'
import type { NumberType, Scalar, Value } from './values'

/** Names whose value nobody would want to slide. */
const NUMBER_WORDS = /^((two|half|four)?_?pi\d?|π|zero|one|two|three|four|half|third|quarter|[dw]p|tiny|small)$/i

/** Enough to see whether a routine is called with several settings. */
const MOST_CALLS = 12

export const WALL_NOTE = 'Where the code gives an infinite or undefined value, the potential has none.'

/** A statement that could not be worked out. */
export interface Dropped {
  error: FormulaError
  end: number
  /** It may have changed more than what was spoilt. */
  isOpen: boolean
}

/** The names that the finished formula may have in it, and the remarks on how it was read. */
export class Ledger {
  private readonly known = new Map<string, Scalar>()
  notes = new Set<string>()
  /** By where they start in the text. */
  dropped = new Map<number, Dropped>()
  /** A sum or the like was taken of a single number, which suggests that a vector was meant. */
  hasLoneSum = false
  /** The names that hold a row of samples in the program, and stand for one number here. */
  samples: string[] = []
  /** Values that are tried for names which the program gives none. */
  readonly assumed = new Map<string, Value>()
  /** What the program's own first calls of each routine gave its inputs, by where the routine starts. */
  private readonly calls = new Map<number, Map<string, Value>[]>()
  /** Calls are recorded while the script runs, and not once the potential is being tried. */
  hearsCalls = true

  private once(key: string, meaning: Unknown, type?: NumberType): Scalar {
    const scalar = this.known.get(key) ?? unknown(meaning, type)
    this.known.set(key, scalar)
    return scalar
  }

  /** What stands for a name that has no value. */
  free(name: string): Value {
    return this.assumed.get(name) ?? this.once(name, { name, role: 'free' })
  }

  /** The variable that stands for a row of samples. */
  sample(name: string): Scalar {
    return this.once(`${name} as samples`, { name, role: 'axis', rank: this.known.size })
  }

  /** A plain number that is given a name becomes a slider at that value. Anything else is labelled with it. */
  named(name: string, value: Value): Value {
    const only = value.kind === 'tensor' && value.shape.length === 0 && value.cells[0].value
    if (only && only.kind === 'scalar' && only.node.unknown) this.named(name, only)
    if (value.kind !== 'scalar') return value
    const { node, type } = value
    if (isLiteral(node) && type !== 'logical' && !NUMBER_WORDS.test(name))
      return this.once(`${name} ${node.known} ${type}`, { name, role: 'slider', literal: node }, type)
    if (node.unknown?.isEntry) Object.assign(node.unknown, { name, isEntry: false })
    if (!node.unknown && !isLiteral(node)) node.label ??= name
    return value
  }

  hearCall({ start }: Routine, inputs: () => Map<string, Value>): void {
    const heard = this.calls.get(start) ?? []
    if (this.hearsCalls && heard.length < MOST_CALLS) this.calls.set(start, [...heard, inputs()])
  }

  callsOf({ start }: Routine): Map<string, Value>[] {
    return this.calls.get(start) ?? []
  }

  firstCallOf(routine: Routine): Map<string, Value> | undefined {
    return this.callsOf(routine)[0]
  }

  /** Keeps none of the remarks that the work makes. */
  aside<T>(work: () => T): T {
    const { notes, dropped } = this
    try {
      return this.tentatively(work)
    } finally {
      Object.assign(this, { notes, dropped })
    }
  }

  /** Keeps the remarks that the work makes only if it ends without a fault. */
  tentatively<T>(work: () => T): T {
    const { notes, dropped } = this
    this.notes = new Set(notes)
    this.dropped = new Map(dropped)
    try {
      return work()
    } catch (error) {
      Object.assign(this, { notes, dropped })
      throw error
    }
  }
}
