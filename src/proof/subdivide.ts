import type { Derivatives } from '../formula/derive'
import { encloser, TROUBLE } from '../formula/enclose'
import type { Obstacle, Proof } from '../landscape/landscape'
import { sides, type Box } from '../numerics/box'
import * as I from '../numerics/interval'
import type { Interval } from '../numerics/interval'
import { conditioning, krawczyk, meanValue, provenIndex } from './krawczyk'

/** A proven critical point: there is one in `tight`, and no other in `alone`. */
export interface Root {
  tight: Box
  alone: Box
  index: number
}

export interface TileProof {
  roots: Root[]
  unsettled: Proof['unsettled']
  obstacles: Obstacle[]
}

/** For the whole view, in two and in three variables. Whichever runs out first ends the proof. */
export const BUDGET = { boxes: [120_000, 400_000], operations: 1e8 }
export const HATCH_CELLS = [96, 32]
/** A box whose sides are all below this share of the view is not divided. */
const SMALLEST = 1e-11
/** A box is tested a little enlarged, so that a point on its side lies well inside what is tested. */
const OVERLAP = 0.06

/** A slope below this is lost in the allowance for underflow, however small the box. */
const UNMEASURABLE = 1e-250

type Cell = Interval[]

const toBox = (cell: Cell): Box => cell.flatMap(({ lo, hi }) => [lo, hi])
const centreOf = (cell: Cell): Cell => cell.map((side) => I.exactly(I.middle(side)))

/** Settles one of `tiles` equal parts of the view, largest boxes first, so that one hard place does not starve the rest. */
export function proveTile(
  { graph, value, gradient, hessian }: Derivatives,
  view: Box,
  tile: Box,
  tiles: number,
): TileProof {
  const d = gradient.length
  const encloseAll = encloser(graph, [value, ...gradient, ...hessian])
  const encloseGradient = encloser(graph, gradient)
  const encloseValue = encloser(graph, [value])
  const lengths = sides(view)
  const roots: Root[] = []

  /** Tells whether the cell is settled: free of critical points, or holding at most one that is now among the roots. */
  function settle(cell: Cell): boolean {
    const wide = cell.map(({ lo, hi }) => I.outward(lo - OVERLAP * (hi - lo), hi + OVERLAP * (hi - lo)))
    const { outputs, trouble } = encloseAll(wide)
    if (I.isEmpty(outputs[0]) || outputs.slice(1, d + 1).some(I.excludesZero)) return true
    if (trouble !== TROUBLE.none || !outputs.every(I.isBounded)) return false

    const [centre, curvature] = [centreOf(cell), outputs.slice(d + 1)]
    const slope = encloseGradient(centre).outputs
    if (meanValue(cell, centre, slope, curvature).some(I.excludesZero)) return true
    const image = krawczyk(wide, centre, slope, curvature)
    if (!image) return false
    if (image.some(({ lo, hi }, i) => lo > cell[i].hi || hi < cell[i].lo)) return true
    if (!image.every(({ lo, hi }, i) => lo > wide[i].lo && hi < wide[i].hi)) return false

    const tight = tighten(image)
    const index = provenIndex(encloseAll(tight).outputs.slice(d + 1), d)
    if (index !== undefined) roots.push({ tight: toBox(tight), alone: toBox(wide), index })
    return index !== undefined
  }

  function tighten(cell: Cell): Cell {
    for (let round = 0; round < 100; round++) {
      const centre = centreOf(cell)
      const image = krawczyk(cell, centre, encloseGradient(centre).outputs, encloseAll(cell).outputs.slice(d + 1))
      const next = cell.map((side, i) => I.intersect(side, image?.[i] ?? side))
      if (next.every(({ lo, hi }, i) => !(hi - lo < 0.99 * (cell[i].hi - cell[i].lo) && hi - lo > 1e-17 * lengths[i])))
        break
      cell = next
    }
    return cell
  }

  const isLevel = (cell: Cell): boolean =>
    encloseGradient(cell).outputs.every((part) => I.magnitude(part) < UNMEASURABLE)

  /** The likely reason why a cell is not settled. */
  function obstacleAt(cell: Cell, isSmallest: boolean): Obstacle {
    const wide = cell.map(({ lo, hi }) => I.between(lo - (hi - lo), hi + (hi - lo)))
    const {
      outputs: [range],
      trouble: ofValue,
    } = encloseValue(wide)
    const { outputs, trouble } = encloseAll(wide)
    if (ofValue & TROUBLE.outsideDomain) return 'edge'
    if (ofValue & TROUBLE.pole || !I.isBounded(range)) return 'pole'
    if (trouble !== TROUBLE.none) return 'kink'
    if (isLevel(cell) && outputs.slice(1).some((part) => I.magnitude(part) > 0)) return 'flat'
    return isSmallest || conditioning(encloseAll(centreOf(cell)).outputs.slice(d + 1), d) < 0.01
      ? 'degenerate'
      : 'budget'
  }

  const queue: Cell[] = [lengths.map((_, i) => I.between(tile[2 * i], tile[2 * i + 1]))]
  const smallest: Cell[] = []
  const budget = Math.min(BUDGET.boxes[d - 2], BUDGET.operations / (encloseAll.cost + encloseGradient.cost)) / tiles
  let done = 0
  for (; done < queue.length && done < budget; done++) {
    const cell = queue[done]
    if (settle(cell)) continue
    const shares = cell.map(({ lo, hi }, i) => (hi - lo) / lengths[i])
    const axis = shares.indexOf(Math.max(...shares))
    const { lo, hi } = cell[axis]
    const cut = I.middle(cell[axis])
    if (shares[axis] < SMALLEST || cut <= lo || cut >= hi || isLevel(cell)) smallest.push(cell)
    else queue.push(cell.with(axis, I.between(lo, cut)), cell.with(axis, I.between(cut, hi)))
  }

  const left = queue.slice(done)
  const sample = (cells: Cell[]): Cell[] => cells.filter((_, n) => n % Math.ceil(cells.length / 60) === 0)
  const met = [
    ...sample(smallest).map((cell) => obstacleAt(cell, true)),
    ...sample(left).map((cell) => obstacleAt(cell, false)),
  ]
  // Boxes beside a hard place are left over too, so the budget is blamed only if most of them look ordinary.
  const count = (obstacle: Obstacle): number => met.filter((other) => other === obstacle).length
  const obstacles = [...new Set(met)].filter(
    (obstacle) => count(obstacle) > met.length * (obstacle === 'budget' ? 0.8 : obstacle === 'degenerate' ? 0.1 : 0),
  )
  return {
    roots,
    unsettled: coarseCells([...smallest, ...left], view),
    obstacles: obstacles.length > 0 || met.length === 0 ? obstacles : ['budget'],
  }
}

function coarseCells(cells: Cell[], view: Box): number[][] {
  const count = HATCH_CELLS[view.length / 2 - 2]
  const lengths = sides(view)
  const found = new Map<string, number[]>()
  for (const cell of cells) {
    const places = cell.reduce<number[][]>(
      (partial, { lo, hi }, i) => {
        const [first, last] = [lo, hi].map((end, n) =>
          Math.min(Math.floor((count * (end - view[2 * i])) / lengths[i] - n * 1e-13), count - 1),
        )
        return partial.flatMap((place) =>
          Array.from({ length: Math.max(1, last - first + 1) }, (_, n) => [...place, first + n]),
        )
      },
      [[]],
    )
    for (const place of places) found.set(place.join(), place)
  }
  return [...found.values()]
}
