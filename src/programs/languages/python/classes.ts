import { fail } from '../../machine/faults'
import type { Context, Form } from '../../machine/language'
import { Names } from '../../machine/memory'
import { matched } from '../../machine/binding'
import {
  asCallable,
  called,
  NONE,
  recordOf,
  sound,
  write,
  type Arguments,
  type Callable,
  type Own,
  type Scope,
  type Structure,
  type Value,
} from '../../machine/values'
import {
  changedBy,
  termsIn,
  type Command,
  type CommandOf,
  type Input,
  type Routine,
  type Term,
} from '../../syntax/tree'

/** Decorators that leave what a function computes as it is. */
const PLAIN_DECORATORS =
  /^(staticmethod|classmethod|property|cached_property|abstractmethod|override|overrides|n?jit|filter_jit|vectorize|function|script|compile|no_grad|enable_grad|inference_mode|lru_cache|cache|wraps|dataclass|typechecked|beartype|jaxtyped)$/

const isMarked = (value: Value | undefined, ...marks: string[]): value is Callable =>
  value?.kind === 'function' && !!value.routine?.marks?.some((mark) => marks.includes(mark))

const SETTERS = new WeakMap<Callable, Callable>()
/** The members of the class that a method is written in. */
const CLASSES = new WeakMap<Routine, Scope>()

/** Applies a function's decorators. One from elsewhere is left out, with a note. */
export function define(own: Callable, earlier: Value | undefined, { host, scope }: Context): Value {
  const marks = own.routine?.marks ?? []
  if (marks.includes('setter') && earlier?.kind === 'function') {
    SETTERS.set(earlier, own)
    return earlier
  }
  return marks.reduce((inner: Callable, mark) => {
    const decorator = scope.get(mark)
    if (decorator?.kind === 'function' && decorator.routine)
      return { ...own, call: (given) => asCallable(called(decorator, inner)).call(given) }
    if (PLAIN_DECORATORS.test(mark)) return inner
    const call = (given: Arguments): Value => {
      host.ledger.notes.add(`The decorator ${mark} is not known, and is left out.`)
      return inner.call(given)
    }
    return { ...own, call }
  }, own)
}

export function withFirstArguments(callee: Callable, bound: Value[]): Callable {
  const { routine, home } = callee
  return {
    kind: 'function',
    call: (given) => callee.call({ ...given, placed: [...bound, ...given.placed] }),
    routine: routine && { ...routine, inputs: routine.inputs.filter(({ rest }, n) => rest || n >= bound.length) },
    home: home && { ...home, bound: [...home.bound, ...bound] },
  }
}

/** A function that is only kept in a class, and works with its first input as with a number or an array. */
function lacksReceiver({ inputs: [first], body }: Routine): boolean {
  const isFirst = (term: Term): boolean => term.type === 'name' && term.name === first.name
  const isOperand = (term: Term): boolean =>
    term.type === 'binary' && /^[-+*/]+$/.test(term.op) && [term.left, term.right].some(isFirst)
  return !!first && !first.isReceiver && termsIn(body).some(isOperand)
}

/** What a member of a class is to one of its objects. */
function asSeenBy(object: Structure, member: Value | undefined): Value | undefined {
  if (
    member?.kind !== 'function' ||
    !member.routine ||
    member.members ||
    lacksReceiver(member.routine) ||
    isMarked(member, 'staticmethod')
  )
    return member
  if (isMarked(member, 'property', 'cached_property')) return called(member, object)
  return withFirstArguments(member, [isMarked(member, 'classmethod') ? sound(object.fields.get('__class__')) : object])
}

export function memberOfObject(object: Structure, name: string): Value | undefined {
  const { fields } = object
  const shared =
    name === '()' ? (fields.parent?.get('__call__') ?? fields.parent?.get('forward')) : fields.parent?.get(name)
  const own = isMarked(shared, 'property') ? undefined : fields.slots.get(name)?.value
  return own ?? asSeenBy(object, shared)
}

export function memberOfClass(maker: Callable, name: string): Value | undefined {
  const member = maker.members?.get(name)
  return isMarked(member, 'classmethod') ? withFirstArguments(member, [maker]) : member
}

const PARENT = 'the parent class'

/** A parent from elsewhere is taken to set nothing. */
const UNKNOWN_START: Callable = { kind: 'function', call: () => NONE }

export const SUPER: Form = {
  form(_, { host }) {
    const { routine, scope } = host.frame
    const members = routine && CLASSES.get(routine)
    const object = routine && scope.get(routine.inputs[0]?.name ?? '')
    if (!members || object?.kind !== 'record') fail('super is supported in a method alone.')
    return { kind: 'own', tag: PARENT, data: { object, members: members.parent } }
  },
}

export function memberOfParent({ tag, data }: Own, name: string): Value | undefined {
  if (tag !== PARENT) return undefined
  const { object, members } = data as { object: Structure; members?: Scope }
  return asSeenBy(object, members?.get(name)) ?? (/^__(post_)?init__$/.test(name) ? UNKNOWN_START : undefined)
}

