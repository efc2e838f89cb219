import { counting } from '../../arrays/shapes'
import { asWhole, checkSize } from '../../arrays/tensors'
import { fail, failOnShape } from '../../machine/faults'
import type { Context } from '../../machine/language'
import { spend } from '../../machine/meter'
import { truth, whole } from '../../machine/scalars'
import {
  copied,
  described,
  entangle,
  freeName,
  NONE,
  sound,
  textOf,
  tupleOf,
  type Cell,
  type Scope,
  type Value,
} from '../../machine/values'
import { checkSeenAs, converterOf, isAggregate, planOf } from './blueprints'
import { stored, TypedCell } from './cells'
import { dereferenced } from './contents'
import { deduced } from './deduction'
import { asNumber, numberAs, undeclared } from './numbers'
import { bytesOf, isMemory } from './sizes'
import { arrayOf, AUTO, DOUBLE, isEigens, isNumeric, isType, UNDECLARED, VECTOR_NAME, type Type } from './types'
import {
  asPointer,
  braces,
  cellsBetween,
  cellsFrom,
  declaredOf,
  entryType,
  isBraces,
  isInstance,
  isPointer,
  isSeries,
  pointer,
  series,
  type Series,
} from './values'

// Every conversion and copy. Each type here has been resolved.

/** Makes zeros. */
export const EMPTY = braces([])

const misfit = (held: Type, value: Value): never =>
  failOnShape(`A value of type ${held.name} cannot be made from ${described(value)}.`)

export function conversionTo(held: Type, context: Context, label: string): NonNullable<Cell['convert']> {
  const convert = (value: Value, before?: Value): Value =>
    stored(held, value, before, context, (given) => sound(made(held, given, context, label)))
  return Object.assign(convert, { held, label })
}

/** The value must be of that type already. A variable has the scope that is its `home`. */
export function cellOf(held: Type, value: Value | undefined, context: Context, label: string, home?: Scope): Cell {
  const cell = new TypedCell(undefined, home?.born, !!home)
  cell.convert = conversionTo(held, context, label)
  cell.set(value)
  return cell
}

/** New entries of an array, from what `item` gives for each place. */
export function entries(
  held: Type,
  count: number,
  item: (n: number) => Value | undefined,
  context: Context,
  label: string,
): Cell[] {
  checkSize(count)
  spend(count)
  const of = entryType(held)
  return counting(count).map((n) => cellOf(of, made(of, item(n), context, `${label}_${n}`), context, `${label}_${n}`))
}

export const seriesOf = (held: Type, items: (Value | undefined)[], context: Context, label: string): Series =>
  series(
    held,
    entries(held, items.length, (n) => items[n], context, label),
  )

/** Takes from the list what one part of an array or a structure is made from. Its own braces may have been left out. */
export function nextPart(held: Type, items: Value[], context: Context, label: string): Value {
  const [next] = items
  const isFixed = held.base === 'array' && held.length !== undefined && /plain|container/.test(held.flavour ?? '')
  if (next?.kind !== 'scalar' || !(isFixed || isAggregate(held))) return items.shift() ?? EMPTY
  if (!isFixed) return planOf(held).withFields(held, items, context, label)
  return braces(counting(held.length ?? 0).map(() => nextPart(entryType(held), items, context, label)))
}

function listed(held: Type, given: Value[], context: Context, label: string): Value[] {
  const { length, flavour } = held
  if (flavour !== 'plain' && (length === undefined || flavour !== 'container')) return given
  // A std::array is a structure round a plain array, whose braces may be written too.
  const items = [...(flavour === 'container' && given.length === 1 && isBraces(given[0]) ? given[0].data.items : given)]
  const parts: Value[] = []
  checkSize(length ?? 0)
  while (length === undefined ? items.length > 0 : parts.length < length)
    parts.push(nextPart(entryType(held), items, context, label))
  if (items.length > 0) fail(`There are too many values for an array of ${length}.`)
  return parts
}

