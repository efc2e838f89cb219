import type { Language } from '../machine/language'
import {
  calleeOf,
  changedBy,
  namesIn,
  nameTerm,
  rewritten,
  termsIn,
  type Argument,
  type Command,
  type Term,
  type TermOf,
} from '../syntax/tree'
import { SIZE_NAME, START_NAME } from './names'
import { handedBy } from './usage'

// A library's solver is not run, but its first call shows how long the vector is, and what the other inputs are given.

/** They take a range in which to search, and no start. */
const BRACKETING = /bnd$|scalar|golden|brent/i
const COUNT_NAME = /^n|dim|walkers/i

/** The inputs of each of the program's functions. */
function inputsIn(program: Command[]): Map<string, string[]> {
  const routines = (termsIn(program) as (Term | Command)[]).flatMap((piece) => {
    if (piece.type === 'define') return piece.routine
    const isLambda = piece.type === 'assign' && piece.value.type === 'lambda'
    return isLambda ? { ...(piece.value as TermOf<'lambda'>).routine, name: namesIn(piece.target)[0] } : []
  })
  return new Map(routines.map(({ name, inputs }) => [name, inputs.map((input) => input.name)]))
}

/** Where the solver starts, among its arguments other than the function. */
function startAmong(args: Argument[], solver: string): Term | undefined {
  const isStartName = (name = ''): boolean => START_NAME.test(name) || /^(par|p|x)$/.test(name)
  const placed = args.filter(({ name }) => !name).map(({ value }) => value)
  const isCount = (term: Term): boolean =>
    term.type === 'number' || (term.type === 'name' && COUNT_NAME.test(term.name))
  const start =
    args.find(({ name }) => name !== 'x' && isStartName(name))?.value ??
    placed.find((term) => term.type === 'name' && isStartName(term.name)) ??
    placed.find((term) => !isCount(term))
  // R's optimize takes a range, and Julia's a start.
  const isRange = BRACKETING.test(solver) || (/^optimi[sz]e$/.test(solver) && !!start && calleeOf(start) === 'c')
  return isRange ? undefined : start
}

/** A random start matters for its size alone. */
function withoutChance(start: Term, program: Command[]): Term {
  const isSetting = (command: Command): boolean => start.type === 'name' && changedBy([command]).includes(start.name)
  const [setting, ...others] = program.filter(isSetting)
  const value = setting?.type === 'assign' && others.length === 0 ? setting.value : start
  const isRandom = value.type === 'call' && value.callee.type === 'name' && /^randn?$/.test(value.callee.name)
  return isRandom ? { ...value, callee: nameTerm('ones', value) } : start
}

/** The call that a solver would make first: at its start, and with the arguments that it passes on. */
function firstCallBy(call: TermOf<'call'>, inputs: Map<string, string[]>, program: Command[]): Term | undefined {
  const handed = handedBy(call, [...inputs.keys()])
  if (!handed || handed.term.type === 'text') return undefined
  const others = call.args.filter(({ value }) => value !== handed.term)
  const [first, ...later] = handed.term.type === 'lambda' ? [] : (inputs.get(handed.name) ?? [])
  const start = startAmong(others, calleeOf(call)) ?? nameTerm('the start', call)
  // SciPy's solvers take what they pass on straight after the start.
  const next = others[others.findIndex(({ value }) => value === start) + 1]
  const extra = !next?.name && next?.value.type === 'list' && next.value.op === 'tuple' ? next.value : undefined
  const size = others.filter(({ value }) => value.type === 'name' && value.name === first && SIZE_NAME.test(first))
  const passed = others.flatMap(({ name = '', value }): Argument[] => {
    const isNamesake = value !== start && value.type === 'name' && `${later}` === value.name
    if (isNamesake && (!name || name === value.name)) return [{ value }]
    if (name === 'args' || value === extra)
      return [{ value: { type: 'spread', operand: value, start: value.start, end: value.end } }]
    return value !== start && [first, ...later].includes(name) && name !== '' ? [{ name, value }] : []
  })
  return { ...call, callee: handed.term, args: [...size, { value: withoutChance(start, program) }, ...passed] }
}

/** The program with each solver's first call written before it, where the machine hears it. */
export function withSolversHeard(program: Command[], { builtins }: Language): Command[] {
  const inputs = inputsIn(program)
  // A solver that the program or the language's table has makes its own calls.
  const isKnown = (name: string): boolean =>
    inputs.has(name) || Object.keys(builtins).some((key) => key.endsWith(`optimize.${name}`))
  return rewritten(program, (piece) => {
    if (piece.type !== 'call') return piece
    const value = firstCallBy(piece, inputs, program)
    if (!value || isKnown(calleeOf(piece))) return piece
    const { start, end } = piece
    return { type: 'sequence', body: [{ type: 'evaluate', value, start, end }], value: piece, start, end }
  })
}
