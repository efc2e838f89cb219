import { FormulaError, type Span } from '../../../expression/error'
import { callTerm, nameTerm, type Command, type Term } from '../../syntax/tree'
import { asChores } from './rewrites'
import { withRoles } from './roles'
import { StatementGrammar } from './statementGrammar'
import {
  AUTO,
  CONSTRUCTOR,
  declaration,
  isReadOnly,
  pointerTo,
  SELF,
  type TemplateInput,
  type Type,
  type TypedInput,
  type TypedRoutine,
} from './types'

/** A routine begins by giving each input its type, and a constructor goes on to the fields. */
export function opening({ name, inputs, start, end }: TypedRoutine): Command[] {
  const span = { start, end }
  const typed = inputs.map((input) => declaration(input.name, input.held, undefined, span, 'input'))
  return name === CONSTRUCTOR ? [...typed, { type: 'evaluate', value: callTerm('(fields)', [], span), ...span }] : typed
}

/** Reads functions and lambdas. */
export abstract class RoutineGrammar extends StatementGrammar {
  /** Prototypes by their names and the types of their inputs. They may have the defaults. */
  private readonly prototypes = new Map<string, TypedRoutine>()

  private input(): TypedInput {
    const { cursor } = this
    const base = this.baseType()
    if (!base) throw cursor.unexpected()
    const { name, held: declared } = this.declarator(base)
    // `double f(double)` takes a function, as `double (*f)(double)` does.
    const isFunction = cursor.sees('(')
    if (isFunction) cursor.skipGroup()
    const written: Type = isFunction ? { base: 'function', name: 'function' } : declared
    const held = written.flavour === 'plain' && !written.isReference ? pointerTo(written.of ?? base) : written
    const fallback = cursor.accept('=') ? this.expression() : undefined
    if (name !== '_') this.symbols.declare(name, 'variable').held = held
    const isOpen = !isReadOnly(held) && held.of?.base !== 'void'
    const isWhole = held.base === 'whole' || held.base === 'logical'
    const isPointer = isOpen && held.base === 'pointer'
    return { name, held, fallback, isWhole, isPointer, isShared: isOpen && held.isReference, declared: held.name }
  }

  /** From the inputs to where the body would begin. The inputs are declared in the region at hand. */
  protected header(name: string, result: Type, template: TemplateInput[], first: Span, isMethod = false): TypedRoutine {
    const { cursor } = this
    const hasInputs = cursor.accept('(')
    if (cursor.word(1) === ')') cursor.accept('void')
    const own = hasInputs ? cursor.list(')', () => this.input()) : []
    const inputs = isMethod ? [{ name: SELF, held: { ...AUTO, isReference: true }, isReceiver: true }, ...own] : own
    const routine: TypedRoutine = { name, inputs, body: [], result, template, isHoisted: true, ...cursor.since(first) }
    while (cursor.next.kind === 'name' && !cursor.sees('try')) {
      const word = cursor.take()
      if (word.text === 'mutable') throw new FormulaError('A mutable lambda is not supported.', word)
      routine.isVirtual ||= word.text === 'override' || word.text === 'final'
      if (cursor.sees('(')) cursor.skipGroup()
    }
    if (cursor.accept('->')) routine.result = cursor.sees('decltype') ? AUTO : (this.wholeType() ?? AUTO)
    if (cursor.accept('decltype')) cursor.skipGroup()
    return routine
  }

  private signature(owner: string, { name, inputs }: TypedRoutine): string {
    return `${owner} ${name} ${inputs.map(({ declared }) => declared)}`
  }

  protected remember(owner: string, prototype: TypedRoutine): void {
    this.prototypes.set(this.signature(owner, prototype), prototype)
  }

  private initials(): TypedRoutine['initials'] {
    const { cursor } = this
    const initials: TypedRoutine['initials'] = []
    while (cursor.accept(':', ',')) {
      const { names } = this.path(true)
      if (!cursor.sees('(', '{')) throw cursor.unexpected()
      const meaning = this.symbols.find(names)
      const name = meaning?.type?.name ?? names[names.length - 1]
      if (!meaning) this.addField(name)
      initials.push({ name, value: this.initialValues() })
    }
    return initials
  }

  /** Reads the body that comes next into the routine. */
  protected complete(routine: TypedRoutine, owner = ''): Command {
    const { cursor } = this
    const prototype = this.prototypes.get(this.signature(owner, routine))
    routine.inputs.forEach((input, n) => (input.fallback ??= prototype?.inputs[n].fallback))
    routine.initials = this.initials()
    const outer = this.result
    this.result = routine.result
    try {
      cursor.expect('{')
      const body = this.block()
      cursor.accept('}')
      routine.body = [...opening(routine), ...(routine.name === 'main' ? asChores(body) : body)]
      routine.inputs = withRoles(routine)
      routine.end = cursor.since(routine).end
      return { type: 'define', routine, ...cursor.since(routine) }
    } finally {
      this.result = outer
    }
  }

  protected lambda(): Term {
    const { cursor } = this
    const first = cursor.take()
    const shared: Term[] = []
    const copied: Term[] = []
    cursor.list(']', () => {
      const list = cursor.accept('&') ? shared : copied
      if (!cursor.accept('this') && (cursor.sees('=') || cursor.next.kind === 'name'))
        list.push(nameTerm(cursor.take().text, first))
    })
    const routine = this.symbols.inBlock(() => {
      const read = this.header('f', AUTO, [], first)
      this.noteHeader('a lambda', read)
      this.complete(read, 'a lambda')
      return read
    })
    const span = cursor.since(first)
    const lambda: Term = { type: 'lambda', routine, ...span }
    if (copied.length === 0) return lambda
    const args = [lambda, ...copied].map((value) => ({ value }))
    const kept = shared.map((value) => ({ name: '&', value }))
    return { ...callTerm('[=]', [], span), ...{ args: [...args, ...kept] } }
  }

  /** The sign that follows `operator`. */
  protected operatorName(): string {
    const { cursor } = this
    let name = `operator${cursor.take().text}`
    while (!cursor.sees('(') && !cursor.isDone) name += cursor.take().text
    return name === 'operator()' ? 'operator' : name
  }

  /** Whether the bracket that comes next holds the inputs of a function, and not the values that an object is made from. */
  protected seesInputs(): boolean {
    const { cursor } = this
    const from = cursor.at
    const isTyped = this.attempt(() => {
      cursor.expect('(')
      if (cursor.sees(')')) return true
      const type = this.wholeType()
      return type && (cursor.next.kind === 'name' || (this.isKnown(type) && cursor.sees(',', ')', '[')))
    })
    cursor.at = from
    cursor.skipGroup()
    const hasBody = cursor.sees('{', 'const', 'noexcept', 'override', '->')
    const isProduct = cursor.lexemes[from + 2]?.text === '*' && !this.symbols.find([cursor.lexemes[from + 1].text])
    const isUnsure = isProduct && this.symbols.region.kind === 'block'
    cursor.at = from
    return hasBody || (!!isTyped && !isUnsure)
  }
}
