import { distance, norm, type Vector } from '../../numerics/vector'
import { cellsOf, fieldReader, nodeReader, ORDER, SYMMETRY, transformed } from './qTensor'

/** The number of connected regions in which p (part 0) or q (part 1) keeps one sign. */
function signRegions(field: Vector, part: number): number {
  const cells = cellsOf(field)
  const node = nodeReader(field)
  const signAt = (i: number, j: number): number =>
    Math.min(i, j) < 0 || Math.max(i, j) > cells || Math.abs(node(i, j, part)) < 1e-6 * ORDER
      ? 0
      : Math.sign(node(i, j, part))
  const seen = new Set<number>()
  let regions = 0
  for (let first = 0; first < (cells + 1) ** 2; first++) {
    const open = [[first % (cells + 1), Math.floor(first / (cells + 1))]]
    const sign = signAt(open[0][0], open[0][1])
    if (sign === 0 || seen.has(first)) continue
    regions++
    for (const [i, j] of open) {
      if (signAt(i, j) !== sign || seen.has(j * (cells + 1) + i)) continue
      seen.add(j * (cells + 1) + i)
      open.push([i - 1, j], [i + 1, j], [i, j - 1], [i, j + 1])
    }
  }
  return regions
}

/**
 * A state is known by how many symmetries keep it, and by the regions in which p and q keep their signs. WORS and BD,
 * which have q = 0, keep their names as λ changes their index. The others must have their usual index too,
 * and H its disordered centre.
 */
const STATES = [
  { name: 'WORS', symmetries: 16, p: 4, q: 0 },
  { name: 'BD', symmetries: 8, p: 3, q: 0 },
  { name: 'T', symmetries: 4, p: 4, q: 2, index: 3 },
  { name: 'H', symmetries: 4, p: 3, q: 2, index: 2, hollow: true },
  { name: 'J', symmetries: 2, p: 3, q: 2, index: 1 },
  { name: 'R', symmetries: 4, p: 3, q: 2, index: 0 },
  { name: 'D', symmetries: 8, p: 4, q: 1, index: 0 },
]

export function stateName(field: Vector, index: number): string | undefined {
  const images = Array.from({ length: SYMMETRY.count }, (_, symmetry) => transformed(field, symmetry))
  const symmetries = images.filter((image) => distance(image, field) < 1e-6 * norm(field)).length
  const [p, q] = [0, 1].map((part) => signRegions(field, part))
  const [centreP, centreQ] = [0, 1].map((part) => fieldReader(field)(0.5, 0.5, part))
  const isHollow = Math.hypot(centreP, centreQ) < 0.6 * ORDER
  return STATES.find(
    (state) =>
      state.symmetries === symmetries &&
      state.p === p &&
      state.q === q &&
      (state.index ?? index) === index &&
      (isHollow || !state.hollow),
  )?.name
}
