import { expect, test } from 'vitest'
import { withFormula, withKind } from './edit'
import { readLink, writeLink } from './link'
import { isRace, withMethod, withRace } from './races'
import { toShare } from './slides'

const problemOf = (link) => readLink(link).problem
const runsIn = (problem) => decodeURIComponent(writeLink(problem)).match(/(?<=run=)[^&]*/g)

test('a race takes the place of the runs from its start, and leaves the others', () => {
  const raced = withRace(problemOf('example=four-well&run=0@1,1&run=2@1,1&run=0@0,1&inspect=2,0'), [1, 1])
  expect(runsIn(raced)).toEqual(['0@0,1', '1@1,1', '1@1,1@newton', '1@1,1@descent'])
  expect([isRace(raced, 0), isRace(raced, 1), raced.display.inspected]).toEqual([false, true, undefined])
  expect(runsIn(withRace(problemOf('example=four-well&k=2'), [1, 1]))[0]).toBe('2@1,1')
})

test('choosing a method runs the start again, for the chosen index if it had several', () => {
  const newton = withMethod(problemOf(''), 'newton', 2)
  expect(runsIn(newton)).toEqual(['1@0.8,0.7@newton'])
  expect(runsIn(withMethod(newton, undefined, 0))).toEqual(['1@0.8,0.7'])
  expect(withMethod(problemOf('example=four-well'), 'descent', -1).approach.nextMethod).toBe('descent')
})

test('a text that asks for an extreme is answered without Enter, and another is not', () => {
  const typed = (text) => withFormula(problemOf(''), text, 'a').question.landscape
  expect([typed('maximise x y on x+y=1'), typed('x y on x+y=1')]).toEqual(['all', undefined])
})

test('a text keeps its words when it is given another kind', () => {
  expect(withKind(problemOf('f=r^-12-r^-6&view=1,2'), 'cluster').question).toMatchObject({
    kind: 'cluster',
    formula: 'r^-12-r^-6',
  })
})

test('while a lesson is written, a link shares it from its first step, with its questions', () => {
  const draft = problemOf(
    'f=x^4&writing=1&step=2&slide=f%3Dx^2 One&slide=f%3Dx^4 Two&question=2 Why $x$?&answer=2 So%2E',
  )
  const { question, display } = problemOf(writeLink(toShare(draft)))
  expect([question.formula, display.isWriting, display.lessonStep]).toEqual(['x^2', undefined, 1])
  expect(display.slides[1]).toEqual({ link: 'f=x^4', text: 'Two', task: 'Why $x$?', answer: 'So.' })
  expect(readLink('f=x&question=1 Why?').complaints).toEqual([expect.stringContaining('an earlier slide')])
})

test('a link keeps the style of its figure', () => {
  const link =
    '#v=1&f=x&figure.spacing=0.5&figure.ceiling=3&figure.colours=viridis&figure.hide=lines,legend&figure.x=a&figure.width=85'
  expect(decodeURIComponent(writeLink(problemOf(link)))).toBe(link)
  expect(readLink('f=x&figure.hide=sky').complaints).toHaveLength(1)
})
