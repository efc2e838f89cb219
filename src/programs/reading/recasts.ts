import {
  allCommandsIn,
  calleeOf,
  changedBy,
  mentionedIn,
  namesIn,
  nameTerm,
  rewritten,
  termsIn,
  type Command,
  type Input,
  type Routine,
  type Term,
} from '../syntax/tree'
import { RESULT } from './entries'
import { sampledBy, withSampledAxes } from './grids/axes'
import { DERIVATIVE_NAME, ENERGY_NAME, FIT_NAME, POTENTIAL_NAME } from './names'
import { lineOf } from './remarks'
import type { Source } from './source'

// Ways to write a program that was refused so that its potential shows. A program that is read as it stands never meets them.

export interface Recast {
  program: Command[]
  /** The function to read, if that is settled. */
  entry?: string
  /** Its inputs, if each is known to be one number. */
  variables?: string[]
  /** What was guessed. */
  remarks: string[]
}

const RESULT_KEY = /^(F|f|E|V|U|(potential_?)?energy|potential|e?pot|obj(ective)?|value|results)$/

/** Writes `V[mask] = inf` and `where(test, value, inf)` as walls. */
function withWalls(program: Command[]): Command[] {
  const pieces = termsIn(program) as (Term | Command)[]
  const assignments = pieces.filter((piece) => piece.type === 'assign')
  const taken = [...changedBy(assignments), ...pieces.flatMap(namesGivenBy)]
  const aliased = assignments.flatMap(({ target, value }) =>
    value.type === 'name' && !isInfinite(value) ? [value.name, ...namesIn(target)] : [],
  )
  function isInfinite(term: Term): boolean {
    if (term.type === 'unary') return /^(-|negative|minus)$/.test(term.op) && isInfinite(term.operand)
    if (term.type === 'call') return term.args.length === 0 && isInfinite(term.callee)
    if (term.type === 'member' && !/^(j?np|numpy|math|torch)$/.test(`${namesIn(term)}`)) return false
    return 'name' in term && /^(inf|nan|NA)(\(\))?$/i.test(term.name) && !taken.includes(term.name)
  }
  const argumentsOf = (term: Term): Term[] =>
    term.type === 'call' && term.args.every(({ name }) => !name) ? term.args.map(({ value }) => value) : []
  return rewritten(program, (piece) => {
    const { start, end } = piece
    if (piece.type === 'call' && /^(where|ifelse)$/.test(calleeOf(piece)) && !taken.includes(calleeOf(piece))) {
      const [test, ...sides] = argumentsOf(piece)
      const finite = sides.filter((side) => !isInfinite(side))
      if (sides.length !== 2 || finite.length !== 1) return piece
      return { type: 'walled', test, value: finite[0], holds: finite[0] === sides[0], start, end }
    }
    if (calleeOf(piece as Term) === 'masked_where' && argumentsOf(piece as Term).length === 2) {
      const [test, value] = argumentsOf(piece as Term)
      return { type: 'walled', test, value, holds: false, start, end }
    }
    if (piece.type !== 'assign' || piece.op || !isInfinite(piece.value)) return piece
    const { target } = piece
    const owner = target.type === 'index' ? target.target : target.type === 'call' ? target.callee : undefined
    const masks = target.type === 'index' ? target.indices : argumentsOf(target)
    if (owner?.type !== 'name' || masks.length !== 1 || aliased.includes(owner.name)) return piece
    return {
      ...piece,
      target: owner,
      value: { type: 'walled', test: masks[0], value: owner, holds: false, start, end },
    }
  })
}

function namesGivenBy(piece: Term | Command): string[] {
  return 'routine' in piece ? [piece.routine.name, ...piece.routine.inputs.map(({ name }) => name)] : []
}

/** The field or the key, named like a result, in which a routine that returns nothing leaves its value. */
function storeOf({ body, outputs }: Routine): Term | undefined {
  const commands = allCommandsIn(body)
  if (outputs?.length || commands.some(({ type }) => type === 'return')) return undefined
  const keyOf = (term: Term): string => {
    if (term.type === 'member') return term.name
    return term.type === 'index' && term.indices[0]?.type === 'text' ? term.indices[0].value : ''
  }
  const stores = commands.flatMap((command) =>
    command.type === 'assign' && RESULT_KEY.test(keyOf(command.target)) ? command.target : [],
  )
  // Beside an energy, F is a force.
  return stores.findLast((store) => !/^(f|results)$/i.test(keyOf(store))) ?? stores.at(-1)
}

