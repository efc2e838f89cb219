import type { Energy } from '../energy/energy'
import type { Derivatives } from '../formula/derive'
import type { Crew } from '../landscape/build'
import { lowsOfRim } from '../landscape/rim'
import { perform, type TaskOptions } from '../landscape/task'
import { takeCensus } from './census'
import { proveTile } from './tile'

/** Does all of a landscape's work on this thread. With a view and derivatives to enclose, that includes the proof. */
export function localCrew(energy: Energy & { derivatives?: Derivatives }, options: TaskOptions): Crew {
  const crew: Crew = { explore: async (tasks) => perform(energy, options, tasks) }
  const { derivatives } = energy
  const { box: view } = options.region
  if (view) crew.rim = async (points) => lowsOfRim(energy, view, points)
  if (view && derivatives)
    crew.census = () => takeCensus(view, async (tile, share) => proveTile(energy, derivatives, view, tile, share))
  return crew
}
