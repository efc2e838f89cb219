import { FORMULA_LIMITS, FormulaError } from '../../expression/error'
import { changedBy, mayLeave, type Command, type CommandOf, type Input, type Routine, type Term } from '../syntax/tree'
import { Assigner } from './assigner'
import { matched } from './binding'
import { fork, returnedBy, split, whereOpen, withEnds, type Legacy, type Outcome } from './branches'
import { fail, placed, stop, Stopped, Withheld } from './faults'
import type { Frame, Host } from './language'
import { WALL_NOTE } from './ledger'
import { Names } from './memory'
import { pacer, spend } from './meter'
import { settled } from './scalars'
import { Spoiler } from './spoiler'
import {
  copied,
  NONE,
  spoiltBy,
  tupleOf,
  write,
  type Arguments,
  type Callable,
  type Scalar,
  type Scope,
  type Value,
} from './values'

const DEEPEST_CALL = 30

const constantsByBody = new WeakMap<Command[], Set<string>>()

/** The variables that are assigned in one place only. */
function constantsIn(body: Command[]): Set<string> {
  const known = constantsByBody.get(body)
  if (known) return known
  const changed = changedBy(body)
  const constants = new Set(changed.filter((name) => changed.indexOf(name) === changed.lastIndexOf(name)))
  constantsByBody.set(body, constants)
  return constants
}

const legacyOf = (outcome: Outcome): Legacy =>
  outcome?.type === 'raise' ? 'none' : outcome?.type === 'return' ? 'shared' : 'all'

/** Runs a program on formulas in place of numbers. Nothing in it is executed: it only builds a formula. */
export class Machine extends Assigner implements Host {
  private readonly frames: Frame[] = []

  protected get host(): Host {
    return this
  }

  get frame(): Frame {
    return this.frames[this.frames.length - 1]
  }

  /** Gives the scope of a script. */
  begin(program: Command[]): Scope {
    const scope = new Names<Value>()
    this.frames[0] = {
      given: { placed: [] },
      scope,
      missing: new Set(),
      constants: constantsIn(program),
      loops: 0,
      forks: 0,
    }
    return scope
  }

  closure(routine: Routine, outer: Scope, bound: Value[] = []): Callable {
    const scope = routine.capturesValues ? this.snapshot(outer) : outer
    const isEarly = this.language.defaults === 'when defined'
    const early = routine.inputs.map((input) => (isEarly ? this.defaultOf(input, outer) : undefined))
    const call = (given: Arguments): Value =>
      this.enter(routine, scope, { ...given, placed: [...bound, ...given.placed] }, early)
    const unbound = bound.length > 0 ? { ...routine, inputs: routine.inputs.slice(bound.length) } : routine
    return { kind: 'function', routine: unbound, home: { routine, scope, bound }, call }
  }

  /** The variables as they are now. Functions that are defined later are still found. */
  private snapshot(scope: Scope): Scope {
    const copy = new Names(scope)
    for (let around: Scope | undefined = scope; around; around = around.isBlock ? around.parent : undefined)
      for (const [name, value] of around.entries()) copy.own(name).value ??= copied(value)
    return copy
  }

  private defaultOf({ name, fallback }: Input, scope: Scope): Value | undefined {
    return fallback && this.ledger.named(name, this.evaluateLeniently(fallback, scope))
  }

  private enter(routine: Routine, outer: Scope, given: Arguments, early: (Value | undefined)[]): Value {
    if (this.frames.length > DEEPEST_CALL) fail(`Calls are nested more than ${DEEPEST_CALL} deep.`)
    const { inputs, body } = routine
    spend(inputs.length + 2)
    const values = matched(routine, given)
    const scope = new Names(outer)
    const missing = new Set(inputs.filter((_, n) => !values[n]).map(({ name }) => name))
    this.frames.push({ routine, given, scope, missing, constants: constantsIn(body), loops: 0, forks: 0 })
    try {
      for (const name of routine.outputs ?? []) scope.own(name)
      inputs.forEach((input, n) => this.receive(input, values[n] ?? early[n], scope))
      for (const input of inputs)
        if (missing.has(input.name) && !scope.own(input.name).value)
          this.receive(input, this.defaultOf(input, scope) ?? spoiltBy(`${input.name} is given no value.`), scope)
      this.ledger.hearCall(routine, () => this.heard(inputs, missing, scope))
      return this.resultOf(body, scope)
    } finally {
      this.frames.pop()
    }
  }

