/** The lowest level at which the nodes nearest to two places are joined, on a grid of a view in two variables. */
export function floodLevel(energy, view, size, places) {
  const coordinate = (axis, i) => view[2 * axis] + ((view[2 * axis + 1] - view[2 * axis]) * i) / (size - 1)
  const nearest = (axis, at) => Math.round(((at - view[2 * axis]) / (view[2 * axis + 1] - view[2 * axis])) * (size - 1))
  const [from, to] = places.map(([x, y]) => nearest(1, y) * size + nearest(0, x))
  const point = new Float64Array(2)
  const reached = new Uint8Array(size * size)
  /** The dry nodes beside the water, each with its height, the lowest last. */
  const shore = []
  function reach(node) {
    if (node < 0 || node >= reached.length || reached[node]) return
    reached[node] = 1
    point.set([coordinate(0, node % size), coordinate(1, Math.floor(node / size))])
    const height = energy.value(point)
    if (Number.isNaN(height)) return
    let [low, high] = [0, shore.length]
    while (low < high) {
      const middle = (low + high) >> 1
      if (shore[middle].height > height) low = middle + 1
      else high = middle
    }
    shore.splice(low, 0, { node, height })
  }

  let level = -Infinity
  reach(from)
  while (shore.length > 0) {
    const { node, height } = shore.pop()
    level = Math.max(level, height)
    if (node === to) return level
    reach(node - size)
    reach(node + size)
    if (node % size > 0) reach(node - 1)
    if (node % size < size - 1) reach(node + 1)
  }
  return Infinity
}
