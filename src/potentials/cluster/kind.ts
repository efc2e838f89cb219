import { lazyCode } from '../lazyCode'
import type { Kind } from '../potential'
import type { ClusterSource } from './describe'
import { CLUSTER_KEYS } from './keys'

export const clusterKind: Kind<ClusterSource, typeof CLUSTER_KEYS> = {
  name: 'A cluster of atoms',
  keys: CLUSTER_KEYS,
  isNamed: true,
  offer: {
    // A well that rises towards r = 0, in a text with no coordinates.
    suits: (text) =>
      /\/\s*\(?r\b|\}\{r\b|\br\s*(\^|\*\*)\s*[({]?[-−]|(exp|e\^)[^]*\br\b/.test(text) && !/\b[xyz]\b/.test(text),
    what: 'the pair potential of a cluster',
  },
  emblem: 'atoms',
  usualIndex: 0,
  ...lazyCode(async () => (await import('./describe')).clusterCode),
}
