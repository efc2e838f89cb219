import { expect, test } from 'vitest'
import { withFormula } from './edit'
import { readLink, writeLink } from './link'
import { EMPTY } from './problem'
import { formulaText, setUp } from './setup'
import { withLikelierVariables, withVariables } from './variables'

const LANDAU = 'def F(m, r, u):\n    return r*m**2 + u*m**4'
const typed = (problem, text) => withLikelierVariables(problem, withFormula(problem, text, formulaText(problem)))

test('a program that is typed gets the likelier variables, and its link says so', () => {
  const problem = typed(EMPTY, LANDAU)
  expect(setUp(readLink(writeLink(problem)).problem)).toMatchObject({ variables: ['m'], sliders: ['r', 'u'] })
  expect(setUp(problem).plainValue()).toBe('F(0.3) = 0.0981')
})

test('a link that names none keeps its reading, even through an edit', () => {
  const { problem } = readLink(`f=${encodeURIComponent(LANDAU)}`)
  expect(setUp(typed(problem, `${LANDAU} + m`)).variables).toEqual(['m', 'r', 'u'])
})

test('a pick outlasts edits, until the inputs change', () => {
  const picked = withVariables(typed(EMPTY, LANDAU), ['m', 'r'])
  expect(setUp(typed(picked, `${LANDAU} + m`)).variables).toEqual(['m', 'r'])
  expect(setUp(typed(picked, LANDAU.replaceAll(/\br\b/g, 'a'))).variables).toEqual(['m'])
})

const TWO = 'def one(x):\n    return x**4\ndef two(x):\n    return x*x'

test('a program that is typed gets the likelier function, and a link that names none keeps its own', () => {
  const problem = typed(EMPTY, TWO)
  expect(setUp(readLink(writeLink(problem)).problem).entries[0]).toBe('one')
  expect(typed(problem, `${TWO}\nminimize(two, 1)`).choices.function).toBeUndefined()
  const { problem: old } = readLink(`f=${encodeURIComponent(TWO)}`)
  expect(setUp(typed(old, `${TWO} + x`)).entries[0]).toBe('two')
})

test('a function that the user picked outlasts edits', () => {
  const { problem } = readLink(`f=${encodeURIComponent(TWO)}&function=two`)
  expect(setUp(typed(problem, `${TWO} + x`)).entries[0]).toBe('two')
})
