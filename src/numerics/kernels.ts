import bytes from './kernels.wat'
import { addScaled, dot, scaled, zeros, type Vector } from './vector'

/** Vectors of one length, with the loops that large problems spend their time in. They take these vectors only. */
export interface Kernels {
  vectors: Vector[]
  /** v ← factor·v, for a finite factor. */
  scale(v: Vector, factor: number): void
  /** out[j] ← vectors[j]·v, for j below `count`. */
  dots(out: Vector, vectors: readonly Vector[], count: number, v: Vector): void
  /** v ← v + factor·Σ weights[j]·vectors[j], for j from `from` up to `to`. */
  accumulate(v: Vector, factor: number, weights: Vector, vectors: readonly Vector[], from: number, to: number): Vector
}

/** The sums take four vectors in a pass, to read `v` less often. */
export const plainKernels = (length: number, capacity: number): Kernels => ({
  vectors: Array.from({ length: capacity }, () => zeros(length)),
  scale: (v, factor) => scaled(v, factor, v),
  dots(out, vectors, count, v) {
    let j = 0
    for (; j + 3 < count; j += 4) {
      const [a, b, c, d] = [vectors[j], vectors[j + 1], vectors[j + 2], vectors[j + 3]]
      let [sa, sb, sc, sd] = [0, 0, 0, 0]
      for (let i = 0; i < length; i++) {
        sa += a[i] * v[i]
        sb += b[i] * v[i]
        sc += c[i] * v[i]
        sd += d[i] * v[i]
      }
      out.set([sa, sb, sc, sd], j)
    }
    for (; j < count; j++) out[j] = dot(vectors[j], v)
  },
  accumulate(v, factor, weights, vectors, from, to) {
    let j = from
    for (; j + 3 < to; j += 4) {
      const [a, b, c, d] = [vectors[j], vectors[j + 1], vectors[j + 2], vectors[j + 3]]
      const wa = factor * weights[j]
      const wb = factor * weights[j + 1]
      const wc = factor * weights[j + 2]
      const wd = factor * weights[j + 3]
      for (let i = 0; i < length; i++) v[i] += wa * a[i] + wb * b[i] + (wc * c[i] + wd * d[i])
    }
    for (; j < to; j++) addScaled(v, v, factor * weights[j], vectors[j])
    return v
  },
})

const PAGE = 65_536
/** Bytes in an entry of the table that kernels.wat describes. */
const ENTRY = 16

let compiled: WebAssembly.Module | false | undefined

/** The same in WebAssembly SIMD. Gives nothing if the platform, a host's policy or a lack of memory forbids it. */
export function simdKernels(length: number, capacity: number): Kernels | undefined {
  // An odd length is padded with a zero.
  const size = 16 * Math.ceil(length / 2)
  const tableSize = 4 * ENTRY * Math.ceil(capacity / 4)
  let memory: WebAssembly.Memory
  let instance: WebAssembly.Instance
  try {
    if (!(compiled ??= new WebAssembly.Module(bytes))) return undefined
    memory = new WebAssembly.Memory({ initial: Math.ceil((tableSize + capacity * size) / PAGE) })
    instance = new WebAssembly.Instance(compiled, { block: { memory } })
  } catch {
    compiled ??= false
    return undefined
  }
  const { scale, dots, accumulate } = instance.exports as Record<string, (...numbers: number[]) => void>
  const [addresses, numbers] = [new Uint32Array(memory.buffer), new Float64Array(memory.buffer)]

  /** Enters vectors in the table, the last again until they make fours, with the number 0. Gives the table's end. */
  function enter(vectors: readonly Vector[], from: number, to: number): number {
    let n = 0
    for (; from + n < to || n % 4 > 0; n++) {
      addresses[4 * n] = vectors[Math.min(from + n, to - 1)].byteOffset
      numbers[2 * n + 1] = 0
    }
    return n * ENTRY
  }

  return {
    vectors: Array.from({ length: capacity }, (_, n) => new Float64Array(memory.buffer, tableSize + n * size, length)),
    scale: (v, factor) => scale(v.byteOffset, size, factor),
    dots(out, vectors, count, v) {
      if (count > 0) dots(v.byteOffset, size, enter(vectors, 0, count))
      for (let j = 0; j < count; j++) out[j] = numbers[2 * j + 1]
    },
    accumulate(v, factor, weights, vectors, from, to) {
      const end = enter(vectors, from, to)
      for (let j = from; j < to; j++) numbers[2 * (j - from) + 1] = factor * weights[j]
      if (end > 0) accumulate(v.byteOffset, size, end)
      // A weight that is not finite would leave its mark on the padding.
      if (length % 2) numbers[v.byteOffset / 8 + length] = 0
      return v
    },
  }
}
