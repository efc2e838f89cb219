import type { Language } from '../machine/language'
import {
  allCommandsIn,
  calleeOf,
  changedBy,
  namesIn,
  nameTerm,
  rewritten,
  routinesIn,
  termsIn,
  type Command,
  type Term,
} from '../syntax/tree'
import type { Recast } from './recasts'

// Projects keep small helpers in a header, a module or a parent class, which a paste leaves behind. Their names say what they are.

interface Meaning {
  term: Term
  remark?: string
}

/** Whether neither the program nor its language gives the name a meaning. */
type IsOpen = (name: string) => boolean

const POWERS: [RegExp, number][] = [
  [/^_?(sq|sqr|squared?|pow_?2|power_?2)$/i, 2],
  [/^_?(cub|cubed?|pow_?3|power_?3)$/i, 3],
  [/^_?(pow_?4|power_?4)$/i, 4],
]

const NUMBERS = new Map(
  Object.entries({ zero: 0, quarter: 0.25, half: 0.5, one: 1, two: 2, three: 3, four: 4, six: 6 }),
)

const GETTER = /^get_?(?!positions|coordinates|x$)(\w+)$/i

/** Stands in for infinity where the least or the greatest of some numbers is sought. */
const HUGE = '1e300'

const realTerm = (text: string, { start, end }: Term): Term => ({ type: 'number', text, spelt: text, start, end })

function asNumber(term: Term, isOpen: IsOpen): Meaning | undefined {
  const number = term.type === 'name' && isOpen(term.name) ? NUMBERS.get(term.name.toLowerCase()) : undefined
  if (term.type !== 'name' || number === undefined) return undefined
  return {
    term: realTerm(number.toFixed(2), term),
    remark: `${term.name} is given no value, and is read as ${number}.`,
  }
}

/** A library's constant with units stands for its number. */
function asQuantity(term: Term, isOpen: IsOpen): Meaning | undefined {
  if (term.type !== 'member' || !/^(value|si|cgs)$/.test(term.name)) return undefined
  const [root] = namesIn(term)
  return root && isOpen(root) ? { term: term.target } : undefined
}

function asPower(term: Term, isOpen: IsOpen): Meaning | undefined {
  if (term.type !== 'call' || term.callee.type !== 'name' || term.args.length !== 1) return undefined
  const { name } = term.callee
  const power = POWERS.find(([pattern]) => pattern.test(name))?.[1]
  if (!power || !isOpen(name)) return undefined
  const { start, end } = term
  const factors = Array.from({ length: power }, () => term.args[0].value)
  return {
    term: factors.reduce((left, right) => ({ type: 'binary', op: '*', left, right, start, end })),
    remark: `${name} is not defined, and is read as the power ${power}.`,
  }
}

function asGetter(term: Term, isOpen: IsOpen): Meaning | undefined {
  const callee = calleeOf(term)
  const field = term.type === 'call' && term.args.length === 0 && isOpen(callee) ? GETTER.exec(callee)?.[1] : undefined
  const name = field?.replace(/^[A-Z](?=[a-z])/, (initial) => initial.toLowerCase())
  if (!name || !isOpen(name)) return undefined
  return { term: nameTerm(name, term) }
}

/** A slider or a box in some other program's page stands for the value at which it starts. */
function asControl(term: Term): Meaning | undefined {
  if (term.type !== 'call' || !/slider|number_input|FloatText/i.test(calleeOf(term))) return undefined
  const start = term.args.find(({ name = '' }) => /^(value|valinit|default)$/.test(name))
  return start && { term: start.value }
}

/** R keeps a formula unevaluated so as to differentiate it. */
function asQuoted(term: Term, isOpen: IsOpen): Meaning | undefined {
  const isQuoted = term.type === 'call' && /^(expression|quote)$/.test(calleeOf(term)) && isOpen(calleeOf(term))
  return isQuoted && term.args.length === 1 && term.args[0].value.type === 'binary'
    ? { term: term.args[0].value }
    : undefined
}

function withHuge(value: Term): Term | undefined {
  if (value.type === 'unary' && /-|neg|minus/.test(value.op)) {
    const operand = withHuge(value.operand)
    return operand && { ...value, operand }
  }
  const [only] = value.type === 'call' && calleeOf(value) === 'float' ? value.args : []
  const word = only?.value.type === 'text' ? only.value.value : 'name' in value ? value.name : ''
  return /^(inf(inity)?|HUGE_VAL)$/i.test(word) ? realTerm(HUGE, value) : undefined
}

/** A name that starts at infinity, and that a later loop changes, holds a running extreme. */
function withFiniteStarts(body: Command[]): Command[] {
  return body
    .map((command, n) => {
      const loops = allCommandsIn(body.slice(n + 1)).filter(({ type }) => type === 'for' || type === 'while')
      const isRunning =
        command.type === 'assign' && command.target.type === 'name' && changedBy(loops).includes(command.target.name)
      const value = isRunning ? withHuge(command.value) : undefined
      if (!value || command.type !== 'assign') return command
      const remark: Command = {
        type: 'remark',
        note: `An infinite start is read as ${HUGE}.`,
        start: command.start,
        end: command.end,
      }
      return [remark, { ...command, value }]
    })
    .flat()
}

function ownNamesIn(program: Command[]): string[] {
  const pieces = termsIn(program) as (Term | Command)[]
  const routines = routinesIn(program)
  const inputs = routines.flatMap((routine) => routine.inputs)
  const callees = pieces.flatMap((piece) =>
    piece.type === 'call' && NUMBERS.has(calleeOf(piece)) ? calleeOf(piece) : [],
  )
  return [...[...routines, ...inputs].map(({ name }) => name), ...changedBy(pieces as Command[]), ...callees]
}

export function withCustomaryMeanings(program: Command[], { indexesByCall, builtins }: Language): Recast {
  const own = new Set(ownNamesIn(program))
  const isOpen: IsOpen = (name) => !own.has(name) && !Object.hasOwn(builtins, name)
  // Where brackets pick entries too, what looks like a call may be an array.
  const readers = indexesByCall ? [asNumber] : [asNumber, asQuantity, asPower, asGetter, asControl, asQuoted]
  const remarks = new Set<string>()
  const commands = rewritten(program, (piece) => {
    if (piece.type === 'define')
      return { ...piece, routine: { ...piece.routine, body: withFiniteStarts(piece.routine.body) } }
    const meaning = readers.map((read) => read(piece as Term, isOpen)).find((found) => found)
    if (meaning?.remark) remarks.add(meaning.remark)
    return meaning?.term ?? piece
  })
  return { program: commands, remarks: [...remarks] }
}