/** The entries that the arguments of a constructor stand for. */
export function constructorItems(held: Type, args: Value[]): (Value | undefined)[] {
  const [first, second] = args
  const repeated = (count: Value, item?: Value): (Value | undefined)[] => {
    const length = asWhole(count, 'The size of an array')
    checkSize(length)
    return Array(length).fill(item)
  }
  const isValarray = held.name === 'valarray'
  const isEigen = isEigens(held)
  const isRange = isPointer(first) || isSeries(first)
  if (args.length === 0) return Array(held.length ?? 0).fill(isEigen ? undefined : EMPTY)
  if (held.length !== undefined) return args
  if (args.length === 1) return repeated(first, isEigen ? undefined : EMPTY)
  if (args.length > 2 || isEigen) fail(`An array cannot be made from these ${args.length} arguments.`)
  if (!isRange) return isValarray ? repeated(second, first) : repeated(first, second)
  const cells = isValarray ? cellsFrom(first, asWhole(second, 'The size of an array')) : cellsBetween(first, second)
  return cells.map(({ value }) => value)
}

function madeArray(held: Type, given: Value | undefined, context: Context, label: string): Value {
  const [only, ...others] = isBraces(given) ? given.data.items : [given]
  const isCopy =
    isSeries(only) &&
    others.length === 0 &&
    (!isBraces(given) || given.data.isRound || entryType(held).base !== 'array')

  checkSize(held.length ?? 0)
  let items: (Value | undefined)[]
  if (!given) items = Array(held.length ?? 0).fill(undefined)
  else if (isCopy) items = only.cells.map(({ value }) => value)
  else if (!isBraces(given)) return misfit(held, given)
  else if (others.length === 0 && only && freeName(only) && given.data.isRound && held.length) return only
  else
    items =
      given.data.isRound || isEigens(held)
        ? constructorItems(held, given.data.items)
        : listed(held, given.data.items, context, label)
  if (items.length !== (held.length ?? items.length))
    failOnShape(`${items.length} values do not fit an array of ${held.length}.`)
  return seriesOf(held, items, context, label)
}

function madePointer(held: Type, value: Value, context: Context, label: string): Value {
  const of = entryType(held)
  if (value.kind === 'none' || (value.kind === 'scalar' && value.type === 'whole' && value.node.known === 0))
    return NONE
  if (value.kind === 'text' || value.kind === 'function' || (value.kind === 'record' && !isInstance(value)))
    return value
  if (isMemory(value)) {
    if (of.base === 'void') return value
    if (value.data.isTaken) fail('Memory from malloc is supported under one type, which is given once.')
    value.data.isTaken = true
    const count = Math.floor(value.data.bytes / bytesOf(of, context))
    return pointer(entries(held, count, () => (value.data.isZero ? EMPTY : undefined), context, label))
  }
  // One of the variables, or a structure of settings that the program does not give.
  const isLone =
    value.kind === 'scalar' && (freeName(value) ? !!of.blueprint : value.node.unknown?.role === 'axis' && isNumeric(of))
  if (isLone) return pointer([cellOf(of, made(of, of.blueprint ? undefined : value, context, label), context, label)])
  if (freeName(value)) return value
  const result = asPointer(value)
  const [first] = result.cells
  const actual = declaredOf(first)?.held ?? of
  // The address of a plain array is that of its first entry.
  if (
    of.base === 'real' &&
    actual.flavour === 'plain' &&
    actual.of?.base === 'real' &&
    result.cells.length === 1 &&
    first.value
  )
    return asPointer(first.value)
  const isAny = [of, actual].some(({ base, blueprint }) => /void|auto/.test(base) || (base === 'named' && !blueprint))
  const isAlike =
    actual.base === of.base &&
    (of.base !== 'whole' || (actual.bytes === of.bytes && !actual.isUnsigned === !of.isUnsigned))
  const isSameRow = of.flavour !== 'plain' || actual.length === of.length
  if (!isAny && !(isAlike && isSameRow))
    failOnShape(`Reading the memory of ${actual.name} as ${of.name} is not supported.`)
  if (first?.value) checkSeenAs(first.value, of)
  return result
}

