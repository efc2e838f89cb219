import { Block } from './block'
import { zeros, type Vector } from './vector'

/**
 * A fast solver of (L + shift·I)u = f, where L is the five-point Laplacian with zero boundary values on `n`×`n` nodes,
 * each holding `fields` numbers. A sine transform across the rows leaves a tridiagonal system along each row.
 */
export function poissonSolver(n: number, fields: number): (f: Vector, u: Vector, shift: number) => void {
  const width = n * fields
  const half = Math.ceil(n / 2)
  const angle = (k: number): number => (Math.PI * (k + 1)) / (n + 1)
  const sines = Array.from({ length: n }, (_, k) =>
    zeros(half).map((_, j) => Math.sqrt(2 / (n + 1)) * Math.sin((j + 1) * angle(k))),
  )
  const diagonals = zeros(n).map((_, k) => 4 - 2 * Math.cos(angle(k)))
  const rows: Vector[] = []
  const block = new Block(width, [rows], 2 * half + 1)
  block.extend(rows, 2 * half + 1)
  const [sums, differences, line] = [rows.slice(0, half), rows.slice(half, -1), rows[2 * half]]
  /** The reciprocal pivots of each row's system. Many solves in turn have one shift, so the last one's are kept. */
  const pivots = Array.from({ length: n }, () => zeros(n))
  let pivotShift = NaN

  function factorise(shift: number): void {
    pivotShift = shift
    for (let i = 0; i < n; i++) {
      for (let k = 0; k < n; k++) pivots[k][i] = 1 / (diagonals[k] + shift - (i > 0 ? pivots[k][i - 1] : 0))
    }
  }

  /** The transform is its own inverse. Each sine is even or odd about the middle row, which halves the work. */
  function transform(from: Vector, to: Vector, solving: boolean): void {
    for (let j = 0; j < half; j++) fold(from, j * width, (n - 1 - j) * width, sums[j], differences[j])
    for (let k = 0; k < n; k++) {
      block.kernels.accumulate(line.fill(0), 1, sines[k], k % 2 ? differences : sums, 0, half)
      if (solving) solveLine(line, pivots[k], fields)
      to.set(line, k * width)
    }
  }

  return (f, u, shift) => {
    if (shift !== pivotShift) factorise(shift)
    transform(f, u, true)
    transform(u, u, false)
  }
}

/** The sum and the difference of the rows that start at `top` and `bottom`. The middle row counts once. */
function fold(from: Vector, top: number, bottom: number, sum: Vector, difference: Vector): void {
  const share = top === bottom ? 0.5 : 1
  for (let i = 0; i < sum.length; i++) {
    const upper = from[top + i]
    const lower = from[bottom + i]
    sum[i] = share * (upper + lower)
    difference[i] = upper - lower
  }
}

/** Thomas's algorithm in place, for a tridiagonal matrix with −1 beside its diagonal. */
function solveLine(line: Vector, pivots: Vector, fields: number): void {
  for (let field = 0; field < fields; field++) {
    let at = field
    for (let i = 0, carried = 0; i < pivots.length; i++, at += fields)
      line[at] = carried = (line[at] + carried) * pivots[i]
    for (let i = pivots.length - 1, carried = 0; i >= 0; i--) {
      at -= fields
      line[at] = carried = line[at] + carried * pivots[i]
    }
  }
}
