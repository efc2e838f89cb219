import bytes from './kernels.wat'
import { zeros, type Vector } from './vector'

type Four<T> = [T, T, T, T]

/** Vectors of one length, with the two loops that large problems spend their time in. Both take these vectors only. */
export interface Kernels {
  vectors: Vector[]
  /** Gives a·v, b·v, c·v and d·v, until the next call. */
  fourDots(v: Vector, ...others: Four<Vector>): Vector
  /** v ← v + wa·a + wb·b + wc·c + wd·d */
  addFour(v: Vector, ...terms: [...Four<Vector>, ...Four<number>]): void
}

export function plainKernels(length: number, count: number): Kernels {
  const sums = zeros(4)
  return {
    vectors: Array.from({ length: count }, () => zeros(length)),
    fourDots(v, a, b, c, d) {
      let [sa, sb, sc, sd] = [0, 0, 0, 0]
      for (let i = 0; i < length; i++) {
        sa += a[i] * v[i]
        sb += b[i] * v[i]
        sc += c[i] * v[i]
        sd += d[i] * v[i]
      }
      sums.set([sa, sb, sc, sd])
      return sums
    },
    addFour(v, a, b, c, d, wa, wb, wc, wd) {
      for (let i = 0; i < length; i++) v[i] += wa * a[i] + wb * b[i] + (wc * c[i] + wd * d[i])
    },
  }
}

const PAGE = 65_536
/** Bytes at the start of the memory, in which the kernels leave their results. */
const RESULTS = 64

let compiled: WebAssembly.Module | false | undefined

/** The same in WebAssembly SIMD. Gives nothing if the platform, a host's policy or a lack of memory forbids it. */
export function simdKernels(length: number, count: number): Kernels | undefined {
  // An odd length is padded with a zero.
  const size = 16 * Math.ceil(length / 2)
  let memory: WebAssembly.Memory
  let instance: WebAssembly.Instance
  try {
    if (!(compiled ??= new WebAssembly.Module(bytes))) return undefined
    memory = new WebAssembly.Memory({ initial: Math.ceil((RESULTS + count * size) / PAGE) })
    instance = new WebAssembly.Instance(compiled, { block: { memory } })
  } catch {
    compiled ??= false
    return undefined
  }
  const { fourDots, addFour } = instance.exports as Record<string, (...numbers: number[]) => void>
  const all = new Float64Array(memory.buffer)
  return {
    vectors: Array.from({ length: count }, (_, n) => new Float64Array(memory.buffer, RESULTS + n * size, length)),
    fourDots(v, a, b, c, d) {
      fourDots(size, v.byteOffset, a.byteOffset, b.byteOffset, c.byteOffset, d.byteOffset)
      for (let j = 0; j < 4; j++) all[j] = all[2 * j] + all[2 * j + 1]
      return all
    },
    addFour(v, a, b, c, d, wa, wb, wc, wd) {
      addFour(size, v.byteOffset, a.byteOffset, b.byteOffset, c.byteOffset, d.byteOffset, wa, wb, wc, wd)
      // A weight that is not finite would leave its mark on the padding.
      if (length % 2) all[v.byteOffset / 8 + length] = 0
    },
  }
}
