import { NotCode } from '../../expression/error'
import { namesIn, type CommandOf, type Term } from '../syntax/tree'
import { Evaluator } from './evaluator'
import { fail, failOnShape, placed } from './faults'
import type { Frame } from './language'
import {
  copied,
  described,
  freeName,
  listOf,
  recordOf,
  sound,
  write,
  type Cell,
  type Scope,
  type Value,
} from './values'

/** Stores values in variables, fields and entries, by what a language declares of sharing and of scope. */
export abstract class Assigner extends Evaluator {
  abstract readonly frame: Frame

  /** The variable that an assignment to that name changes, if there is one yet. */
  private reached(name: string, scope: Scope): Cell | undefined {
    const { reaches } = this.language
    let isOwn = true
    for (let around: Scope | undefined = scope; around; around = around.parent) {
      const isInReach = isOwn || reaches === 'all' || (reaches === 'all but globals' && !!around.parent)
      const cell = isInReach && around.slots.get(name)
      if (cell) return cell
      isOwn &&= around.isBlock
    }
  }

  variable(name: string, scope: Scope): Cell {
    const known = this.reached(name, scope)
    if (known) return known
    const cell = scope.own(name)
    const convert = this.language.implicitType?.(name, this.at(scope))
    if (convert) cell.convert = convert
    return cell
  }

  cellOf(term: Term, scope: Scope): Cell | undefined {
    if (term.type === 'name') return scope.find(term.name) ?? this.variable(term.name, scope)
    if (term.type === 'member') {
      const owner = this.evaluate(term.target, scope)
      return owner.kind === 'record' ? owner.fields.own(term.name) : undefined
    }
    const entry = this.asEntry(term)
    const isArray = entry && (term.type === 'index' || scope.get(namesIn(term)[0] ?? '')?.kind === 'tensor')
    if (!entry || !isArray) return undefined
    const owner = this.evaluate(entry.owner, scope)
    return this.language.cellAt?.(owner, this.subscripts(owner, entry.indices, scope), this.at(scope))
  }

  private asEntry(term: Term): { owner: Term; indices: Term[]; brackets?: string } | undefined {
    if (term.type === 'index') return { owner: term.target, indices: term.indices, brackets: term.brackets }
    if (term.type !== 'call' || !this.language.indexesByCall || term.args.some(({ name }) => name)) return undefined
    return { owner: term.callee, indices: term.args.map(({ value }) => value), brackets: '()' }
  }

  protected assignment({ target, value, op, outputs }: CommandOf<'assign'>, scope: Scope): void {
    // Names that take a stretch of something with no value have none either.
    const isStretch = target.type === 'list' && value.type === 'index' && value.indices[0]?.type === 'slice'
    const owner = isStretch && value.target.type === 'name' ? scope.get(value.target.name) : undefined
    if (owner && freeName(owner)) return this.assign(target, owner, scope)
    if (!op) return this.assign(target, this.evaluate(value, scope, outputs), scope)
    const before = this.evaluate(target, scope)
    this.assign(target, sound(this.operate(op, [before, this.evaluate(value, scope)], scope)), scope)
  }

  assign(target: Term, value: Value, scope: Scope): void {
    this.put(target, this.language.assignment === 'copy' ? copied(value) : value, scope)
  }

  protected bind(target: Term, value: Value, scope: Scope): void {
    for (const name of namesIn(target)) scope.own(name)
    this.assign(target, value, scope)
  }

  private put(target: Term, value: Value, scope: Scope): void {
    if (target.type === 'name') return this.setVariable(target.name, value, scope)
    if (target.type === 'list') return this.unpack(target.items, value, scope)
    if (target.type === 'member') return this.setField(target.target, target.name, value, scope)
    const entry = this.asEntry(target)
    if (!entry) throw new NotCode('This cannot be assigned to.', target)
    const owner = this.toBeChanged(entry.owner, scope)
    const subscripts = this.subscripts(owner, entry.indices, scope)
    const replacement = placed(target, () =>
      this.language.store(owner, subscripts, value, this.at(scope), entry.brackets),
    )
    if (replacement) this.put(entry.owner, replacement, scope)
  }

  private setVariable(name: string, value: Value, scope: Scope): void {
    const cell = this.variable(name, scope)
    write(cell, value)
    const { constants, loops } = this.frame
    if (cell.value && loops === 0 && constants.has(name)) cell.set(this.ledger.named(name, cell.value))
  }

  private unpack(targets: Term[], value: Value, scope: Scope): void {
    const names = targets.map((target) => (target.type === 'member' ? target.name : (namesIn(target)[0] ?? '_')))
    const { unpacked, parts: partsOf } = this.language
    const parts = freeName(value)
      ? names.map((name) => this.ledger.free(name))
      : [...(unpacked?.(value, names) ?? partsOf(value))]
    // In `*head, last`, the starred name takes what the others leave.
    const starred = targets.findIndex(({ type }) => type === 'spread')
    const spare = parts.length - targets.length + 1
    if (starred >= 0 && spare >= 0) parts.splice(starred, 0, listOf(parts.splice(starred, spare)))
    if (parts.length !== targets.length) failOnShape(`${parts.length} values do not fit ${targets.length} names.`)
    targets.forEach((target, n) => this.put(target.type === 'spread' ? target.operand : target, parts[n], scope))
  }

  /** What is about to be changed in part. It may not exist yet. */
  private toBeChanged(owner: Term, scope: Scope): Value | undefined {
    if (owner.type === 'name' && !scope.get(owner.name)) return undefined
    // Where assignment copies, a variable that is out of reach is changed in a copy of the routine's own.
    const [root] = namesIn(owner)
    const outer = root && this.language.assignment === 'copy' && !this.reached(root, scope) && scope.get(root)
    if (outer) write(this.variable(root, scope), copied(outer))
    const value = this.evaluate(owner, scope)
    return freeName(value) ? undefined : value
  }

  private setField(owner: Term, name: string, value: Value, scope: Scope): void {
    const before = this.toBeChanged(owner, scope)
    if (!before) return this.put(owner, recordOf([[name, this.ledger.named(name, value)]]), scope)
    const fields = before.kind === 'record' ? before.fields : before.kind === 'function' && before.members
    if (!fields) fail(`Setting “.${name}” of ${described(before)} is not supported.`)
    const cell = fields.own(name)
    const isSetting = this.frame.loops === 0 && (!cell.value || !this.frame.routine)
    write(cell, value)
    if (isSetting && cell.value) cell.set(this.ledger.named(name, cell.value))
    // An entry of an array of structures may have been read as a copy.
    if (this.language.assignment === 'copy' && this.asEntry(owner)) this.put(owner, before, scope)
  }
}
