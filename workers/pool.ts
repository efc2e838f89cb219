import { proxy, wrap, type Remote } from 'comlink'
import type { Source } from '../src/problem/source'
import type { Jobs } from './api'
import type { Service } from './worker'

type Result<Name extends keyof Jobs> = ReturnType<Jobs[Name]>
type Args<Name extends keyof Jobs> = Parameters<Jobs[Name]> extends [unknown, ...infer Rest] ? Rest : never

export interface CallOptions<T> {
  signal: AbortSignal
  report?: (partial: T) => void
  /** It waits for every job that is not. */
  background?: boolean
}

interface Call extends CallOptions<never> {
  name: keyof Jobs
  source: Source
  args: unknown[]
  resolve(result: never): void
  reject(reason: unknown): void
  crashes: number
}

interface Member {
  worker: Worker
  service: Remote<Service>
  call?: Call
}

/** An abandoned job may finish within this many milliseconds. After that, a new worker is cheaper. */
const GRACE = 150
const MOST_WORKERS = 8

/** Runs jobs on workers, which are started when needed and replaced when they crash or must be interrupted. */
export class Pool {
  private readonly members = new Set<Member>()
  private queue: Call[] = []
  private readonly watched = new WeakSet<AbortSignal>()

  constructor(private readonly size = Math.min(navigator.hardwareConcurrency || 2, MOST_WORKERS)) {}

  call<Name extends keyof Jobs>(
    name: Name,
    source: Source,
    args: Args<Name>,
    options: CallOptions<Result<Name>>,
  ): Promise<Result<Name>> {
    return new Promise((resolve, reject) => {
      const { signal } = options
      signal.throwIfAborted()
      if (!this.watched.has(signal)) signal.addEventListener('abort', () => this.abandon(signal))
      this.watched.add(signal)
      this.queue.push({ ...options, name, source, args, resolve, reject, crashes: 0 })
      this.dispatch()
    })
  }

  private abandon(signal: AbortSignal): void {
    for (const call of this.queue) if (call.signal === signal) call.reject(signal.reason)
    this.queue = this.queue.filter((call) => call.signal !== signal)
    for (const member of this.members) {
      const { call } = member
      if (call?.signal !== signal) continue
      call.reject(signal.reason)
      setTimeout(() => member.call === call && this.retire(member), GRACE)
    }
  }

  private dispatch(): void {
    while (this.queue.length > 0) {
      const member =
        [...this.members].find(({ call }) => !call) ?? (this.members.size < this.size ? this.hire() : undefined)
      if (!member) return
      const [call] = this.queue.splice(
        Math.max(
          0,
          this.queue.findIndex(({ background }) => !background),
        ),
        1,
      )
      member.call = call
      const settle = (deliver: (outcome: never) => void) => (outcome: unknown) => {
        member.call = undefined
        this.dispatch()
        deliver(outcome as never)
      }
      member.service.perform(call.name, call.source, call.args).then(settle(call.resolve), settle(call.reject))
    }
  }

  private hire(): Member {
    const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' })
    const member: Member = { worker, service: wrap<Service>(worker) }
    worker.addEventListener('error', (event) => {
      event.preventDefault()
      this.mourn(member)
    })
    const lock = `worker ${Math.random()}`
    const onProgress = (partial: unknown): void => member.call?.report?.(partial as never)
    void member.service.connect(proxy(onProgress), lock).then((held) => {
      if (held) void navigator.locks.request(lock, () => this.mourn(member))
    })
    this.members.add(member)
    return member
  }

  /** A crashed worker's job is tried once more on a new one. */
  private mourn(member: Member): void {
    const { call } = member
    if (call && !call.signal.aborted) {
      if (call.crashes++ === 0) this.queue.unshift(call)
      else call.reject(new Error('The worker crashed twice. It may be out of memory, or its file could not be loaded.'))
    }
    this.retire(member)
  }

  private retire(member: Member): void {
    member.call = undefined
    member.worker.terminate()
    this.members.delete(member)
    this.dispatch()
  }
}
