import { SYSTEM_REFUSAL } from '../../expression/error'
import type { Formula } from '../../expression/tree'
import { fail, placed } from '../machine/faults'
import type { Language } from '../machine/language'
import { Machine } from '../machine/machine'
import { Exhausted } from '../machine/meter'
import { NONE, type Scalar, type Scope, type Tensor } from '../machine/values'
import type { Command } from '../syntax/tree'
import { functionsIn, ranked, reachOf, resultsIn, type Entry } from './entries'
import { axesIn } from './grids/axes'
import { Invoker } from './invoke'
import { RATE_NAME } from './names'
import { energyIn } from './outputs'
import { ALLOWANCE, runScript, runSetUps, tooLong } from './script'
import { withSingleInMind } from './single'
import type { Options } from './source'
import { toFormula, type Invoked } from './toFormula'
import { withUsedInMind } from './unused'
import { withVector } from './vectors'
import { remarksOnVersions } from './versions'
import { hearWrittenCalls } from './writtenCalls'

/** A program whose script has been run, with what in it may be the potential. */
export class Reading {
  readonly machine: Machine
  readonly globals: Scope
  readonly functions: Entry[]
  readonly results: Entry[]

  constructor(
    private readonly text: string,
    readonly program: Command[],
    language: Language,
    private readonly options: Options,
  ) {
    this.machine = new Machine(language)
    this.machine.ledger.samples = axesIn(program)
    this.globals = this.machine.begin(program)
    runScript(this.machine, program, this.globals, options.isSecondLook)
    const routines = this.globals
      .entries()
      .flatMap(([, value]) => (value.kind === 'function' && !value.members ? value : []))
    runSetUps(this.machine, routines, reachOf(ranked(functionsIn(this.globals))[0], this.globals))
    if (options.isSecondLook) hearWrittenCalls(this.machine, functionsIn(this.globals), program, this.globals)
    this.machine.ledger.hearsCalls = false
    this.functions = ranked(functionsIn(this.globals))
    this.results = ranked(resultsIn(program, this.globals))
  }

  formulaOf(entry: Entry): Formula {
    const place = { start: entry.place.start, end: entry.place.end }
    try {
      const { ledger } = this.machine
      const write = (invoked: Invoked): Formula => toFormula(invoked, entry.name, place)
      const read = (): Formula => {
        const invoked = this.invoke(entry)
        for (const remark of remarksOnVersions(entry, this.program, this.globals, this.text)) ledger.notes.add(remark)
        const formula = withSingleInMind(invoked, write, this.options, ledger)
        return withUsedInMind(formula, invoked, write, this.options, ledger)
      }
      return ledger.tentatively(() => placed(place, read))
    } catch (error) {
      throw error instanceof Exhausted ? tooLong(ALLOWANCE.reading, place) : error
    }
  }

  private invoke(entry: Entry): Invoked {
    const { machine, program, options } = this
    const { name, value, place } = entry
    if (RATE_NAME.test(entry.method?.name ?? name) && options.entry !== name) fail(SYSTEM_REFUSAL)
    if (value.kind === 'function') return new Invoker(entry, machine, program, this.globals, options).invoke()
    if (!machine.ledger.hasLoneSum || /\by\b/.test(this.text))
      return { result: energyIn([{ value }], 0, machine.ledger).node }
    // A script that sums x means a vector.
    const apply = (x: Tensor): Scalar =>
      machine.ledger.tentatively(() => {
        const scope = machine.begin(program)
        scope.own('x').set(x)
        runScript(machine, program, scope, options.isSecondLook)
        return energyIn([{ value: scope.get(name) ?? NONE }], 0, machine.ledger)
      })
    return withVector({ name: 'x', apply, wanted: options.counts?.n, place }, program, machine.language)
  }
}
