import type { Language } from '../../machine/language'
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
  type CommandOf,
  type Routine,
  type Term,
} from '../../syntax/tree'
import { ENERGY_NAME, isCoordinate, TOTAL_NAME } from '../names'
import { firstTurnOf } from '../sweeps'
import { abscissaeOf, shownIn } from '../usage'
import { Sizes } from './coverage'
import { withoutLists } from './lists'
import { Rows, withheld } from './rows'
import { subscriptedIn } from './subscripts'
import { appendedIn, placingsIn, steppingIn, turnOf, type Turn } from './turn'
import { isSampler, isShort, rangeOf, turnsOf, unblocked, type Turns } from './turns'

// Writes a program that tabulates its potential as one that works it out at one point. Each loop over samples becomes its
// own body, in which an array stands for its entry. Whatever a turn would take over from the last is left unreadable.

type Indexing = Pick<Language, 'base' | 'indexesByCall'>

const assignment = (name: string, value: Term, { start, end }: Command): Command => ({
  type: 'assign',
  target: nameTerm(name, { start, end }),
  value,
  start,
  end,
})

/** The name that a turn gives its entry of the row, as in `r = radii[i]`. */
function holderOf(row: string, body: Command[]): string | undefined {
  const holds = (command: Command): boolean =>
    command.type === 'assign' &&
    !command.op &&
    command.target.type === 'name' &&
    command.value.type === 'name' &&
    command.value.name === row
  return changedBy(body.filter(holds))[0]
}

/** The script, or the body of one routine. */
class Tabulation {
  private readonly rows = new Rows()
  private readonly abscissae: string[]
  private readonly shown: string[]
  private hasChanged = false

  constructor(
    private readonly commands: Command[],
    private readonly indexing: Indexing,
    private readonly routine?: Routine,
    /** The names that the script around it sets. */
    private readonly outer: string[] = [],
  ) {
    this.abscissae = abscissaeOf(commands)
    this.shown = shownIn(commands)
  }

  atOnePoint(): { commands: Command[]; hasVariables: boolean } | undefined {
    const commands = this.walk(this.commands, [])
    const { hasVariables } = this.rows
    if (!this.hasChanged && !hasVariables) return undefined
    const isOwn = ({ type }: Command): boolean => type !== 'define' && type !== 'class'
    return { commands: commands.flatMap((own) => (isOwn(own) ? this.rows.atOnePoint(own) : own)), hasVariables }
  }

  private isInput(name: string): boolean {
    return !!this.routine?.inputs.some((input) => input.name === name)
  }

  private isAxis(name: string): boolean {
    return isCoordinate(name) || this.abscissae.includes(name)
  }

  /** It is an array that comes from elsewhere. */
  private isOpen(name: string): boolean {
    const isDeclared = allCommandsIn(this.commands).some((own) => own.type === 'declare' && own.name === name)
    const isKnown = this.isInput(name) || isDeclared || !this.indexing.indexesByCall || isCoordinate(name)
    const isSet = changedBy(this.commands).includes(name) || (this.outer.includes(name) && !this.isInput(name))
    return isKnown && !isSet
  }

  private walk(commands: Command[], earlier: Command[]): Command[] {
    return commands.flatMap((command, n) => this.step(command, [...earlier, ...commands.slice(0, n)]))
  }

  private step(command: Command, before: Command[]): Command[] {
    if (command.type === 'assign') return this.namedMesh(command) ?? [this.assignment(command)]
    if (command.type === 'if')
      return [{ ...command, yes: this.walk(command.yes, before), no: this.walk(command.no, before) }]
    const turns = turnsOf(command, before)
    if (turns) return this.oneTurn(turns, command, before) ?? this.asItStands(turns, command)
    // C has its loops in blocks, and in a call that bounds their steps.
    const wrapped = command.type === 'evaluate' ? termsIn(command).find(({ type }) => type === 'sequence') : command
    if (wrapped?.type !== 'sequence' && wrapped?.type !== 'block') return [command]
    const inner = unblocked(wrapped.body)
    const walked = this.walk(inner, before)
    return inner.some((own) => turnsOf(own, []) && !walked.includes(own)) ? walked : [command]
  }