  private receive({ name, pattern }: Input, value: Value | undefined, scope: Scope): void {
    if (value?.kind === 'reference') return void scope.slots.set(name, value.cell)
    const cell = scope.own(name)
    if (value && pattern) this.bind(pattern, value, scope)
    else if (value) cell.set(this.language.passing === 'copy' ? copied(value) : value)
  }

  private heard(inputs: Input[], missing: Set<string>, scope: Scope): Map<string, Value> {
    const given = scope.entries().filter(([name]) => inputs.some((input) => input.name === name) && !missing.has(name))
    return new Map(given.map(([name, value]) => [name, value.kind === 'tensor' ? copied(value) : value]))
  }

  private resultOf(body: Command[], scope: Scope): Value {
    let outcome: Outcome
    try {
      outcome = this.run(body, scope)
    } catch (error) {
      // What the rest would have changed is spoilt by now, so a caller that needs no result can go on.
      if (!(error instanceof FormulaError)) throw error
      return { kind: 'spoilt', error }
    }
    return outcome?.type === 'raise' ? stop() : returnedBy(outcome, () => this.outputs())
  }

  /** The variables that hold a routine's results, as far as the caller takes them. */
  private outputs(): Value {
    const { routine, given, scope } = this.frame
    const valueOf = (name: string): Value => scope.own(name).value ?? spoiltBy(`${name} is given no value.`)
    const values = (routine?.outputs ?? []).slice(0, given.outputs).map(valueOf)
    return (given.outputs ?? 1) > 1 ? tupleOf(values) : (values[0] ?? NONE)
  }

  execute(commands: Command[], scope: Scope): void {
    const outcome = this.run(commands, scope)
    if (outcome?.type === 'raise') stop()
    if (outcome) fail('Leaving from inside an expression is not supported.')
  }

  run(commands: Command[], scope: Scope, from = 0): Outcome {
    for (let n = from; n < commands.length; n++) {
      const command = commands[n]
      let outcome: Outcome
      try {
        outcome = placed(command, () => this.perform(command, scope))
      } catch (error) {
        // A command that fails spoils what it would have changed. The program goes on, unless it might have left here.
        if (!(error instanceof FormulaError)) throw error
        if (error instanceof Stopped && command.type === 'evaluate') return { type: 'raise' }
        const isFatal = mayLeave(command)
        this.spoil(isFatal ? commands.slice(n) : [command], error, scope)
        if (isFatal) throw error
      }
      if (outcome) return this.goOn(outcome, () => this.run(commands, scope, n + 1))
    }
  }

  /** Does the rest wherever the outcome has not left. */
  private goOn(outcome: Outcome, rest: () => Outcome): Outcome {
    const open = whereOpen(outcome)
    if (typeof open === 'boolean') return open ? rest() : outcome
    const [later] = this.bothSides(open, rest, () => undefined)
    return withEnds(outcome, (end) => end ?? later)
  }

  private bothSides(test: Scalar, yes: () => Outcome, no: () => Outcome): Outcome[] {
    const { frame } = this
    frame.forks++
    try {
      return fork(test, [yes, no], legacyOf, frame.scope.born).results
    } finally {
      frame.forks--
    }
  }

  private spoiler(error: FormulaError): Spoiler {
    return new Spoiler(this.language, (name, scope) => this.variable(name, scope), { kind: 'spoilt', error })
  }

  spoil(commands: Command[], error: FormulaError, scope: Scope): void {
    spend(50)
    const spoiler = this.spoiler(error)
    spoiler.commands(commands, scope)
    if (error instanceof Withheld && commands[0].type === 'unreadable') return
    this.ledger.dropped.set(commands[0].start, { error, end: commands[0].end, isOpen: spoiler.isOpen })
  }

  protected spoilEffects(term: Term, error: FormulaError, scope: Scope): void {
    spend(50)
    this.spoiler(error).calls(term, scope)
  }

