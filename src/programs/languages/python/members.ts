import { fail } from '../../machine/faults'
import type { Context, Row } from '../../machine/language'
import { builtin, entryOf } from '../../machine/rows'
import { freeName, type Arguments, type Callable, type Value } from '../../machine/values'
import { memberOfClass, memberOfObject, memberOfParent } from './classes'
import { mentions } from './libraries'
import { moduleNamed, pathOf, resolved } from './modules'
import { ROWS } from './tables'
import { asType } from './types'

type Asked = Context & { isCalled?: boolean }

function method(kind: string, owner: Value, name: string, context: Context): Callable | undefined {
  const row = entryOf(ROWS, `${kind} ${name}`)
  return row && builtin(name, row, context, [owner])
}

/** Where NumPy and PyTorch differ, a method is read only if the text shows which it uses, or if they agree on its bare form. */
function methodOfArray(owner: Value, name: string, context: Context): Callable | undefined {
  const [shared, ofNumpy, ofTorch] = ['array', 'numpy', 'torch'].map((kind) => method(kind, owner, name, context))
  if (shared || !ofNumpy || !ofTorch) return shared ?? ofNumpy ?? ofTorch
  const usesTorch = mentions(context.scope, 'torch')
  const usesNumpy = mentions(context.scope, 'numpy') || mentions(context.scope, 'jax')
  const call = (given: Arguments): Value => {
    if ((usesTorch && !usesNumpy) || given.named?.has('dim')) return ofTorch.call(given)
    const isBare = given.placed.length === 0 && !given.named?.size
    if ((usesNumpy && !usesTorch) || (isBare && /^(max|min|cumsum|transpose)$/.test(name))) return ofNumpy.call(given)
    if (isBare && name === 'flatten') return ofTorch.call(given)
    return fail(`NumPy and PyTorch differ on .${name}(), and the code does not show which of them it uses.`)
  }
  return { kind: 'function', call }
}

function memberOfArray(owner: Value, name: string, context: Asked): Value | undefined {
  return context.isCalled
    ? methodOfArray(owner, name, context)
    : method('property', owner, name, context)?.call({ placed: [] })
}

/** A dictionary of settings that is not given has none, so each is its default, or else a slider with no value. */
function settingsGetter({ host }: Context): Callable {
  const call = ({ placed: [key, fallback, ...others], named }: Arguments): Value => {
    if (key?.kind !== 'text' || others.length > 0 || named?.size)
      fail('get is supported with a key in quotes and a default.')
    return fallback ? host.ledger.named(key.value, fallback) : host.ledger.free(key.value)
  }
  return { kind: 'function', call }
}

/** A name with no value may be an array, or a module that the paste does not import. */
function memberOfFreeName(owner: Value, name: string, context: Asked): Value | undefined {
  const stem = freeName(owner) ?? ''
  const module = moduleNamed(stem)
  if (module) return resolved(`${module}.${name}`, context)
  if (!context.isCalled) return name === 'pi' ? resolved('math.pi', context) : undefined
  if (name === 'get') return settingsGetter(context)
  const own = methodOfArray(owner, name, context)
  const ofNumpy = entryOf(ROWS, `numpy.${name}`) as Row | undefined
  if (!ofNumpy || stem === 'self') return own
  const takesOne = ofNumpy.takes?.length === 1 && !ofNumpy.optional
  const call = (given: Arguments): Value => {
    const isModule =
      !own || (takesOne && given.placed.length === 1) || given.placed.some(({ kind }) => kind === 'tensor')
    if (own && !isModule) return own.call(given)
    context.host.ledger.notes.add(`${stem} is read as NumPy.`)
    return builtin(name, ofNumpy, context).call(given)
  }
  return { kind: 'function', call }
}

export function member(owner: Value, name: string, context: Asked): Value | undefined {
  const path = pathOf(owner)
  if (path && name === '()') {
    const callee = resolved(path, context)
    return pathOf(callee) ? fail(`The function “${path.replace(/.*\./, '')}” is not supported.`) : callee
  }
  if (path) return resolved(`${path}.${name}`, context)
  const type = asType(owner)
  if (type) return name === '()' ? resolved(type.key, context) : undefined
  if (freeName(owner)) return memberOfFreeName(owner, name, context)
  switch (owner.kind) {
    case 'scalar':
    case 'tensor':
      return memberOfArray(owner, name, context)
    case 'function':
      return memberOfClass(owner, name)
    case 'own':
      return memberOfParent(owner, name)
    case 'record':
      if (name === '__dict__') return { kind: 'record', fields: owner.fields }
      if (owner.tag) return memberOfObject(owner, name) ?? method('object', owner, name, context)
      return (context.isCalled ? method('dict', owner, name, context) : undefined) ?? owner.fields.get(name)
    default:
      return method(owner.kind, owner, name, context)
  }
}
