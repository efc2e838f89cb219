import { FormulaError } from '../../../expression/error'
import type { Cursor } from '../../syntax/cursor'
import { Grammar, LEVEL, operatorsAt, type Operators } from '../../syntax/grammar'
import { calleeOf, nameTerm, shortRoutine, type Argument, type Clause, type Input, type Term } from '../../syntax/tree'

/** Python's expressions. */
export abstract class Expressions extends Grammar {
  protected readonly operators: Operators
  protected readonly prefixes: Operators = {
    ...operatorsAt(LEVEL.not, 'not'),
    ...operatorsAt(LEVEL.sign, '-', 'negative'),
    ...operatorsAt(LEVEL.sign, '+', 'positive'),
    ...operatorsAt(LEVEL.sign, '~'),
  }
  protected readonly assignments = {
    '=': '',
    '+=': '+=',
    '-=': '-=',
    '*=': '*=',
    '/=': '/=',
    '**=': '**=',
    '//=': '//=',
    '%=': '%=',
  }
  protected override readonly chainsWith = 'and'

  constructor(
    cursor: Cursor,
    private readonly text: string,
    isBare: boolean,
  ) {
    super(cursor)
    this.operators = {
      ...operatorsAt(LEVEL.or, 'or'),
      ...operatorsAt(LEVEL.and, 'and'),
      ...operatorsAt(LEVEL.compare, '< <= > >= == != is in'),
      ...operatorsAt(LEVEL.compare + 1, '|'),
      ...operatorsAt(LEVEL.compare + 2, '&'),
      ...operatorsAt(LEVEL.sum, '+ -'),
      ...operatorsAt(LEVEL.product, '* / // % @'),
      ...operatorsAt(LEVEL.power, '**', '**', LEVEL.sign),
      ...operatorsAt(LEVEL.power, '^', isBare ? '**' : '^', LEVEL.sign),
    }
  }

  protected inputs(closer: string): Input[] {
    const { cursor } = this
    let isKeyword = false
    const input = (): Input[] => {
      if (cursor.sees('*', '**', '/')) {
        const sign = cursor.take().text
        isKeyword ||= sign === '*'
        const gathering: Input[] =
          cursor.next.kind === 'name' ? [{ name: cursor.name(), rest: sign === '*' ? 'placed' : 'named' }] : []
        cursor.skipTo(',', closer)
        return gathering
      }
      const name = cursor.name()
      if (closer === ')' && cursor.sees(':')) cursor.skipTo('=', ',', closer)
      const fallback = cursor.accept('=') ? this.expression() : undefined
      return [{ name, fallback, isKeyword, isReceiver: name === 'self' || name === 'cls' }]
    }
    return cursor.list(closer, input).flat()
  }

  protected override prefixed(): Term {
    const { cursor } = this
    const first = cursor.next
    const isStarred =
      cursor.sees('*') && [',', '\n', '', 'for'].includes(cursor.word(-1)) && [',', '=', 'in'].includes(cursor.word(2))
    if (!isStarred) return super.prefixed()
    cursor.take()
    return { type: 'spread', operand: this.primary(), ...cursor.since(first) }
  }

  protected override infixed(left: Term, level: number): Term | undefined {
    const { cursor } = this
    const pair = `${cursor.word()} ${cursor.word(1)}`
    if ((pair === 'is not' || pair === 'not in') && level < LEVEL.compare) {
      cursor.at += 2
      const right = this.expression(LEVEL.compare)
      return this.comparison(pair, left, right, cursor.since(left))
    }
    if (level >= LEVEL.choice || !cursor.accept('if')) return super.infixed(left, level)
    const test = this.expression(LEVEL.choice)
    cursor.expect('else')
    return { type: 'conditional', test, yes: left, no: this.expression(), ...cursor.since(left) }
  }

  private clauses(): Clause[] {
    const { cursor } = this
    const clauses: Clause[] = []
    while (cursor.accept('for')) {
      const target = this.tuple(LEVEL.compare)
      cursor.expect('in')
      const over = this.expression(LEVEL.choice)
      clauses.push({ target, over, test: cursor.accept('if') ? this.expression(LEVEL.choice) : undefined })
    }
    return clauses
  }

  protected override entry(op = 'generator'): Term {
    const { cursor } = this
    const first = cursor.next
    if (cursor.accept('*', '**'))
      return { type: 'spread', operand: this.expression(), isNamed: first.text === '**', ...cursor.since(first) }
    const item = this.expression()
    const clauses = this.clauses()
    return clauses.length > 0 ? { type: 'comprehension', op, item, clauses, ...cursor.since(item) } : item
  }

  protected override endsTuple(): boolean {
    return super.endsTuple() || this.cursor.sees('in')
  }

