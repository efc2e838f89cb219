import type { Span } from '../../expression/error'
import type { Language } from '../machine/language'
import { calleeOf, changedBy, mentionedIn, namesIn, nameTerm, termsIn, type Command, type Term } from '../syntax/tree'
import { Sizes } from './coverage'
import { asPlainNest, atOnePoint, atOneSample } from './loops'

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

/** How a language indexes. */
type Indexing = Pick<Language, 'base' | 'indexesByCall'>

/** The name that the command gives a row of samples: a new one, or one of the `samples`. */
function rowBy(command: Command, samples: string[]): string | undefined {
  if (command.type !== 'assign' || command.op || command.target.type !== 'name') return undefined
  const { value, target } = command
  const isRow = !!value.standsFor || (value.type === 'name' && samples.includes(value.name))
  return isRow ? target.name : sampledBy(command)
}

/** The names that hold a row of samples, as it was made or from another that does. */
function samplesIn(program: Command[]): string[] {
  const names: string[] = []
  for (const command of program) {
    const name = rowBy(command, names)
    if (name) names.push(name)
  }
  return [...new Set(names)]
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

/** The program with each of the axes as a variable, and with its loops over them run for one point. */
function onAxes(
  program: Command[],
  axes: string[],
  isSampling: (command: Command) => boolean,
  indexing: Indexing,
): Command[] {
  const meshes = program.flatMap((command) =>
    command.type === 'assign' && calleeOf(command.value) === 'meshgrid' ? namesIn(command.target) : [],
  )
  return program.flatMap((command, n) => {
    if (command.type === 'assign' && isSampling(command)) return asAxis(namesIn(command.target)[0], command)
    const sizes = new Sizes(program.slice(0, n), indexing.base)
    return atOnePoint(command, axes, meshes, sizes, !!indexing.indexesByCall) ?? command
  })
}

/** `x = linspace(…)` makes x a variable, and loops over the grid are run for one point. */
export function withSampledAxes(program: Command[], { base }: Indexing, abscissae = abscissaeIn(program)): Command[] {
  const isAxis = (name?: string): name is string => !!name && (AXIS.test(name) || abscissae.includes(name))
  const axes = program.map(sampledBy).filter(isAxis)
  return onAxes(program, axes, (command) => isAxis(sampledBy(command)), { base })
}

/** The samples from which a loop fills an array are the variables, whatever they are called. */
export function withFilledGrid(given: Command[], indexing: Indexing): { program: Command[]; remarks: string[] }[] {
  const program = given.map(asPlainNest)
  const samples = samplesIn(program)
  for (const loop of program.filter(({ type }) => type === 'for')) {
    const axes = samples.filter((name) => mentionedIn(loop).includes(name))
    const isSampling = (command: Command): boolean => axes.includes(rowBy(command, samples) ?? '')
    const commands = onAxes(program, axes, isSampling, indexing)
    const remarks = axes.length > 0 ? [`The samples ${axes.join(', ')} are read as the variables.`] : []
    if (!commands.includes(loop)) return [{ program: commands, remarks }]
  }
  return []
}

/** What a loop takes from a row of samples is the variable, and the loop is run for one point. */
export function withSampleLoop(program: Command[]): { program: Command[]; remarks: string[] }[] {
  const samples = samplesIn(program)
  const isSampled = (over: Term): boolean =>
    over.type === 'name' ? samples.includes(over.name) : /^(linspace|arange|LinRange|seq)$/.test(calleeOf(over))
  for (const [n, loop] of program.entries()) {
    const point = atOneSample(loop, isSampled)
    const before = program.slice(0, n)
    // A name is a variable by having no value.
    if (!point || point.axes.some((name) => changedBy(before).includes(name))) continue
    const remark = `The loop over ${point.axes.join(', ')} is read for one point.`
    return [
      {
        program: [...before, ...point.axes.map((name) => asAxis(name, loop)), ...point.body, ...program.slice(n + 1)],
        remarks: [remark],
      },
    ]
  }
  return []
}
