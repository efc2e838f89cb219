import type { Language } from '../../machine/language'
import {
  allCommandsIn,
  calleeOf,
  changedBy,
  mayLeave,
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
import { ANGLE_NAME, DISTANCE_NAME, ENERGY_NAME, POSITION_NAME } from '../names'
import { abscissaeOf, shownIn } from '../usage'
import { Sizes } from './coverage'
import { setsFirst } from './loops'
import { Rows, sampleTerm, withheld } from './rows'
import { appendedBy, isWholeSlice, placesIn, subscriptedIn, withoutAppending, withoutSubscripts } from './subscripts'
import { advanceIn, isSampler, isShort, listIn, numberIn, turnsOf, unblocked, type Turns } from './turns'

// Writes a program that tabulates its potential as one that works it out at one point. Each loop over samples becomes its
// own body, in which an array stands for its entry. Whatever a turn would take over from the last is left unreadable.

type Indexing = Pick<Language, 'base' | 'indexesByCall'>

const TOTAL = /sum|mean|dot|norm|prod|trapz|matmul/

const isCoordinate = (name: string): boolean =>
  /^[xyzr](_?(\d|[ijk]|val\w*|grid|arr\w*|list|range|vec)|[xyzr])?$/i.test(name) ||
  [POSITION_NAME, ANGLE_NAME, DISTANCE_NAME].some((pattern) => pattern.test(name.replace(/_?\d$/, '')))

const assignment = (name: string, value: Term, { start, end }: Command): Command => ({
  type: 'assign',
  target: nameTerm(name, { start, end }),
  value,
  start,
  end,
})

/** `a + i*h`, in any order and with any casts. */
function isEvenlySpaced(value: Term, counter: string): boolean {
  const isCast = (term: Term): boolean => /^(d?float|dble|real|double|Float64|\(type\))$/.test(calleeOf(term))
  const isStep = (term: Term): boolean => {
    if (!mentionedIn(term).includes(counter) || term.type === 'name') return true
    if (term.type !== 'binary') return term.type === 'unary' || isCast(term)
    return /^\.?[-+*]$/.test(term.op) || (/^\.?\/$/.test(term.op) && !mentionedIn(term.right).includes(counter))
  }
  const uses = mentionedIn(value).filter((name) => name === counter)
  return uses.length === 1 && value.type !== 'name' && termsIn(value).every(isStep)
}

/** The names that a turn may take over from the one before. */
function carriedBy(body: Command[], stored: string[]): string[] {
  const declared = allCommandsIn(body).flatMap((command) => (command.type === 'declare' ? command.name : []))
  const isFresh = (name: string): boolean => {
    const first = body.find((command) => mentionedIn(command).includes(name))
    const isOverwritten = first?.type === 'assign' && !first.op && !mentionedIn(first.value).includes(name)
    return !first || isOverwritten || declared.includes(name) || setsFirst(body, name)
  }
  return [...new Set(changedBy(body))].filter((name) => !stored.includes(name) && !isFresh(name))
}

/** The script, or the body of one routine. */
class Tabulation {
  private readonly rows = new Rows()
  private readonly abscissae: string[]
  private readonly shown: string[]
  /** The variables that loops have brought in. */
  private readonly placed = new Set<string>()
  private hasErased = false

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

  atOnePoint(): { commands: Command[]; variables: string[] } | undefined {
    const commands = this.walk(this.commands, [])
    const variables = [...new Set([...this.rows.variables, ...this.placed])]
    if (!this.hasErased && variables.length === 0) return undefined
    const isOwn = ({ type }: Command): boolean => type !== 'define' && type !== 'class'
    return { commands: commands.flatMap((own) => (isOwn(own) ? this.rows.atOnePoint(own) : own)), variables }
  }

  private isInput(name: string): boolean {
    return !!this.routine?.inputs.some((input) => input.name === name)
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
    if (command.type === 'assign' && !this.routine && this.rows.isLevelledBy(command)) {
      this.hasErased = true
      const note = `A shift or a scale of ${namesIn(command.target)} by its values on the grid is left out.`
      return [{ type: 'remark', note, start: command.start, end: command.end }]
    }
    if (command.type === 'assign') return [this.heard(command)]
    if (command.type === 'if')
      return [{ ...command, yes: this.walk(command.yes, before), no: this.walk(command.no, before) }]
    const turns = turnsOf(command, before)
    if (turns) return this.oneTurn(turns, command, before) ?? [command]
    // C has its loops in blocks, and in a call that bounds their steps.
    const wrapped = command.type === 'evaluate' ? termsIn(command).find(({ type }) => type === 'sequence') : command
    if (wrapped?.type !== 'sequence' && wrapped?.type !== 'block') return [command]
    const inner = unblocked(wrapped.body)
    const walked = this.walk(inner, before)
    return inner.some((own) => turnsOf(own, []) && !walked.includes(own)) ? walked : [command]
  }

  private heard(given: CommandOf<'assign'>): Command {
    const command = { ...given, value: this.withoutLayout(given.value) }
    const origin = this.rows.hear(command)
    const isAxis = origin && (isCoordinate(origin.name) || this.abscissae.includes(origin.name))
    if (isAxis && !this.routine) this.rows.take(origin)
    return command
  }

  /** A stretch of a row is that row, and a list with an entry for each of its samples is that entry. */
  private withoutLayout(value: Term): Term {
    const part = subscriptedIn(value, (name) => !!this.rows.get(name))
    const isStretch = (index: Term): boolean => index.type === 'slice' || isSampler(index)
    if (part && this.rows.get(part.name) && part.indices.every(isStretch)) return part.owner
    if (value.standsFor) return value.standsFor
    const lists = termsIn(value).flatMap((term) => listIn(term) ?? [])
    const sources = lists.flatMap(({ clauses }) => clauses.map(({ over }) => `${mentionedIn(over)}`))
    const isTotalled = (list: Term): boolean =>
      termsIn(value).some(
        (call) => TOTAL.test(calleeOf(call)) && termsIn(call).some(({ start }) => start === list.start),
      )
    return rewritten(value, (term) => {
      const list = listIn(term as Term)
      const items = list?.clauses.map(({ name, over }) => this.itemOf(name, over, sources))
      if (!list || !items?.every((item) => !!item) || isTotalled(term as Term)) return term
      const standing = new Map(list.clauses.map(({ name }, n) => [name, items[n]()]))
      return rewritten(list.item, (own) => (own.type === 'name' && standing.get(own.name)) || own)
    })
  }

  /** What is to stand for the items of a list over samples. Two lists over one row have an axis each. */
  private itemOf(name: string, over: Term, sources: string[]): (() => Term) | undefined {
    const row = over.type === 'name' ? this.rows.get(over.name) : undefined
    if (over.type === 'name' && row && sources.filter((source) => source === over.name).length === 1)
      return () => {
        for (const origin of row.origins) this.rows.take(origin, origin.name === over.name ? name : undefined)
        return over
      }
    if (this.routine || !(row || (isSampler(over) && isCoordinate(name)))) return undefined
    return () => {
      this.placed.add(name)
      return sampleTerm(name, over)
    }
  }

  /** The body of a loop for one point, if it is a loop over samples. */
  private oneTurn(turns: Turns, loop: Command, before: Command[]): Command[] | undefined {
    const { name: counter, range } = turns
    if (turns.body.some((command) => mayLeave(command))) return undefined
    const tallies = turns.body.filter((command) => numberIn(advanceIn(command)?.step) === 1)
    const counters = [...(range && !range.step ? [counter] : []), ...changedBy(tallies)]
    const assignments = allCommandsIn(turns.body).filter((command) => command.type === 'assign')
    const targets = assignments.map(({ target }) => target)
    const assigned = targets.flatMap(namesIn)
    const isArray = (name: string): boolean =>
      !!this.indexing.indexesByCall && (assigned.includes(name) || !!this.rows.get(name) || this.isOpen(name))
    const places = placesIn(turns.body, counters, isArray)
    const filled = [...placesIn(targets, counters, isArray).keys()]
    const isSource = (name: string): boolean => !filled.includes(name) && (!!this.rows.get(name) || this.isOpen(name))
    const read = [...places.keys()].filter(isSource)
    const readAt = new Set(read.flatMap((name) => [...(places.get(name) ?? [])]))
    const isRagged = allCommandsIn(turns.body).some((inner) => {
      const own = turnsOf(inner, [])
      return mentionedIn([own?.range, own?.over]).includes(counter) && !own?.over
    })
    const isAlsoWhole = this.rows.wholeIn(turns.body).some((name) => read.includes(name))
    if (isRagged || isAlsoWhole || readAt.size > 1 || filled.some((name) => places.get(name)?.size !== 1))
      return undefined

    const appended = allCommandsIn(turns.body).flatMap((command) => appendedBy(command)?.target ?? [])
    const stored = [...filled, ...appended.flatMap(namesIn)]
    const isTotalled = termsIn(this.commands).some(
      (term) => TOTAL.test(calleeOf(term)) && mentionedIn(term).some((name) => stored.includes(name)),
    )
    const rest = turns.body.filter((command) => !tallies.includes(command))
    const body = withoutAppending(withoutSubscripts(rest, [...read, ...filled], counters, isArray))
    const carried = carriedBy(body, stored)
    if ((this.routine && isTotalled) || (stored.length === 0 && carried.length > 0)) return undefined

    const entries = targets.flatMap((target) => subscriptedIn(target, isArray) ?? [])
    const shape = entries.filter(({ name }) => filled.includes(name))
    const isByRows = shape.some(({ indices }) => indices.some(isWholeSlice))
    const isWanted =
      shape.some(({ owner, indices }) => indices.length > 1 || owner.type !== 'name') ||
      stored.some((name) => this.shown.includes(name) || ENERGY_NAME.test(name))
    const partial = [...read, ...filled].find((name) => this.isPartial(turns, name, read, before))
    if (partial && read.length > 0) return undefined
    const point =
      read.length > 0 ? this.onRows(read, body, isByRows, loop) : this.onOwnSamples(turns, body, isWanted, loop)
    if (!point || (partial && !point.isCounted)) return undefined

    this.hasErased = true
    const lost = [...counters.filter((name) => !point.isCounted || name !== counter), ...carried]
    const spoiling = lost.length > 0 ? [withheld(lost, loop)] : []
    const commands = [...spoiling, ...this.walk(point.body, before)]
    const origins = this.rows.originsOf(this.rows.wholeIn(commands))
    for (const name of stored) this.rows.table(name, origins)
    return commands
  }

  private isPartial({ range }: Turns, name: string, read: string[], before: Command[]): boolean {
    const { base } = this.indexing
    if (!range || range.step) return false
    const extent = this.rows.get(name)?.origins.length === 1 || !read.includes(name) ? name : undefined
    return new Sizes(before, base).leavesOut(range, extent, read.includes(name))
  }

  /** A loop that picks an entry of each of the rows makes variables of their samples. */
  private onRows(read: string[], body: Command[], isByRows: boolean, loop: Command): Point | undefined {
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
      const holder = body.find(
        (command) =>
          command.type === 'assign' && isName(command.value, name) && !command.op && command.target.type === 'name',
      )
      const [as] = holder && taken[0]?.name === name && !/^[xyz]$/.test(name) ? changedBy([holder]) : []
      for (const origin of taken) rows.take(origin, as)
      rows.table(name, taken)
    }
    for (const origin of beside) rows.take(origin)
    return { body: [...own.map((name) => this.variable(name, loop)), ...body] }
  }

  /** A loop may go over the samples themselves, or work each out from its counter. */
  private onOwnSamples(
    { name, over, range }: Turns,
    body: Command[],
    isWanted: boolean,
    loop: Command,
  ): Point | undefined {
    const isAxis = (own: string): boolean => isWanted || isCoordinate(own) || this.abscissae.includes(own)
    if (over?.type === 'name' && (this.rows.get(over.name) || this.isInput(over.name))) {
      const point = this.onRows([over.name], [assignment(name, over, loop), ...body], false, loop)
      // A loop inside another over the same row has an axis of its own.
      return { body: point?.body ?? [this.variable(name, loop), ...body], isCounted: true }
    }
    if (!range || isShort(range) || this.routine) return undefined
    const subscripts = termsIn(body).flatMap((term) => subscriptedIn(term, () => false)?.indices ?? [])
    const placing = body.find((command) => {
      const [own] = changedBy([command])
      const value = (command.type === 'assign' && !command.op) || command.type === 'declare' ? command.value : undefined
      const isWhole = command.type === 'declare' && /int|long|size/.test(command.declared)
      const isPlain = value && !isWhole && !mentionedIn(subscripts).includes(own) && !mentionedIn(value).includes(own)
      return isPlain && isEvenlySpaced(value, name) && this.rows.wholeIn(value).length === 0 && isAxis(own)
    })
    if (placing && !range.step)
      return { body: body.map((own) => (own === placing ? this.variable(changedBy([own])[0], own) : own)) }
    const isUsed = mentionedIn(body).includes(name)
    return isUsed && (range.step || isAxis(name))
      ? { body: [this.variable(name, loop), ...body], isCounted: true }
      : undefined
  }

  private variable(name: string, place: Command): Command {
    this.placed.add(name)
    this.rows.table(name, [])
    return assignment(name, sampleTerm(name, place), place)
  }
}

interface Point {
  body: Command[]
  /** The loop's own name is a sample. */
  isCounted?: boolean
}

const isName = (term: Term, name: string): boolean => term.type === 'name' && term.name === name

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
  const variables = script?.variables.toSorted() ?? []
  const remarks = variables.length > 0 ? [`The samples ${variables.join(', ')} are read as the variables.`] : []
  return script || hasChanged ? [{ program: script?.commands ?? defined, remarks }] : []
}