  protected override argument(): Argument {
    const { cursor } = this
    if (cursor.next.kind !== 'name' || cursor.word(1) !== '=') return { value: this.entry() }
    const name = cursor.name()
    cursor.take()
    return { name, value: this.expression() }
  }

  protected override subscript(): Term {
    const { cursor } = this
    const first = cursor.next
    const part = (): Term | undefined => (cursor.sees(':', '::', ',', ']') ? undefined : this.entry())
    const from = part()
    if (from && !cursor.sees(':', '::')) return from
    if (cursor.accept('::')) return { type: 'slice', from, step: part(), ...cursor.since(first) }
    cursor.expect(':')
    const to = part()
    if (!cursor.accept(':')) return { type: 'slice', from, to, ...cursor.since(first) }
    // A grid's number of points is written as an imaginary step.
    const isCount = this.seesImaginary()
    if (isCount) cursor.at += 2
    const step = isCount ? ({ type: 'text', value: 'points', ...cursor.since(first) } as const) : part()
    return { type: 'slice', from, to, step, ...cursor.since(first) }
  }

  protected ownPrimary(): Term | undefined {
    const { cursor } = this
    const first = cursor.next
    if (this.seesImaginary() && /\bdef\b|\bimport\b/.test(this.text))
      throw new FormulaError('Complex numbers are not supported.', first)
    if (cursor.accept('...')) return nameTerm('Ellipsis', first)
    if (first.kind === 'text') return this.quoted()
    if (cursor.accept('lambda')) {
      const inputs = this.inputs(':')
      const routine = shortRoutine('f', inputs, this.expression(), cursor.since(first))
      return { type: 'lambda', routine, ...cursor.since(first) }
    }
    if (cursor.accept('{')) return this.dictionary()
    if (!cursor.accept('[')) return undefined
    const items = cursor.list(']', () => this.entry('list'))
    const [only] = items
    const isComprehension = items.length === 1 && only.type === 'comprehension' && only.start === only.item.start
    return isComprehension
      ? { ...only, ...cursor.since(first) }
      : { type: 'list', op: 'list', items, ...cursor.since(first) }
  }

  private seesImaginary(): boolean {
    const { cursor } = this
    return cursor.next.kind === 'number' && cursor.word(1) === 'j' && !cursor.peek(1).isSpaced
  }

  /** Texts side by side are one. An f-string is an operator that no table has. */
  private quoted(): Term {
    const { cursor } = this
    const first = cursor.next
    const parts = [cursor.take()]
    while (cursor.next.kind === 'text') parts.push(cursor.take())
    const text: Term = { type: 'text', value: parts.map((part) => part.text).join(''), ...cursor.since(first) }
    const isFormatted = parts.some(({ start }) => this.text[start] === 'f')
    return isFormatted ? { type: 'unary', op: 'f"…"', operand: text, ...cursor.since(first) } : text
  }

  /** The items of a dictionary are pairs, or other dictionaries. */
  private dictionary(): Term {
    const { cursor } = this
    const first = cursor.peek(-1)
    let op = 'dict'
    const items = cursor.list('}', (): Term => {
      if (cursor.accept('**')) return this.expression()
      const key = this.expression()
      if (!cursor.accept(':')) {
        op = 'set'
        return key
      }
      const item: Term = { type: 'list', op: 'tuple', items: [key, this.expression()], ...cursor.since(key) }
      const clauses = this.clauses()
      if (clauses.length === 0) return item
      const operand: Term = { type: 'comprehension', op: 'list', item, clauses, ...cursor.since(key) }
      return { type: 'spread', operand, ...cursor.since(key) }
    })
    return { type: 'list', op, items, ...cursor.since(first) }
  }

  protected ownPostfix(): undefined {}

  protected override postfixed(primary: Term): Term {
    return withoutMask(super.postfixed(primary))
  }
}

/** `np.divide(a, b, out=np.zeros_like(a), where=test)` is `np.where(test, np.divide(a, b), np.zeros_like(a))`. */
function withoutMask(term: Term): Term {
  if (term.type !== 'call' || term.callee.type !== 'member') return term
  const [out, test] = ['out', 'where'].map((key) => term.args.find(({ name }) => name === key)?.value)
  const isEntrywise = /^(divide|true_divide|power|log|log10|log2|sqrt|exp|reciprocal|multiply)$/.test(term.callee.name)
  if (!isEntrywise || !test || !out || !/^(zeros|ones|full)(_like)?$/.test(calleeOf(out))) return term
  const plain = { ...term, args: term.args.filter(({ value }) => value !== out && value !== test) }
  return { ...term, callee: { ...term.callee, name: 'where' }, args: [test, plain, out].map((value) => ({ value })) }
}