/** An array of unknown type may be a copy or a view. */
function maybeShared(array: Series, context: Context, label: string): Series {
  const copy = seriesOf(
    array.held,
    array.cells.map(({ value }) => value),
    context,
    label,
  )
  copy.cells.forEach((cell, n) => entangle(cell, array.cells[n]))
  return copy
}

/** Of a type from a header that the text does not have. */
function madeForeign(held: Type, given: Value, context: Context, label: string): Value | undefined {
  if (given.kind === 'scalar') return undeclared(given)
  if (!isBraces(given))
    return held === UNDECLARED || !isSeries(given)
      ? made(AUTO, given, context, label)
      : maybeShared(given, context, label)
  const { items, isRound } = given.data
  const isVector = VECTOR_NAME.test(held.name)
  if (items.length === 0) return undefined
  if (items.length === 1 && !isVector && (!isRound || items[0].kind === 'scalar'))
    return madeForeign(held, items[0], context, label)
  if (items.length === 1 && isSeries(items[0])) return madeForeign(held, items[0], context, label)
  const isListed = isRound
    ? items.length > 1 && (held.name.includes(`${items.length}`) || /point/i.test(held.name))
    : items.length > 1
  if (!isVector || !isListed)
    fail(
      held === UNDECLARED
        ? `The type of ${label} is not known.`
        : `The type ${held.name} is not supported, or is not defined.`,
    )
  return seriesOf(arrayOf(DOUBLE, 'algebraic'), items, context, label)
}

function madeTuple(held: Type, value: Value, context: Context, label: string): Value {
  const items = isBraces(value) ? value.data.items : value.kind === 'tuple' ? value.items : misfit(held, value)
  if (items.length !== (held.args ?? items).length) misfit(held, value)
  const types = items.map((_, n) => (held.args?.[n] && isType(held.args[n]) ? held.args[n] : AUTO))
  if (types.some(({ isReference }) => isReference)) fail('A tuple of references is not supported.')
  return tupleOf(items.map((item, n) => made(types[n], item, context, label) ?? item))
}

/** A value of the type, in memory of its own. With nothing given, what has no constructor has no value. */
export function made(held: Type, source: Value | undefined, context: Context, label: string): Value | undefined {
  const given = source && dereferenced(source, context)
  if (given?.kind === 'spoilt') return given
  const isOpen = !!given && !!freeName(given)
  if (held.blueprint)
    return held.blueprint.construct(held, isOpen && !converterOf(held) ? undefined : given, context, label)
  if (held.base === 'array') return isOpen ? given : madeArray(held, given, context, label)
  if (/^Matrix/.test(held.name)) fail('Eigen’s matrices are not supported, though its vectors are.')
  if (held.name === 'complex') fail('Complex numbers are not supported.')
  if (!given) return held.base === 'text' ? textOf('') : undefined
  if (held.base === 'named') return madeForeign(held, given, context, label)
  if (held.base === 'tuple') return madeTuple(held, given, context, label)
  if (isBraces(given) && (held.base !== 'auto' || given.data.items.length === 1)) {
    const [only = held.base === 'text' ? textOf('') : whole(0), ...others] = given.data.items
    return others.length > 0 ? misfit(held, given) : made(held, only, context, label)
  }
  if (held.base === 'pointer') return madePointer(held, given, context, label)
  if (held.base === 'logical' && (isPointer(given) || given.kind === 'none')) return truth(isPointer(given))
  if (isNumeric(held)) return numberAs(held, asNumber(given, context))
  if (held.base === 'void') return NONE
  if (held.base !== 'auto' || given.kind === 'scalar')
    return given.kind === 'scalar' ? { ...asNumber(given, context) } : made(AUTO, given, context, label)
  if (given.kind === 'tuple') return madeTuple({ base: 'tuple', name: 'tuple' }, given, context, label)
  const own = deduced(given)
  return own.base === 'auto' || isPointer(given) ? copied(given) : made(own, given, context, label)
}
