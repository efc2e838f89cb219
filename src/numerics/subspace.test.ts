import { expect, test } from 'vitest'
import { randomDirection, seededRandom } from './random'
import { Subspace } from './subspace'
import { combine, dot, scaled, zeros } from './vector'

test.each([1, 1e-200, 1e200])('vectors of length %d give an orthonormal basis, unless they add nothing', (length) => {
  const n = 61
  const identity = { dimension: n, apply: (v, out) => out.set(v) }
  const [space, random] = [new Subspace(n), seededRandom(1)]
  const first = randomDirection(n, random)
  const near = (gap) => combine(zeros(n), [length, gap * length], [first, randomDirection(n, random)])
  for (const gap of [0, 1, 1e-4, 1e-8]) expect(space.add(identity, near(gap))).toBe(true)
  for (const v of [near(1e-13), zeros(n), scaled(zeros(n), NaN, first)]) expect(space.add(identity, v)).toBe(false)
  // Sixty-one vectors and their images outgrow the first storage.
  while (space.add(identity, near(1)));
  expect(space.size).toBe(n)
  const errors = space.basis.flatMap((a, i) => space.basis.map((b, j) => Math.abs(dot(a, b) - (i === j))))
  expect(Math.max(...errors)).toBeLessThan(1e-13)
})
