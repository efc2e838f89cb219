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
  const rows: Vector[] = []
  const block = new Block(width, [rows])
  block.extend(rows, 2 * half + 1)
  const [sums, differences, line] = [rows.slice(0, half), rows.slice(half, -1), rows[2 * half]]
  const pivots = zeros(n)

  /** The transform is its own inverse. Each sine is even or odd about the middle row, which halves the work. */
  function transform(from: Vector, to: Vector, onRow?: (k: number) => void): void {
    for (let j = 0; j < half; j++) {
      const [top, bottom, sum, difference] = [j * width, (n - 1 - j) * width, sums[j], differences[j]]
      const share = top === bottom ? 0.5 : 1
      for (let i = 0; i < width; i++) {
        sum[i] = share * (from[top + i] + from[bottom + i])
        difference[i] = from[top + i] - from[bottom + i]
      }
    }
    for (let k = 0; k < n; k++) {
      block.kernels.accumulate(line.fill(0), 1, sines[k], k % 2 ? differences : sums, 0, half)
      onRow?.(k)
      to.set(line, k * width)
    }
  }

  /** Thomas's algorithm on `line`, for the matrix with `diagonal` between two −1. */
  function solveLine(diagonal: number): void {
    pivots[0] = 1 / diagonal
    for (let i = 1; i < n; i++) {
      pivots[i] = 1 / (diagonal - pivots[i - 1])
      for (let at = i * fields; at < (i + 1) * fields; at++) line[at] += line[at - fields] * pivots[i - 1]
    }
    for (let i = n - 1; i >= 0; i--) {
      for (let at = i * fields; at < (i + 1) * fields; at++)
        line[at] = (line[at] + (i < n - 1 ? line[at + fields] : 0)) * pivots[i]
    }
  }

  return (f, u, shift) => {
    transform(f, u, (k) => solveLine(4 - 2 * Math.cos(angle(k)) + shift))
    transform(u, u)
  }
}
