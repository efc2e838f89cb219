import { commandsIn, namesIn, termsIn, type Command, type Term, type TermOf } from '../syntax/tree'
import type { Language } from './language'
import { Names } from './memory'
import { entryOf } from './rows'
import { write, type Callable, type Cell, type Scope, type Spoilt, type Value } from './values'

/** Calls that show or check things, and change nothing. */
const HARMLESS =
  /print|plot|show|disp|cout|assert|check|valid|verify|warn|^(plt|pp|ax\w*|fig\w*|cat|message|write|log(ger|ging)|puts)$/i

export const isHarmless = ({ callee }: TermOf<'call'>): boolean =>
  termsIn(callee).some((term) => 'name' in term && HARMLESS.test(term.name))

/**
 * Marks all that commands may have changed as spoilt, when they cannot be worked out. It follows aliases, and the calls of
 * the program's own routines.
 */
export class Spoiler {
  /** Something unknown was met that may have changed more. */
  isOpen = false
  private readonly seen = new Set<object>()
  /** What a variable may have been made another name for. */
  private readonly aliases = new Map<Cell, Value[]>()

  constructor(
    private readonly language: Language,
    private readonly variable: (name: string, scope: Scope) => Cell,
    private readonly spoilt: Spoilt,
  ) {}

  commands(commands: Command[], scope: Scope): void {
    for (const command of commands) this.command(command, scope)
  }

  private command(command: Command, scope: Scope): void {
    if (command.type === 'assign') {
      this.calls(command.value, scope)
      if (command.op && this.language.assignment === 'alias') this.contents(command.target, scope)
      this.target(command.target, scope, command.value)
    } else if (command.type === 'declare') {
      if (command.value) this.calls(command.value, scope)
      this.rebind(scope.own(command.name), command.value ? this.sources(command.value, scope) : [])
    } else if (command.type === 'for') {
      this.calls(command.over, scope)
      this.target(command.target, scope, command.over)
    } else if (command.type === 'outer') {
      for (const name of command.names) scope.slots.set(name, scope.parent?.find(name) ?? scope.outermost.own(name))
    } else if (command.type === 'unreadable') {
      this.isOpen ||= command.names.length === 0
      for (const name of command.names) this.entries({ ...command, type: 'name', name }, scope)
    } else if (command.type === 'define') this.rebind(scope.own(command.routine.name), [])
    else if (command.type === 'evaluate') this.calls(command.value, scope, true)
    else if ('test' in command) this.calls(command.test, scope)
    else if (command.type === 'return' && command.value) this.calls(command.value, scope)
    this.commands(commandsIn(command), command.type === 'block' ? new Names(scope, true) : scope)
  }

  private target(target: Term, scope: Scope, source: Term): void {
    if (target.type === 'name') {
      const cell = this.variable(target.name, scope)
      // An array of a declared type is assigned in place.
      if (cell.convert && cell.value?.kind === 'tensor') this.value(cell.value)
      this.rebind(cell, this.sources(source, scope))
    } else if (target.type === 'list') for (const item of target.items) this.target(item, scope, source)
    else if (target.type === 'spread') this.target(target.operand, scope, source)
    else if (!this.field(target, scope))
      this.entries(target.type === 'call' ? target.callee : 'target' in target ? target.target : target, scope)
  }

  /** Spoils one field alone, if that is all that the target names. */
  private field(target: Term, scope: Scope): boolean {
    if (target.type !== 'member' && target.type !== 'index') return false
    const key = target.type === 'member' ? target.name : target.indices[0]?.type === 'text' && target.indices[0].value
    const owner = this.peek(target.target, scope)
    if (key === false || owner?.kind !== 'record') return false
    write(owner.fields.own(key), this.spoilt)
    return true
  }

  private rebind(cell: Cell, sources: Value[]): void {
    const before = cell.value ? [cell.value] : []
    this.aliases.set(cell, [...(this.aliases.get(cell) ?? []), ...before, ...sources])
    write(cell, this.spoilt)
  }

  /** Spoils what a term holds, and its variable too, whose size may have changed. */
  private entries(owner: Term, scope: Scope): void {
    const isShared = this.language.assignment === 'alias' || this.language.reaches === 'all'
    if (isShared) this.contents(owner, scope)
    if (isShared && this.field(owner, scope)) return
    for (const name of namesIn(owner)) this.rebind(this.variable(name, scope), [])
  }

  private contents(term: Term, scope: Scope): void {
    for (const value of this.sources(term, scope)) this.value(value)
  }