  private perform(command: Command, scope: Scope): Outcome {
    spend(1)
    const { declare, defineClass } = this.language
    switch (command.type) {
      case 'assign':
        return void this.assignment(command, scope)
      case 'declare':
        return void declare?.(command, this.at(scope))
      case 'outer':
        return void this.share(command, scope)
      case 'evaluate':
        return void this.discard(command.value, scope)
      case 'block':
        return this.run(command.body, new Names(scope, true))
      case 'if':
        return this.branch(this.test(command.test, scope), command, scope)
      case 'for':
      case 'while':
        return this.loop(command, scope)
      case 'return':
        return { type: 'return', value: command.isWall ? this.wall() : this.returned(command.value, scope) }
      case 'define':
        return void this.define(command.routine, scope)
      case 'class':
        return void write(scope.own(command.name), defineClass?.(command, this.at(scope)) ?? NONE)
      case 'remark':
        return void this.ledger.notes.add(command.note)
      case 'unreadable':
        throw command.error
      default:
        return { type: command.type }
    }
  }

  /** A test that gives an infinite value walls off a region, in which the potential then has none. */
  private wall(): Value {
    if (this.frame.forks === 0) fail('An infinite or undefined value is not supported. Use a large number.')
    this.ledger.notes.add(WALL_NOTE)
    return NONE
  }

  private returned(term: Term | undefined, scope: Scope): Value {
    return term ? this.evaluate(term, scope, this.frame.given.outputs) : this.outputs()
  }

  define(routine: Routine, scope: Scope): void {
    const own = this.closure(routine, scope)
    const cell = scope.own(routine.name)
    cell.set(this.language.define?.(own, cell.value, this.at(scope)) ?? own)
  }

  /** Makes names stand for the variables of the script, or of the nearest routine around that has them. */
  private share({ names, isGlobal }: CommandOf<'outer'>, scope: Scope): void {
    for (const name of names)
      scope.slots.set(name, (isGlobal ? undefined : scope.parent?.find(name)) ?? scope.outermost.own(name))
  }

  private discard(term: Term, scope: Scope): void {
    const value = this.evaluate(term, scope)
    const isArithmetic = term.type === 'binary' || term.type === 'unary'
    if (isArithmetic && value.kind === 'scalar' && value.type === 'real' && value.node.known === undefined)
      fail('Its value is not kept. If it goes on from the line before, put both in one pair of brackets.')
  }

  private branch(test: Scalar, { yes, no }: CommandOf<'if'>, scope: Scope): Outcome {
    if (test.node.known !== undefined) return this.run(settled(test, 'A test') ? yes : no, scope)
    const follow = (commands: Command[]) => () => this.run(commands, scope)
    const results = this.bothSides(test, follow(yes), follow(no))
    if (results.some((outcome) => outcome?.type === 'raise'))
      this.ledger.notes.add('The code stops with an error for some values of the variables. That test is left out.')
    return split(test, results[0], results[1])
  }

  private loop(command: CommandOf<'for' | 'while'>, scope: Scope): Outcome {
    const parts = command.type === 'for' ? this.language.parts(this.evaluate(command.over, scope)) : []
    const keepPace = pacer(parts.length)
    const turnOf = (turn: number): Scope | undefined => {
      if (command.type === 'while') {
        if (turn > 0) this.execute(command.after, scope)
        return settled(this.test(command.test, scope), 'The test of a loop') ? scope : undefined
      }
      if (turn >= parts.length) return undefined
      keepPace(turn)
      const inner = command.isScoped ? new Names(scope, true) : scope
      if (command.isScoped) this.bind(command.target, parts[turn], inner)
      else this.assign(command.target, parts[turn], inner)
      return inner
    }
    const turnsFrom = (first: number): Outcome => {
      for (let turn = first, inner = turnOf(turn); inner; inner = turnOf(++turn)) {
        if (turn >= FORMULA_LIMITS.entries) fail(`The loop has too many turns: the limit is ${FORMULA_LIMITS.entries}.`)
        const outcome = withEnds(this.run(command.body, inner), (end) => (end?.type === 'continue' ? undefined : end))
        if (outcome) return this.goOn(outcome, () => turnsFrom(turn + 1))
      }
    }
    this.frame.loops++
    try {
      return withEnds(turnsFrom(0), (end) => (end?.type === 'break' ? undefined : end))
    } finally {
      this.frame.loops--
    }
  }
}
