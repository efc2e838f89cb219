import type { FormulaError, Span } from '../../expression/error'

/** The syntax that every language is parsed into. An `op` is a key in the language's table of operators. */
export type Term = Span & {
  /** It stands in brackets of its own. */
  isBracketed?: boolean
  /** The row of samples that the program has here, if a variable was put in its place. */
  standsFor?: Term
} & (
    | { type: 'number'; /** As JavaScript reads it. */ text: string; /** As it was typed. */ spelt: string }
    | { type: 'text'; value: string }
    | { type: 'name'; name: string }
    | { type: 'unary'; op: string; operand: Term }
    | { type: 'binary'; op: string; left: Term; right: Term }
    | { type: 'conditional'; test: Term; yes: Term; no: Term }
    | { type: 'call'; callee: Term; args: Argument[] }
    | { type: 'index'; target: Term; indices: Term[]; brackets?: string }
    | { type: 'member'; target: Term; name: string }
    /** An operator of any number of operands: a tuple, a row of a matrix, a 'range'. As a target, it unpacks. */
    | { type: 'list'; op: string; items: Term[] }
    /** Its parts stand in its place, or with `isNamed` its fields. */
    | { type: 'spread'; operand: Term; isNamed?: boolean }
    | { type: 'slice'; from?: Term; to?: Term; step?: Term }
    /** The last index along the axis that is being indexed. */
    | { type: 'end' }
    /** The value where the test `holds`, or else where it fails. Elsewhere the code gives an infinite or undefined number. */
    | { type: 'walled'; value: Term; test: Term; holds: boolean }
    /** One number that stands for each of a row of samples, as the variable with that name. */
    | { type: 'sample'; name: string }
    /** What a loop over the operand gives in its first turn. */
    | { type: 'first'; operand: Term }
    | { type: 'lambda'; routine: Routine }
    /** The operator gets the items. In a grid they are grouped in tuples, by the outer clauses. */
    | { type: 'comprehension'; op: string; item: Term; clauses: Clause[]; isGrid?: boolean }
    /** Commands that stand where an expression does, and run in its scope. */
    | { type: 'sequence'; body: Command[]; value: Term }
  )

export type TermOf<Type extends Term['type']> = Term & { type: Type }

export interface Argument {
  name?: string
  value: Term
}

export interface Clause {
  target: Term
  over: Term
  test?: Term
}

export interface Input {
  name: string
  fallback?: Term
  /** It is declared as a whole number. */
  isWhole?: boolean
  /** It is passed by reference. */
  isShared?: boolean
  /** It points to memory that the routine may write its results to. */
  isPointer?: boolean
  /** It is declared as a result. */
  isOutput?: boolean
  /** The routine uses the value that it is passed before it changes it, so it is no result. */
  isRead?: boolean
  /** It is the object whose method this is. */
  isReceiver?: boolean
  /** It can be given by name alone. */
  isKeyword?: boolean
  /** Its declared type, for the language's own use. */
  declared?: string
  /** A caller may give just the start of its name. */
  isAbbreviable?: boolean
  /** It is taken apart into these names. */
  pattern?: Term
  /** It takes all the arguments that are left over, as Python's `*args` and `**kwargs` do. */
  rest?: 'placed' | 'named'
}

export interface Routine extends Span {
  name: string
  inputs: Input[]
  body: Command[]
  /** The variables that hold its results, in MATLAB and Fortran. */
  outputs?: string[]
  /** It keeps the values that variables had when it was made. */
  capturesValues?: boolean
  /** It can be called above where it is written. */
  isHoisted?: boolean
  /** What modifies it, such as a decorator or the type of its result, for the language's own use. */
  marks?: string[]
}

export type Command = Span &
  /** With an `op`, the target gets that of its own value and `value`. `outputs` is how many results it asks of a call. */
  (
    | { type: 'assign'; target: Term; value: Term; op?: string; outputs?: number }
    /** The language carries it out. */
    | { type: 'declare'; name: string; declared: string; sizes: Term[]; value?: Term; marks?: string[] }
    /** From here on the names are those of the script, or else of a routine around this one. */
    | { type: 'outer'; names: string[]; isGlobal: boolean }
    /** What is declared in it ends with it. */
    | { type: 'block'; body: Command[] }
    | { type: 'evaluate'; value: Term }
    | { type: 'if'; test: Term; yes: Command[]; no: Command[] }
    | {
        type: 'for'
        target: Term
        over: Term
        body: Command[]
        /** Each turn has variables of its own. */ isScoped?: boolean
      }
    | { type: 'while'; test: Term; body: Command[]; after: Command[] }
    | { type: 'return'; value?: Term; /** It gives an infinite or undefined number. */ isWall?: boolean }
    | { type: 'break' | 'continue' | 'raise' }
    | { type: 'define'; routine: Routine }
    | { type: 'class'; name: string; bases: string[]; body: Command[]; marks?: string[] }
    /** Says how the commands beside it were read. */
    | { type: 'remark'; note: string }
    /** It matters only if one of the names that it may change is used. */
    | {
        type: 'unreadable'
        error: FormulaError
        names: string[]
        mayReturn: boolean
        /** It could be parsed, and is refused for its use of a grid. */ asWritten?(): Command
      }
  )

