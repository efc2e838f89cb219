import { FormulaError, type Span } from '../../../expression/error'
import { BlockGrammar } from '../../syntax/blockGrammar'
import { LEVEL, operatorsAt, type Operators } from '../../syntax/grammar'
import type { Lexicon } from '../../syntax/lexer'
import { callTerm, nameTerm, type Argument, type Command, type Input, type Term } from '../../syntax/tree'
import { Lowering } from './lowering'
import { DOTS, routineOf } from './routines'

export const LEXICON: Lexicon = {
  ignored: /#.*/y,
  suffix: /\.?L?/y,
  name: /[\p{L}.][\p{L}\p{N}._]*|`[^`\n]+`/uy,
  text: /"(?:\\[^]|[^"\\])*"|'(?:\\[^]|[^'\\])*'/y,
  symbol: /<<?-|->>?|%[^%\n]*%|\|>|:::?/y,
  linedBrackets: ['{'],
}

/** The levels that R has and others lack. An argument stops short of `=`. */
const OWN = { equals: 0.2, argument: 0.3, arrow: 0.5, special: 10, colon: 11 }

/** In R all is an expression, so each construct is read as a term, and the lowering keeps its form as commands. */
export class RGrammar extends BlockGrammar {
  protected readonly operators: Operators = {
    ...operatorsAt(LEVEL.or, '| ||'),
    ...operatorsAt(LEVEL.and, '& &&'),
    ...operatorsAt(LEVEL.compare, '< <= > >= == !='),
    ...operatorsAt(LEVEL.sum, '+ -'),
    ...operatorsAt(LEVEL.product, '* /'),
    ...operatorsAt(OWN.special, '%% %/% %*% %o% %in% %||%'),
    ...operatorsAt(OWN.colon, ':', 'range'),
    ...operatorsAt(LEVEL.power, '^ **', '^', LEVEL.sign),
  }
  protected readonly prefixes: Operators = {
    ...operatorsAt(LEVEL.sign, '-', 'negative'),
    ...operatorsAt(LEVEL.sign, '+', 'positive'),
    ...operatorsAt(LEVEL.not, '!'),
  }
  protected readonly assignments = {}
  private readonly lowering = new Lowering()

  protected statement(): Command[] {
    const term = this.expression()
    this.endStatement('}')
    return this.lowering.commandsOf(term)
  }

  protected skipStatement(): void {
    const { cursor } = this
    const goesOn = (): boolean => {
      const isOpen = cursor.peek(-1).kind === 'symbol' && ![')', ']', '}'].includes(cursor.word(-1))
      return (isOpen || cursor.word(-1) === 'else' || cursor.word(1) === '{') && cursor.accept('\n')
    }
    do cursor.skipTo('\n', ';', '}')
    while (this.acceptElse() || goesOn())
  }

  private acceptElse(): boolean {
    const { cursor } = this
    const from = cursor.at
    cursor.skip('\n')
    if (cursor.accept('else')) return true
    cursor.at = from
    return false
  }

  private body(level = LEVEL.any): Term {
    this.cursor.skip('\n')
    return this.expression(level)
  }

  private test(): Term {
    this.cursor.expect('(')
    return this.bracketed()
  }

  protected override bracketed(): Term {
    const term = this.expression()
    this.cursor.expect(')')
    return term
  }

  protected override entry(): Term {
    return this.expression(OWN.argument)
  }

  private name(): string {
    const { cursor } = this
    return cursor.next.kind === 'text' ? cursor.take().text : cursor.name().replaceAll('`', '')
  }

  protected override combination(op: string, left: Term, right: Term, span: Span): Term {
    if (op === 'range') return { type: 'list', op, items: [left, right], ...span }
    if (op !== '%||%') return super.combination(op, left, right, span)
    const test = callTerm('is.null', [left], span)
    return { type: 'conditional', test, yes: right, no: left, ...span }
  }

  protected override infixed(left: Term, level: number): Term | undefined {
    const { cursor, lowering } = this
    const word = cursor.word()
    if ((level < OWN.arrow && cursor.accept('<-', '<<-')) || (level < OWN.equals && cursor.accept('='))) {
      const value = this.body(word === '=' ? LEVEL.any : OWN.argument)
      return lowering.assignment(left, value, word === '<<-', cursor.since(left))
    }
    if (level < OWN.arrow && cursor.accept('->', '->>'))
      return lowering.assignment(this.body(OWN.arrow), left, word === '->>', cursor.since(left))
    if (level >= OWN.special || !cursor.accept('|>', '%>%')) return super.infixed(left, level)
    const right = this.body(OWN.special)
    const { callee, args } = right.type === 'call' ? right : { callee: right, args: [] }
    if (args.some(({ value }) => value.type === 'name' && value.name === '.'))
      throw new FormulaError('A pipe with a placeholder is not supported.', right)
    return lowering.call(callee, [{ value: left }, ...args], cursor.since(left))
  }

  protected ownPrimary(): Term | undefined {
    const { cursor, lowering } = this
    const first = cursor.next
    if (cursor.accept('function', '\\')) return this.lambda()
    if (cursor.accept('{')) {
      const body = this.block()
      cursor.accept('}')
      return lowering.termOf(body, cursor.since(first))
    }
    if (first.kind === 'name' && first.text.startsWith('`')) return nameTerm(this.name(), first)
    const command = this.control()
    return command && lowering.termOf([command], command)
  }

  private control(): Command | undefined {
    const { cursor } = this
    const first = cursor.next
    const commands = (): Command[] => this.lowering.commandsOf(this.body())
    if (cursor.accept('break', 'next'))
      return { type: first.text === 'next' ? 'continue' : 'break', ...cursor.since(first) }
    const side = (): Command[] => this.lowering.sideOf(this.body())
    if (cursor.accept('if'))
      return {
        type: 'if',
        test: this.test(),
        yes: side(),
        no: this.acceptElse() ? side() : [],
        ...cursor.since(first),
      }
    if (cursor.accept('while', 'repeat')) {
      const test = first.text === 'while' ? this.test() : nameTerm('TRUE', first)
      return { type: 'while', test, body: commands(), after: [], ...cursor.since(first) }
    }
    if (!cursor.accept('for')) return undefined
    cursor.expect('(')
    const target = nameTerm(this.name(), cursor.peek(-1))
    cursor.expect('in')
    return { type: 'for', target, over: this.bracketed(), body: commands(), ...cursor.since(first) }
  }

  private lambda(): Term {
    const { cursor } = this
    const first = cursor.peek(-1)
    cursor.expect('(')
    const inputs = cursor.list(')', (): Input => {
      const name = this.name()
      return cursor.accept('=') ? { name, fallback: this.entry() } : { name }
    })
    const body = this.lowering.commandsOf(this.body())
    return { type: 'lambda', routine: routineOf(inputs, body, cursor.since(first)), ...cursor.since(first) }
  }

  /** The arguments up to a closing bracket. One that is left empty is a slice. */
  private argumentsTo(closer: string): Argument[] {
    const { cursor } = this
    const args: Argument[] = []
    if (cursor.accept(closer)) return args
    do {
      const name = cursor.word(1) === '=' ? this.name() : undefined
      if (name !== undefined) cursor.take()
      const { start, end } = cursor.next
      if (cursor.accept('...')) {
        const operand = nameTerm(DOTS.placed, { start, end })
        args.push({ value: { type: 'spread', operand, start, end } })
        args.push({ value: { type: 'spread', operand: nameTerm(DOTS.named, operand), isNamed: true, start, end } })
      } else args.push({ name, value: cursor.sees(',', closer) ? { type: 'slice', start, end } : this.entry() })
    } while (cursor.accept(','))
    cursor.expect(closer)
    return args
  }

  private indexed(target: Term): Term {
    const { cursor } = this
    const isDouble = cursor.accept('[')
    const args = this.argumentsTo(']')
    if (isDouble) cursor.expect(']')
    const span = cursor.since(target)
    const [option, ...others] = args.filter(({ name }) => name)
    const keepsAxes = option?.name === 'drop' && option.value.type === 'name' && /^F(ALSE)?$/.test(option.value.name)
    if (option && (!keepsAxes || others.length > 0))
      throw new FormulaError('Of named subscripts, only drop = FALSE is supported.', span)
    const indices = args.filter(({ name }) => !name).map(({ value }) => value)
    return { type: 'index', target, indices, brackets: isDouble ? '[[' : keepsAxes ? '[ and keep' : '[', ...span }
  }

  protected ownPostfix(target: Term): Term | undefined {
    const { cursor } = this
    if (cursor.accept('$')) return { type: 'member', target, name: this.name(), ...cursor.since(target) }
    if (cursor.accept('[')) return this.indexed(target)
    if (cursor.accept('::', ':::')) {
      const isKnown = target.type === 'name' && /^(base|stats|utils|mvtnorm)$/.test(target.name)
      const prefix = isKnown || target.type !== 'name' ? '' : `${target.name}::`
      return nameTerm(prefix + this.name(), cursor.since(target))
    }
    if (target.type === 'number' || !cursor.accept('(')) return undefined
    return this.lowering.call(target, this.argumentsTo(')'), cursor.since(target))
  }
}