  private value(value: Value | undefined): void {
    if (!value || this.seen.has(value)) return
    this.seen.add(value)
    if (value.kind === 'tuple') for (const item of value.items) this.value(item)
    const fields = value.kind === 'record' ? [...value.fields.slots.values()] : []
    const cells = value.kind === 'list' ? [value.body] : 'cells' in value ? (value.cells ?? []) : fields
    for (const cell of cells) {
      this.value(cell.value)
      write(cell, this.spoilt)
    }
  }

  /** The value of a variable or of a field, without working anything out. */
  private peek(term: Term, scope: Scope): Value | undefined {
    if (term.type === 'name') return scope.get(term.name)
    const owner = term.type === 'member' ? this.peek(term.target, scope) : undefined
    return term.type === 'member' && owner?.kind === 'record' ? owner.fields.get(term.name) : undefined
  }

  /** The values whose memory a term may share. */
  private sources(term: Term, scope: Scope): Value[] {
    const own = this.peek(term, scope)
    if (own && own.kind !== 'spoilt') return [own]
    if (term.type === 'name') {
      const cell = scope.find(term.name)
      return (cell && this.aliases.get(cell)) ?? []
    }
    if (term.type === 'member' && this.peek(term.target, scope)?.kind === 'record') return []
    if (term.type === 'index' || term.type === 'member') return this.sources(term.target, scope)
    if (term.type === 'unary' || term.type === 'spread') return this.sources(term.operand, scope)
    if (term.type === 'list') return term.items.flatMap((item) => this.sources(item, scope))
    if (term.type !== 'call') return []
    const { builtins, keyOf, indexesByCall } = this.language
    const name = 'name' in term.callee ? term.callee.name : ''
    const row = entryOf(builtins, keyOf?.(name, scope) ?? name)
    const passesOn = row && 'gives' in row && (row.gives === 'view' || row.gives === 'either')
    const isEntry = indexesByCall || term.callee.type === 'member'
    const args = passesOn ? term.args.flatMap(({ value }) => this.sources(value, scope)) : []
    return [...args, ...(isEntry ? this.sources(term.callee, scope) : [])]
  }

  /** Spoils what the calls in a term may change. */
  calls(whole: Term, scope: Scope, isStatement = false): void {
    for (const term of termsIn(whole, ({ type }) => type !== 'lambda' && type !== 'sequence')) {
      if (term.type === 'sequence') this.commands([...term.body, { ...term, type: 'evaluate' }], scope)
      if (term.type !== 'call') continue
      const callee = this.peek(term.callee, scope)
      if (callee?.kind === 'function' && callee.home) this.routine(callee.home, term, scope)
      else if (callee?.kind !== 'tensor') {
        const { changes, isOpen } = this.language.effectsOf(term, isStatement && term === whole, scope)
        this.isOpen ||= isOpen
        for (const changed of changes) this.passed(changed, scope)
      }
    }
  }

  /** Where arguments can be passed by reference, the variable itself may be changed. */
  private passed(term: Term, scope: Scope): void {
    if (this.peek(term, scope)?.kind === 'function') return
    if (this.language.reaches === 'all') this.entries(term, scope)
    else this.contents(term, scope)
  }

  private routine(
    { routine, scope: home, bound }: NonNullable<Callable['home']>,
    call: TermOf<'call'>,
    scope: Scope,
  ): void {
    if (this.seen.has(call)) return
    this.seen.add(call)
    const inner = new Names(home)
    const owner = call.callee.type === 'member' ? this.peek(call.callee.target, scope) : undefined
    const takesOwner = owner?.kind === 'record' && bound.length === 0 && routine.inputs[0]?.isReceiver
    const leading = takesOwner ? [owner] : bound
    const positional = call.args.filter(({ name }) => !name)
    routine.inputs.forEach(({ name, isShared }, n) => {
      const term = (call.args.find((arg) => arg.name === name) ?? positional[n - leading.length])?.value
      const shared = isShared && term?.type === 'name' && this.variable(term.name, scope)
      if (shared) return void inner.slots.set(name, shared)
      if (isShared && term && !this.field(term, scope)) this.contents(term, scope)
      const cell = inner.own(name)
      const isAliased = isShared || this.language.passing === 'alias'
      cell.value = leading[n] ?? (isAliased && term ? this.peek(term, scope) : undefined) ?? this.spoilt
      if (isAliased && term) this.aliases.set(cell, this.sources(term, scope))
    })
    for (const name of routine.outputs ?? []) inner.own(name)
    const isLocal = (command: Command): boolean => command.type === 'declare' && inner.slots.has(command.name)
    this.commands(
      routine.body.filter((command) => !isLocal(command)),
      inner,
    )
  }
}
