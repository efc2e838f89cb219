import { zeros, type Vector } from '../../numerics/vector'

/** B/2C for the liquid crystal MBBA, with B = 6400 and C = 3500: the order parameter on the boundary. */
export const ORDER = 6400 / 7000

/**
 * A field Q = [[p, q], [q, −p]] on [−1, 1]². The vector holds h·p and h·q for each interior node, row by row from the
 * bottom, so that its Euclidean norm is the L² norm on every mesh.
 */
export type Field = ArrayLike<number>

export const cellsOf = (field: Field): number => Math.round(Math.sqrt(field.length / 2)) + 1

/** Gives p (part 0) or q (part 1) at node (i, j), each from 0 to `cells`. The director lies along the boundary. */
export function nodeReader(field: Field): (i: number, j: number, part: number) => number {
  const cells = cellsOf(field)
  return (i, j, part) => {
    const [onSide, onEnd] = [i === 0 || i === cells, j === 0 || j === cells]
    if (onSide || onEnd) return part === 1 ? 0 : ORDER * (Number(onEnd) - Number(onSide))
    return (field[2 * ((j - 1) * (cells - 1) + i - 1) + part] * cells) / 2
  }
}

/** Gives p or q anywhere, by bilinear interpolation. `u` and `v` run from 0 to 1 across the square. */
export function fieldReader(field: Field): (u: number, v: number, part: number) => number {
  const cells = cellsOf(field)
  const node = nodeReader(field)
  return (u, v, part) => {
    const [i, j] = [Math.min(Math.floor(u * cells), cells - 1), Math.min(Math.floor(v * cells), cells - 1)]
    const [s, t] = [u * cells - i, v * cells - j]
    const along = (row: number): number => (1 - s) * node(i, row, part) + s * node(i + 1, row, part)
    return (1 - t) * along(j) + t * along(j + 1)
  }
}

/** The field on another mesh. */
export function remeshed(field: Field, cells: number): Vector {
  const read = fieldReader(field)
  const n = cells - 1
  return zeros(2 * n * n).map(
    (_, at) => (2 / cells) * read((((at >> 1) % n) + 1) / cells, (Math.floor((at >> 1) / n) + 1) / cells, at & 1),
  )
}

/** The 16 symmetries of the energy are numbered by these bits. */
export const SYMMETRY = { mirrorX: 1, mirrorY: 2, transpose: 4, negateQ: 8, count: 16 }

/** A mirror of the square negates q, and a transposition negates p. Negating q alone is a symmetry too. */
export function transformed(field: Field, symmetry: number): Vector {
  const n = cellsOf(field) - 1
  const [mirrorX, mirrorY, transpose, negateQ] = [0, 1, 2, 3].map((bit) => (symmetry >> bit) & 1)
  const [signP, signQ] = [transpose ? -1 : 1, mirrorX ^ mirrorY ^ negateQ ? -1 : 1]
  const image = zeros(field.length)
  for (let j = 0; j < n; j++) {
    for (let i = 0; i < n; i++) {
      const u = mirrorX ? n - 1 - i : i
      const v = mirrorY ? n - 1 - j : j
      const from = 2 * (transpose ? u * n + v : v * n + u)
      image[2 * (j * n + i)] = signP * field[from]
      image[2 * (j * n + i) + 1] = signQ * field[from + 1]
    }
  }
  return image
}
