import { NotCode, type Span } from '../../../expression/error'
import { callTerm, mayLeave, namesIn, nameTerm, type Command, type Term } from '../../syntax/tree'
import { asCommands, asTerm, checkNoJump, localNamed, operation, withLocals } from './blocks'
import { Definitions } from './definitions'
import type { Setting } from './expressions'
import { withDoubtfulGlobals } from './globals'
import { nameOf, patternOf, split } from './signatures'

/** Macros that change how code is compiled, timed or shown, and not what it computes. */
const HINTS =
  /^@(inline|noinline|inbounds|propagate_inbounds|fastmath|fastpow|simd|turbo|avx|threads|muladd|everywhere|time|show|concrete|animate|gif)$/
/** Macros whose lines compute nothing. Symbolic variables are names with no value. */
const ASIDES = /^@(doc|info|warn|debug|printf|test|btime|benchmark|code_warntype|variables?|syms)$/

function isInfinite(value: Term): boolean {
  const name = nameOf(value.type === 'unary' ? value.operand : value)
  return name === 'Inf' || name === 'NaN'
}

/** Julia's statements and macros. */
export class Julia extends Definitions {
  protected readonly openers = 'function if for while begin let do struct try module macro quote'.split(' ')
  private readonly modules: Command[][] = []

  override program(): Command[] {
    return withDoubtfulGlobals(super.program(), this.modules)
  }

  protected override block(...enders: string[]): Command[] {
    return super.block(...enders).map((command) => {
      if (command.type !== 'unreadable') return command
      const own = this.cursor.lexemes.filter(({ start }) => start >= command.start && start < command.end)
      // A macro, or a function whose name ends with !, may change any variable that it is given.
      const mayChangeAll = own.some(({ text, kind }) => kind !== 'text' && /^@\w|.!$|^\.?[%÷\\&|]=$/.test(text))
      const names = own.filter(({ kind, text }) => kind === 'name' && !this.isCalled(text)).map(({ text }) => text)
      return mayChangeAll && !/^@?(function|macro|model|recipe|testset)$/.test(own[0].text)
        ? { ...command, names: [...command.names, ...names] }
        : command
    })
  }

  private isCalled(name: string): boolean {
    const { lexemes } = this.cursor
    return lexemes.some(({ text }, n) => text === name && lexemes[n + 1]?.text === '(' && !lexemes[n + 1].isSpaced)
  }

  protected statement(): Command[] {
    const commands = asCommands(this.line())
    this.endStatement('end', 'else', 'elseif')
    checkNoJump(commands)
    return commands
  }

  /** An expression or an assignment. Outside brackets, commas make a tuple. */
  private line(): Term {
    const side = (): Term => (this.setting.isInBrackets ? this.expression() : this.tuple())
    return this.assignment(side(), side)
  }

  protected override endsTuple(): boolean {
    this.cursor.skip('\n')
    return this.cursor.sees('=', '')
  }

  protected ownPrimary(): Term | undefined {
    const { cursor } = this
    const first = cursor.next
    if (cursor.word().startsWith('@')) return this.macro()
    if (cursor.accept('function')) return this.plainly(() => this.longFunction(first))
    if (cursor.accept('return')) {
      const value = cursor.sees('\n', ';', 'end', ')', '') ? undefined : this.line()
      return asTerm(
        [{ type: 'return', value, isWall: value && isInfinite(value), ...cursor.since(first) }],
        cursor.since(first),
      )
    }
    if (cursor.sees('begin') && this.setting.isInIndex) return undefined
    const commands = first.kind === 'name' ? this.plainly(() => this.compound()) : undefined
    return commands ? asTerm(commands, cursor.since(first)) : this.enclosed()
  }

  private compound(): Command[] | undefined {
    const { cursor } = this
    const first = cursor.next
    if (cursor.sees('try', 'macro', 'quote', 'elseif')) throw cursor.unexpected()
    if (cursor.accept('using', 'import', 'export')) return this.skipLine()
    if (cursor.accept('begin')) return this.closedBlock()
    if (cursor.accept('const')) return asCommands(this.line())
    if (cursor.sees('local', 'global')) return this.declaration()
    if (cursor.accept('let')) return this.letBlock(first)
    if (cursor.accept('for')) return this.scoped(() => this.forLoop(first))
    if (cursor.accept('while')) {
      const test = this.expression()
      const body = this.scoped(() => this.closedBlock())
      const span = cursor.since(first)
      return [{ type: 'while', test, body: [{ type: 'block', body, ...span }], after: [], ...span }]
    }
    if (cursor.accept('module')) {
      cursor.name()
      const body = this.closedBlock()
      this.modules.push(body)
      return body
    }
    if (cursor.word(1) === 'struct') cursor.accept('mutable')
    if (cursor.word(1) === 'type' && cursor.accept('abstract')) cursor.take()
    else if (!cursor.accept('struct')) return this.control()
    return this.struct(first, false)
  }

  private skipLine(): Command[] {
    const { cursor } = this
    cursor.skipTo('\n', ';', 'end', ')')
    if (cursor.word(-1) !== ',' || !cursor.accept('\n')) return []
    return cursor.nested(() => this.skipLine())
  }

