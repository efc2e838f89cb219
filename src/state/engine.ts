import { InputError } from '../base/inputError'
import { Loading } from '../base/loading'
import { fittedWhenLoaded } from '../problem/link'
import type { Problem } from '../problem/problem'
import { trySetUp, type Setup } from '../problem/setup'
import { JobCache } from '../results/jobs'
import { derivePaper } from '../results/paper'
import { deriveScene } from '../results/scene'
import type { Runner } from '../results/work'
import { useStore } from './store'

/** Milliseconds for which a new scene waits for its results, so that they appear together. */
const HOLD = { step: 120, live: 400 }
const PROGRESS_INTERVAL = 100

let jobs: JobCache
let runner: Runner
let setup: Setup | undefined
/** A drag has moved on since `setup` was taken up. */
let behind = false
let shown = true
/** The Problem waits for code or data. */
let isLoading = false
let due = 0
let timer: ReturnType<typeof setTimeout> | undefined

function advanceIn(delay: number): void {
  clearTimeout(timer)
  if (delay === 0 && !jobs.isPending(true) && !shown) advance()
  else timer = setTimeout(advance, delay)
}

/** Takes up the store's Problem. If it cannot be used, the last good one stays. */
function takeUp(): void {
  const { problem, live } = useStore.getState()
  const tried = trySetUp(problem)
  isLoading = tried instanceof Loading
  if (isLoading) return void takeUpWhenLoaded(problem)
  if (!(tried instanceof InputError)) setup = tried
  behind = false
  shown = false
  due = performance.now() + (live ? HOLD.live : HOLD.step)
  useStore.setState({ fault: tried instanceof InputError ? tried : undefined, computing: true })
  advance()
}

async function takeUpWhenLoaded(waiting: Problem): Promise<void> {
  useStore.setState({ fault: undefined, computing: true })
  const { problem, complaints } = await fittedWhenLoaded({ problem: waiting, complaints: [] })
  const { problem: newest, notices, cause } = useStore.getState()
  if (newest !== waiting) return
  // What an edit leaves out of place is dropped silently, as at any edit.
  useStore.setState({
    problem: { ...problem },
    cause: 'continuation',
    notices: cause === 'address' ? [...notices, ...complaints] : notices,
  })
}

function advance(): void {
  const { live, scene: previous, problem, pixels } = useStore.getState()
  const derived = jobs.pass((need) => {
    if (!problem.display.page)
      return { scene: setup && deriveScene(setup, need, { live, previous, pixels }), paper: undefined }
    return { scene: undefined, paper: derivePaper(problem, (curve) => deriveScene(curve, need, { live: false })) }
  })
  const wait = due - performance.now()
  if (wait > 0 && jobs.isPending(!shown)) return advanceIn(wait)
  clearTimeout(timer)
  shown = true
  due = performance.now() + PROGRESS_INTERVAL
  const computing = behind || isLoading || jobs.isPending()
  const failures = [...new Set(jobs.errors.map(({ message }) => message))]
  useStore.setState({ ...derived, computing, cancelled: jobs.has('cancelled'), failures })
  if (behind) takeUp()
}

/** Keeps the scene up with the Problem. A drag is followed one scene at a time, so the newest value wins. */
export function startEngine(run: Runner): void {
  runner = run
  jobs = new JobCache(run, () => advanceIn(0))
  useStore.subscribe((state, before) => {
    const resized = state.pixels !== before.pixels && state.problem.display.shade === 'basins'
    if (state.problem === before.problem && state.live === before.live && !resized) return
    if (state.live && before.live && !shown) behind = true
    else takeUp()
  })
  takeUp()
}

/** Starts on the results of a change that is likely to come. Without one, it drops what was started. */
export function foresee(problem?: Problem): void {
  const { live, scene: previous, pixels } = useStore.getState()
  const likely = problem && trySetUp(problem)
  if (!likely || likely instanceof InputError) jobs.foresee()
  else jobs.foresee((need) => deriveScene(likely, need, { live, previous, pixels }))
}

/** For work that goes on beside the scene. */
export const runWork: Runner = (...job) => runner(...job)

export function cancel(): void {
  jobs.cancel()
  advance()
}

export function retry(): void {
  jobs.retry()
  takeUp()
}
