import { asWhole } from '../../arrays/tensors'
import { fail } from '../../machine/faults'
import type { Context } from '../../machine/language'
import { Names } from '../../machine/memory'
import {
  called,
  copied,
  described,
  sound,
  write,
  type Arguments,
  type Callable,
  type Structure,
  type Value,
} from '../../machine/values'
import type { CommandOf } from '../../syntax/tree'
import { toComplex } from './complex'
import { NUMBERS, toStructure, toText, type Bounds, type Convert, type Element } from './variables'

// What a declaration says of a variable's type and of its bounds.

export type Declaration = CommandOf<'declare'>

/** Where a declaration was not pasted, a whole number stays one only under a name that suggests it. */
const toUnknown =
  (name: string): Convert =>
  (value, before) => {
    if (value.kind === 'own') fail(`${name} is not declared, so it cannot take ${described(value)}.`)
    return value.kind === 'scalar' && value.type === 'whole' && !/^[i-n]/i.test(name)
      ? NUMBERS.real(value, before)
      : value
  }

export function elementOf({ name, declared }: Declaration, { scope }: Context): Element {
  const [type, detail] = declared.split(' ')
  if (type === 'real' || type === 'logical') return { type, convert: NUMBERS[type] }
  if (type === 'integer') return { type: 'whole', convert: NUMBERS.whole }
  if (type === 'character') {
    const named = scope.get(detail)
    return { convert: toText(named ? asWhole(named, 'A length') : Number(detail) || Infinity) }
  }
  if (type === 'complex') return { convert: toComplex }
  if (type !== 'derived') return { type: 'real', convert: type === 'any' ? (value) => value : toUnknown(name) }
  const maker = scope.get(detail)
  return { convert: toStructure, make: () => maker && called(maker) }
}

/** The first index of each axis, and its extent unless that is left to what is passed or assigned. */
export function extentsOf(sizes: Value[]): { lower: number[]; shape: (number | undefined)[] } {
  const lower = sizes.map((size) => (size.kind === 'slice' && size.from ? asWhole(size.from, 'A bound') : 1))
  const shape = sizes.map((size, axis) => {
    const last = size.kind === 'slice' ? size.to : size
    return last && Math.max(0, asWhole(last, 'A size') - lower[axis] + 1)
  })
  return { lower, shape }
}

/** The bounds, with the extents that are left open taken from `open`. */
export function boundsOf(sizes: Value[], open: number[] = []): Bounds {
  const { lower, shape } = extentsOf(sizes)
  return {
    lower,
    shape: shape.map((extent, axis) => extent ?? open[axis] ?? fail('The size of this array is not known.')),
  }
}

export const sizesOf = ({ sizes }: Declaration, { host, scope }: Context): Value[] =>
  sizes.map((size) => host.evaluate(size, scope))

/** The constructor of a derived type. What it is not given has its default. */
export function makerOf({ name, declared, value }: Declaration, { host, scope }: Context): Callable {
  const parts = (value?.type === 'lambda' ? value.routine.body : []).filter((part) => part.type === 'declare')
  const [, parentName] = declared.split(' ')
  const inherited = (): Structure | undefined => {
    const parent = scope.get(parentName)
    return parent && (called(parent) as Structure)
  }
  const methods = new Names(inherited()?.fields.parent)
  for (const part of parts)
    if (part.declared === 'procedure' && part.value)
      methods.own(part.name).set(host.evaluateLeniently(part.value, scope))

  function call({ placed, named = new Map() }: Arguments): Value {
    const fields = new Names(methods)
    for (const [key, cell] of inherited()?.fields.slots ?? []) fields.slots.set(key, cell)
    for (const part of parts.filter((other) => other.declared !== 'procedure')) {
      // A field hides nothing from the declarations beside it.
      const own = new Names(scope)
      host.execute([part], own)
      fields.slots.set(part.name, own.own(part.name))
    }
    const keys = [...fields.slots.keys()]
    for (const [key, given] of [...placed.map((item, n) => [keys[n], item] as const), ...named]) {
      const cell = fields.slots.get(key) ?? fail(`${name} has no such field.`)
      write(cell, copied(sound(given)))
      if (cell.value && host.frame.loops === 0) cell.set(host.ledger.named(key, cell.value))
    }
    return { kind: 'record', fields, tag: name }
  }
  return { kind: 'function', call }
}
