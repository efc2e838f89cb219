import fc from 'fast-check'
import { afterEach, expect, test, vi } from 'vitest'
import { Block } from './block'
import { simdKernels } from './kernels'
import { randomDirection, seededRandom } from './random'
import { addScaled, combine, distance, dot, zeros } from './vector'

afterEach(() => vi.restoreAllMocks())

const refuseMemory = () =>
  vi.spyOn(WebAssembly, 'Memory').mockImplementation(function () {
    throw new RangeError('out of memory')
  })

test.each([
  ['with WebAssembly', () => {}, true],
  ['when it is refused', refuseMemory, false],
])('a growing block agrees with plain sums, %s', (_, prepare, hasSimd) => {
  prepare()
  expect(!!simdKernels(50, 1)).toBe(hasSimd)
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 130 }), fc.integer({ min: 1, max: 70 }), fc.nat(), (length, count, seed) => {
      const random = seededRandom(seed)
      const [given, ...others] = Array.from({ length: count + 1 }, () => randomDirection(length, random))
      const [own, list] = [[], []]
      const block = new Block(length, [own, list], 8)
      block.extend(own, 1)
      own[0].set(given)
      others.forEach((other, j) => (block.extend(list, j + 1), list[j].set(other)))

      const parts = zeros(count)
      block.kernels.dots(parts, list, count, own[0])
      expect(
        distance(
          parts,
          others.map((other) => dot(other, given)),
        ),
      ).toBeLessThan(1e-13)
      const from = seed % count
      const sum = combine(zeros(length), parts.slice(from), others.slice(from))
      block.kernels.accumulate(own[0], -2, parts, list, from, count)
      expect(distance(own[0], addScaled(sum, given, -2, sum))).toBeLessThan(1e-12)
      block.kernels.scale(list[0], 3)
      expect([[...list[0]], [...list.at(-1)]]).toEqual(
        [0, count - 1].map((j) => [...others[j]].map((part) => (j ? part : 3 * part))),
      )
    }),
  )
})

test('a vector of odd length keeps nothing of an undefined sum', () => {
  const [list, out] = [[], zeros(1)]
  const block = new Block(51, [list], 2)
  block.extend(list, 2)
  block.kernels.accumulate(list[0], NaN, out, list, 0, 1).fill(1)
  block.kernels.dots(out, list, 1, list[0])
  expect(out[0]).toBe(51)
})
