import { InputError } from '../src/base/inputError'
import { cargoOf } from '../src/potentials/kinds'
import type { Opened } from '../src/problem/link'
import { compute, type Computed, type ProgressListener } from '../src/results/compute'
import { toJson } from '../src/results/export'
import { Pool } from '../workers/pool'
import { fail, printable } from './fail'
import { openInputs, sortArguments } from './inputs'
import { report } from './report'
import { patientRunner } from './runner'
import { connectThread } from './threads'

/// <reference types="node" />

/** Milliseconds of work that pass without a word, and between words. */
const PATIENCE = 400
const INTERVAL = 100
const CLEAR_LINE = '\r\x1b[K'

/** One line on a terminal, written over and over. A pipe or a log gets none. */
function progressLine(): { show: ProgressListener; clear(): void } {
  const { stderr } = process
  let due = performance.now() + PATIENCE
  let isShown = false
  return {
    show(activity) {
      if (!stderr.isTTY || performance.now() < due) return
      stderr.write(CLEAR_LINE + activity)
      due = performance.now() + INTERVAL
      isShown = true
    },
    clear() {
      if (isShown) stderr.write(CLEAR_LINE)
    },
  }
}

/** The status of a program that Ctrl-C has stopped. */
const INTERRUPTED = 130

async function computeOnThreads(opened: Opened, jobs: number): Promise<Computed> {
  const progress = progressLine()
  const pool = new Pool(jobs, connectThread, cargoOf)
  const stop = new AbortController()
  const interrupt = (): void => stop.abort()
  process.once('SIGINT', interrupt)
  try {
    return await compute(opened, { onProgress: progress.show, run: patientRunner(pool), signal: stop.signal })
  } finally {
    process.off('SIGINT', interrupt)
    progress.clear()
    pool.close()
  }
}

export async function run(args: string[], { asJson, jobs }: { asJson: boolean; jobs: number }): Promise<void> {
  if (args.length === 0) fail("Give a file, a link or some keys, as in: saddle-atlas run 'f=x^2 - y^2'", 2)
  // A reader that has seen enough, such as head, is no fault.
  process.stdout.on('error', () => process.exit())
  try {
    const computed = await computeOnThreads(await openInputs(sortArguments(args)), jobs)
    const { exported } = computed
    process.stdout.write(asJson ? toJson(exported) : report(computed))
    for (const note of exported.notes) console.error(`Note: ${printable(note)}`)
    if (exported.unfinished) process.exitCode = INTERRUPTED
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    fail(error.message)
  }
}
