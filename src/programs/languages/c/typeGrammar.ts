import { FormulaError, PastLimit } from '../../../expression/error'
import { BraceGrammar } from '../../syntax/braceGrammar'
import { LEVEL } from '../../syntax/grammar'
import type { Term } from '../../syntax/tree'
import { Symbols } from './symbols'
import { arrayOf, AUTO, fundamental, libraryType, pointerTo, type TemplateInput, type Type } from './types'

const FUNDAMENTALS = 'double float int long short unsigned signed char bool _Bool void auto'.split(' ')
/** Words that have no bearing on a value. Those in capitals are macros of CUDA, Kokkos and the like. */
const IDLE =
  /^(static|inline|extern|virtual|explicit|friend|mutable|volatile|register|typename|struct|class|union|enum|consteval|thread_local|restrict|__(restrict|host|device|global|constant|(force)?inline)(__)?|[A-Z_]*(INLINE|API|EXPORT|HOST_?DEVICE)[A-Z_]*)$/
const RESERVED = /^(return|new|delete|sizeof|operator|throw|else|case|default|goto|this|true|false|using|\w+_cast)$/

export interface Path {
  names: string[]
  /** The arguments of the last template in it. */
  args?: (Type | Term)[]
}

/** Reads types, and names with their qualifiers. */
export abstract class TypeGrammar extends BraceGrammar {
  protected readonly symbols = new Symbols()
  private readonly failedAngles = new Set<number>()

  /** What the reading gives. If that is nothing, or a fault, the cursor stays where it was. */
  protected attempt<T>(read: () => T | undefined): T | undefined {
    const { cursor } = this
    const from = cursor.at
    try {
      const result = read()
      if (result) return result
    } catch (error) {
      if (!(error instanceof FormulaError) || error instanceof PastLimit) throw error
    }
    cursor.at = from
  }

  /** Passes `const`, `static`, attributes and the like, and gives the words. */
  protected qualifiers(): string[] {
    const { cursor } = this
    const words: string[] = []
    for (;;) {
      const isAttribute = cursor.accept('__attribute__', '__declspec', 'alignas')
      if (isAttribute || (cursor.sees('[') && cursor.word(1) === '[')) cursor.skipGroup()
      else if (IDLE.test(cursor.word()) || cursor.sees('const', 'constexpr')) words.push(cursor.take().text)
      else if (words.at(-1) === 'extern' && cursor.next.kind === 'text') cursor.take()
      else return words
    }
  }

  private templateArgument(): Type | Term {
    const { cursor } = this
    const type = this.attempt(() => {
      const read = this.wholeType()
      if (read && cursor.sees('(')) cursor.skipGroup()
      const isSize = read?.base === 'named' && !this.isKnown(read) && /^([A-Z_]+|n?dims?|Dynamic|n)$/i.test(read.name)
      return cursor.sees(',', '>') && !(isSize && cursor.lexemes[cursor.at - 2]?.text === ',') ? read : undefined
    })
    return type ?? this.expression(LEVEL.range)
  }

  private angles(): (Type | Term)[] | undefined {
    const { cursor } = this
    const from = cursor.at
    if (!cursor.sees('<') || this.failedAngles.has(from)) return undefined
    const args = this.attempt(
      () => cursor.take() && cursor.list('>', () => cursor.nested(() => this.templateArgument())),
    )
    if (!args) this.failedAngles.add(from)
    return args
  }

  /** `a::b<T>::c`. In an expression, `<` after an unknown name may be a comparison. */
  protected path(isInType: boolean): Path {
    const { cursor } = this
    const path: Path = { names: cursor.accept('::') ? [''] : [] }
    do {
      cursor.accept('template')
      path.names.push(cursor.name())
      if (path.names.at(-1) === 'operator') break
      const meaning = this.symbols.find(path.names)
      const mayBeTemplate = meaning ? meaning.isTemplate : isInType || path.names.length > 1 || this.seesTypeInAngles()
      const args = this.attempt(() => {
        const read = mayBeTemplate ? this.angles() : undefined
        return isInType || cursor.sees('(', '{', '::') ? read : undefined
      })
      path.args = args ?? path.args
    } while (cursor.peek(1).kind === 'name' && cursor.accept('::'))
    return path
  }

