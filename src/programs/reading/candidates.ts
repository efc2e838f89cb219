import type { Span } from '../../expression/error'
import type { Formula } from '../../expression/tree'
import { Exhausted, metered } from '../machine/meter'
import { unknownsIn } from '../machine/nodes'
import { calleeOf, changedBy, mentionedIn, namesIn, type Command } from '../syntax/tree'
import { functionsIn, reachOf, RESULT, resultsIn, routineOf, type Entry } from './entries'
import { withMerits } from './expected'
import { withSampledAxes } from './grids'
import { Reading } from './reading'
import { isDefinition } from './recasts'
import { lineOf } from './remarks'
import { ALLOWANCE, prepared, tooLong } from './script'
import { withSolversHeard } from './solvers'
import type { Source } from './source'

export const isInside = (part: Span, whole: Span): boolean => whole.start < part.start && part.end <= whole.end

/** A formula that could not be worked out stays in the running, so that no lesser one is taken for it. */
function isCandidate({ name, value }: Entry, program: Command[], hasFunctions: boolean): boolean {
  if (value.kind === 'scalar') return unknownsIn(value.node).some(({ unknown }) => unknown?.role !== 'slider')
  // One of several results, or the handle of a figure, is no formula.
  const isOther = program.some(
    (command) =>
      command.type === 'assign' &&
      namesIn(command.target).includes(name) &&
      (command.target.type === 'list' || calleeOf(command.value) === 'figure'),
  )
  return value.kind === 'spoilt' && name !== RESULT && !isOther && !hasFunctions
}

/** The functions of a program and the formulas of its script, each in the run of the program that shows it. */
export class Candidates {
  readonly entries: Entry[]
  /** With the formulas for which nothing speaks, which a note may still have to name. */
  readonly all: Entry[]
  private readonly asWritten: Reading
  private readonly asScript: Reading
  /** Runs that stop where a function is first used, by its name. */
  private readonly early = new Map<string, Reading | undefined>()

  constructor(private readonly source: Source) {
    const program = prepared(withSolversHeard(source.program, source.language))
    const sampled = withSampledAxes(program, source.language)
    this.asScript = this.run(sampled)
    const isSampled = sampled.some((command, n) => command !== program[n])
    this.asWritten = isSampled && this.asScript.functions.length > 0 ? this.run(program) : this.asScript
    const defined = functionsIn(this.asWritten.globals)
    // What a function makes is read through that function, whose inputs are then sliders.
    const functions = defined.filter(({ place }) => !defined.some((other) => isInside(place, other.place)))
    const hasFunctions = functions.length > 0
    const results = resultsIn(sampled, this.asScript.globals).filter((entry) =>
      isCandidate(entry, sampled, hasFunctions),
    )
    this.all = withMerits([...functions, ...results], program)
    // A formula for which nothing speaks may be a part of one that is refused.
    const isWhole = !hasFunctions && results.every(({ value }) => value.kind === 'scalar')
    this.entries = this.all.filter(({ value, score }) => value.kind === 'function' || score > 0 || isWhole)
  }

  private run(program: Command[]): Reading {
    const { text, language, options } = this.source
    return new Reading(text, program, language, { ...options, isSecondLook: true })
  }

  /** A script may go on to another example, and give the constants of the first new values. */
  private untilFirstUse(entry: Entry): Reading | undefined {
    const { program, globals } = this.asWritten
    const isUse = (command: Command): boolean =>
      command.start >= entry.place.end && !isDefinition(command) && mentionedIn(command).includes(entry.name)
    const at = program.findIndex(isUse)
    const [before, after] = [program.slice(0, at + 1), program.slice(at + 1)]
    const { inputs = [], body = [] } = routineOf(entry) ?? {}
    const own = [...inputs.map(({ name }) => name), ...changedBy(body)]
    const shared = [...reachOf(entry, globals)].filter((name) => !own.includes(name))
    const changed = shared.filter((name) => [before, after].every((part) => changedBy(part).includes(name)))
    if (changed.length === 0) return undefined
    const reading = this.run(before)
    const line = lineOf(this.source.text, program[at])
    reading.machine.ledger.notes.add(
      `The script is read up to line ${line}, after which it changes ${changed.join(', ')}.`,
    )
    return reading.functions.some(({ name }) => name === entry.name) ? reading : undefined
  }

  readingOf(entry: Entry): Reading {
    if (entry.value.kind !== 'function') return this.asScript
    if (!this.early.has(entry.name)) this.early.set(entry.name, this.untilFirstUse(entry))
    return this.early.get(entry.name) ?? this.asWritten
  }

  isEarly({ name }: Entry): boolean {
    return !!this.early.get(name)
  }

  formulaOf(entry: Entry): Formula {
    const reading = this.readingOf(entry)
    const own = reading.functions.find(({ name }) => name === entry.name && this.isEarly(entry)) ?? entry
    try {
      return metered(ALLOWANCE.candidate, () => reading.formulaOf(own))
    } catch (error) {
      throw error instanceof Exhausted ? tooLong(ALLOWANCE.candidate, entry.place) : error
    }
  }

  /** The formula, with none of the remarks that reading it makes. */
  trial(entry: Entry): Formula {
    return this.readingOf(entry).machine.ledger.aside(() => this.formulaOf(entry))
  }

  /** It only hands its inputs on to what the script has made in some unknown way, as from a symbolic formula. */
  wrapsUnknown(entry: Entry): boolean {
    const [only, ...others] = routineOf(entry)?.body ?? []
    const callee = only?.type === 'return' && only.value && others.length === 0 ? calleeOf(only.value) : ''
    return this.asWritten.globals.get(callee)?.kind === 'spoilt'
  }
}
