import { calleeOf, namesIn, nameTerm, termsIn, type Command, type Term, type TermOf } from '../../syntax/tree'
import type { Range } from './turns'

// Whether a loop has a turn for every place along an axis of an array, told from how the two sizes are spelt.

const COUNTED_SAMPLER = /^(linspace|LinRange)$/
const COUNT_KEY = /^(num|len(gth)?(\.out)?)$/
const BLANKS = /^(zeros|ones|empty|full|nan|NaN|ndarray)$/

const ROUNDING = 1e-10

const placedIn = ({ args }: TermOf<'call'>): Term[] => args.filter(({ name }) => !name).map(({ value }) => value)

/** Sizes as texts, which are equal only if the sizes are. */
export class Sizes {
  /** `before` are the commands that lead up to the loop, and `base` is the first index. */
  constructor(
    private readonly before: Command[],
    private readonly base: number,
  ) {}

  /** What the name was last given, with the sizes as they were then. */
  private originOf(name: string): { value: Term; place: number; sizes: Sizes } | undefined {
    const sets = (command: Command): boolean =>
      (termsIn(command) as (Term | Command)[]).some(
        (piece) =>
          piece.type === 'assign' && /^(name|list)$/.test(piece.target.type) && namesIn(piece.target).includes(name),
      )
    const at = this.before.findLastIndex(sets)
    const command = this.before[at]
    if (!command) return undefined
    const sizes = new Sizes(this.before.slice(0, at), this.base)
    const unknown: Term = { type: 'text', value: `${name} at ${at}`, start: 0, end: 0 }
    if (command.type !== 'assign' || command.op) return { value: unknown, place: -1, sizes }
    const { target, value } = command
    const place = target.type === 'list' ? namesIn(target).indexOf(name) : -1
    return place >= 0 && value.type === 'list'
      ? { value: value.items[place], place: -1, sizes }
      : { value, place, sizes }
  }

  private count(term: Term): string {
    if (term.type === 'number') return `${Number(term.text)}`
    if (term.type === 'unary' && /-|neg|minus/.test(term.op)) return `-${this.count(term.operand)}`
    if (term.type === 'binary') return `(${this.count(term.left)} ${term.op} ${this.count(term.right)})`
    if (term.type === 'name') {
      const origin = this.originOf(term.name)
      if (!origin) return term.name
      return origin.place < 0 ? origin.sizes.count(origin.value) : origin.sizes.entryOf(origin.value, origin.place)
    }
    if (term.type === 'member' && term.name === 'size') return this.extent(term.target, 0)
    if (term.type === 'index' && term.indices[0]?.type === 'number')
      return this.entryOf(term.target, Number(term.indices[0].text) - this.base)
    const [first, second] = term.type === 'call' ? placedIn(term) : []
    const callee = calleeOf(term)
    if (first && second?.type === 'number' && callee === 'size')
      return this.extent(first, Number(second.text) - this.base)
    if (first && !second && /^(len|length|numel|size|nrow|ncol)$/.test(callee))
      return this.extent(first, Number(callee === 'ncol'))
    return `the size at ${term.start}`
  }

  /** One entry of a shape. */
  private entryOf(shape: Term, axis: number): string {
    if (shape.type === 'list') return shape.items[axis] ? this.count(shape.items[axis]) : ''
    if (shape.type === 'member' && shape.name === 'shape') return this.extent(shape.target, axis)
    if (shape.type === 'call' && /^(size|shape|dim)$/.test(calleeOf(shape)))
      return this.extent(placedIn(shape)[0], axis)
    return this.count(shape)
  }

  /** How many samples a range has whose bounds and step are plain numbers. */
  private steps(range: Term): number {
    const isOpen = range.type === 'call' && calleeOf(range) === 'arange'
    const bounds = isOpen ? placedIn(range) : range.type === 'list' && range.op === 'range' ? range.items : []
    const [from, second, third = NaN] = bounds.map((bound) => Number(this.count(bound)))
    // A range with its last bound has the step in the middle.
    return isOpen ? Math.ceil((second - from) / third) : Math.floor((third - from) / second + ROUNDING) + 1
  }

