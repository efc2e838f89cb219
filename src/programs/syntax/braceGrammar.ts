import type { Span } from '../../expression/error'
import { BlockGrammar } from './blockGrammar'
import type { Command, Term } from './tree'

/** Statements as C has them: blocks in braces, and tests in round brackets. */
export abstract class BraceGrammar extends BlockGrammar {
  /** A statement that is not a block, an `if`, a `while` or a jump. */
  protected abstract ownStatement(): Command[]

  /** What commands in braces come to. */
  protected abstract braced(body: Command[], span: Span): Command[]

  protected test(): Term {
    this.cursor.expect('(')
    const test = this.expression()
    this.cursor.expect(')')
    return test
  }

  protected body(): Command[] {
    this.cursor.skip('\n')
    return this.cursor.nested(() => this.statement())
  }

  protected acceptElse(): boolean {
    const { cursor } = this
    const from = cursor.at
    cursor.skip('\n', ';')
    if (cursor.accept('else')) return true
    cursor.at = from
    return false
  }

  protected statement(): Command[] {
    const { cursor } = this
    const first = cursor.next
    if (cursor.accept('{')) {
      const body = this.block()
      cursor.accept('}')
      return this.braced(body, cursor.since(first))
    }
    if (cursor.accept('break', 'continue', 'next'))
      return [{ type: first.text === 'break' ? 'break' : 'continue', ...cursor.since(first) }]
    if (!cursor.accept('if', 'while')) return this.ownStatement()
    const test = this.test()
    const body = this.body()
    if (first.text === 'while') return [{ type: 'while', test, body, after: [], ...cursor.since(first) }]
    return [{ type: 'if', test, yes: body, no: this.acceptElse() ? this.body() : [], ...cursor.since(first) }]
  }
}
