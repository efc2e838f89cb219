import { proxy, wrap } from 'comlink'
import { cargoOf } from '../src/potentials/kinds'
import type { Runner } from '../src/results/work'
import { Pool, type Connection, type Listener } from './pool'
import type { Service } from './worker'

const MOST_WORKERS = 8

function connect({ onProgress, onDeath }: Listener): Connection {
  const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' })
  const service = wrap<Service>(worker)
  worker.addEventListener('error', (event) => {
    event.preventDefault()
    onDeath()
  })
  const lock = `worker ${Math.random()}`
  void service.connect(proxy(onProgress), lock).then((isHeld) => {
    if (isHeld) void navigator.locks.request(lock, onDeath)
  })
  return { perform: (order) => service.perform(order), terminate: () => worker.terminate() }
}

/** Gets work done by a Web Worker for each core. */
export const workerRunner = (): Runner =>
  new Pool(Math.min(navigator.hardwareConcurrency || 2, MOST_WORKERS), connect, cargoOf).run
