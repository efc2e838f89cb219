import { calleeOf, mentionedIn, namesIn, termsIn, type Command, type Term, type TermOf } from '../syntax/tree'
import { DERIVATIVE_NAME, SOLVER_NAME } from './names'

// What a program does with its functions and formulas: it hands them to an optimiser or a sampler, or plots them.

type Call = TermOf<'call'>

const CURVE_PLOT = /^(plot!?|lines!?|semilog[xy]|loglog|fplot|ezplot|curve|lineplot)$/
const SURFACE_PLOT = /contour|surf|^(f|ez)?meshc?$|wireframe|pcolor|imshow|^image|persp|heatmap|^plot3$/i
const AXES_HANDLE = /^(h?ax(es)?\d?|ha|gca)$/
const ANALYSIS = /^(diff|hessian|jacobian|derive_by_array)$/

/** An argument of a solver that holds some other function than the one to be solved. */
export const isAside = (key: string): boolean =>
  /jac|grad|^gr$|hess|prime|callback|constr|prior|prop|^(hin|heq|eval_g\w*|args)$/i.test(key)

export const callsIn = (piece: object): Call[] =>
  termsIn(piece)
    .filter((term) => term.type === 'call')
    .sort((a, b) => a.start - b.start)

/** The argument that gives a solver one of the functions: by its name, or inside an anonymous function. */
export function handedBy(call: Call, functions: string[]): { name: string; term: Term } | undefined {
  if (!SOLVER_NAME.test(calleeOf(call))) return undefined
  for (const { name: key = '', value: term } of call.args) {
    const names =
      term.type === 'lambda'
        ? mentionedIn(term)
        : 'name' in term
          ? [term.name]
          : term.type === 'text'
            ? [term.value]
            : []
    const name = names.find((other) => functions.includes(other) && !DERIVATIVE_NAME.test(other))
    if (name && !isAside(key)) return { name, term }
  }
}

/** Those of the functions that the program hands to an optimiser or a sampler. */
export const solvedIn = (program: Command[], functions: string[]): string[] =>
  callsIn(program).flatMap((call) => handedBy(call, functions)?.name ?? [])

/** The argument of a plot that holds the heights. */
function heightOf(call: Call): Term | undefined {
  const given = call.args.filter(({ name, value }) => !name && value.type !== 'text').map(({ value }) => value)
  const placed = given[0]?.type === 'name' && AXES_HANDLE.test(given[0].name) ? given.slice(1) : given
  const named = (key: string): Term | undefined => call.args.find(({ name }) => name === key)?.value
  const at = (place: number): Term =>
    placed[place] && mentionedIn(placed[place]).length > 0 ? placed[place] : placed[0]
  if (CURVE_PLOT.test(calleeOf(call))) return named('y') ?? at(1)
  return SURFACE_PLOT.test(calleeOf(call)) ? (named('z') ?? at(2)) : undefined
}

export const heightsIn = (program: Command[]): Term[] => callsIn(program).flatMap((call) => heightOf(call) ?? [])

/** The names whose values the program plots. */
export const shownIn = (program: Command[]): string[] => mentionedIn(heightsIn(program))

/** The names that the program plots its curves and surfaces against. */
export const abscissaeOf = (program: Command[]): string[] =>
  callsIn(program).flatMap((call) => {
    const height = heightOf(call)
    const placed = call.args.filter(({ name }) => !name).map(({ value }) => value)
    return placed.slice(0, Math.max(0, placed.indexOf(height as Term))).flatMap(namesIn)
  })

/** The names whose formulas the program differentiates by symbols. */
export const differentiatedIn = (program: Command[]): string[] =>
  callsIn(program).flatMap((call) => {
    if (!ANALYSIS.test(calleeOf(call))) return []
    const owner = call.callee.type === 'member' ? [call.callee.target] : []
    return [...owner, call.args[0]?.value].flatMap((term) => (term?.type === 'name' ? term.name : []))
  })

/** The function's name, by each variable that only ever holds what that function gives, or blanks. */
export function holdersIn(program: Command[], functions: string[]): Map<string, string> {
  const assignments = (termsIn(program) as (Term | Command)[]).filter((piece) => piece.type === 'assign')
  assignments.sort((a, b) => a.start - b.start)
  const blanks = new Set<string>()
  const sources = new Map<string, Set<string>>()
  for (const { target, value, op } of assignments) {
    const callee = op ? '' : calleeOf(value)
    const isBlank =
      /^(zeros|empty|ones|matrix|numeric)/.test(callee) || (value.type === 'name' && blanks.has(value.name))
    if (isBlank) {
      for (const name of namesIn(target)) blanks.add(name)
      continue
    }
    for (const name of namesIn(target)) {
      blanks.delete(name)
      sources.set(name, (sources.get(name) ?? new Set<string>()).add(callee))
    }
  }
  const pairs = [...sources].map(([name, callees]) => [name, `${[...callees]}`] as const)
  return new Map(pairs.filter(([, callee]) => functions.includes(callee)))
}
