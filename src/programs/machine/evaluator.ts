import { FormulaError, NotCode } from '../../expression/error'
import type { Argument, Routine, Term, TermOf } from '../syntax/tree'
import { fork } from './branches'
import { fail, failOnShape, Misfit, placed } from './faults'
import type { Context, Form, Host, Language, Row } from './language'
import { Ledger, WALL_NOTE } from './ledger'
import { Names } from './memory'
import { pacer, spend } from './meter'
import { builtin, entryOf } from './rows'
import { chosen, denied, settled, truth, whole } from './scalars'
import {
  described,
  freeName,
  NONE,
  sound,
  textOf,
  tupleOf,
  type Arguments,
  type Callable,
  type Cell,
  type Scalar,
  type Scope,
  type Value,
} from './values'

/** Works out expressions, by the tables of a language. Assignments and statements are left to those that extend it. */
export abstract class Evaluator {
  readonly ledger = new Ledger()
  /** For `end`: the extent of each axis that is being indexed. */
  private readonly extents: (() => number)[] = []

  constructor(readonly language: Language) {}

  protected abstract get host(): Host
  abstract cellOf(term: Term, scope: Scope): Cell | undefined
  /** Gives the target's names new variables in that very scope. */
  protected abstract bind(target: Term, value: Value, scope: Scope): void
  protected abstract spoilEffects(term: Term, error: FormulaError, scope: Scope): void

  protected at(scope: Scope): Context {
    return { host: this.host, scope }
  }

  evaluate(term: Term, scope: Scope, outputs = 1): Value {
    try {
      spend(1)
      return sound(this.valueOf(term, scope, outputs))
    } catch (error) {
      throw error instanceof Misfit ? error.at(term) : error
    }
  }

  evaluateLeniently(term: Term, scope: Scope): Value {
    try {
      return this.evaluate(term, scope)
    } catch (error) {
      if (!(error instanceof FormulaError)) throw error
      this.spoilEffects(term, error, scope)
      return { kind: 'spoilt', error }
    }
  }

  choose(test: Scalar, yes: () => Value, no: () => Value): Value {
    if (test.node.known !== undefined) return settled(test, 'A test') ? yes() : no()
    const { results, merger } = fork(test, [yes, no])
    return merger.value(results[0], results[1]) ?? NONE
  }

  protected test(term: Term, scope: Scope): Scalar {
    return placed(term, () => this.language.truth(this.evaluate(term, scope)))
  }

  protected operate(op: string, operands: Value[], scope: Scope): Value {
    const operator = entryOf(this.language.operators, op) ?? fail(`“${op}” is not supported.`)
    return operator(operands, this.at(scope))
  }

  private valueOf(term: Term, scope: Scope, outputs: number): Value {
    switch (term.type) {
      case 'number':
        return this.language.number(term)
      case 'text':
        return textOf(term.value)
      case 'name':
        return this.lookUp(term.name, scope)
      case 'unary':
        return this.operate(term.op, [this.evaluate(term.operand, scope)], scope)
      case 'binary':
        return this.chain(term, scope)
      case 'conditional':
        return this.choose(
          this.test(term.test, scope),
          () => this.evaluate(term.yes, scope),
          () => this.evaluate(term.no, scope),
        )
      case 'walled':
        return this.walled(term, scope)
      case 'sample':
        return this.ledger.sample(term.name)
      case 'first':
        return this.language.parts(this.evaluate(term.operand, scope)).at(0) ?? fail('This loop has no turns.')
      case 'call':
        return this.call(term, scope, outputs)
      case 'index':
        return this.index(this.evaluate(term.target, scope), term.indices, scope, term.brackets)
      case 'member':
        return this.member(this.evaluate(term.target, scope), term.name, scope)
      case 'list':
        return this.operate(term.op, this.spread(term.items, scope), scope)
      case 'slice': {
        const [from, to, step] = [term.from, term.to, term.step].map((part) => part && this.evaluate(part, scope))
        return { kind: 'slice', from, to, step }
      }
      case 'end':
        return whole((this.extents.at(-1) ?? fail('“end” is supported in an index alone.'))())
      case 'spread':
        return fail('A list cannot be spread here.')
      case 'lambda':
        return this.host.closure(term.routine, scope)
      case 'comprehension':
        return this.comprehension(term, scope)
      case 'sequence':
        this.host.execute(term.body, scope)
        return this.evaluate(term.value, scope, outputs)
    }
  }

