import { expose, transfer } from 'comlink'
import { energyOf, type Source } from '../src/problem/source'
import { jobs, type Jobs } from './api'

const PROGRESS_INTERVAL = 80
/** Below this many bytes, copying a buffer is cheaper than transferring it. */
const WORTH_TRANSFERRING = 4096

let sendProgress: (partial: unknown) => void = () => {}

function largeBuffers(value: unknown, found = new Set<ArrayBuffer>()): Set<ArrayBuffer> {
  if (ArrayBuffer.isView(value)) {
    if (value.byteLength >= WORTH_TRANSFERRING) found.add(value.buffer as ArrayBuffer)
  } else if (value && typeof value === 'object' && typeof (value as unknown[])[0] !== 'number') {
    for (const part of Object.values(value)) largeBuffers(part, found)
  }
  return found
}

const service = {
  /** Takes the progress callback, and holds the named lock for life: its release tells the pool of a silent death. */
  connect(onProgress: (partial: unknown) => void, lock: string): Promise<boolean> {
    sendProgress = onProgress
    return new Promise((resolve) => {
      const held = navigator.locks?.request(lock, () => (resolve(true), new Promise(() => {})))
      if (held) held.catch(() => resolve(false))
      else resolve(false)
    })
  },

  async perform(name: keyof Jobs, source: Source, args: unknown[]): Promise<unknown> {
    const energy = await energyOf(source)
    let last = performance.now()
    const report = (partial: () => unknown): void => {
      if (performance.now() - last < PROGRESS_INTERVAL) return
      sendProgress(partial())
      last = performance.now()
    }
    const result: unknown = Reflect.apply(jobs[name], undefined, [{ source, energy, report }, ...args])
    return result && typeof result === 'object' ? transfer(result, [...largeBuffers(result)]) : result
  },
}

export type Service = typeof service

expose(service)