  private declaration(): Command[] {
    const { cursor } = this
    const first = cursor.take()
    cursor.accept('const')
    const target = this.tuple()
    const names = namesIn(patternOf(target))
    const whole = this.assignment(target, () => this.tuple())
    const span = cursor.since(first)
    const declared: Command[] =
      first.text === 'global'
        ? [{ type: 'outer', names, isGlobal: true, ...span }]
        : names.map((name) => localNamed(name, span))
    return whole === target ? declared : [...declared, ...asCommands(whole)]
  }

  /** Each of its bindings is a new variable, whose value is worked out before it hides the old one. */
  private letBlock(first: Span): Command[] {
    const { cursor } = this
    const bindings: Command[] = []
    const own: string[] = []
    while (!cursor.sees('\n', ';')) {
      const target = patternOf(this.expression())
      const value = cursor.accept('=') ? this.expression() : undefined
      const span = cursor.since(target)
      const held = `the value of ${namesIn(target)}`
      if (value && target.type !== 'name') bindings.push(localNamed(held, span, value))
      bindings.push(
        ...namesIn(target).map((name) => localNamed(name, span, target.type === 'name' ? value : undefined)),
      )
      if (value && target.type !== 'name')
        bindings.push({ type: 'assign', target, value: nameTerm(held, span), ...span })
      own.push(...namesIn(target))
      if (!cursor.accept(',')) break
      cursor.skip('\n')
    }
    const body = this.scoped(() => this.closedBlock())
    const span = cursor.since(first)
    return [{ type: 'block', body: [...bindings, ...(this.isOutermost ? withLocals(body, own, span) : body)], ...span }]
  }

  private forLoop(first: Span): Command[] {
    const clauses = this.clauses().map(({ target, over }) => ({ target: patternOf(target), over }))
    const body = this.closedBlock()
    const span = this.cursor.since(first)
    const loop = (inner: Command[], clause: { target: Term; over: Term }): Command[] => [
      { type: 'for', ...clause, body: inner, isScoped: true, ...span },
    ]
    if (clauses.length === 1) return loop(body, clauses[0])
    const targets = clauses.map(({ target }) => target)
    // Each turn has its own copy of every counter.
    const copies = targets.flatMap(namesIn).map((name) => localNamed(name, span, nameTerm(name, span)))
    if (!body.some((command) => mayLeave(command, ['break']))) return clauses.reduceRight(loop, [...copies, ...body])
    // A break leaves them all, so they are made one loop.
    const target = operation('tuple', targets, span)
    return loop(body, { target, over: { type: 'comprehension', op: 'tuple', item: target, clauses, ...span } })
  }

  /** What a macro is applied to. Without brackets of its own, it would take all that follows a comma too. */
  private operand(setting: Setting = {}): Term {
    const { cursor } = this
    if (!cursor.next.isSpaced && cursor.sees('(', '[')) return this.within(setting, () => this.primary())
    const operand = this.within(setting, () => this.line())
    if (cursor.sees(',') && ![')', ']'].includes(cursor.word(1))) throw cursor.unexpected()
    return operand
  }

  private macro(): Term {
    const { cursor } = this
    const first = cursor.take()
    const name = first.text
    const statement = (commands: Command[]): Term => asTerm(commands, cursor.since(first))
    if (name === '@simd') cursor.accept('ivdep')
    if (HINTS.test(name)) return this.operand()
    if (ASIDES.test(name)) return statement(this.skipLine())
    if (name === '@.' || name === '@__dot__') return this.operand({ isDotted: true })
    if (name === '@views') return this.operand({ isViewed: true })
    if (/^@[SM](Vector|Matrix|Array)$/.test(name)) return callTerm('Base.copy', [this.operand()], cursor.since(first))
    if (name === '@assert') return statement(this.assertion(first))
    if (/^@(kwdef|with_kw|with_kw_noshow)$/.test(name)) {
      cursor.accept('mutable')
      cursor.expect('struct')
      return statement(this.struct(first, true))
    }
    if (/^@(NL)?objective$/.test(name) && cursor.accept('(')) {
      const value = this.items(')').at(-1) ?? nameTerm('nothing', first)
      return statement([{ type: 'assign', target: nameTerm('objective', first), value, ...cursor.since(first) }])
    }
    if (/^@(NL)?constraints?$/.test(name)) {
      const skipped = this.skipLine()
      return statement([
        ...skipped,
        { type: 'remark', note: 'The model’s constraints are left out.', ...cursor.since(first) },
      ])
    }
    if (name === '@unpack') {
      const names = this.tuple()
      cursor.expect('=')
      return statement(this.fieldsInto(names.type === 'list' ? names.items : [split(names).value], this.expression()))
    }
    if (name === '@evalpoly' && cursor.accept('(')) {
      const [at, ...coefficients] = this.items(')')
      const span = cursor.since(first)
      return callTerm('Base.evalpoly', [at ?? nameTerm('nothing', span), operation('tuple', coefficients, span)], span)
    }
    const viewed = name === '@view' && this.operand()
    if (viewed && viewed.type === 'index') return { ...viewed, brackets: 'view' }
    throw new NotCode(`The macro ${name.slice(0, 40)} is not supported here.`, first)
  }

  private assertion(first: Span): Command[] {
    const { cursor } = this
    const written = this.inside(() => this.expression(), true)
    const test = written.type === 'list' && written.op === 'tuple' ? (written.items[0] ?? written) : written
    this.skipLine()
    const span = cursor.since(first)
    return [{ type: 'if', test, yes: [], no: [{ type: 'raise', ...span }], ...span }]
  }
}
