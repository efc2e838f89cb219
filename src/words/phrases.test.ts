import { expect, test } from 'vitest'
import { describePlaces } from './places'
import { splitAtMathematics } from './prose'

test.each([
  [['−√2 1', '√2 1'], '(±√2, 1)'],
  [['−1 −1', '1 1'], '(−1, −1) and (1, 1)'],
  [['−1 −1', '1 1', '−1 1', '1 −1'], '(±1, ±1)'],
  [['−1 −1', '1 1', '−1 1'], '(−1, −1), (1, 1) and (−1, 1)'],
  [['−1+√2 0', '1+√2 0'], '(−1+√2, 0) and (1+√2, 0)'],
  [['−2', '2', '0'], 'x = ±2 and x = 0'],
  [['1', '2', '3', '4'], 'x = 1 and 3 other places'],
])('± stands for every choice of signs, and for no other: %s', (places, text) => {
  expect(
    describePlaces(
      places.map((place) => place.split(' ')),
      ['x'],
    ),
  ).toBe(text)
})

test.each([
  ['Let $x^2$ grow', ['Let ', 'x^2', ' grow']],
  ['$$a$$ or \\(b\\)', ['', 'a', ' or ', 'b', '']],
  ['$5 or $6', ['$5 or $6']],
  ['from $5-$6', ['from $5-$6']],
])('mathematics is told from prices: %s', (text, parts) => expect(splitAtMathematics(text)).toEqual(parts))
