import { expect, test } from 'vitest'
import { freshState } from '../../test-data/freshState'

const VIEW = 'view=-2,2,-2,2'

/** A page whose jobs are done only when the test says. Each result names the parameters that it was asked for. */
async function visit(link) {
  const page = await freshState()
  const calls = []
  page.openProblem(page.readLink(link))
  page.startEngine(
    (name, source, _args, options) =>
      new Promise((resolve, reject) => calls.push({ name, source, resolve, reject, ...options })),
  )
  const alive = () => calls.filter(({ signal, isDone }) => !signal.aborted && !isDone)
  async function finishAll() {
    for (const call of alive()) {
      call.isDone = true
      call.resolve({ of: call.source.parameters })
    }
    await page.wait(1)
  }
  const slide = (a, options) => page.change({ question: { parameters: { a } } }, options)
  return { ...page, calls, alive, finishAll, slide }
}

test('a scene appears with its results, or without them if they are slow', async () => {
  const { now, finishAll, slide, wait } = await visit(`f=a x y&${VIEW}&run=1@1,1`)
  expect(now().scene).toBeUndefined()
  await finishAll()
  expect(now()).toMatchObject({ computing: false, scene: { runs: [{ state: 'done' }], relief: { of: { a: 1 } } } })
  slide(2)
  await wait(500)
  expect(now()).toMatchObject({ computing: true, scene: { runs: [{ state: 'pending' }], relief: undefined } })
})

test('a result for an earlier Problem has nowhere to appear', async () => {
  const { now, alive, slide, wait } = await visit(`f=a x y&${VIEW}&run=1@1,1`)
  const stale = alive()
  slide(2)
  for (const call of stale) call.resolve('stale')
  await wait(500)
  expect(stale.map(({ signal }) => signal.aborted)).toEqual([true, true])
  expect(now().scene.runs).toEqual([{ state: 'pending' }])
})

test('a drag computes one scene at a time, and the newest value wins', async () => {
  const { now, calls, finishAll, slide } = await visit(`f=a x y&${VIEW}`)
  await finishAll()
  for (const a of [2, 3, 4]) slide(a, { subject: 'a', live: true })
  await finishAll()
  await finishAll()
  expect(calls.map(({ source }) => source.parameters.a)).toEqual([1, 2, 4])
  expect(now()).toMatchObject({ computing: false, scene: { relief: { of: { a: 4 } } } })
})

test('a faulty formula keeps the last good scene', async () => {
  const { now, change, finishAll, wait } = await visit(`f=x y&${VIEW}`)
  await finishAll()
  change({ question: { formula: 'x y +' } })
  await wait(500)
  expect(now().fault.message).toMatch(/operand is missing/)
  expect(now().scene.setup.source.text).toBe('x y')
})

test('Cancel keeps what has arrived, and Run again asks for the rest', async () => {
  const { now, alive, cancel, retry, finishAll, wait } = await visit(`f=x y&${VIEW}&run=1@1,1`)
  alive()[0].report('halfway')
  await wait(500)
  cancel()
  expect(now()).toMatchObject({ cancelled: true, computing: false, scene: { runs: [{ value: 'halfway' }] } })
  expect(alive()).toEqual([])
  retry()
  await finishAll()
  expect(now()).toMatchObject({ cancelled: false, scene: { runs: [{ state: 'done' }] } })
})

test('a failure is named once', async () => {
  const { now, alive, wait } = await visit(`f=x y&${VIEW}&run=1@1,1`)
  for (const call of alive()) call.reject(new Error('Out of memory.'))
  await wait(500)
  expect(now()).toMatchObject({ computing: false, failures: ['Out of memory.'] })
})

test('the view and the starts of a scene that lags are not given to another formula', async () => {
  const { now, calls, change, changeInView, startAt, wait } = await visit('f=x^2')
  calls.find(({ name }) => name === 'suggestView').resolve([-2, 2])
  await wait(500)
  expect(now().scene.view).toEqual([-2, 2])
  change({ question: { formula: 'x y z' } })
  changeInView({ question: { landscape: 'all' } })
  startAt([1])
  expect(now().problem.question).toMatchObject({ landscape: 'all', runs: [] })
  expect(now().problem.question.view).toBeUndefined()
})
