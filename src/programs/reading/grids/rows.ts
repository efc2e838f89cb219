import { FormulaError, type Span } from '../../../expression/error'
import { Withheld } from '../../machine/faults'
import {
  calleeOf,
  mentionedIn,
  namesIn,
  numberTerm,
  rewritten,
  termsIn,
  type Command,
  type CommandOf,
  type Term,
} from '../../syntax/tree'
import { subscriptedIn } from './subscripts'
import { isSampler } from './turns'

// Which names of a script or a routine hold a value for each sample, and what must change once each holds one number.

const MESH = /^(mesh|nd|m|o)grid$/
const MEASURE = /^(len|length|numel|size|nrow|ncol|dim)$/
const SUMMARY = /^(a?(min|max)(imum|val)?|mean|sum)$/
const BLANK = /^(zeros|ones|empty|numeric|double|matrix|array|rep|vector|fill)(_like)?$/

/** The command that makes a row of samples. */
export interface Origin {
  start: number
  name: string
}

export interface Row {
  origins: Origin[]
  /** Where it is made a copy of another row, which a loop may take for another axis. */
  copy?: Origin
}

const sampleTerm = (name: string, { start, end }: Span): Term => ({ type: 'sample', name, start, end })

/** Spoils the names, which cannot be known at one point. */
export function withheld(names: string[], { start, end }: Command): Command {
  const error = new Withheld('This depends on the place in a grid, or on its other points.', { start, end })
  return { type: 'unreadable', error, names, mayReturn: false, start, end }
}

/** A term that cannot be worked out. */
function refused({ start, end }: Term): Term {
  const error = new FormulaError('This uses the size of a grid, or one of its points, which is not supported.', {
    start,
    end,
  })
  const body: Command[] = [{ type: 'unreadable', error, names: [], mayReturn: true, start, end }]
  return { type: 'sequence', body, value: numberTerm(0, { start, end }), start, end }
}

/** What fills a blank array, such as `zeros(n)` or `matrix(0, n, n)`. */
export function fillingOf(value: Term): Term | undefined {
  const callee = calleeOf(value)
  if (value.type === 'binary' && /^\.?\*$/.test(value.op)) {
    const [left, right] = [value.left, value.right].map((side) => fillingOf(side) ?? side)
    return left === value.left && right === value.right ? undefined : { ...value, left, right }
  }
  if (value.type !== 'call' || !BLANK.test(callee)) return undefined
  if (/^(zeros|numeric|double|ones)/.test(callee)) return numberTerm(Number(callee.startsWith('ones')), value)
  const first = value.args[0]?.value
  return first?.type === 'number' && value.args.length > 1 ? first : undefined
}

/** It is a row of evenly spaced numbers, or is worked out from one entry by entry. */
function makesSamples(value: Term): boolean {
  const isEntrywise = (term: Term): boolean => !subscriptedIn(term, () => false) && !SUMMARY.test(calleeOf(term))
  return termsIn(value, isEntrywise).some(isSampler)
}

export class Rows {
  private readonly rows = new Map<string, Row>()
  /** The name of the variable that each origin becomes, by where it starts. */
  private readonly taken = new Map<number, string>()
  private hasOwnSamples = false
  /** The arrays that are filled, or read, one point at a time. */
  private readonly tabled = new Set<string>()

  get(name: string): Row | undefined {
    return this.rows.get(name)
  }

  get hasVariables(): boolean {
    return this.taken.size > 0 || this.hasOwnSamples
  }

  /** A variable whose samples the program keeps in no row. */
  sample(name: string, place: Span): Term {
    this.hasOwnSamples = true
    return sampleTerm(name, place)
  }

  isTaken({ start }: Origin): boolean {
    return this.taken.has(start)
  }

  take({ start, name }: Origin, as = name): void {
    if (!this.taken.has(start) || as !== name) this.taken.set(start, as)
  }

  table(name: string, origins: Origin[]): void {
    this.tabled.add(name)
    this.rows.set(name, { ...this.rows.get(name), origins })
  }

  /** The rows that a piece of syntax uses whole: not for one of their entries, their size or their extremes. */
  wholeIn(piece: object): string[] {
    const isPart = (term: Term): boolean =>
      MEASURE.test(calleeOf(term)) ||
      SUMMARY.test(calleeOf(term)) ||
      (term.type === 'member' && /^(size|shape)$/.test(term.name)) ||
      this.rows.has(subscriptedIn(term, (name) => this.rows.has(name))?.name ?? '')
    return mentionedIn(piece, (term) => !isPart(term)).filter((name) => this.rows.has(name))
  }

  originsOf(names: string[]): Origin[] {
    return [...new Set(names.flatMap((name) => this.rows.get(name)?.origins ?? []))]
  }

