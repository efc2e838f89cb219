import { keyOf, type Source } from '../potentials/kinds'
import type { CallOptions, Runner, WorkArgs, WorkName, WorkResult } from './work'

/** A computation's state. It is replaced, never changed, so it can be compared by identity. */
export interface Job<T> {
  state: 'pending' | 'done' | 'cancelled' | 'failed'
  /** The result, or as much of it as has arrived. */
  value?: T
  error?: Error
}

export interface Channel<T> extends CallOptions<T> {
  report(partial: T): void
  run: Runner
}

/** Gives the job with that key, and starts it if there is none. The key must hold all that the result depends on. */
export type Need = <T>(
  key: unknown[],
  start: (channel: Channel<T>) => Promise<T>,
  options?: { background?: boolean },
) => Job<T>

/** The job that is one piece of work. */
export function ask<Name extends WorkName>(
  need: Need,
  name: Name,
  source: Source,
  args: WorkArgs<Name>,
  options?: { background?: boolean },
): Job<WorkResult<Name>> {
  return need([name, keyOf(source), args], ({ run, ...call }) => run(name, source, args, call), options)
}

interface Entry {
  job: Job<unknown>
  controller: AbortController
  background: boolean
}

/** Remembers jobs by key, and abandons each as soon as a pass no longer needs it. */
export class JobCache {
  private entries = new Map<string, Entry>()
  private foreseen = new Map<string, Entry>()

  constructor(
    private readonly run: Runner,
    private readonly onChange: () => void,
  ) {}

  pass<T>(derive: (need: Need) => T): T {
    const before = this.entries
    this.entries = new Map()
    try {
      return derive(
        this.needFrom((key, start) => {
          const entry = this.entries.get(key) ?? before.get(key) ?? this.foreseen.get(key) ?? start()
          this.foreseen.delete(key)
          this.entries.set(key, entry)
          return entry
        }),
      )
    } finally {
      for (const [key, { controller }] of before) if (!this.entries.has(key)) controller.abort()
    }
  }

  /** Starts jobs that a pass may soon need, in place of those foreseen before. Until then they count for nothing. */
  foresee(derive?: (need: Need) => void): void {
    for (const { controller } of this.foreseen.values()) controller.abort()
    this.foreseen.clear()
    derive?.(
      this.needFrom((key, start) => {
        const entry = this.entries.get(key) ?? this.foreseen.get(key) ?? start()
        if (!this.entries.has(key)) this.foreseen.set(key, entry)
        return entry
      }),
    )
  }

  /** `obtain` gives the entry with that key, and calls `start` if it has none. */
  private needFrom(obtain: (key: string, start: () => Entry) => Entry): Need {
    return <R>(parts: unknown[], start: (channel: Channel<R>) => Promise<R>, { background = false } = {}) => {
      const key = JSON.stringify(parts)
      return obtain(key, () => this.start(key, start, background)).job as Job<R>
    }
  }

  private start<T>(key: string, start: (channel: Channel<T>) => Promise<T>, background: boolean): Entry {
    const entry: Entry = { job: { state: 'pending' }, controller: new AbortController(), background }
    const { signal } = entry.controller
    const update = (job: Job<unknown>): void => {
      if (signal.aborted || entry.job.state !== 'pending') return
      entry.job = job
      if (this.entries.has(key)) this.onChange()
    }
    const report = (value: T): void => update({ state: 'pending', value })
    start({ signal, background, report, run: this.run }).then(
      (value) => update({ state: 'done', value }),
      (reason: unknown) =>
        update({ state: 'failed', error: reason instanceof Error ? reason : new Error(String(reason)) }),
    )
    return entry
  }

  /** Whether anything is pending; or, with `foreground`, anything that the screen waits for. */
  isPending(foreground = false): boolean {
    return [...this.entries.values()].some(
      ({ job, background }) => job.state === 'pending' && !(foreground && background),
    )
  }

  has(state: Job<unknown>['state']): boolean {
    return [...this.entries.values()].some(({ job }) => job.state === state)
  }

  get errors(): Error[] {
    return [...this.entries.values()].flatMap(({ job }) => job.error ?? [])
  }

  /** Stops all that is pending. What has arrived is kept. */
  cancel(): void {
    for (const entry of this.entries.values()) {
      if (entry.job.state !== 'pending') continue
      entry.job = { ...entry.job, state: 'cancelled' }
      entry.controller.abort()
    }
  }

  /** Forgets cancelled and failed jobs, so that the next pass starts them again. */
  retry(): void {
    for (const [key, { job }] of this.entries)
      if (job.state === 'cancelled' || job.state === 'failed') this.entries.delete(key)
  }
}
