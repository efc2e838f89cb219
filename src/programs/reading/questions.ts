import { calleeOf, termsIn, type Command, type Term } from '../syntax/tree'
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

/** The commands that take the place of one which asks for a value, if it does. */
function answerTo(command: Command, program: Command[], text: string): Command[] | undefined {
  if (command.type === 'declare')
    return command.value && asks(command.value) ? [{ ...command, value: undefined }] : undefined
  if (command.type === 'assign' && calleeOf(command.value) === 'parse_args') return optionsOf(command.target, program)
  if (command.type === 'assign') return !command.op && asks(command.value) ? [] : undefined
  const isStatement = command.type === 'unreadable' || command.type === 'evaluate'
  return isStatement && KEYBOARD.test(text.slice(command.start, command.end)) ? [] : undefined
}

export function withoutQuestions(program: Command[], text: string): Recast {
  const lines = new Set<number>()
  function answered(commands: Command[]): Command[] {
    return commands.flatMap((command) => {
      const answer = answerTo(command, program, text)
      if (answer) lines.add(lineOf(text, command))
      if (command.type === 'if') return { ...command, yes: answered(command.yes), no: answered(command.no) }
      // What a function is asked for at each call is no constant.
      const isSetUp =
        command.type === 'define' && (command.routine.inputs.length === 0 || command.routine.name === 'main')
      return isSetUp
        ? { ...command, routine: { ...command.routine, body: answered(command.routine.body) } }
        : (answer ?? command)
    })
  }
  const commands = answered(program)
  const where = `${lines.size > 1 ? 'lines' : 'line'} ${[...lines].join(', ')}`
  return {
    program: commands,
    remarks: lines.size > 0 ? [`What the code asks its user for, on ${where}, is not given.`] : [],
  }
}