  extent(array: Term, axis: number): string {
    const unknown = `axis ${axis} of what is at ${array.start}`
    if (array.type === 'index' && array.indices.length === 1) return this.extent(array.target, axis + 1)
    if (array.type === 'name') {
      const origin = this.originOf(array.name)
      return origin ? origin.sizes.extent(origin.value, axis) : `axis ${axis} of ${array.name}`
    }
    if (array.standsFor) return this.extent(array.standsFor, axis)
    const stepped = this.steps(array)
    if (stepped) return `${stepped}`
    if (array.type !== 'call') return unknown
    const callee = calleeOf(array)
    const placed = placedIn(array)
    const named = (key: RegExp): Term | undefined => array.args.find(({ name = '' }) => key.test(name))?.value
    if (callee === 'meshgrid') {
      const indexing = named(/^indexing$/)
      const isByAxes = indexing?.type === 'text' && indexing.value === 'ij'
      return this.extent(placed[isByAxes ? axis : 1 - axis] ?? placed[0], 0)
    }
    if (/_like$|^(similar|copy)$/.test(callee) && placed[0]) return this.extent(placed[0], axis)
    if (BLANKS.test(callee) && placed[0]) {
      const isListed = placed.length > 1 && placed[0].type !== 'list' && this.base === 1
      return isListed ? this.count(placed.slice(-2)[axis]) : this.entryOf(placed[0], axis)
    }
    const sampled =
      named(COUNT_KEY) ??
      (COUNTED_SAMPLER.test(callee) || (callee === 'range' && this.base === 1) ? placed[2] : undefined)
    const size = callee === 'matrix' ? (named(axis === 0 ? /^nrow$/ : /^ncol$/) ?? placed[axis + 1]) : sampled
    return size ? this.count(size) : unknown
  }

  /** Whether a loop is seen to miss some places along an axis, and does not merely spell its size in another way. */
  fallsShort(over: Term, array: Term, axis: number): boolean {
    if (axis < 0) return false
    const turns = this.turns(over)
    const extent = this.extent(array, axis)
    if (turns === undefined) return true
    return Number(turns) < Number(extent) || [' - ', ' / ', ' // '].some((cut) => turns.startsWith(`(${extent}${cut}`))
  }

  /** Whether a count misses more than the end points of an array. One that only fills it may count from below zero. */
  leavesOut({ from, to }: Range, array: string | undefined, isRead: boolean): boolean {
    const first = from ? Number(this.count(from)) : this.base
    const isFromBelow = !isRead && !!from && this.count(from).startsWith('-')
    if (!isFromBelow && !(first >= 0 && first <= this.base + 1)) return true
    if (!to) return false
    const last = this.count(to)
    const extent = array ? this.extent(nameTerm(array, to), 0) : ''
    if (extent.startsWith('axis') || !extent) return isRead && to.type === 'binary' && to.op.includes('/')
    const cut = last.startsWith(`(${extent} `) ? last.slice(extent.length + 2, -1) : ''
    return Number(last) < Number(extent) - 1 || /^\/|^- (?!1$)/.test(cut)
  }

  /** How many turns a loop has, if it counts up by one from the first index. */
  turns(over: Term): string | undefined {
    // MATLAB loops over the columns of its range.
    if (over.type === 'unary') return over.op === 'columns' ? this.turns(over.operand) : undefined
    const callee = calleeOf(over)
    const bounds = over.type === 'call' ? placedIn(over) : over.type === 'list' && over.op === 'range' ? over.items : []
    if (/^(eachindex|seq_along|enumerate)$/.test(callee))
      return bounds.length === 1 ? this.extent(bounds[0], 0) : undefined
    if (over.type === 'call' && !/^(x?range|arange|seq|seq_len)$/.test(callee)) return undefined
    if (bounds.length === 1) return this.count(bounds[0])
    const [from, to, step] = bounds.map((bound) => this.count(bound))
    return from === `${this.base}` && (step === undefined || (step === '1' && this.base === 0)) ? to : undefined
  }
}
