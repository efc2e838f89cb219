import type { Span } from '../../../expression/error'
import type { Language } from '../../machine/language'
import { calleeOf, mentionedIn, namesIn, nameTerm, termsIn, type Command } from '../../syntax/tree'
import { Sizes } from './coverage'
import { atOnePoint } from './loops'

// A script that is itself the formula samples its variables on a grid.

const SAMPLERS = /^(linspace|arange|range|LinRange|seq)$/
const AXIS = /^[xyz]{1,2}$/i

/** The name that the command gives a row of samples, if it does. */
export function sampledBy(command: Command): string | undefined {
  if (command.type !== 'assign' || command.target.type !== 'name') return undefined
  const { value, target } = command
  const isRange = value.type === 'list' && value.op === 'range'
  return isRange || SAMPLERS.test(calleeOf(value)) ? target.name : undefined
}

/** What a script with no x and no mesh plots its curves against. */
function abscissaeIn(program: Command[]): string[] {
  const terms = termsIn(program)
  if (
    mentionedIn(program).includes('x') ||
    terms.some((term) => /grid$/.test(calleeOf(term)) && term.type === 'call' && term.args.length > 1)
  )
    return []
  return terms.flatMap((term) => {
    const [first, second] = term.type === 'call' && calleeOf(term) === 'plot' ? term.args : []
    return second && first.value.type === 'name' ? first.value.name : []
  })
}

/** A name is made a variable by giving it no value but its own. */
function asAxis(name: string, { start, end }: Span): Command {
  const target = nameTerm(name, { start, end })
  return { type: 'assign', target, value: target, start, end }
}

/** The names that were made variables so. */
export const axesIn = (program: Command[]): string[] =>
  program.flatMap((command) => {
    if (command.type !== 'assign' || command.op) return []
    const { target, value } = command
    return target.type === 'name' && value.type === 'name' && target.name === value.name ? target.name : []
  })

/** `x = linspace(…)` makes x a variable, and loops over the grid are run for one point. */
export function withSampledAxes(
  program: Command[],
  { base }: Pick<Language, 'base'>,
  abscissae = abscissaeIn(program),
): Command[] {
  const isAxis = (name?: string): name is string => !!name && (AXIS.test(name) || abscissae.includes(name))
  const axes = program.map(sampledBy).filter(isAxis)
  const meshes = program.flatMap((command) =>
    command.type === 'assign' && calleeOf(command.value) === 'meshgrid' ? namesIn(command.target) : [],
  )
  return program.flatMap((command, n) => {
    const name = sampledBy(command)
    if (isAxis(name)) return asAxis(name, command)
    return atOnePoint(command, axes, meshes, new Sizes(program.slice(0, n), base)) ?? command
  })
}