export type CommandOf<Type extends Command['type']> = Command & { type: Type }

export const nameTerm = (name: string, { start, end }: Span): Term => ({ type: 'name', name, start, end })

export function callTerm(name: string, values: Term[], { start, end }: Span): Term {
  const args = values.map((value) => ({ value }))
  return { type: 'call', callee: nameTerm(name, { start, end }), args, start, end }
}

/** The name of the function or the method that a term calls, if it does. */
export const calleeOf = (term: Term): string => (term.type === 'call' && 'name' in term.callee ? term.callee.name : '')

/** A routine that is one expression. */
export function shortRoutine(name: string, inputs: Input[], value: Term, { start, end }: Span): Routine {
  return { name, inputs, body: [{ type: 'return', value, start, end }], start, end }
}

export const numberTerm = (value: number, { start, end }: Span): Term => ({
  type: 'number',
  text: `${value}`,
  spelt: `${value}`,
  start,
  end,
})

/** The commands directly inside one, but for those of a routine or a class. */
export function commandsIn(command: Command): Command[] {
  if (command.type === 'if') return [...command.yes, ...command.no]
  if (command.type === 'while') return [...command.body, ...command.after]
  return command.type === 'for' || command.type === 'block' ? command.body : []
}

/** The commands with all that are inside them, but for those of a routine or a class. */
export const allCommandsIn = (commands: Command[]): Command[] =>
  commands.flatMap((command) => [command, ...allCommandsIn(commandsIn(command))])

export const mentionedIn = (piece: object, enters?: (term: Term) => boolean): string[] =>
  termsIn(piece, enters).flatMap((term) => (term.type === 'name' ? term.name : []))

/** A copy of a piece of syntax, with what `change` gives for each of its terms and commands, the innermost first. */
export function rewritten<Piece>(piece: Piece, change: (part: Term | Command) => Term | Command): Piece {
  if (Array.isArray(piece)) return piece.map((part) => rewritten(part, change)) as Piece
  if (!piece || typeof piece !== 'object' || Object.getPrototypeOf(piece) !== Object.prototype) return piece
  const copy = Object.fromEntries(Object.entries(piece).map(([key, part]) => [key, rewritten(part, change)]))
  return ('type' in copy ? change(copy as Term | Command) : copy) as Piece
}

/** The variables that assigning to a target changes. */
export function namesIn(target: Term): string[] {
  if (target.type === 'name') return [target.name]
  if (target.type === 'index' || target.type === 'member') return namesIn(target.target)
  if (target.type === 'call') return namesIn(target.callee)
  if (target.type === 'unary' || target.type === 'spread') return namesIn(target.operand)
  return target.type === 'list' ? target.items.flatMap(namesIn) : []
}

/** Each variable that the commands may change, once for each place that does. */
export function changedBy(commands: Command[]): string[] {
  return commands.flatMap((command) => {
    if (command.type === 'assign') return namesIn(command.target)
    if (command.type === 'declare') return command.value ? [command.name] : []
    if (command.type === 'for') return [...namesIn(command.target), ...changedBy(command.body)]
    return command.type === 'unreadable' ? command.names : changedBy(commandsIn(command))
  })
}

/** Whether the program may go on elsewhere than at the next command. `jumps` are those that would leave this one. */
export function mayLeave(command: Command, jumps = ['return', 'break', 'continue']): boolean {
  if (command.type === 'unreadable') return command.mayReturn
  const inner = command.type === 'for' || command.type === 'while' ? ['return'] : jumps
  return jumps.includes(command.type) || commandsIn(command).some((other) => mayLeave(other, inner))
}

/** Every term in a piece of syntax, but for those inside a term that it does not `enter`. */
export function termsIn(piece: object, enters: (term: Term) => boolean = () => true): Term[] {
  const found: Term[] = []
  const waiting = [piece]
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const isTerm = 'type' in next
    if (isTerm) found.push(next as Term)
    if (isTerm && !enters(next as Term)) continue
    for (const part of Array.isArray(next) ? next : Object.values(next))
      if (part && typeof part === 'object' && !(part instanceof Error)) waiting.push(part)
  }
  return found
}

/** Every routine in a piece of syntax, with a name or without. */
export const routinesIn = (piece: object): Routine[] =>
  termsIn(piece).flatMap((part) => ('routine' in part ? part.routine : []))

/** The names that the commands themselves give to functions. */
export const functionsNamedBy = (commands: Command[]): string[] =>
  commands.flatMap((command) => {
    if (command.type === 'define') return command.routine.name
    return command.type === 'assign' && command.value.type === 'lambda' ? namesIn(command.target) : []
  })

/** In Julia and R, a function gives the value of its last command. */
export function returningLast(body: Command[]): Command[] {
  const last = body.at(-1)
  const before = body.slice(0, -1)
  if (last?.type === 'evaluate') return [...before, { ...last, type: 'return' }]
  if (last?.type === 'assign') return [...body, { ...last, type: 'return', value: last.target }]
  if (last?.type === 'unreadable') return [...before, { ...last, mayReturn: true }]
  if (last?.type === 'block') return [...before, { ...last, body: returningLast(last.body) }]
  if (last?.type === 'if') return [...before, { ...last, yes: returningLast(last.yes), no: returningLast(last.no) }]
  return body
}
