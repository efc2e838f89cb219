import type { Vector } from './vector'

// The two kernels that large problems spend their time in. Each takes four vectors a pass, to read `v` less often.

/** out[j] ← vectors[j]·v, for j below `count`. */
export function dots(out: Vector, vectors: readonly Vector[], count: number, v: Vector): void {
  const last = count - 1
  for (let j = 0; j < count; j += 4) {
    const a = vectors[j]
    const b = vectors[Math.min(j + 1, last)]
    const c = vectors[Math.min(j + 2, last)]
    const d = vectors[Math.min(j + 3, last)]
    let sa = 0,
      sb = 0,
      sc = 0,
      sd = 0
    for (let i = 0; i < v.length; i++) {
      const entry = v[i]
      sa += a[i] * entry
      sb += b[i] * entry
      sc += c[i] * entry
      sd += d[i] * entry
    }
    out[Math.min(j + 3, last)] = sd
    out[Math.min(j + 2, last)] = sc
    out[Math.min(j + 1, last)] = sb
    out[j] = sa
  }
}

/** v ← v + factor·Σ weights[j]·vectors[j], for j from `from` up to `to`. */
export function accumulate(
  v: Vector,
  factor: number,
  weights: Vector,
  vectors: readonly Vector[],
  from: number,
  to: number,
): Vector {
  let j = from
  for (; j + 3 < to; j += 4) {
    const a = vectors[j],
      b = vectors[j + 1],
      c = vectors[j + 2],
      d = vectors[j + 3]
    const wa = factor * weights[j],
      wb = factor * weights[j + 1],
      wc = factor * weights[j + 2],
      wd = factor * weights[j + 3]
    for (let i = 0; i < v.length; i++) v[i] += wa * a[i] + wb * b[i] + (wc * c[i] + wd * d[i])
  }
  for (; j < to; j++) {
    const a = vectors[j]
    const weight = factor * weights[j]
    for (let i = 0; i < v.length; i++) v[i] += weight * a[i]
  }
  return v
}