  /** Follows an assignment. Gives the origin that it is, if it makes new samples. */
  hear({ target, value, op, start }: CommandOf<'assign'>): Origin | undefined {
    const names = namesIn(target)
    const [name] = names
    const mask = subscriptedIn(target, () => true)?.indices
    const sources = this.wholeIn(mask ?? value)
    if (mask || op) {
      if (sources.length > 0 && !this.isPacked(value)) this.table(name, this.originsOf([name, ...sources]))
      return undefined
    }
    if (target.type !== 'name' && target.type !== 'list') return undefined
    const isMesh = MESH.test(value.type === 'index' && 'name' in value.target ? value.target.name : calleeOf(value))
    // A grammar may have made a variable of it already, by giving it no value but its own.
    const isSampled = (value.type === 'name' && value.name === name) || makesSamples(value)
    const isRescaled = `${sources}` === name && this.isOrigin(name)
    const isNew = target.type === 'name' && !isMesh && (sources.length === 0 ? isSampled : isRescaled)
    const origin = { start, name }
    const origins = isNew ? [origin] : isMesh ? [] : this.originsOf(sources)
    const isRow = isNew || isMesh || value.type === 'sample' || (sources.length > 0 && !this.isPacked(value))
    for (const own of names) {
      if (isRow) this.rows.set(own, { origins, copy: value.type === 'name' ? origin : undefined })
      else this.rows.delete(own)
    }
    return isNew ? origin : undefined
  }

  /** It is `V = V - min(V)`, `p = p/sum(p)` or the like, which moves no critical point. */
  isLevelledBy({ target, value, op }: CommandOf<'assign'>): boolean {
    if (target.type !== 'name' || !this.rows.has(target.name)) return false
    const isSpeltOut = !op && value.type === 'binary' && value.left.type === 'name' && value.left.name === target.name
    const [sign, amount] = isSpeltOut ? [value.op, value.right] : [op ?? '', value]
    const summary = sign.startsWith('-') ? /^(nan|a)?(min|max|mean)(imum)?$/ : sign.includes('/') ? /^sum$/ : undefined
    const rows = mentionedIn(amount).filter((name) => this.rows.has(name))
    return !!summary?.test(calleeOf(amount)) && `${rows}` === target.name
  }

  /** It gathers rows into a vector, such as a point. */
  private isPacked(value: Term): boolean {
    const gathers = (term: Term): boolean =>
      term.type === 'list'
        ? term.items.length > 1
        : term.type === 'call' && /^(c|[rc]bind|[hv]?cat|SVector)$/.test(calleeOf(term))
    return termsIn(value).some((term) => gathers(term) && this.wholeIn(term).length > 0)
  }

  /** It was a row, and is now one number. */
  private isFolded(name: string): boolean {
    const row = this.rows.get(name)
    return (
      this.tabled.has(name) || (!!row && (row.origins.length === 0 || row.origins.some((own) => this.isTaken(own))))
    )
  }

  /** It is the size of a row, or one of its entries, for which one number would pass in some languages. */
  private isMisuse(term: Term): boolean {
    const measured = term.type === 'call' && MEASURE.test(calleeOf(term)) ? term.args[0]?.value : undefined
    if (measured?.type === 'name') return this.isFolded(measured.name)
    const entry = subscriptedIn(term, (name) => this.isFolded(name))
    const isPoint = (index: Term): boolean => index.type !== 'slice' && this.wholeIn(index).length === 0
    return !!entry && this.isFolded(entry.name) && entry.indices.every(isPoint)
  }

  private isOrigin(name: string): boolean {
    return `${this.rows.get(name)?.origins.map((origin) => origin.name)}` === name
  }

  /** The command with the samples as variables, blanks as one number, and no size of either. */
  atOnePoint(command: Command): Command[] {
    const isArray = (own: Command): boolean => own.type === 'declare' && this.tabled.has(own.name)
    const changed = rewritten(command, (part) => {
      if (part.type === 'assign') return this.assignment(part)
      if (part.type === 'block') return { ...part, body: part.body.filter((own) => !isArray(own)) }
      const isCall = part.type === 'call' || part.type === 'index'
      return isCall && this.isMisuse(part) ? { ...refused(part), standsFor: part } : part
    })
    return isArray(changed) ? [] : [changed]
  }

  private assignment(command: CommandOf<'assign'>): Command {
    const { target, value, start } = command
    if (target.type === 'sequence' && target.standsFor) return withheld(namesIn(target.standsFor), command)
    if (target.type !== 'name' || command.op) return command
    const variable = this.taken.get(start)
    if (variable) return { ...command, value: sampleTerm(variable, value) }
    const isOfGrid = this.tabled.has(target.name) || termsIn(value).some(({ type }) => type === 'sequence')
    return { ...command, value: (isOfGrid && fillingOf(value)) || value }
  }
}
