import { FormulaError } from '../../../expression/error'
import {
  allCommandsIn,
  changedBy,
  mentionedIn,
  namesIn,
  nameTerm,
  termsIn,
  type Argument,
  type Command,
  type Term,
} from '../../syntax/tree'

// A script that defines no function has its potential in a grid, in a symbolic formula, or in the call of a solver.

/** They take the potential as their first argument. */
const CONSUMERS = /^(fmin(search|unc|con|bnd)|(f|ez)(surfc?|meshc?|contourf?|plot)|ga|particleswarm|simulannealbnd)$/
const ANALYSES = /^(diff|gradient|hessian|jacobian|solve|vpasolve|subs|matlabFunction|inline|function_handle)$/

export const calleeOf = (term: Term | undefined): string =>
  term?.type === 'call' && term.callee.type === 'name' ? term.callee.name : ''

export const isMeasure = (term: Term): boolean => /^(size|length|numel)$/.test(calleeOf(term))

/** Gives a name to an anonymous function that is handed straight to a solver or a plot. */
function withNamedArgument(command: Command): Command[] {
  const call = command.type === 'assign' || command.type === 'evaluate' ? command.value : undefined
  const first = call?.type === 'call' && CONSUMERS.test(calleeOf(call)) ? call.args[0] : undefined
  if (first?.value.type !== 'lambda') return [command]
  const { routine, start, end } = first.value
  const name = 'the anonymous function'
  first.value = nameTerm(name, first.value)
  return [{ type: 'define', routine: { ...routine, name }, start, end }, command]
}

/** A symbolic script goes on to look for critical points itself, which is left out. */
function beforeAnalysis(script: Command[], notes: Set<string>): Command[] {
  if (!script.some((command) => command.type === 'declare' && command.declared === 'syms')) return script
  const at = script.findIndex((command) => termsIn(command).some((term) => ANALYSES.test(calleeOf(term))))
  const [before, after] = [script.slice(0, at), script.slice(at)]
  const formulas = changedBy(before)
  const isKept = (name: string): boolean => formulas.includes(name) && !changedBy(after).includes(name)
  const subjects = at < 0 ? [] : mentionedIn(after[0]).filter((name) => formulas.includes(name))
  if (subjects.length === 0 || !subjects.every(isKept)) return script
  notes.add(`The script is read up to where it starts to analyse ${subjects[0]}.`)
  return before
}

/** Makes a variable of each row of samples that is named like an axis, or that is plotted against. Gives the names of all grids. */
function markGrids(script: Command[], notes: Set<string>): string[] {
  const plots = termsIn(script).flatMap((term) => (term.type === 'call' && calleeOf(term) === 'plot' ? term : []))
  const abscissae = plots.flatMap(({ args }) =>
    args.length > 1 && args[0].value.type === 'name' ? args[0].value.name : [],
  )
  const meshes = script.flatMap((command) =>
    command.type === 'assign' && /^(mesh|nd)grid$/.test(calleeOf(command.value)) ? [namesIn(command.target)] : [],
  )
  for (const names of meshes)
    if (names.some((name, n) => name[0].toLowerCase() !== 'xyz'[n]))
      notes.add(
        `The grids ${names.join(', ')} are read as the variables ${[...'xyz'].slice(0, names.length).join(', ')}.`,
      )
  if (meshes.length > 0) return meshes.flat()
  const indexed = termsIn(script).map(calleeOf)
  const grids = new Set<string>()
  for (const command of script) {
    if (command.type !== 'assign' || command.target.type !== 'name') continue
    const { target, value } = command
    const { name, start, end } = target
    // After `y = x`, a loop that picks entries of y takes it for another axis.
    const isCopy = value.type === 'name' && grids.has(value.name) && indexed.includes(name)
    const isSampled = calleeOf(value) === 'linspace' || (value.type === 'list' && value.op === 'range')
    if (!isCopy && !(isSampled && (/^[xyz]$/.test(name) || abscissae.includes(name)))) continue
    const operand: Term = { type: 'text', value: name, start, end }
    command.value = { type: 'unary', op: 'axis', operand, standsFor: value, start, end }
    grids.add(name)
  }
  return [...grids]
}

function refuse(command: Command, error: FormulaError): void {
  const written = { ...command }
  const names = changedBy([command])
  Object.assign(command, { type: 'unreadable', error, names, mayReturn: false, asWritten: () => written })
}

/** A grid passes for one number. That is right for a loop over all its points, but not for its size or for one of its points. */
function checkGridUses(script: Command[], grids: string[]): void {
  const commands = allCommandsIn(script)
  const counters = commands.flatMap((command) => (command.type === 'for' ? namesIn(command.target) : []))
  const isCount = (term: Term): boolean => isMeasure(term) && mentionedIn(term).some((name) => grids.includes(name))
  const counts = changedBy(commands.filter((command) => command.type === 'assign' && isCount(command.value)))
  const isPoint = ({ value }: Argument): boolean =>
    value.type === 'name'
      ? !counters.includes(value.name)
      : /^(number|end)$/.test(value.type) || ('op' in value && /^[-+]$/.test(value.op))
  const isMisuse = (term: Term): boolean =>
    isCount(term) ||
    (term.type === 'name' && counts.includes(term.name)) ||
    (term.type === 'call' && grids.includes(calleeOf(term)) && term.args.some(isPoint))
  const placeOf = (term: Term): string => (term.type === 'call' ? `${mentionedIn(term.args)}` : '')
  const areTwoPoints = (term: Term, other: Term): boolean =>
    grids.includes(calleeOf(term)) && calleeOf(other) === calleeOf(term) && placeOf(other) !== placeOf(term)
  const isCounted = (term: Term): boolean => isCount(term) || (term.type === 'name' && counts.includes(term.name))
  /** It goes by the size of a grid, and yet not over all its points. */
  function isPartial(over: Term): boolean {
    const range = over.type === 'unary' ? over.operand : over
    const [from, to, ...others] = range.type === 'list' ? range.items : []
    const isWhole = from?.type === 'number' && from.text === '1' && !!to && isCounted(to) && others.length === 0
    return !isWhole && termsIn(range).some(isCounted)
  }
  for (const command of commands) {
    if (command.type === 'for' && isPartial(command.over)) {
      const error = new FormulaError('A loop over a part of a grid is not supported.', command.over)
      refuse(command, error)
    }
    if (command.type !== 'assign' || isCount(command.value)) continue
    const terms = termsIn(command.value, (term) => !term.standsFor && !/^(zeros|ones)$/.test(calleeOf(term)))
    const misuse = terms.find((term) => isMisuse(term) || terms.some((other) => areTwoPoints(term, other)))
    if (!misuse) continue
    const error = new FormulaError(
      'This uses the size of a grid, or one of its points, which is not supported.',
      misuse,
    )
    refuse(command, error)
  }
}

export function asScript(commands: Command[], notes: Set<string>): Command[] {
  const named = commands.flatMap(withNamedArgument)
  if (named.length > commands.length) return named
  const script = beforeAnalysis(commands, notes)
  checkGridUses(script, markGrids(script, notes))
  return script
}