  private walled({ value, test, holds }: TermOf<'walled'>, scope: Scope): Value {
    const [given, mask] = [value, test].map((term) => {
      const own = this.evaluate(term, scope)
      return own.kind === 'tensor' && own.cells.length === 1 ? sound(own.cells[0].value) : own
    })
    if (given.kind !== 'scalar' || mask.kind !== 'scalar' || mask.type !== 'logical' || mask.node.known !== undefined)
      fail('An infinite or undefined value is not supported. Use a large number.')
    this.ledger.notes.add(WALL_NOTE)
    return chosen(holds ? mask : denied(mask), given)
  }

  private lookUp(name: string, scope: Scope): Value {
    const value = scope.get(name)
    if (value) return value
    const { constants, builtins, keyOf, isPassed } = this.language
    const key = keyOf?.(name, scope) ?? name
    const row = isPassed(name) && entryOf(builtins, key)
    const constant = scope.find(name)?.convert ? undefined : entryOf(constants, key)
    return constant?.(this.at(scope)) ?? (row ? builtin(name, row, this.at(scope)) : this.ledger.free(name))
  }

  /** A long sum leans to the left, and is walked without recursion. */
  private chain(last: TermOf<'binary'>, scope: Scope): Value {
    const links = [last]
    for (let { left } = last; left.type === 'binary'; left = left.left) links.push(left)
    const first = this.evaluate(links[links.length - 1].left, scope)
    return links.reduceRight((value, link) => placed(link, () => sound(this.link(value, link, scope))), first)
  }

  private link(left: Value, { op, right }: TermOf<'binary'>, scope: Scope): Value {
    const rule = entryOf(this.language.shortCircuits, op)
    if (!rule) return this.operate(op, [left, this.evaluate(right, scope)], scope)
    const keepsOperand = rule.gives === 'operand'
    const stay = (): Value => (keepsOperand ? left : truth(rule.stopsAt))
    const goOn = (): Value => (keepsOperand ? this.evaluate(right, scope) : this.test(right, scope))
    const test = this.language.truth(left)
    return rule.stopsAt ? this.choose(test, stay, goOn) : this.choose(test, goOn, stay)
  }

  /** An item that cannot be worked out, such as a gradient, does not spoil those beside it. */
  private spread(terms: Term[], scope: Scope): Value[] {
    return terms.flatMap((term) =>
      term.type === 'spread'
        ? this.language.parts(this.evaluate(term.operand, scope))
        : this.evaluateLeniently(term, scope),
    )
  }

  private comprehension({ op, item, clauses, isGrid }: TermOf<'comprehension'>, outer: Scope): Value {
    const walk = (level: number, around: Scope): Value[] => {
      if (level === clauses.length) return [this.evaluate(item, around)]
      const { target, over, test } = clauses[level]
      const parts = this.language.parts(this.evaluate(over, around))
      const keepPace = pacer(parts.length)
      const scope = new Names(around)
      return parts.flatMap((part, turn) => {
        keepPace(turn)
        this.bind(target, part, scope)
        if (test && !settled(this.test(test, scope), 'The test of a comprehension')) return []
        const items = walk(level + 1, scope)
        return isGrid && level + 1 < clauses.length ? tupleOf(items) : items
      })
    }
    return this.operate(op, walk(0, outer), outer)
  }

  /** A field that the program never set is a free name, and so is any field of a free name. */
  protected member(owner: Value, name: string, scope: Scope, isCalled = false): Value {
    const found = this.language.member(owner, name, { ...this.at(scope), isCalled })
    if (found) return found
    const isOpen = owner.kind === 'record' || (owner.kind === 'function' && owner.members) || freeName(owner)
    const global = freeName(owner) && !/^[xyz]$/.test(name) ? scope.outermost.get(name) : undefined
    if (global) return global
    if (isOpen && (!isCalled || this.language.indexesByCall)) return this.ledger.free(name)
    if (freeName(owner)) fail(`The function “${freeName(owner)}.${name}” is not supported.`)
    return (isOpen ? fail : failOnShape)(`“.${name}” is not supported for ${described(owner)}.`)
  }

  protected subscripts(target: Value | undefined, terms: Term[], scope: Scope): Value[] {
    const { extent = () => fail('“end” is not supported.') } = this.language
    return terms.flatMap((term, n) => {
      if (term.type === 'spread') return this.spread([term], scope)
      this.extents.push(() => extent(sound(target), n, terms.length))
      try {
        return this.evaluate(term, scope)
      } finally {
        this.extents.pop()
      }
    })
  }