  /** A loop that stays may append to what is now one number, which would go unnoticed. */
  private asItStands({ body }: Turns, loop: Command): Command[] {
    const rows = appendedIn(body).filter((name) => this.rows.get(name))
    return rows.length > 0 ? [loop, withheld(rows, loop)] : [loop]
  }

  /** A mesh's grids keep their own names, unless those are x and y. */
  private namedMesh(command: CommandOf<'assign'>): Command[] | undefined {
    const names = command.target.type === 'list' ? namesIn(command.target) : []
    const isMesh = !this.routine && /^(mesh|nd)grid$/.test(calleeOf(command.value)) && names.length > 1
    return isMesh && !names.every((name) => /^[xyz]/i.test(name))
      ? names.map((name) => this.variable(name, command))
      : undefined
  }

  private assignment(given: CommandOf<'assign'>): Command {
    if (!this.routine && this.rows.isLevelledBy(given)) {
      this.hasChanged = true
      const note = `A shift or a scale of ${namesIn(given.target)} by its values on the grid is left out.`
      return { type: 'remark', note, start: given.start, end: given.end }
    }
    const command = { ...given, value: this.withoutLayout(given.value) }
    const origin = this.rows.hear(command)
    const isFew = termsIn(command.value).some((term) => isSampler(term) && isShort(rangeOf(term)))
    if (origin && this.isAxis(origin.name) && !isFew && !this.routine) this.rows.take(origin)
    return command
  }

  /** A stretch of a row is that row. */
  private withoutLayout(value: Term): Term {
    const part = subscriptedIn(value, (name) => !!this.rows.get(name))
    const isStretch = (index: Term): boolean => index.type === 'slice' || isSampler(index)
    if (part && this.rows.get(part.name) && part.indices.every(isStretch)) return part.owner
    return value.standsFor ?? withoutLists(value, this.rows, !this.routine)
  }

  /** The body of a loop for one point, if it is a loop over samples. */
  private oneTurn(turns: Turns, loop: Command, before: Command[]): Command[] | undefined {
    const { rows } = this
    const turn = turnOf(turns, (name) => !!rows.get(name) || this.isOpen(name), this.indexing.indexesByCall)
    if (!turn || !this.isOverSamples(turn, turns, before)) return undefined
    const body = turn.read.length > 0 ? this.onRows(turn, loop) : this.onOwnSamples(turn, turns, loop)
    if (!body) return undefined

    this.hasChanged = true
    const lost = [...turn.counters, ...turn.carried]
    const commands = [...(lost.length > 0 ? [withheld(lost, loop)] : []), ...this.walk(body, before)]
    const origins = rows.originsOf(rows.wholeIn(commands))
    for (const name of [...turn.filled, ...turn.appended]) rows.table(name, origins)
    const unfinished = appendedIn(commands).filter((name) => turn.appended.includes(name))
    return unfinished.length > 0 ? [...commands, withheld(unfinished, loop)] : commands
  }

  /** It is not a sum, a part of one, or one of several loops that each cover a part of a grid. */
  private isOverSamples({ read, filled, appended, carried }: Turn, { range, body }: Turns, before: Command[]): boolean {
    const { rows } = this
    const stored = [...filled, ...appended]
    const isTotal = (term: Term): boolean =>
      TOTAL_NAME.test(calleeOf(term)) && mentionedIn(term).some((name) => stored.includes(name))
    if (stored.length === 0 ? carried.length > 0 : this.routine && termsIn(this.commands).some(isTotal)) return false
    if (rows.wholeIn(body).some((name) => read.includes(name)) || appended.some((name) => rows.get(name))) return false
    if (!range || range.step) return true
    const sizes = new Sizes(before, this.indexing.base)
    const isOneAxis = (name: string): boolean => rows.get(name)?.origins.length === 1
    const missesRead = read.some((name) => sizes.leavesOut(range, isOneAxis(name) ? name : undefined, true))
    return !missesRead && !filled.some((name) => sizes.leavesOut(range, name, false))
  }

