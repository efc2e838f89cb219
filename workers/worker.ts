import { expose, transfer } from 'comlink'
import { receiveCargo } from '../src/potentials/kinds'
import { doWork } from '../src/results/work'
import type { Listener, Order } from './pool'

/** Below this many bytes, copying a buffer is cheaper than transferring it. */
const WORTH_TRANSFERRING = 4096

let sendProgress: Listener['onProgress'] = () => {}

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
  connect(onProgress: Listener['onProgress'], lock: string): Promise<boolean> {
    sendProgress = onProgress
    return new Promise((resolve) => {
      const held = navigator.locks?.request(lock, () => {
        resolve(true)
        return new Promise(() => {})
      })
      if (held) held.catch(() => resolve(false))
      else resolve(false)
    })
  },

  async perform({ ticket, name, source, args, cargo }: Order): Promise<unknown> {
    if (cargo) receiveCargo(source, cargo)
    const result = await doWork(name, source, args, (partial) => sendProgress(ticket, partial))
    return result && typeof result === 'object' ? transfer(result, [...largeBuffers(result)]) : result
  },
}

export type Service = typeof service

expose(service)