  private index(target: Value, terms: Term[], scope: Scope, brackets?: string): Value {
    const stem = freeName(target)
    const subscripts = this.subscripts(stem ? undefined : target, terms, scope)
    if (!stem) return this.language.index(target, subscripts, this.at(scope), brackets)
    const isWhole = (part: Value): boolean => part.kind === 'own' || (part.kind === 'slice' && !part.from && !part.to)
    const [only, ...others] = subscripts.filter((part) => !isWhole(part))
    if (only?.kind === 'text' && others.length === 0) return this.ledger.free(only.value)
    const place = only?.kind === 'scalar' && others.length === 0 ? settled(only, 'An index') : -1
    if (!Number.isInteger(place) || place < 0) fail(`${stem} has no value, so its size is not known.`)
    return this.ledger.free(`${stem}_${place}`)
  }

  /** What a name stands for where it is called. */
  private calleeNamed({ name }: TermOf<'name'>, scope: Scope): Value | Row | Form | undefined {
    const { builtins, keyOf, keepsFunctionsApart } = this.language
    for (let around: Scope | undefined = scope; around; around = keepsFunctionsApart ? around.parent : undefined) {
      const own = around.get(name)
      if (own && (own.kind === 'function' || !keepsFunctionsApart)) return own
    }
    return entryOf(builtins, keyOf?.(name, scope) ?? name)
  }

  private callee({ callee, args }: TermOf<'call'>, scope: Scope): Value | Row | Form {
    if (callee.type === 'member')
      return placed(callee, () => sound(this.member(this.evaluate(callee.target, scope), callee.name, scope, true)))
    if (callee.type !== 'name') return this.evaluate(callee, scope)
    const found = this.calleeNamed(callee, scope)
    if (found) return 'kind' in found ? sound(found) : found
    const { name } = callee
    const isDeclared = !!scope.find(name)?.convert
    const isPlain = args.every(({ value }) => value.type === 'number' || value.type === 'slice')
    if (this.language.indexesByCall && args.length > 0 && isPlain && (name.length < 3 || isDeclared))
      return this.ledger.free(name)
    if (name.length === 1) throw new NotCode(`The function “${name}” is not defined.`, callee)
    throw new FormulaError(`The function “${name.slice(0, 40)}” is not supported, or is not defined.`, callee)
  }

  private call(term: TermOf<'call'>, scope: Scope, outputs: number): Value {
    const { callee, args } = term
    const name = 'name' in callee ? callee.name : 'This'
    let target: Value | Row | Form
    try {
      target = this.callee(term, scope)
    } catch (error) {
      // The program's own calls show what it passes, even as arguments of something unknown.
      if (error instanceof FormulaError && this.ledger.hearsCalls)
        for (const { value } of args) this.evaluateLeniently(value, scope)
      throw error
    }
    if ('form' in target) return target.form(args, this.at(scope))
    const value = 'kind' in target ? target : builtin(name, target, this.at(scope))
    if (value.kind === 'function') return this.invoke(value, args, scope, outputs)
    if (this.language.indexesByCall && args.every((arg) => !arg.name)) {
      const indices = args.map((arg) => arg.value)
      return this.index(value, indices, scope, '()')
    }
    const method = this.language.member(value, '()', { ...this.at(scope), isCalled: true })
    if (method?.kind === 'function') return this.invoke(method, args, scope, outputs)
    if (freeName(value) && name.length > 1) fail(`The function “${name.slice(0, 40)}” is not defined.`)
    throw new NotCode(`${name} is not a function. To multiply, write *.`, callee)
  }

  private invoke(callee: Callable, args: Argument[], scope: Scope, outputs: number): Value {
    return callee.call({ ...this.argumentsOf(args, scope, callee.routine), outputs })
  }

  private argumentsOf(args: Argument[], scope: Scope, routine?: Routine): Arguments {
    const given: Value[] = []
    const named = new Map<string, Value>()
    for (const { name, value: term } of args) {
      const input = name ? routine?.inputs.find((other) => other.name === name) : routine?.inputs[given.length]
      const cell = input?.isShared ? this.cellOf(term, scope) : undefined
      if (term.type === 'spread' && term.isNamed) {
        const record = this.evaluate(term.operand, scope)
        if (record.kind !== 'record') fail(`A structure is needed here, not ${described(record)}.`)
        for (const [key, field] of record.fields.entries()) named.set(key, field)
        continue
      }
      const values: Value[] = cell ? [{ kind: 'reference', cell }] : this.spread([term], scope)
      if (name) named.set(name, values[0])
      else given.push(...values)
    }
    return { placed: given, named }
  }
}
