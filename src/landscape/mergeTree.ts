import { energyNoise, isMinimum, type LandscapePoint } from './landscape'

/** A minimum, or the ground below a pass that joins two branches. */
export interface Branch {
  /** The id of the minimum or of the pass. */
  id: number
  energy: number
  /** None at a minimum; otherwise two, with the one that holds the deeper minimum first. */
  children: Branch[]
  /** The id of its deepest minimum. */
  deepest: number
}

/** Sets of ids that are joined two at a time. */
export class Groups {
  private readonly parents: Int32Array

  constructor(count: number) {
    this.parents = Int32Array.from({ length: count }, (_, id) => id)
  }

  leaderOf(id: number): number {
    const { parents } = this
    while (parents[id] !== id) {
      parents[id] = parents[parents[id]]
      id = parents[id]
    }
    return id
  }

  /** The leader of `a` leads both. */
  join(a: number, b: number): void {
    this.parents[this.leaderOf(b)] = this.leaderOf(a)
  }
}

/** A point with ways down, and the listed minima that they reach. */
export interface Pass {
  id: number
  energy: number
  ends: number[]
}

/** From the lowest up. */
export function passesOf(points: LandscapePoint[]): Pass[] {
  const passes = points.flatMap(({ descendsTo, energy }, id) =>
    descendsTo ? [{ id, energy, ends: descendsTo.filter((end) => end !== null) }] : [],
  )
  return passes.sort((a, b) => a.energy - b.energy)
}

/** Floods the landscape: `onMerge` sees each branch as a pass forms it. Gives the branches that no pass joins. */
export function mergeTree(points: LandscapePoint[], onMerge?: (branch: Branch) => void): Branch[] {
  const groups = new Groups(points.length)
  const branches = new Map<number, Branch>()
  points.forEach((point, id) => {
    if (isMinimum(point)) branches.set(id, { id, energy: point.energy, children: [], deepest: id })
  })
  for (const { id, energy, ends } of passesOf(points)) {
    for (const end of ends.slice(1)) {
      const met = [ends[0], end].flatMap((minimum) => branches.get(groups.leaderOf(minimum)) ?? [])
      if (met.length < 2 || met[0] === met[1]) continue
      const children = met.sort((a, b) => points[a.deepest].energy - points[b.deepest].energy)
      const [{ deepest }, { deepest: other }] = children
      const branch = { id, energy, children, deepest }
      groups.join(deepest, other)
      branches.delete(other)
      branches.set(deepest, branch)
      onMerge?.(branch)
    }
  }
  return [...branches.values()]
}

/** For each minimum that has one, the climb to the lowest pass that leads to a deeper minimum. */
export function prominencesOf(points: LandscapePoint[], length: number): Map<number, number> {
  const prominences = new Map<number, number>()
  // The minima that are as deep as a branch's deepest wait with it for a deeper one.
  const equals = new Map<number, number[]>()
  mergeTree(points, ({ energy, deepest, children }) => {
    const other = children[1].deepest
    const waiting = equals.get(other) ?? [other]
    const isAsDeep = points[other].energy - points[deepest].energy <= energyNoise(points[other], length)
    if (isAsDeep) equals.set(deepest, (equals.get(deepest) ?? [deepest]).concat(waiting))
    else for (const id of waiting) prominences.set(id, energy - points[id].energy)
    equals.delete(other)
  })
  return prominences
}
