import { lazyCode } from '../lazyCode'
import type { Kind } from '../potential'
import type { FieldSource } from './describe'
import { FIELD_KEYS } from './keys'

export const fieldKind: Kind<FieldSource, typeof FIELD_KEYS> = {
  name: 'A field',
  keys: FIELD_KEYS,
  isNamed: true,
  offer: {
    suits: (text) => /∇|\\nabla|\bgrad\s*\(?\s*[uv]\b|(∂|\\partial)_?\{?[xy]|\b[uv](['′]|_\{?x\b)(?!\s*=)/.test(text),
    what: 'the energy density of a field',
  },
  emblem: 'field',
  usualIndex: 0,
  ...lazyCode(async () => (await import('./describe')).fieldCode),
}