  /** A loop that picks an entry of each of some rows makes variables of their samples. */
  private onRows({ read, body, isByRows }: Turn, loop: Command): Command[] | undefined {
    const { rows } = this
    const others = rows.wholeIn(body).filter((name) => !read.includes(name))
    const beside = rows.originsOf(others).filter((origin) => isByRows || rows.isTaken(origin))
    const open = read.filter((name) => !rows.get(name))
    const named = open.filter(isCoordinate)
    const own = (named.length > 0 || open.length < read.length ? named : open).filter((name) => !this.isInput(name))
    for (const name of read) {
      const { origins = [], copy } = rows.get(name) ?? {}
      const isSecondAxis = origins.length === 1 && beside.includes(origins[0])
      if (isSecondAxis && !copy) return undefined
      const taken = isSecondAxis && copy ? [copy] : origins
      const holder = taken[0]?.name === name && !/^[xyz]$/.test(name) ? holderOf(name, body) : undefined
      for (const origin of taken) rows.take(origin, holder)
      rows.table(name, taken)
    }
    for (const origin of beside) rows.take(origin)
    return [...own.map((name) => this.variable(name, loop)), ...body]
  }

  /** A loop may go over the samples themselves, or work each out from its counter. */
  private onOwnSamples(turn: Turn, { name, over, range }: Turns, loop: Command): Command[] | undefined {
    const { body } = turn
    if (over?.type === 'name' && (this.rows.get(over.name) || this.isInput(over.name))) {
      const byRow = this.onRows({ ...turn, read: [over.name], body: [assignment(name, over, loop), ...body] }, loop)
      // A loop inside another over the same row has an axis of its own.
      return byRow ?? [this.variable(name, loop), ...body]
    }
    // Each row of the matrix is a curve for one value of a constant.
    if (turn.isByRows && loop.type === 'for' && !this.routine && this.rows.wholeIn(body).length > 0)
      return firstTurnOf(loop, body)
    if (!range || isShort(range) || this.routine) return undefined
    const isResult = (own: string): boolean => this.shown.includes(own) || ENERGY_NAME.test(own)
    const isWanted = turn.isOfMatrix || [...turn.filled, ...turn.appended].some(isResult)
    const placing = placingsIn(body, name).find(
      (place) => this.rows.wholeIn(place.value).length === 0 && (isWanted || this.isAxis(place.name)),
    )
    if (placing && !range.step)
      return body.map((own) => (own === placing.command ? this.variable(placing.name, own) : own))
    const stepping = steppingIn(body)
    if (stepping && !range.step)
      return [this.variable(stepping.name, loop), ...body.filter((own) => own !== stepping.command)]
    const isSample = mentionedIn(body).includes(name) && (range.step || isWanted || this.isAxis(name))
    return isSample ? [this.variable(name, loop), ...body] : undefined
  }

  private variable(name: string, place: Command): Command {
    this.rows.table(name, [])
    return assignment(name, this.rows.sample(name, place), place)
  }
}

/** The first look's refusals of what a script does with its grids do not hold here. */
const asWritten = (commands: Command[]): Command[] =>
  commands.map((given) => {
    const command = (given.type === 'unreadable' && given.asWritten?.()) || given
    if (command.type === 'if') return { ...command, yes: asWritten(command.yes), no: asWritten(command.no) }
    return command.type === 'for' || command.type === 'while' ? { ...command, body: asWritten(command.body) } : command
  })

/** The program for one point, if it has samples or loops over them. */
export function pointwise(program: Command[], indexing: Indexing): { program: Command[]; remarks: string[] }[] {
  const outer = changedBy(program)
  let hasChanged = false
  const defined = rewritten(asWritten(program), (piece) => {
    if (piece.type !== 'define') return piece
    const { routine } = piece
    const point = new Tabulation(routine.body, indexing, routine, outer).atOnePoint()
    if (!point) return piece
    hasChanged = true
    const { start, end } = routine
    const remark: Command = { type: 'remark', note: `The loop in ${routine.name} is read for one point.`, start, end }
    return { ...piece, routine: { ...routine, body: [remark, ...point.commands] } }
  })
  const script = new Tabulation(defined, indexing).atOnePoint()
  const remarks = script?.hasVariables ? ['The script’s samples are read as the variables.'] : []
  return script || hasChanged ? [{ program: script?.commands ?? defined, remarks }] : []
}
