import { combinations } from '../../numerics/combinations'
import { modesOf, orthonormalBasis } from '../../numerics/dense'
import { combine, distance, dot, norm, removeParts, zeros, type Vector } from '../../numerics/vector'

export interface Cluster {
  atoms: number
  space: number
  /** The distance at which a pair's energy is lowest. */
  bond: number
}

export const atomAt = (x: Vector, atom: number, space: number): Vector => x.subarray(atom * space, (atom + 1) * space)

export function centredCopy(x: ArrayLike<number>, space: number): Vector {
  const centre = zeros(space)
  for (let at = 0; at < x.length; at++) centre[at % space] += (x[at] * space) / x.length
  return Float64Array.from(x, (value, at) => value - centre[at % space])
}

export function atomsOf(x: ArrayLike<number>, space: number): Vector[] {
  const centred = centredCopy(x, space)
  return Array.from({ length: x.length / space }, (_, atom) => atomAt(centred, atom, space))
}

/** The cluster's principal axes, the longest first. */
export function principalAxes(atoms: Vector[]): Vector[] {
  const space = atoms[0].length
  const moments = zeros(space ** 2).map(
    (_, at) => -atoms.reduce((sum, atom) => sum + atom[at % space] * atom[Math.floor(at / space)], 0),
  )
  return modesOf(moments, space).vectors
}

/**
 * Axes in which `atoms` look as `target` does in `axes`, where the two are one shape. Frames are built on a few atoms of
 * each, and tried until all the atoms match.
 */
export function matchingAxes(atoms: Vector[], target: Vector[], axes: Vector[]): Vector[] {
  const space = axes.length
  const anchors: Vector[] = []
  for (let n = 0; n < space; n++) {
    const basis = orthonormalBasis(anchors)
    const reach = (atom: Vector): number => norm(removeParts(atom.slice(), basis))
    const best = target.reduce((a, b) => (reach(b) > reach(a) ? b : a))
    if (reach(best) > 1e-3 * norm(anchors[0] ?? best)) anchors.push(best)
  }
  const frame = orthonormalBasis(anchors)
  const slop = 0.02 * norm(anchors[0])
  const placed = (atom: Vector, basis: Vector[]): number[] => basis.map((unit) => dot(unit, atom))
  for (const chosen of combinations(
    anchors.map((anchor) => atoms.filter((atom) => Math.abs(norm(atom) - norm(anchor)) < slop)),
  )) {
    const own = orthonormalBasis(chosen)
    const isMatch =
      own.length === frame.length &&
      atoms.every((atom) => target.some((other) => distance(placed(atom, own), placed(other, frame)) < slop))
    if (isMatch) return axes.map((axis) => combine(zeros(space), placed(axis, frame), own))
  }
  return principalAxes(atoms)
}

/** Axes for the frames of a route that follow the cuts. Each step is its own copy of the cluster, so it is turned to carry on from the last. */
export function axesAfter(frames: number[][], cuts: number[], space: number): Vector[] {
  let axes = principalAxes(atomsOf(frames[0], space))
  for (const cut of cuts) axes = matchingAxes(atomsOf(frames[cut], space), atomsOf(frames[cut - 1], space), axes)
  return axes
}
