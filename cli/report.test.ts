import { expect, test } from 'vitest'
import { compute } from '../src/results/compute'
import { openInputs, sortArguments } from './inputs'
import { report } from './report'
import { textTable } from './table'

const printed = async (...args) => report(await compute(await openInputs(sortArguments(args))))

test('a title stays on its line, and cannot steer the terminal', async () => {
  const [, , head] = (await printed('f=x^2+y^2', 'title=one\nComplete\r\n\x1b[2J\u202Etwo')).split('\n')
  expect(head).toMatch(/^one Complete \uFFFD\[2J\uFFFDtwo · /)
})

test('the text opens with the answer, and gives each point one line', async () => {
  const text = await printed('f=maximise x^2*y on x^2+y^2=3')
  expect(text).toMatch(/^Maximum 2, at \(±√2, 1\): proved/)
  expect(text.match(/^[mM]\d/gm)).toEqual(['m1', 'm2', 'm3', 'M1', 'M2', 'M3'])
  expect(text).toMatch(/^M3 .*1\.414214.*f = 2 at \(√2, 1\) +absolute maximum; λ = 1$/m)
})

test('the table of runs says how each ended', async () => {
  const text = await printed('f=x^2-y^2', 'view=-2,2,-2,2', 'run=1@0.5,0.5')
  expect(text).toMatch(/^ +1 .* saddle .* 0 +0 +0 +−2, 2$/im)
})

test('numbers line up on their points, and an empty column is left out', () => {
  const columns = [
    { title: 'n', isNumber: true, text: (row) => row },
    { title: 'empty', text: () => '' },
  ]
  expect(textTable(columns, ['1.25', '100'])).toEqual(['     n', '──────', '  1.25', '100'])
})

test('arguments are told apart as a file, a link and keys', () => {
  expect(sortArguments(['package.json', 'f=x&view=0,1', 'title=A & B'])).toEqual({
    file: 'package.json',
    link: 'f=x&view=0,1',
    literals: [['title', 'A & B']],
  })
  expect(() => sortArguments(['#f=x', '#f=y'])).toThrow(/more than one link/)
  expect(() => sortArguments(['x^2'])).toThrow(/Give a formula as f=/)
})