  private seesTypeInAngles(): boolean {
    const word = this.cursor.word(1)
    return FUNDAMENTALS.includes(word) || this.symbols.find([word])?.kind === 'type' || /^(vector|std)$/.test(word)
  }

  protected isKnown(type: Type): boolean {
    return type.base !== 'named' || this.knownNames.has(type.name)
  }

  /** The keys of the classes and of the templates' parameters. */
  protected readonly knownNames = new Set<string>()

  protected typeAt({ names, args }: Path): Type | undefined {
    const meaning = this.symbols.find(names)
    const name = names[names.length - 1]
    if (meaning)
      return meaning.type && (meaning.type.base === 'named' && args ? { ...meaning.type, args } : meaning.type)
    return libraryType(name, args) ?? { base: 'named', name, args }
  }

  /** The words that begin a declaration, before any `*` or `&`. */
  protected baseType(): Type | undefined {
    const { cursor } = this
    const qualifiers = this.qualifiers()
    const words: string[] = []
    while (cursor.sees(...FUNDAMENTALS)) {
      words.push(cursor.take().text)
      qualifiers.push(...this.qualifiers())
    }
    const isNamed = (cursor.next.kind === 'name' && !RESERVED.test(cursor.word())) || cursor.sees('::')
    const type = words.length > 0 ? fundamental(words) : isNamed ? this.typeAt(this.path(true)) : undefined
    qualifiers.push(...this.qualifiers())
    return type && qualifiers.some((word) => word.startsWith('const')) ? { ...type, isConst: true } : type
  }

  protected withPointers(base: Type): Type {
    const { cursor } = this
    let type = base
    while (cursor.sees('*', '&', '&&')) {
      type = cursor.take().text === '*' ? pointerTo(type) : { ...type, isReference: true }
      this.qualifiers()
    }
    return type.base === 'pointer' && type.of?.base === 'auto' ? { ...AUTO, isReference: type.isReference } : type
  }

  /** A type that declares no name, as in a cast. */
  protected wholeType(): Type | undefined {
    const base = this.baseType()
    return base && this.withPointers(base)
  }

  /** `[3][2]`, after a name. */
  protected withSizes(type: Type): Type {
    const { cursor } = this
    if (!cursor.accept('[')) return type
    const size = cursor.sees(']') ? undefined : this.expression()
    cursor.expect(']')
    return arrayOf(
      cursor.nested(() => this.withSizes(type)),
      'plain',
      size,
    )
  }

  /** A name that may be absent, with the `*`, `&` and sizes around it. */
  protected declarator(base: Type): { name: string; held: Type } {
    const { cursor } = this
    const type = this.withPointers(base)
    const isWrapped = cursor.sees('(') && ['*', '&'].includes(cursor.word(1))
    const sign = isWrapped && cursor.take() && cursor.take().text
    const name = cursor.next.kind === 'name' ? cursor.name() : '_'
    if (!isWrapped) return { name, held: this.withSizes(type) }
    cursor.expect(')')
    const held = this.withSizes(type)
    if (!cursor.sees('(')) return { name, held: sign === '*' ? pointerTo(held) : { ...held, isReference: true } }
    cursor.skipGroup()
    return { name, held: { base: 'function', name: 'function' } }
  }

  /** What follows `template`. Its names are declared in the region at hand. */
  protected templateInputs(): TemplateInput[] {
    const { cursor } = this
    cursor.expect('<')
    return cursor.list('>', () => {
      const isTemplate = cursor.accept('template')
      if (isTemplate) this.templateInputs()
      const isType = cursor.accept('typename', 'class')
      if (!isType) this.wholeType()
      const name = cursor.next.kind === 'name' ? cursor.name() : '_'
      const meaning = this.symbols.declare(name, isType ? 'type' : 'variable', false)
      if (isType) meaning.type = { base: 'named', name }
      if (isTemplate) meaning.isTemplate = true
      if (isType) this.knownNames.add(name)
      return { name, isType, fallback: cursor.accept('=') ? this.templateArgument() : undefined }
    })
  }
}
