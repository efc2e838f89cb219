import { combinations } from '../../../numerics/combinations'
import { broadcast, total } from '../../arrays/entrywise'
import {
  crossProduct,
  determinantOf,
  dotProduct,
  inverseOf,
  matrixPower,
  matrixProduct,
  outerProduct,
} from '../../arrays/linearAlgebra'
import { polynomial } from '../../arrays/mathematics'
import { counting, diagonalOf, transposed } from '../../arrays/shapes'
import { asTensor, asWhole, entryAt, numbersIn, sizeOf, tabulated, unwrapped } from '../../arrays/tensors'
import { fail, failOnShape } from '../../machine/faults'
import type { Row } from '../../machine/language'
import { builtin, inOwnMemory } from '../../machine/rows'
import { spend } from '../../machine/meter'
import { times } from '../../machine/scalars'
import { asText, type Scalar, type Tensor, type Value } from '../../machine/values'

type Rows = Record<string, Row>

/** Einstein's summation. An ellipsis stands for the axes that have no letter, which are given digits. */
function einsum(recipe: string, tensors: Tensor[]): Value {
  const [left, right] = recipe.replaceAll(' ', '').split('->')
  const lists = left.split(',')
  if (lists.length !== tensors.length) fail('einsum needs one group of letters for each array.')
  const spare = (n: number): string =>
    counting(tensors[n].shape.length - lists[n].length + 3)
      .reverse()
      .join('')
  const letters = lists.map((list, n) => [...list.replace('...', () => spare(n))])
  const extents = new Map<string, number>()
  tensors.forEach(({ shape }, n) => {
    const fits = (letter: string, axis: number): boolean =>
      (extents.get(letter) ?? extents.set(letter, shape[axis]).get(letter)) === shape[axis]
    if (letters[n].length !== shape.length || !letters[n].every(fits))
      failOnShape(`The letters ${lists[n]} do not fit an array of ${shape.join('×') || 1} numbers.`)
  })

  const all = letters.flat()
  const unnamed = [...extents.keys()]
    .filter((letter) => /\d/.test(letter))
    .sort()
    .reverse()
  const single = all.filter((letter) => /\D/.test(letter) && all.indexOf(letter) === all.lastIndexOf(letter)).sort()
  const kept = [...(right ?? `...${single.join('')}`).replace('...', unnamed.join(''))]
  const summed = [...extents.keys()].filter((letter) => !kept.includes(letter))
  const extentOf = (letter: string): number =>
    extents.get(letter) ?? fail(`No array of einsum has the letter ${letter}.`)
  spend(sizeOf([...extents.values()]))
  const turns = combinations(summed.map((letter) => counting(extentOf(letter))))
  const order = [...kept, ...summed]
  const placeIn = (n: number, place: number[]): number[] => letters[n].map((letter) => place[order.indexOf(letter)])
  const termAt = (place: number[]): Scalar =>
    tensors.map((tensor, n) => entryAt(tensor, placeIn(n, place))).reduce(times)
  return unwrapped(tabulated(kept.map(extentOf), (place) => total(turns.map((turn) => termAt([...place, ...turn])))))
}

const ofOne = (apply: (a: Tensor) => Value): Row => ({
  takes: ['a'],
  gives: 'new array',
  run: ({ a }) => apply(asTensor(a)),
})
const ofTwo = (apply: (a: Tensor, b: Tensor) => Value): Row => ({
  takes: ['a', 'b'],
  gives: 'new array',
  run: ({ a, b }) => apply(asTensor(a), asTensor(b)),
})

/** With a single number, NumPy's products multiply each entry. */
const orScaled = (apply: (a: Tensor, b: Tensor) => Tensor): Row =>
  ofTwo((a, b) =>
    a.shape.length === 0 || b.shape.length === 0 ? broadcast([a, b], times, 'by row') : unwrapped(apply(a, b)),
  )

function ofVectors(apply: (a: Tensor, b: Tensor) => Value): Row {
  return ofTwo((a, b) =>
    a.shape.length === 1 && b.shape.length === 1 ? apply(a, b) : failOnShape('Two vectors are needed here.'),
  )
}

const MATMUL = ofTwo((a, b) => unwrapped(matrixProduct(a, b)))
const INVERSE = ofOne(inverseOf)
const DETERMINANT = ofOne(determinantOf)
/** With one axis, the second argument is a vector. */
const SOLVE = ofTwo((a, b) => matrixProduct(inverseOf(a), b))

const SHARED: Rows = {
  matmul: MATMUL,
  inner: orScaled((a, b) => matrixProduct(a, transposed(b))),
  outer: ofTwo((a, b) => outerProduct(numbersIn(a), numbersIn(b))),
  cross: ofVectors(crossProduct),
  einsum: {
    takes: ['subscripts'],
    gathers: 'placed',
    gives: 'either',
    run: ({ subscripts }, { rest }) => einsum(asText(subscripts), rest.map(asTensor)),
  },
  'linalg.inv': INVERSE,
  'linalg.det': DETERMINANT,
  'linalg.solve': SOLVE,
}

export const NUMPY_PRODUCTS: Rows = {
  ...SHARED,
  dot: orScaled(matrixProduct),
  vdot: ofTwo((a, b) => dotProduct(numbersIn(a), numbersIn(b))),
  trace: {
    takes: ['a'],
    optional: { offset: 0 },
    gives: 'value',
    run: ({ a, offset }) => total(numbersIn(diagonalOf(asTensor(a), asWhole(offset, 'offset')))),
  },
  polyval: ofTwo((p, x) => broadcast([x], (u) => polynomial(numbersIn(p), u), 'by row')),
  poly1d: {
    takes: ['c_or_r'],
    gives: 'value',
    run({ c_or_r: given }, context) {
      const coefficients = inOwnMemory(asTensor(given), true)
      const run: Row['run'] = ({ val }) =>
        broadcast([val], (u) => polynomial(numbersIn(asTensor(coefficients)), u), 'by row')
      return builtin('The polynomial', { takes: ['val'], gives: 'value', run }, context)
    },
  },
  'linalg.matrix_power': {
    takes: ['a', 'n'],
    gives: 'either',
    run: ({ a, n }) => matrixPower(asTensor(a), asWhole(n, 'A power')),
  },
}

export const TORCH_PRODUCTS: Rows = {
  ...SHARED,
  dot: ofVectors((a, b) => dotProduct(numbersIn(a), numbersIn(b))),
  mm: MATMUL,
  mv: MATMUL,
  inverse: INVERSE,
  det: DETERMINANT,
  trace: ofOne((a) => total(numbersIn(diagonalOf(a)))),
}
