import { hasPicture } from '../numerics/box'
import { addScaled, distance, zeros } from '../numerics/vector'
import type { Region } from '../solver/settings'
import { Atlas } from './atlas'
import { downward, upward } from './directions'
import { LANDSCAPE_DEFAULTS, type LandscapeSettings } from './landscape'
import type { Arrival, Task, TaskRunner } from './task'

export type Direction = 'down' | 'up'

/** Searches start no farther from a point than this share of the way to its neighbour. */
const SHARE_OF_CLEARANCE = 0.2
/** A search in a view takes less time than a message, so they go to the workers in batches. */
const BATCH = 96

/**
 * Grows an atlas in waves of independent searches. Results are taken in the order in which the searches were asked
 * for, so the outcome does not depend on which worker finishes first.
 */
export class Explorer {
  readonly atlas: Atlas
  private readonly searched = { down: new Set<number>(), up: new Set<number>() }

  constructor(
    region: Region,
    private readonly settings: LandscapeSettings,
    private readonly run: TaskRunner,
    private readonly onProgress: () => void,
  ) {
    this.atlas = new Atlas(region, settings)
  }

  get ids(): number[] {
    return this.atlas.points.map((_, id) => id)
  }

  async wave<T extends { task: Task }>(jobs: T[], take: (arrival: Arrival, job: T) => void): Promise<void> {
    const size = this.atlas.region.box ? BATCH : 1
    const batches = Array.from({ length: Math.ceil(jobs.length / size) }, (_, n) =>
      jobs.slice(n * size, (n + 1) * size),
    )
    const results = batches.map((batch) => this.run(batch.map(({ task }) => task)))
    // The first failure ends the wave. The others must not be left unhandled.
    void Promise.allSettled(results)
    for (const [n, batch] of batches.entries()) {
      const arrivals = await results[n]
      batch.forEach((job, i) => take(arrivals[i], job))
      this.atlas.searches += batch.length
      this.onProgress()
    }
  }

  /** Adds the points that the tasks find, and gives their ids. */
  async visit(tasks: Task[], options?: { evenOutside: boolean }): Promise<number[]> {
    const ids: (number | undefined)[] = []
    await this.wave(
      tasks.map((task) => ({ task })),
      (arrival) => ids.push(this.atlas.add(arrival, options)),
    )
    return [...new Set(ids)].filter((id) => id !== undefined)
  }

  /** Searches from the points, and from all that this finds. Unless `drawAll`, an upward search leaves an edge only if it found something new. */
  async spread(direction: Direction, from: number[], drawAll = true): Promise<void> {
    const { atlas } = this
    const done = this.searched[direction]
    for (let frontier = from; frontier.length > 0;) {
      const fresh = [...new Set(frontier)].filter((id) => !done.has(id))
      frontier = []
      for (const id of fresh) done.add(id)
      const jobs = fresh.flatMap((id) => this.departures(direction, id).map((task) => ({ id, task })))
      await this.wave(jobs, (arrival, { id }) => {
        const before = atlas.points.length
        const found = atlas.add(arrival)
        if (found === undefined) return
        frontier.push(found)
        const path = arrival.path.length > 0 ? [[...atlas.points[id].position], ...arrival.path] : []
        if (direction === 'down') atlas.connect({ from: id, to: found, search: direction, path })
        else if (drawAll || found >= before) atlas.connect({ from: found, to: id, search: direction, path })
      })
    }
  }

  /** Searches down and up from every point until no new one appears. */
  async close(): Promise<void> {
    for (let count = -1; count < this.atlas.points.length;) {
      await this.spread('down', this.ids)
      count = this.atlas.points.length
      if (!this.atlas.capped) await this.spread('up', this.ids, false)
    }
  }

  /** Follows steepest descent from each index-1 saddle that has not had it. */
  async traceDescents(): Promise<void> {
    const { atlas } = this
    const saddles = this.ids.filter((id) => {
      const { index, degenerate, descendsTo, position } = atlas.points[id]
      return index === 1 && !degenerate && !descendsTo && hasPicture(position.length)
    })
    const jobs = saddles.flatMap((id) =>
      [1, -1].map((side) => {
        const { position, eigenvectors } = atlas.points[id]
        const offset = 0.1 * this.perturbation(id)
        const start = addScaled(zeros(position.length), position, side * offset, eigenvectors[0])
        return { id, task: { start, index: 0, descend: true, firstStep: offset } }
      }),
    )
    await this.wave(jobs, (arrival, { id }) => {
      const saddle = atlas.points[id]
      const { path = [], energies = [] } = arrival.descent ?? {}
      // A flow that stops at a kink or runs away has reached no minimum, whatever a search from there finds.
      const reached =
        arrival.point && distance(arrival.point.position, path[path.length - 1]) < 0.01 * atlas.region.length
      saddle.descendsTo = [...(saddle.descendsTo ?? []), (reached ? atlas.add(arrival) : null) ?? null]
      saddle.descents = [
        ...saddle.descents,
        { path: [[...saddle.position], ...path], energies: [saddle.energy, ...energies] },
      ]
    })
  }

  private perturbation(id: number): number {
    const { length } = this.atlas.region
    const { perturbation } = this.settings
    return perturbation
      ? perturbation * length
      : Math.min(LANDSCAPE_DEFAULTS.perturbation * length, SHARE_OF_CLEARANCE * this.atlas.clearance(id))
  }

  private departures(way: Direction, id: number): Task[] {
    const point = this.atlas.points[id]
    const size = this.perturbation(id)
    return (way === 'down' ? downward : upward)(point).map(({ direction, index, walks }) => ({
      start: addScaled(zeros(direction.length), point.position, size, direction),
      index,
      firstStep: 2 * size,
      traced: true,
      walk: walks ? direction : undefined,
    }))
  }
}
