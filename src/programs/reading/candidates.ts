import type { Span } from '../../expression/error'
import type { Formula } from '../../expression/tree'
import { Exhausted, metered } from '../machine/meter'
import { unknownsIn } from '../machine/nodes'
import { calleeOf, changedBy, mentionedIn, namesIn, type Command } from '../syntax/tree'
import { functionsIn, reachOf, RESULT, resultsIn, routineOf, type Entry } from './entries'
import { withMerits } from './expected'
import { withSampledAxes } from './grids/axes'
import { Reading } from './reading'
import { isDefinition } from './recasts'
import { lineOf } from './remarks'
import { ALLOWANCE, prepared, tooLong } from './script'
import { withSolversHeard } from './solvers'
import type { Source } from './source'
import { shownIn } from './usage'
import { restates } from './versions'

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

const versionIn = ({ functions, results }: Reading, { name }: Entry): Entry | undefined =>
  [...functions, ...results].find((entry) => entry.name === name)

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
    const defined = functionsIn(this.asWritten.globals, true)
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

  /** A script may go on to another example, and give the first's formula or constants new values. */
  private untilFirstUse(entry: Entry): Reading | undefined {
    const routine = routineOf(entry)
    const { program, globals } = routine ? this.asWritten : this.asScript
    const isUse = (command: Command): boolean =>
      routine
        ? command.start >= entry.place.end && !isDefinition(command) && mentionedIn(command).includes(entry.name)
        : shownIn([command]).includes(entry.name)
    const at = program.findIndex(isUse)
    const [before, after] = [program.slice(0, at + 1), program.slice(at + 1)]
    const own = [...(routine?.inputs ?? []).map(({ name }) => name), ...changedBy(routine?.body ?? [])]
    const shared = routine ? [...reachOf(entry, globals)].filter((name) => !own.includes(name)) : [entry.name]
    const changed = shared.filter((name) => [before, after].every((part) => changedBy(part).includes(name)))
    // A total may be drawn as it grows.
    if (changed.length === 0 || (!routine && !after.some((command) => restates(command, entry.name)))) return undefined
    const reading = this.run(before)
    const line = lineOf(this.source.text, program[at])
    reading.machine.ledger.notes.add(
      `The script is read up to line ${line}, after which it changes ${changed.join(', ')}.`,
    )
    return versionIn(reading, entry) ? reading : undefined
  }

  private earlyReadingOf(entry: Entry): Reading | undefined {
    if (!this.early.has(entry.name)) this.early.set(entry.name, this.untilFirstUse(entry))
    return this.early.get(entry.name)
  }

  readingOf(entry: Entry): Reading {
    return this.earlyReadingOf(entry) ?? (routineOf(entry) ? this.asWritten : this.asScript)
  }

  formulaOf(entry: Entry): Formula {
    const early = this.earlyReadingOf(entry)
    const own = (early && versionIn(early, entry)) ?? entry
    try {
      return metered(ALLOWANCE.candidate, () => this.readingOf(entry).formulaOf(own))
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
