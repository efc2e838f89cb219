import { dataKind } from './data/kind'
import { formulaKind } from './formula/kind'
import { landauDeGennesKind } from './landauDeGennes/kind'
import { lazyKind } from './lazyKind'
import type { Family, Kind, LoadedEnergy } from './potential'
import { rosenbrockKind } from './rosenbrock/kind'

const TABLE = {
  formula: formulaKind,
  data: dataKind,
  cluster: lazyKind(0, async () => (await import('./cluster/kind')).clusterKind),
  field: lazyKind(0, async () => (await import('./field/kind')).fieldKind),
  'modified-rosenbrock': rosenbrockKind,
  'landau-de-gennes': landauDeGennesKind,
}

export type KindId = keyof typeof TABLE

type Sources = { [Id in KindId]: Parameters<(typeof TABLE)[Id]['load']>[0] }

export type Source = Sources[KindId]

export const KINDS: { [Id in KindId]: Kind<Sources[Id]> } = TABLE

/** A short text that is the same for two sources only if their energies are. */
export const keyOf = ({ kind, digest, parameters }: Source): string => `${kind} ${digest} ${JSON.stringify(parameters)}`

export const familyOf = <Id extends KindId>(source: Sources[Id] & { kind: Id }): Promise<Family> =>
  KINDS[source.kind].load(source)

export const cargoOf = <Id extends KindId>(source: Sources[Id] & { kind: Id }): unknown =>
  KINDS[source.kind].cargo?.of(source)

export function receiveCargo<Id extends KindId>(source: Sources[Id] & { kind: Id }, cargo: unknown): void {
  KINDS[source.kind].cargo?.receive(source, cargo)
}

/** Jobs come in runs on one source, or on a coarse and a fine mesh in turn, so the last two energies are kept. */
let kept: { key: string; energy: Promise<LoadedEnergy> }[] = []

export function energyOf(source: Source): Promise<LoadedEnergy> {
  const key = keyOf(source)
  const load = (): Promise<LoadedEnergy> => familyOf(source).then((family) => family(source.parameters))
  const entry = kept.find((other) => other.key === key) ?? { key, energy: load() }
  kept = [entry, ...kept.filter((other) => other !== entry)].slice(0, 2)
  return entry.energy
}
