import type { Ruler } from '../../solver/region'

/** Places within this share of the view look like one. */
const NEAR = 0.012

/** The path in steps that are shorter than `NEAR`. A jump over a seam is left as it is. */
function divided(path: number[][], ruler: Ruler): number[][] {
  return path.flatMap((to, n) => {
    const from = path[n - 1] ?? to
    const length = ruler.between(from, to)
    const pieces = length > 0.5 ? 1 : Math.max(1, Math.ceil((2 * length) / NEAR))
    return Array.from({ length: pieces }, (_, i) =>
      to.map((at, axis) => at + ((pieces - 1 - i) / pieces) * (from[axis] - at)),
    )
  })
}

/** The path without the stretches that leave a place only to come back to it. */
export function withoutSpurs(path: number[][], ruler: Ruler): number[][] {
  const places = divided(path, ruler)
  const lengths = [0]
  for (let n = 1; n < places.length; n++) lengths.push(lengths[n - 1] + ruler.between(places[n - 1], places[n]))

  /** The last place of the path that is near the nth. None is nearer than the way between them allows, which skips most. */
  function lastNear(n: number): number {
    for (let other = places.length - 1; other > n;) {
      const gap = ruler.between(places[n], places[other]) - NEAR
      if (!(gap > 0)) return other
      const reach = lengths[other] - gap
      while (other > n && lengths[other] >= reach) other--
    }
    return n
  }

  const kept: number[][] = []
  for (let n = 0; n < places.length;) {
    kept.push(places[n])
    const back = lastNear(n)
    n = lengths[back] - lengths[n] > 2 * NEAR ? back : n + 1
  }
  return kept
}
