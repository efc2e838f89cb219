import type { Energy } from '../energy/energy'
import { build, type Crew, type Plan } from '../landscape/build'
import { CROWD, type Landscape } from '../landscape/landscape'
import { lowsOfRim } from '../landscape/rim'
import { seedsIn } from '../landscape/seeds'
import { perform, type TaskOptions } from '../landscape/task'
import type { Box } from '../numerics/box'
import { takeCensus } from '../proof/census'
import { proveTile, type Provable } from '../proof/tile'
import { singularPoints } from './singular'

/** Does all of a landscape's work on this thread. With a view and derivatives to enclose, that includes the proof. */
export function localCrew(energy: Energy & Provable, options: TaskOptions): Crew {
  const crew: Crew = { explore: async (tasks) => perform(energy, options, tasks) }
  const { box: view } = options.region
  if (view && !energy.retract) crew.rim = async (points) => lowsOfRim(energy, view, points)
  if (!view || !energy.derivatives) return crew
  crew.census = (hasty) => takeCensus(view, async (tile, share) => proveTile(energy, view, tile, share), hasty)
  crew.singular = async (suspects, hasKinks) => singularPoints(energy, view, suspects, hasKinks)
  return crew
}

/** Does the whole of Find all on this thread, if a hasty proof shows that it is little work. */
export async function buildIfSmall(
  energy: Energy & Provable,
  plan: Omit<Plan, 'seeds'>,
  options: TaskOptions,
  view: Box,
): Promise<Landscape | undefined> {
  const crew = localCrew(energy, options)
  const census = await crew.census?.(true)
  if (!census || census.obstacles.length > 0 || census.points.length > CROWD) return undefined
  return build({ ...plan, seeds: seedsIn(view) }, { ...crew, census: async () => census })
}