function inheritedBy(bases: string[], scope: Scope): Scope | undefined {
  const known = bases
    .map((base) => scope.get(base))
    .flatMap((base) => (base?.kind === 'function' ? (base.members ?? []) : []))
  return known.length > 1 ? fail('A class with two parents of the program’s own is not supported.') : known[0]
}

/** Runs the body of a class. Its methods do not see its other members as variables, so those are moved out afterwards. */
function membersOf({ bases, body }: CommandOf<'class'>, { host, scope }: Context): Scope {
  const members = new Names(inheritedBy(bases, scope))
  const inner = new Names(scope)
  for (const command of body) {
    host.execute([command], inner)
    if (command.type === 'define') CLASSES.set(command.routine, members)
    for (const name of changedBy([command])) {
      const cell = inner.own(name)
      if (cell.value) cell.set(host.ledger.named(name, cell.value))
    }
  }
  for (const [name, cell] of inner.slots) members.slots.set(name, cell)
  inner.slots.clear()
  return members
}

const FIELDS = new WeakMap<Scope, Input[]>()

/** The inputs of a class that has no `__init__`: its fields, after those of its parent. */
function fieldsOf(body: Command[], members: Scope): Input[] {
  const own = body.flatMap((command): Input[] => {
    if (command.type === 'declare') return [{ name: command.name }]
    return command.type === 'assign' && command.target.type === 'name'
      ? [{ name: command.target.name, fallback: command.value }]
      : []
  })
  const inherited = (members.parent && FIELDS.get(members.parent)) ?? []
  const fields = [...new Map([...inherited, ...own].map((field) => [field.name, field])).values()]
  FIELDS.set(members, fields)
  return fields
}

function blankObject(members: Scope, tag: string): Structure {
  const object = recordOf([], tag, members)
  for (let around: Scope | undefined = members; around; around = around.parent)
    for (const [name, member] of around.entries()) {
      const setter = member.kind === 'function' && SETTERS.get(member)
      if (setter) object.fields.own(name).convert ??= (value) => called(setter, object, value)
    }
  return object
}

/** A class is the function that makes its objects. A plain number that it is given becomes a slider. */
export function defineClass(command: CommandOf<'class'>, context: Context): Value {
  const { name, bases, body, marks, start, end } = command
  const { ledger } = context.host
  const members = membersOf(command, context)
  const isOwnStart = members.slots.has('__init__') || !marks?.includes('dataclass')
  const begin = isOwnStart && members.get('__init__') ? asCallable(members.get('__init__')) : undefined
  const routine: Routine = {
    name,
    inputs: begin?.routine?.inputs.slice(1) ?? fieldsOf(body, members),
    body: [],
    start,
    end,
  }
  const { inputs } = routine

  function call(given: Arguments): Value {
    if (members.get('__setattr__') || members.get('__new__'))
      fail('A class with __setattr__ or __new__ is not supported.')
    const values = matched(routine, given)
    const settings = new Map(
      inputs.flatMap((input, n) =>
        values[n] && !input.rest ? [[input.name, ledger.named(input.name, values[n])]] : [],
      ),
    )
    ledger.hearCall(routine, () => settings)
    const object = blankObject(members, bases.includes('NamedTuple') ? 'named tuple' : 'object')
    if (begin) {
      const placed = given.placed.map((value, n) =>
        inputs.slice(0, n + 1).some(({ rest }) => rest) ? value : (settings.get(inputs[n]?.name) ?? value),
      )
      const named = new Map([...(given.named ?? [])].map(([key, value]) => [key, ledger.named(key, value)]))
      begin.call({ ...given, placed: [object, ...placed], named })
      return object
    }
    for (const { name: field } of inputs)
      write(object.fields.own(field), settings.get(field) ?? defaultOf(members.get(field)) ?? ledger.free(field))
    const after = memberOfObject(object, '__post_init__')
    if (after) asCallable(after).call({ placed: [] })
    return object
  }
  const maker: Callable = { kind: 'function', call, routine, members }
  members.own('__class__').set(maker)
  return maker
}

export const FACTORY = 'the default of a field'

const defaultOf = (member: Value | undefined): Value | undefined =>
  member?.kind === 'own' && member.tag === FACTORY ? (member.data as () => Value)() : member

/** What `namedtuple` makes. */
export function tupleMaker(names: string[], { host }: Context): Callable {
  const routine: Routine = { name: 'The tuple', inputs: names.map((name) => ({ name })), body: [], start: 0, end: 0 }
  const call = (given: Arguments): Value => {
    const values = matched(routine, given)
    return recordOf(
      names.map((name, n) => [name, host.ledger.named(name, sound(values[n]))]),
      'named tuple',
    )
  }
  return { kind: 'function', call }
}
