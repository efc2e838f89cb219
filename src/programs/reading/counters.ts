import {
  calleeOf,
  callTerm,
  mentionedIn,
  nameTerm,
  rewritten,
  termsIn,
  type Command,
  type CommandOf,
  type Term,
} from '../syntax/tree'
import { ANGLE_NAME, POSITION_NAME } from './names'

// Scripts that lay their samples out by hand, with a counter, are rewritten as loops over the samples themselves.

const isName = (term: Term | undefined, name: string): boolean => term?.type === 'name' && term.name === name

/** The commands with `a[i]` as `a`, if the counter is used for nothing else. */
function withoutCounter(body: Command[], counter: string): Command[] | undefined {
  const bare = rewritten(body, (part) =>
    part.type === 'index' &&
    part.target.type === 'name' &&
    part.indices.length === 1 &&
    isName(part.indices[0], counter)
      ? part.target
      : part,
  )
  return mentionedIn(bare).includes(counter) ? undefined : bare
}

/** The name in `i += 1` or `i = i + 1`. */
function countedBy(command: Command): string | undefined {
  if (command.type !== 'assign' || command.target.type !== 'name') return undefined
  const { op, value, target } = command
  const isOne = (term: Term): boolean => term.type === 'number' && Number(term.text) === 1
  const adds = op
    ? op.startsWith('+') && isOne(value)
    : value.type === 'binary' && value.op === '+' && isName(value.left, target.name) && isOne(value.right)
  return adds ? target.name : undefined
}

/** A loop that keeps its own count of where to store each result, without that. */
function withoutTally(loop: CommandOf<'for'>): Command {
  const tally = loop.body.find(countedBy)
  const rest = loop.body.filter((command) => command !== tally)
  const body = tally && withoutCounter(rest, countedBy(tally) ?? '')
  return body ? { ...loop, body } : loop
}

/** `for i …: x[i] = a + i*h`, and what follows it, as a loop over x. */
function overPlaces(loop: CommandOf<'for'>): (CommandOf<'for'> & { target: { name: string } }) | undefined {
  const [first, ...rest] = loop.body
  if (loop.target.type !== 'name' || first?.type !== 'assign' || first.op) return undefined
  const counter = loop.target.name
  const place =
    first.target.type === 'index' && first.target.indices.length === 1 && isName(first.target.indices[0], counter)
      ? first.target.target
      : first.target
  const isPlace = place.type === 'name' && (POSITION_NAME.test(place.name) || ANGLE_NAME.test(place.name))
  const isEven = termsIn(first.value).every(
    (term) => /^(name|number|unary)$/.test(term.type) || (term.type === 'binary' && '+-*/'.includes(term.op)),
  )
  const steps = mentionedIn(first.value).filter((name) => name === counter || isName(place, name))
  const body = isPlace && isEven && `${steps}` === counter && withoutCounter(rest, counter)
  return body
    ? {
        ...loop,
        target: { ...nameTerm(place.name, place), name: place.name },
        over: callTerm('linspace', [], loop),
        body,
      }
    : undefined
}

/** The program with such loops rewritten, and without the blank arrays that were made to hold their places. */
export function withoutCounters(program: Command[]): Command[] {
  const places: string[] = []
  const commands = program.map((command) => {
    if (command.type !== 'for') return command
    const loop = overPlaces(command)
    if (loop) places.push(loop.target.name)
    return loop ?? withoutTally(command)
  })
  const isBlankPlace = (command: Command): boolean =>
    command.type === 'assign' &&
    /^(zeros|empty|numeric)$/.test(calleeOf(command.value)) &&
    places.some((name) => isName(command.target, name))
  return commands.filter((command) => !isBlankPlace(command))
}
