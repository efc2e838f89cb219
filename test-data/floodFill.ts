/** The lowest level at which the nodes nearest to two places are joined, on a grid of a view in two variables. */
export function floodLevel(energy, view, size, places) {
  const coordinate = (axis, i) => view[2 * axis] + ((view[2 * axis + 1] - view[2 * axis]) * i) / (size - 1)
  const nearest = (axis, at) => Math.round(((at - view[2 * axis]) / (view[2 * axis + 1] - view[2 * axis])) * (size - 1))
  const values = Float64Array.from({ length: size * size }, (_, node) =>
    energy.value(Float64Array.of(coordinate(0, node % size), coordinate(1, Math.floor(node / size)))),
  )
  const [from, to] = places.map(([x, y]) => nearest(1, y) * size + nearest(0, x))
  function isJoinedAt(level) {
    const wet = new Uint8Array(values.length)
    const open = [from]
    while (open.length > 0) {
      const node = open.pop()
      if (wet[node] || !(values[node] <= level)) continue
      wet[node] = 1
      open.push(node - size, node + size)
      if (node % size > 0) open.push(node - 1)
      if (node % size < size - 1) open.push(node + 1)
    }
    return wet[to] === 1
  }
  const sorted = values.toSorted()
  let dry = -1
  let joined = sorted.length - 1
  while (joined - dry > 1) {
    const middle = (dry + joined) >> 1
    if (isJoinedAt(sorted[middle])) joined = middle
    else dry = middle
  }
  return sorted[joined]
}
