import {
  calleeOf,
  changedBy,
  mentionedIn,
  nameTerm,
  termsIn,
  type Command,
  type Routine,
  type Term,
} from '../syntax/tree'
import type { Recast } from './recasts'
import { lineOf } from './remarks'

// A program may ask its user for values, at the keyboard or on the command line. Those are left open, or get their defaults.

const SOURCE_NAME = /^(argv|input|raw_input|readline|ARGS|commandArgs)$/
const KEYBOARD = /^(read *(\*|\( *[*5] *,)|scanf\b|(std::)?cin\b)/i

function asks(value: Term): boolean {
  const sources = termsIn(value, ({ type }) => type !== 'lambda').flatMap((term) => {
    if (term.type === 'call') return calleeOf(term)
    return term.type === 'index' && 'name' in term.target && term.target.name !== 'input' ? term.target.name : []
  })
  // A formula that holds a question is more than its answer.
  return (
    sources.some((name) => SOURCE_NAME.test(name)) &&
    !termsIn(value).some((term) => term.type === 'binary' && !/^(or|%)$/.test(term.op))
  )
}

/** Assigns the default of each option that argparse is told of. */
function optionsOf(owner: Term, program: Command[]): Command[] {
  return termsIn(program).flatMap((term): Command[] => {
    if (term.type !== 'call' || calleeOf(term) !== 'add_argument') return []
    const given = (key: string): Term | undefined => term.args.find(({ name }) => name === key)?.value
    const flags = term.args.flatMap(({ name, value }) => (!name && value.type === 'text' ? value.value : []))
    const flag = flags.find((other) => other.startsWith('--')) ?? flags[0]
    const value = given('default')
    if (!flag || !value || given('dest')) return []
    const span = { start: term.start, end: term.end }
    const name = flag.replace(/^-+/, '').replaceAll('-', '_')
    return [{ type: 'assign', target: { type: 'member', target: owner, name, ...span }, value, ...span }]
  })
}

/** Assigns what MATLAB's `inputParser` is told: an option's default, or the input itself. */
function parsedBy(command: Command, parser: Term): Command[] | undefined {
  const call = command.type === 'evaluate' && command.value.type === 'call' ? command.value : undefined
  const given = call?.args.map(({ value }) => value) ?? []
  const [owner, key, fallback] = call?.callee.type === 'member' ? [call.callee.target, ...given] : given
  if (!call || `${mentionedIn(owner ?? {})}` !== `${mentionedIn(parser)}`) return undefined
  if (calleeOf(call) === 'parse') return []
  if (!/^add(Required|Optional|Parameter|ParamValue)$/.test(calleeOf(call)) || key?.type !== 'text') return undefined
  const span = { start: command.start, end: command.end }
  const results: Term = { type: 'member', target: parser, name: 'Results', ...span }
  const target: Term = { type: 'member', target: results, name: key.value, ...span }
  return [
    {
      type: 'assign',
      target,
      value: fallback && calleeOf(call) !== 'addRequired' ? fallback : nameTerm(key.value, span),
      ...span,
    },
  ]
}

/** The body of a routine whose options all have their defaults. */
function withDefaultOptions(body: Command[]): Command[] {
  const making = body.find((command) => command.type === 'assign' && `${mentionedIn(command.value)}` === 'inputParser')
  if (making?.type !== 'assign') return body
  const { start, end } = making
  const remark: Command = { type: 'remark', note: 'The function’s options are read at their defaults.', start, end }
  return body.flatMap((command) => (command === making ? remark : (parsedBy(command, making.target) ?? command)))
}

/** A routine that asks a tuner for its variables, with those as its inputs. */
function withSuggestions(routine: Routine): Routine {
  const asked = routine.body.filter(
    (command) =>
      command.type === 'assign' &&
      command.target.type === 'name' &&
      /^suggest_(float|uniform|loguniform)$/.test(calleeOf(command.value)),
  )
  if (asked.length === 0) return routine
  const inputs = [
    ...routine.inputs.filter(({ isReceiver }) => isReceiver),
    ...changedBy(asked).map((name) => ({ name })),
  ]
  return { ...routine, inputs, body: routine.body.filter((command) => !asked.includes(command)) }
}

/** The commands that take the place of one which asks for a value, if it does. */
function answerTo(command: Command, program: Command[], text: string): Command[] | undefined {
  if (command.type === 'declare')
    return command.value && asks(command.value) ? [{ ...command, value: undefined }] : undefined
  if (command.type === 'assign' && calleeOf(command.value) === 'parse_args') return optionsOf(command.target, program)
  if (command.type === 'assign') return !command.op && asks(command.value) ? [] : undefined
  const isStatement = command.type === 'unreadable' || command.type === 'evaluate'
  return isStatement && KEYBOARD.test(text.slice(command.start, command.end)) ? [] : undefined
}

export function withoutQuestions(program: Command[], text: string): Recast | undefined {
  const lines = new Set<number>()
  let hasOptions = false
  function answered(commands: Command[]): Command[] {
    return commands.flatMap((command) => {
      const answer = answerTo(command, program, text)
      if (answer) lines.add(lineOf(text, command))
      if (command.type === 'if') return { ...command, yes: answered(command.yes), no: answered(command.no) }
      // What a function is asked for at each call is no constant.
      const isSetUp =
        command.type === 'define' && (command.routine.inputs.length === 0 || command.routine.name === 'main')
      if (command.type !== 'define') return answer ?? command
      const routine = withSuggestions(command.routine)
      const body = isSetUp ? answered(routine.body) : withDefaultOptions(routine.body)
      hasOptions ||= !isSetUp && body !== command.routine.body
      return { ...command, routine: { ...routine, body } }
    })
  }
  const commands = answered(program)
  if (lines.size === 0 && !hasOptions) return undefined
  const where = `${lines.size > 1 ? 'lines' : 'line'} ${[...lines].join(', ')}`
  return {
    program: commands,
    remarks: lines.size > 0 ? [`What the code asks its user for, on ${where}, is not given.`] : [],
  }
}
