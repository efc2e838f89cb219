import { expect, test, vi } from 'vitest'
import { JobCache } from './jobs'
import { localRunner } from './work'

function setUp() {
  const [onChange, signals] = [vi.fn(), []]
  const ask = (key) => (need) => need([key], async ({ signal }) => (signals.push(signal), `result of ${key}`))
  return { jobs: new JobCache(localRunner(), onChange), onChange, signals, ask }
}

test('a foreseen job disturbs nothing, and its result is there when a pass needs it', async () => {
  const { jobs, onChange, signals, ask } = setUp()
  jobs.foresee(ask('run'))
  jobs.pass(() => {})
  expect(jobs.isPending()).toBe(false)
  await new Promise((resolve) => setTimeout(resolve))
  expect(onChange).not.toHaveBeenCalled()
  expect(jobs.pass(ask('run'))).toEqual({ state: 'done', value: 'result of run' })
  expect(signals).toHaveLength(1)
})

test('foreseeing anew abandons what was foreseen, but nothing that a pass has taken up', async () => {
  const { jobs, onChange, signals, ask } = setUp()
  jobs.foresee((need) => ['taken', 'dropped'].forEach((key) => ask(key)(need)))
  jobs.pass(ask('taken'))
  jobs.foresee(ask('taken'))
  jobs.foresee()
  expect(signals.map(({ aborted }) => aborted)).toEqual([false, true])
  await vi.waitFor(() => expect(onChange).toHaveBeenCalledOnce())
})
