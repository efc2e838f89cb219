import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { Pool } from './pool'

const SOURCE = { kind: 'formula', digest: '', text: 'x y', parameters: {} }

beforeEach(() => vi.useFakeTimers())
afterEach(() => vi.useRealTimers())

/** A pool of fake workers, each of which finishes, reports or dies when the test says. */
function poolOf(size) {
  const workers = []
  const pool = new Pool(size, ({ onProgress, onDeath }) => {
    const worker = { orders: [], terminate: vi.fn(), die: onDeath }
    worker.report = (order, partial) => onProgress(order.ticket, partial)
    worker.perform = (order) =>
      new Promise((resolve, reject) => {
        worker.orders.push(order)
        worker.finish = async (result) => {
          resolve(result)
          await vi.advanceTimersByTimeAsync(0)
        }
        worker.fail = reject
      })
    workers.push(worker)
    return worker
  })
  function ask(label, options = {}) {
    const controller = new AbortController()
    const job = { report: vi.fn(), abort: () => controller.abort() }
    job.result = pool.run('run', SOURCE, [label], { signal: controller.signal, report: job.report, ...options })
    job.result.catch(() => {})
    return job
  }
  return { workers, ask }
}
const labels = ({ orders }) => orders.map(({ args }) => args[0])

test("progress that arrives after its job's result does not reach the worker's next job", async () => {
  const { workers, ask } = poolOf(1)
  const first = ask('first')
  const second = ask('second')
  const [worker] = workers
  worker.report(worker.orders[0], 'in time')
  await worker.finish('done')
  worker.report(worker.orders[0], 'late')
  worker.report(worker.orders[1], 'its own')
  expect(first.report.mock.calls).toEqual([['in time']])
  expect(second.report.mock.calls).toEqual([['its own']])
  expect(await first.result).toBe('done')
})

test('workers are hired as needed up to the size, and background jobs wait for the others', async () => {
  const { workers, ask } = poolOf(2)
  ask('a')
  expect(workers).toHaveLength(1)
  ask('b')
  ask('later', { background: true })
  ask('urgent')
  await workers[0].finish()
  await workers[0].finish()
  expect(workers.map(labels)).toEqual([['a', 'urgent', 'later'], ['b']])
})

test('an abandoned job keeps its worker if it ends soon, and loses it if not', async () => {
  const { workers, ask } = poolOf(1)
  const quick = ask('quick')
  const queued = ask('never started')
  const slow = ask('slow')
  quick.abort()
  queued.abort()
  await expect(queued.result).rejects.toThrow(/abort/)
  await workers[0].finish()
  await vi.advanceTimersByTimeAsync(1000)
  expect(workers[0].terminate).not.toHaveBeenCalled()

  ask('next')
  slow.abort()
  await vi.advanceTimersByTimeAsync(1000)
  expect(workers[0].terminate).toHaveBeenCalledOnce()
  expect(workers.map(labels)).toEqual([['quick', 'slow'], ['next']])
})

test('a job outlives one crash, and fails at the second', async () => {
  const { workers, ask } = poolOf(1)
  const lucky = ask('lucky')
  const unlucky = ask('unlucky')
  workers[0].die()
  await workers[1].finish('done')
  expect(await lucky.result).toBe('done')
  workers[1].die()
  workers[2].die()
  await expect(unlucky.result).rejects.toThrow(/crashed twice/)
})

test('a job that throws fails alone', async () => {
  const { workers, ask } = poolOf(1)
  const bad = ask('bad')
  ask('good')
  workers[0].fail(new Error('no'))
  await expect(bad.result).rejects.toThrow('no')
  expect(workers.map(labels)).toEqual([['bad', 'good']])
})
