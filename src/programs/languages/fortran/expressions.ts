import { FormulaError, PastLimit, type Span } from '../../../expression/error'
import type { Cursor } from '../../syntax/cursor'
import { Grammar, LEVEL, operatorsAt, type Operators } from '../../syntax/grammar'
import { nameTerm, numberTerm, type Clause, type Term } from '../../syntax/tree'

export const TYPE_WORDS = ['real', 'double', 'doubleprecision', 'integer', 'logical', 'character', 'complex']

export const listTerm = (op: string, items: Term[], { start, end }: Span): Term => ({
  type: 'list',
  op,
  items,
  start,
  end,
})

export const binaryTerm = (op: string, left: Term, right: Term): Term => ({
  type: 'binary',
  op,
  left,
  right,
  start: left.start,
  end: Math.max(left.end, right.end),
})

export const notTerm = (operand: Term): Term => ({
  type: 'unary',
  op: '.not.',
  operand,
  start: operand.start,
  end: operand.end,
})

/** A term that fails when it is worked out. */
export function faultyTerm(error: FormulaError): Term {
  const { start, end } = error.span
  const body = [{ type: 'unreadable' as const, error, names: [], mayReturn: true, start, end }]
  return { type: 'sequence', body, value: numberTerm(0, error.span), start, end }
}

export abstract class Expressions extends Grammar {
  protected readonly operators: Operators = {
    ...operatorsAt(LEVEL.choice, '.eqv.'),
    ...operatorsAt(LEVEL.choice, '.neqv. .xor.', '.neqv.'),
    ...operatorsAt(LEVEL.or, '.or.'),
    ...operatorsAt(LEVEL.and, '.and.'),
    ...operatorsAt(LEVEL.compare, '< .lt.', '<'),
    ...operatorsAt(LEVEL.compare, '<= .le.', '<='),
    ...operatorsAt(LEVEL.compare, '> .gt.', '>'),
    ...operatorsAt(LEVEL.compare, '>= .ge.', '>='),
    ...operatorsAt(LEVEL.compare, '== .eq.', '=='),
    ...operatorsAt(LEVEL.compare, '/= .ne.', '/='),
    ...operatorsAt(LEVEL.range, '//'),
    ...operatorsAt(LEVEL.sum, '+ -'),
    ...operatorsAt(LEVEL.product, '* /'),
    ...operatorsAt(LEVEL.power, '** ^', '**', LEVEL.sign),
  }
  protected readonly prefixes: Operators = {
    ...operatorsAt(LEVEL.not, '.not.'),
    ...operatorsAt(LEVEL.sign, '-', 'unary -'),
    ...operatorsAt(LEVEL.sign, '+', 'unary +'),
  }
  protected readonly assignments = { '=': '' }

  constructor(
    cursor: Cursor,
    /** The text only borrows Fortran's names, so all its numbers are real. */
    private readonly isFormula: boolean,
  ) {
    super(cursor)
  }

  protected skipLine(): void {
    while (!this.cursor.sees('\n', '')) this.cursor.take()
  }

  /** Looks ahead, and goes back to where it was. */
  protected ahead<T>(look: () => T): T {
    const from = this.cursor.at
    const seen = look()
    this.cursor.at = from
    return seen
  }

  /** What is read, or else what `recover` makes of the fault, from where the reading began. */
  protected attempt<T>(read: () => T, recover: (error: FormulaError) => T): T {
    const from = this.cursor.at
    try {
      return read()
    } catch (error) {
      if (!(error instanceof FormulaError) || error instanceof PastLimit) throw error
      this.cursor.at = from
      return recover(error)
    }
  }

  /** A test in brackets. One that cannot be read must still leave its construct whole. */
  protected test(): Term {
    const read = (): Term => {
      this.cursor.expect('(')
      return this.bracketed()
    }
    return this.attempt(read, (error) => {
      if (this.cursor.sees('(')) this.cursor.skipGroup()
      return faultyTerm(error)
    })
  }

  protected acceptColons(): boolean {
    const areThere = this.cursor.sees(':') && this.cursor.word(1) === ':'
    if (areThere) this.cursor.at += 2
    return areThere
  }

  protected variableName(): Term {
    return nameTerm(this.cursor.name(), this.cursor.peek(-1))
  }

  /** `i = from, to, step` */
  protected clause(op = 'range'): Clause {
    const { cursor } = this
    const target = this.variableName()
    cursor.expect('=')
    const from = this.expression()
    cursor.expect(',')
    const to = this.expression()
    const step = cursor.accept(',') ? this.expression() : numberTerm(1, to)
    return { target, over: listTerm(op, [from, to, step], cursor.since(from)) }
  }

  protected override subscript(): Term {
    const { cursor } = this
    const first = cursor.next
    const part = (): Term | undefined => (cursor.sees(':', ',', ')') ? undefined : this.expression())
    const from = part()
    // A variable in brackets is passed as a copy.
    if (from?.isBracketed && from.type !== 'binary' && !cursor.sees(':'))
      return { type: 'unary', op: 'unary +', operand: from, ...cursor.since(first) }
    if (from && !cursor.sees(':')) return from
    cursor.expect(':')
    const to = part()
    return { type: 'slice', from, to, step: cursor.accept(':') ? part() : undefined, ...cursor.since(first) }
  }

  /** Brackets may hold an implied loop: `(x(i), y(i), i = 1, n)`. */
  protected override bracketed(): Term {
    const { cursor } = this
    const items = [this.expression()]
    while (cursor.accept(',')) {
      if (cursor.word(1) !== '=') {
        items.push(this.expression())
        continue
      }
      const item = listTerm('[]', items, cursor.since(items[0]))
      const clauses = [this.clause()]
      cursor.expect(')')
      return { type: 'comprehension', op: '[]', item, clauses, ...cursor.since(item) }
    }
    cursor.expect(')')
    if (items.length === 1) return items[0]
    if (items.length === 2) return listTerm('complex', items, cursor.since(items[0]))
    return faultyTerm(new FormulaError('A list in brackets is not supported here.', cursor.since(items[0])))
  }

  protected ownPrimary(): Term | undefined {
    const { cursor } = this
    const first = cursor.next
    if (cursor.accept('.true.', '.false.')) return nameTerm(first.text.toLowerCase(), first)
    if (first.kind === 'number') {
      const text = cursor.take().text.replace(/_.*/, '').replace(/[deq]/i, 'e')
      return { type: 'number', text, spelt: this.isFormula ? `${text}.` : text, ...cursor.since(first) }
    }
    if (!cursor.accept('[', '(/')) return undefined
    const op = this.constructorType()
    const items = cursor.list(first.text === '[' ? ']' : '/)', () => this.expression())
    return listTerm(op, items, cursor.since(first))
  }

  /** `[real(8) :: 1, 2]` */
  private constructorType(): string {
    const { cursor } = this
    const from = cursor.at
    const word = cursor.word()
    if (cursor.accept('real', 'double', 'integer')) {
      cursor.accept('precision')
      if (cursor.sees('(')) cursor.skipGroup()
      if (this.acceptColons()) return word === 'integer' ? '[integer]' : '[real]'
    }
    cursor.at = from
    return '[]'
  }

  protected ownPostfix(target: Term): Term | undefined {
    if (this.cursor.sees('[', '.')) throw this.cursor.unexpected()
    return this.cursor.accept('%') ? this.member(target) : undefined
  }
}
