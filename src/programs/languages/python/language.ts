import { functionNamed } from '../../../expression/names'
import { gridAxes } from '../../arrays/rows'
import { asTensor, viewOf } from '../../arrays/tensors'
import type { Context, Effects, Language } from '../../machine/language'
import { Slot } from '../../machine/memory'
import { entryOf } from '../../machine/rows'
import { numeral } from '../../machine/scalars'
import { isHarmless } from '../../machine/spoiler'
import { called, entangle, tupleOf, type Scope, type Value } from '../../machine/values'
import { Cursor } from '../../syntax/cursor'
import { lex, type Lexicon } from '../../syntax/lexer'
import { namesIn, termsIn, type Command, type Term, type TermOf } from '../../syntax/tree'
import { define, defineClass } from './classes'
import { Python, withLooseMethods } from './grammar'
import { index, store } from './indexing'
import { marksFor } from './libraries'
import { member } from './members'
import { declare, keyOf, moduleNamed, pathOf, resolved } from './modules'
import { OPERATORS } from './operators'
import { CONSTANTS, GRID, ROWS } from './tables'
import { partsOf, truthOf } from './values'

const LEXICON: Lexicon = { ignored: /#.*|\\[ \t]*\r?\n/y, symbol: /%=/y }

/** In PyTorch one entry of an array is a view of it, and in NumPy a number. That matters only where either is changed in place. */
function markViews(program: Command[]): void {
  const assignments = termsIn(program).flatMap((piece) =>
    (piece as { type: string }).type === 'assign' ? (piece as unknown as Command & { type: 'assign' }) : [],
  )
  const changed = assignments.flatMap(({ op, target }) => (op && target.type === 'name' ? target.name : []))
  const stored = assignments.flatMap(({ op, target }) => (op || target.type === 'index' ? namesIn(target) : []))
  const aliased = assignments.flatMap(({ target, value }) =>
    value.type === 'name' ? [value.name, ...namesIn(target)] : [],
  )
  const mayChange = (array: Term): boolean =>
    namesIn(array).some((name) => stored.includes(name) || (stored.length > 0 && aliased.includes(name)))
  for (const { target, value } of assignments)
    if (value.type === 'index' && target.type === 'name' && (changed.includes(target.name) || mayChange(value)))
      value.brackets = 'may be a view'
}

function parse(text: string, _: Set<string>, isBare: boolean): Command[] {
  const program = new Python(new Cursor(lex(text, LEXICON), LEXICON), text, isBare).program()
  if (/\btorch\b/.test(text)) markViews(program)
  return [...marksFor(text), ...withLooseMethods(program)]
}

/** Objects whose subscripts are joined, each with the function that does the same to numbers and vectors. */
const JOINERS = { 'numpy.r_': 'numpy.concatenate', 'numpy.c_': 'numpy.column_stack' }

function indexed(target: Value, subscripts: Value[], context: Context, brackets?: string): Value {
  if (target.kind === 'own' && target.tag === GRID) return tupleOf(gridAxes(subscripts.length))
  const joiner = entryOf(JOINERS, pathOf(target) ?? '')
  const lifted = (part: Value): Value => (part.kind === 'scalar' ? tupleOf([part]) : part)
  if (joiner) return called(resolved(joiner, context), tupleOf(subscripts.map(lifted)))
  const entry = index(target, subscripts, context)
  if (!brackets || entry.kind !== 'scalar' || target.kind !== 'tensor') return entry
  const cell = new Slot<Value>(entry)
  for (const source of target.cells) if (source.value === entry) entangle(cell, source)
  return viewOf(asTensor(entry).type, [], [cell])
}

const CHANGES_OWNER = /^(pop|popitem|setdefault|sort|__\w+__|\w*[^_]_)$/

/** A call whose result is kept is taken to change nothing, unless its name or an `out` argument says so. */
function effectsOf(call: TermOf<'call'>, isStatement: boolean, scope: Scope): Effects {
  const { callee, args } = call
  const name = 'name' in callee ? callee.name : ''
  const outs = args.filter((arg) => arg.name === 'out').map(({ value }) => value)
  if (isHarmless(call) || /^(save\w*|seed|manual_seed|requires_grad_|backward|eval)$/.test(name))
    return { changes: [], isOpen: false }
  if (callee.type === 'member' && name === 'append' && args.length === 1)
    return { changes: [callee.target], isOpen: false }
  const [root = ''] = namesIn(callee)
  const owner = callee.type === 'member' ? callee.target : undefined
  const held = scope.get(root)
  const isOfLibrary = !!owner && !!(held ? pathOf(held) : moduleNamed(root))
  const isObject = (term: Term): boolean =>
    term.type === 'name' && (term.name === 'self' || (scope.get(term.name) as { tag?: string })?.tag === 'object')
  const owners = owner && !isOfLibrary && (isStatement || CHANGES_OWNER.test(name)) ? [owner] : []
  if (!isStatement) return { changes: [...outs, ...owners.filter((term) => !isObject(term))], isOpen: false }
  if (name === 'setattr') return { changes: args.slice(0, 1).map(({ value }) => value), isOpen: true }
  const row = callee.type === 'name' ? entryOf(ROWS, keyOf(name, scope)) : undefined
  const given = [...owners, ...(row ? outs : args.map(({ value }) => value))]
  const isOpen = given.some(isObject) || (!row && !owner) || namesIn(owner ?? callee).includes('self')
  return { changes: given.filter((term) => !isObject(term)), isOpen }
}

export const PYTHON: Language = {
  name: 'Python',
  parse,
  operators: OPERATORS,
  shortCircuits: { and: { stopsAt: false, gives: 'operand' }, or: { stopsAt: true, gives: 'operand' } },
  builtins: ROWS,
  constants: CONSTANTS,
  keyOf,
  isPassed: (name) => /^(len|sum)$/.test(name) || (name !== 'step' && !!functionNamed(name)),
  assignment: 'alias',
  passing: 'alias',
  reaches: 'none',
  defaults: 'when defined',
  number: ({ text, spelt }) => numeral(Number(text), /^[\d_]+$/.test(spelt) ? 'whole' : 'real', text),
  truth: truthOf,
  parts: partsOf,
  index: indexed,
  store,
  member,
  define,
  declare,
  defineClass,
  effectsOf,
  base: 0,
  layouts: (length) => [[length], [1, length], [length, 1], [1, 1, length]],
}
