import type { Energy } from '../energy/energy'
import type { Crew } from '../landscape/build'
import { lowsOfRim } from '../landscape/rim'
import { perform, type TaskOptions } from '../landscape/task'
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