function withStoresReturned({ program, remarks }: Recast, text: string): Recast {
  const added: string[] = []
  const routines = (termsIn(program) as (Term | Command)[]).filter((piece) => piece.type === 'define')
  const isRepeated = (name: string): boolean => routines.filter(({ routine }) => routine.name === name).length > 1
  const returning = rewritten(program, (piece) => {
    const value = piece.type === 'define' && !/init|reset/.test(piece.routine.name) && storeOf(piece.routine)
    if (!value) return piece
    const { routine } = piece
    const { start, end } = value
    added.push(`${routine.name} returns nothing, so its value is what it stores in ${text.slice(start, end)}.`)
    const isInherited = (command: Command): boolean =>
      command.type === 'evaluate' && calleeOf(command.value) === routine.name && !isRepeated(routine.name)
    const body = routine.body.filter((command) => !isInherited(command))
    if (body.length < routine.body.length)
      added.push(`The parent class’s ${routine.name} is not given, and is left out.`)
    return { ...piece, routine: { ...routine, body: [...body, { type: 'return', value, start, end }] } }
  })
  return { program: returning, remarks: [...remarks, ...added] }
}

export const isDefinition = ({ type }: Command): boolean => type === 'define' || type === 'class'

/** A script's one row of samples is its variable, whatever it is called, and its one plotted formula is its result. */
function withCurve({ program, remarks }: Recast, { text, language }: Source): Recast {
  const sampled = [...new Set(program.flatMap((command) => sampledBy(command) ?? []))]
  if (sampled.length > 1 || program.some(isDefinition) || termsIn(program).some((term) => /grid$/.test(calleeOf(term))))
    return { program, remarks }
  const curves = program.flatMap((command) => {
    const call = command.type === 'evaluate' ? command.value : undefined
    if (call?.type !== 'call') return []
    const [first, second] = call.args.map(({ value }) => value)
    const isPlot = calleeOf(call) === 'plot' && first?.type === 'name' && first.name === sampled[0]
    const value = isPlot ? second : calleeOf(call) === 'curve' ? first : undefined
    return value ? { command, value } : []
  })
  const [only] = curves.length === 1 && curves[0].value.type !== 'name' ? curves : []
  const commands = program.map((command): Command => {
    const { start, end } = command
    if (command !== only?.command) return command
    return { type: 'assign', target: nameTerm(RESULT, command), value: only.value, start, end }
  })
  const isRenamed = sampled.length > 0 && sampled[0] !== 'x'
  if (!only && !isRenamed) return { program, remarks }
  return {
    program: withSampledAxes(commands, language, sampled),
    remarks: [
      ...remarks,
      ...(only ? [`This reads the curve that line ${lineOf(text, only.command)} draws.`] : []),
      ...(isRenamed ? [`The samples ${sampled[0]} are read as one number.`] : []),
    ],
  }
}

/** Assigns each input its default. */
export const defaultsOf = (inputs: Input[]): Command[] =>
  inputs.flatMap(({ name, fallback: value }): Command[] =>
    value ? [{ type: 'assign', target: nameTerm(name, value), value, start: value.start, end: value.end }] : [],
  )

/** The body of a routine that defines a potential inside it and does not return that, as a script. */
function innerScripts(program: Command[]): Recast[] {
  const outers = program.flatMap((command) => (command.type === 'class' ? command.body : command))
  const isPotential = (name: string): boolean =>
    (POTENTIAL_NAME.test(name) || /^([VU]\d|f|obj\w*|cost|loss)$/.test(name)) && !DERIVATIVE_NAME.test(name)
  return outers.flatMap((outer) => {
    if (outer.type !== 'define' || isPotential(outer.routine.name)) return []
    const { name, inputs, body } = outer.routine
    const last = body.findLastIndex((command) => command.type === 'define' && isPotential(command.routine.name))
    const inner = body.slice(0, last + 1)
    const used = mentionedIn(inner)
    const around = program.filter(
      (command) =>
        command !== outer && command.type !== 'class' && (inputs.length > 0 || !mentionedIn(command).includes(name)),
    )
    const isShadowed = inputs.some((input) => used.includes(input.name) && changedBy(around).includes(input.name))
    const changesLater = changedBy(body.slice(last + 1)).some((changed) => used.includes(changed))
    if (last < 0 || isShadowed || changesLater || mentionedIn(around).includes(name)) return []
    return {
      program: [...around, ...defaultsOf(inputs), ...inner],
      remarks: [`This reads a function that is inside ${name}.`],
    }
  })
}

/** It has a function that is named like a potential, so nothing else in it may stand in for that. */
export function definesPotential(program: Command[]): boolean {
  const names = program
    .flatMap((command) => (command.type === 'class' ? command.body : command))
    .flatMap((command) => {
      if (command.type === 'define') return command.routine.inputs.length > 0 ? command.routine.name : []
      return command.type === 'assign' && command.value.type === 'lambda' ? namesIn(command.target) : []
    })
  return names.some((name) => (ENERGY_NAME.test(name) || FIT_NAME.test(name)) && !DERIVATIVE_NAME.test(name))
}

export function recastsOf(program: Command[], source: Source): Recast[] {
  const walled = withWalls(program)
  const recast = withCurve(withStoresReturned({ program: walled, remarks: [] }, source.text), source)
  const isChanged = recast.remarks.length > 0 || termsIn(walled).some(({ type }) => type === 'walled')
  return [...(isChanged ? [recast] : []), ...(definesPotential(program) ? [] : innerScripts(walled).slice(0, 1))]
}
