import type { Region } from '../solver/settings'
import type { Atlas } from './atlas'
import { Explorer, type Direction } from './explorer'
import type { CriticalPoint, Landscape, LandscapeSettings, Proof } from './landscape'
import { Refiner } from './refiner'
import type { Task, TaskRunner } from './task'

type Known = Pick<CriticalPoint, 'index' | 'energy' | 'position'>

/** What to build. */
export interface Plan extends LandscapeSettings {
  region: Region
  /** Points to search down or up from: each is the end of a search, or a point that is known or found by then. */
  requests: ({ direction: Direction } & ({ task: Task } | Pick<Known, 'index' | 'energy'>))[]
  known?: Known[]
  /** Find all. Gives each round's starts; rounds go on until one brings nothing new. */
  seeds?: (round: number) => Task[]
  /** Stop after the first round, with no proof. */
  hasty?: boolean
}

export interface Crew {
  explore: TaskRunner
  /** Runs tasks on a finer mesh than the one explored. */
  refine?: TaskRunner
  /** With it, Find all ends in a proof. */
  prove?(explorer: Explorer): Promise<Proof>
}

/** Of the points of that index, the one nearest in energy. */
function lookUp(points: Known[], { index, energy }: Pick<Known, 'index' | 'energy'>): Task[] {
  const candidates = points
    .filter((point) => point.index === index)
    .sort((a, b) => Math.abs(a.energy - energy) - Math.abs(b.energy - energy))
  return candidates.slice(0, 1).map(({ position }) => ({ start: position, index }))
}

export async function build(
  plan: Plan,
  crew: Crew,
  onProgress?: (landscape: () => Landscape) => void,
): Promise<Landscape> {
  const shown = (): Atlas => refiner?.atlas ?? atlas
  const report = (): void => onProgress?.(() => shown().toLandscape())
  const explorer = new Explorer(plan.region, plan, crew.explore, () => {
    // A failure is met again where the refiner is awaited.
    refiner?.catchUp().catch(() => {})
    report()
  })
  const { atlas } = explorer
  const refiner: Refiner | undefined =
    crew.refine && new Refiner(atlas, new Explorer(plan.region, plan, crew.refine, report))

  for (const request of plan.requests) {
    await refiner?.catchUp()
    const tasks = 'task' in request ? [request.task] : lookUp([...(plan.known ?? []), ...shown().points], request)
    await explorer.spread(request.direction, await explorer.visit(tasks, { evenOutside: !plan.seeds }))
  }
  for (let round = 0, count = -1; plan.seeds && !atlas.capped && count < atlas.points.length; round++) {
    if (round > 0) count = atlas.points.length
    await explorer.visit(plan.seeds(round))
    await explorer.close()
    if (plan.hasty) break
  }
  await explorer.traceDescents()
  await refiner?.catchUp()
  if (!crew.prove || !plan.seeds || plan.hasty) return shown().toLandscape()

  onProgress?.(() => ({ ...atlas.toLandscape(), proving: true }))
  const proof = await crew.prove(explorer)
  return { ...atlas.toLandscape(), proof }
}
