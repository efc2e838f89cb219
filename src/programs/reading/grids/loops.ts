import { FormulaError } from '../../../expression/error'
import {
  changedBy,
  mentionedIn,
  namesIn,
  nameTerm,
  termsIn,
  type Command,
  type CommandOf,
  type Term,
} from '../../syntax/tree'
import type { Sizes } from './coverage'

// The plainest loops that fill an array over a grid, as the first look reads them. The second reads others, by `pointwise.ts`.

/** `Z[i, j]` or `Z[i][j]`, where each subscript is one of the counters. */
function pointOf(term: Term, counters: string[]): { name: string; place: string[] } | undefined {
  if (term.type === 'name') return { name: term.name, place: [] }
  if (term.type !== 'index') return undefined
  const owner = pointOf(term.target, counters)
  const { indices } = term
  const place = indices.flatMap((index) => (index.type === 'name' && counters.includes(index.name) ? index.name : []))
  return owner && place.length === indices.length ? { name: owner.name, place: [...owner.place, ...place] } : undefined
}

/** The commands set the name on every path, before they read it. */
export function setsFirst(body: Command[], name: string): boolean {
  const first = body.find((command) => mentionedIn(command).includes(name))
  if (first?.type === 'for') return namesIn(first.target).includes(name)
  if (first?.type === 'if')
    return !mentionedIn(first.test).includes(name) && setsFirst(first.yes, name) && setsFirst(first.no, name)
  if (first?.type !== 'assign' || first.op || first.target.type === 'index') return false
  return namesIn(first.target).includes(name) && !mentionedIn(first.value).includes(name)
}

/** No turn of a loop with this body reads what an earlier turn left. */
const startsAfresh = (body: Command[]): boolean => changedBy(body).every((name) => setsFirst(body, name))

/** Whether each of the loops has a turn for every place along its axis of the array, whose subscripts are `place`. */
function covers(loops: CommandOf<'for'>[], array: Term, place: string[], sizes: Sizes): boolean {
  return loops.every(({ target, over }) => {
    const axis = place.indexOf(namesIn(target)[0])
    return axis < 0 || sizes.turns(over) === sizes.extent(array, axis)
  })
}

const MAY_FALL_SHORT = 'The loops are taken to fill their whole grid, though its size could not be checked.'

/** The body of a loop, or of two, that fills an array point by point, written for one point. Loops that leave out a part of it are refused. */
export function atOnePoint(loop: Command, axes: string[], meshes: string[], sizes: Sizes): Command[] | undefined {
  if (loop.type !== 'for') return undefined
  const [first] = loop.body
  const inner = loop.body.length === 1 && first.type === 'for' ? first : loop
  const loops = [...new Set([loop, inner])]
  const counters = loops.flatMap(({ target }) => namesIn(target))
  const places = new Map<string, Set<string>>()
  function pointwise<Piece>(piece: Piece): Piece {
    if (Array.isArray(piece)) return piece.map(pointwise) as Piece
    if (!piece || typeof piece !== 'object' || piece instanceof Error) return piece
    const term = piece as unknown as Term
    const point = pointOf(term, counters)
    if (!point) return Object.fromEntries(Object.entries(piece).map(([key, part]) => [key, pointwise(part)])) as Piece
    places.set(point.name, (places.get(point.name) ?? new Set<string>()).add(`${point.place}`))
    return nameTerm(point.name, term) as Piece
  }
  // Julia gives each turn its own copy of a counter.
  const isCopy = (command: Command): boolean => command.type === 'declare' && counters.includes(command.name)
  const body = pointwise(inner.body.filter((command) => !isCopy(command)))

  const changed = changedBy(body)
  const wholePlaces = [`${counters}`, `${counters.toReversed()}`]
  const placeOf = (name: string): string => [...(places.get(name) ?? [])].join(';')
  const indexed = [...places.keys()].filter((name) => placeOf(name) !== '')
  const read = indexed.filter((name) => !changed.includes(name))
  const filled = indexed.filter((name) => changed.includes(name))
  const readPlaces = read.map(placeOf)
  const isByAxes =
    read.every((name) => axes.includes(name)) &&
    `${readPlaces.toSorted()}` === `${counters.toSorted()}` &&
    read.length === loops.length &&
    (loops.length === 2 || axes.length === 1)
  const isByMeshes =
    loops.length === 2 &&
    read.every((name) => meshes.includes(name)) &&
    new Set(readPlaces).size === 1 &&
    wholePlaces.includes(readPlaces[0])
  const isFilled = filled.length > 0 && filled.every((name) => wholePlaces.includes(placeOf(name)))
  const isPlain =
    !counters.some((name) => places.has(name)) &&
    !termsIn(body).some(({ type }) => /^(break|continue|unreadable)$/.test(type))
  const usesWholeGrid = [...axes, ...meshes].some(
    (name) => placeOf(name) === '' && places.has(name) && !changed.includes(name),
  )
  if (!(isByAxes || isByMeshes) || !isFilled || !isPlain || usesWholeGrid || !startsAfresh(body)) return undefined
  const isCovered = (name: string): boolean => covers(loops, nameTerm(name, loop), placeOf(name).split(','), sizes)
  if (read.every(isCovered) || filled.every(isCovered)) return body
  const isRagged = mentionedIn(inner.over).some((name) => counters.includes(name))
  const fallsShort = (name: string): boolean =>
    loops.some(({ target, over }) =>
      sizes.fallsShort(over, nameTerm(name, loop), placeOf(name).split(',').indexOf(namesIn(target)[0])),
    )
  if (!isRagged && ![...read, ...filled].some(fallsShort))
    return [{ type: 'remark', note: MAY_FALL_SHORT, start: loop.start, end: loop.end }, ...body]
  const error = new FormulaError('This loop may leave out a part of its grid, which is not supported.', loop)
  return [{ type: 'unreadable', error, names: changedBy([loop]), mayReturn: false, start: loop.start, end: loop.end }]
}
