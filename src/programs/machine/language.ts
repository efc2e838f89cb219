import type { Argument, Command, CommandOf, Input, Routine, Term, TermOf } from '../syntax/tree'
import type { Ledger } from './ledger'
import type { Arguments, Callable, Cell, Scalar, Scope, Tensor, Value } from './values'

/** A call of one of the program's routines that is under way, or the script itself. */
export interface Frame {
  routine?: Routine
  given: Arguments
  scope: Scope
  /** The inputs for which the caller gave nothing. */
  missing: Set<string>
  /** The variables that are assigned in one place only. */
  constants: Set<string>
  /** How many loops are under way. */
  loops: number
  /** How many tests on the variables have both of their sides followed. */
  forks: number
}

/** What a language may ask of the machine. */
export interface Host {
  readonly language: Language
  readonly ledger: Ledger
  readonly frame: Frame
  evaluate(term: Term, scope: Scope): Value
  /** The same, but a fault gives a spoilt value. */
  evaluateLeniently(term: Term, scope: Scope): Value
  /** Runs commands that do not leave. */
  execute(commands: Command[], scope: Scope): void
  assign(target: Term, value: Value, scope: Scope): void
  /** The memory that a term stands for, if it is a variable, a field or an entry. */
  cellOf(term: Term, scope: Scope): Cell | undefined
  /** `bound` are the values of its first inputs. */
  closure(routine: Routine, scope: Scope, bound?: Value[]): Callable
  /** The value of the side that the test picks. If that depends on the variables, both are followed. */
  choose(test: Scalar, yes: () => Value, no: () => Value): Value
}

/** Where in a program something is being worked out. */
export interface Context {
  host: Host
  scope: Scope
}

/** A built-in function. Any argument that it does not declare is refused. */
export interface Row {
  takes?: readonly string[]
  /** They follow those that it `takes`. `null` stands for no value. */
  optional?: Readonly<Record<string, number | boolean | string | null>>
  /** They can be given by name alone. */
  keywords?: Readonly<Record<string, number | boolean | string | null>>
  /** It takes any number of further arguments: by place, by name, or both. */
  gathers?: 'placed' | 'named' | 'both'
  /** How many results it can give, if more than one. */
  outputs?: number
  /**
   * The machine gives a `new array` memory of its own, and leaves a `view` that of the argument. `either` is for where the
   * language may give one or the other. `nothing` is for a function that changes its first argument.
   */
  gives: 'value' | 'new array' | 'view' | 'either' | 'nothing'
  run(args: Record<string, Value>, call: Context & { rest: Value[]; named: Map<string, Value>; outputs: number }): Value
}

/** A built-in that needs its arguments as they are written. */
export interface Form {
  form(args: Argument[], context: Context): Value
}

export type Operator = (operands: Value[], context: Context) => Value

/** What a call of something unknown may do. */
export interface Effects {
  changes: Term[]
  /** It may set variables that it is not given. */
  isOpen: boolean
}

/** All that the machine knows of a language. */
export interface Language {
  name: string
  /** A text that `isBare` has no header, loop or declaration. It may be a formula that only borrows the language's names. */
  parse(text: string, notes: Set<string>, isBare: boolean): Command[]

  /** By the names that its grammar gives them. Brackets that make arrays are operators too. */
  operators: Readonly<Record<string, Operator>>
  /** Operators that look at their right side only if the left is not `stopsAt`. */
  shortCircuits: Readonly<Record<string, { stopsAt: boolean; gives: 'operand' | 'truth' }>>
  /** Each by its exact name. Methods are listed too, under names that no program can spell. */
  builtins: Readonly<Record<string, Row | Form>>
  constants: Readonly<Record<string, (context: Context) => Value>>
  /** The key in `builtins` or `constants` that a name stands for, where that is not the name itself. */
  keyOf?(name: string, scope: Scope): string
  /** Whether the bare name of a built-in is that function. If not, it is free to be a parameter. */
  isPassed(name: string): boolean
  /** A call passes over variables that hold no function. */
  keepsFunctionsApart?: boolean

  /** Whether a variable that is assigned an array or a structure gets a copy, or the very one. */
  assignment: 'copy' | 'alias'
  /** The same for an argument. An input that `isShared` is passed by reference. */
  passing: 'copy' | 'alias'
  /** Which variables of enclosing routines an assignment changes. Otherwise it makes a variable of its own. */
  reaches: 'none' | 'all but globals' | 'all'
  defaults: 'when defined' | 'when called'
  /** The type of a variable that is not declared. */
  implicitType?(name: string, context: Context): Cell['convert']
  number(term: TermOf<'number'>): Scalar
  /** The test that a value stands for in `if`. */
  truth(value: Value): Scalar
  /** What a loop over the value gives. */
  parts(value: Value): Value[]
  /** What it gives to so many names, if that differs. */
  unpacked?(value: Value, names: string[]): Value[]

  /** `a(1)` is an entry of an array. */
  indexesByCall?: boolean
  /** What `end` means in one of `count` subscripts. */
  extent?(target: Value, position: number, count: number): number
  /** `brackets` tells apart a language's ways to index. */
  index(target: Value, subscripts: Value[], context: Context, brackets?: string): Value
  /** Changes entries. Gives what is to replace the target, if it does not stay the same thing. */
  store(
    target: Value | undefined,
    subscripts: Value[],
    value: Value,
    context: Context,
    brackets?: string,
  ): Value | undefined
  cellAt?(target: Value, subscripts: Value[], context: Context): Cell | undefined
  /** A field, a property or a method. Without one, a structure's missing field is a free name. */
  member(owner: Value, name: string, context: Context & { isCalled?: boolean }): Value | undefined

  /** What a variable is to hold when a routine is defined under its name, if not that routine alone. */
  define?(own: Callable, earlier: Value | undefined, context: Context): Value
  declare?(command: CommandOf<'declare'>, context: Context): void
  defineClass?(command: CommandOf<'class'>, context: Context): Value
  /** Of a call that could not be worked out, and is not of the program's own routines. */
  effectsOf(call: TermOf<'call'>, isStatement: boolean, scope: Scope): Effects

  /** The first index of an array. */
  base: 0 | 1
  /** The shapes in which a function may expect a vector of that length, the likeliest first. */
  layouts(length: number): number[][]
  /** The argument that gives an input these variables, if not the array itself. */
  vectorArgument?(vector: Tensor, input: Input, context: Context): Value
  /** How many entries the last such argument has, if not one for each variable. */
  entriesGiven?(host: Host): number | undefined
  /** The argument for an input that is no variable and is given no value, if its declaration says more than its name. */
  settingFor?(input: Input, routine: Routine, context: Context): Value | undefined
  /** The argument for an input that a routine writes its results to, and how to read them. By default it is a reference. */
  outputArgument?(input: Input, length: number): { argument: Value; read(): Value | undefined } | undefined
}
