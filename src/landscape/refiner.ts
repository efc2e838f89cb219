import type { Atlas } from './atlas'
import type { Explorer } from './explorer'

/** A point that moves farther than this share of the region on the finer mesh has become another point. */
const SAME_STATE = 0.08

/** Carries each point found on a coarse mesh to the fine one, where its index is counted again. */
export class Refiner {
  private readonly fineIds = new Map<number, number>()
  private taken = 0
  private work = Promise.resolve()

  constructor(
    private readonly coarse: Atlas,
    readonly fine: Explorer,
  ) {}

  /** Starts on the points that are new. The promise is kept when all so far are done. */
  catchUp(): Promise<void> {
    const ids = [...this.coarse.points.keys()].slice(this.taken)
    this.taken += ids.length
    if (ids.length === 0) return this.work
    this.work = this.work.then(async () => {
      // An eigenvalue near zero may have another sign on the fine mesh.
      for (const shift of [0, 1, -1])
        await this.refine(
          ids.filter((id) => !this.fineIds.has(id)),
          shift,
        )
    })
    return this.work
  }

  /** The fine atlas, with the coarse searches as its edges. */
  get atlas(): Atlas {
    const { atlas } = this.fine
    for (const edge of this.coarse.edges.values()) {
      const from = this.fineIds.get(edge.from)
      const to = this.fineIds.get(edge.to)
      if (from !== undefined && to !== undefined) atlas.connect({ ...edge, from, to })
    }
    atlas.capped = this.coarse.capped
    atlas.searches = this.coarse.searches
    return atlas
  }

  private refine(ids: number[], shift: number): Promise<void> {
    const { atlas } = this.fine
    const reach = SAME_STATE * atlas.region.length
    const jobs = ids.map((id) => ({
      id,
      task: {
        start: this.coarse.points[id].position,
        index: this.coarse.points[id].index + shift,
        firstStep: 4 * reach,
      },
    }))
    return this.fine.wave(
      jobs.filter(({ task }) => task.index >= 0),
      (arrival, { id }) => {
        const fineId = arrival.travelled < reach ? atlas.add(arrival) : undefined
        if (fineId !== undefined) this.fineIds.set(id, fineId)
      },
    )
  }
}
