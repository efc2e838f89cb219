import assert from 'node:assert'
import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { findCriticalPoint, landauDeGennes, modifiedRosenbrock } from '../src'
import { MODELS } from '../src/problem/models'
import { energyOf } from '../src/problem/source'
import { createSearch } from '../src/solver/search'
import { modelLandscape } from '../test-data/landscapes'
import { faster, medians, megabytes, row, time, within } from './measure'

setFlagsFromString('--expose-gc')
const collect = runInNewContext('gc')

/** External memory is that of typed arrays and of WebAssembly. */
function bytesHeld() {
  const { heapUsed, external } = process.memoryUsage()
  return heapUsed + external
}

function bytesInUse() {
  collect()
  collect()
  return bytesHeld()
}

/** Milliseconds until the gradient norm is first below 10⁻⁸. */
function rosenbrockSearch(dimension, settings, onStep = () => {}) {
  const energy = modifiedRosenbrock(Float64Array.from({ length: dimension }, (_, i) => (i ? 1 : -1000)))
  const region = { length: MODELS['modified-rosenbrock'].length({ dimension }) }
  const began = performance.now()
  let took
  createSearch(energy, { index: 1, region, tolerance: 1e-12, ...settings })(energy.start(0), ({ gradientNorm }) => {
    if (gradientNorm < 1e-8) took ??= performance.now() - began
    onStep()
  })
  assert(took)
  return took
}

function peakBytes(dimension) {
  const before = bytesInUse()
  let peak = 0
  rosenbrockSearch(dimension, {}, () => (peak = Math.max(peak, bytesInUse() - before)))
  return peak
}

export async function rosenbrock() {
  const timed = (dimension, settings) => () => rosenbrockSearch(dimension, settings)
  const [usual, dense, dynamics] = await medians(15, [
    timed(100, {}),
    timed(100, { sigma: 80 }),
    timed(100, { method: 'dynamics', timeStep: 1e-3 }),
  ])
  faster('modified Rosenbrock, d = 100, against saddle dynamics, both with LOBPCG', usual, dynamics, 10)
  faster('the same with σ = 80 and the exact dense solvers', dense, dynamics)
  within('d = 10,000 against d = 1,000: time', ...(await medians(7, [timed(10_000, {}), timed(1000, {})])), 15)
  within(
    'd = 10,000 against d = 1,000: memory',
    ...(await medians(3, [() => peakBytes(10_000), () => peakBytes(1000)])),
    15,
    megabytes,
  )
}

/** The last two energies are kept, and with them the kernels of their Poisson solvers. */
const dropEnergies = () => Promise.all(['x+y', 'x-y'].map((formula) => energyOf({ formula, parameters: {} })))

/** The kernels fall back to JavaScript when they are refused memory. */
async function withoutSimd(work) {
  const { Memory } = WebAssembly
  await dropEnergies()
  WebAssembly.Memory = undefined
  const result = await work().finally(() => (WebAssembly.Memory = Memory))
  await dropEnergies()
  return result
}

/** The paper's settings are stopped once they have taken this many times as long. */
const PATIENCE = 6

export async function crystal() {
  const link = 'example=landau-de-gennes&landscape=all'
  const landscape = () => time(async () => assert.equal((await modelLandscape(link)).points.length, 7))
  const [ours, plain] = await medians(7, [landscape, () => withoutSimd(landscape)])
  const deadline = performance.now() + PATIENCE * ours
  const timeUp = new Error('time is up')
  let stopped = false
  const paper = await time(() =>
    modelLandscape(`${link}&mesh=fine&preconditioner=off&krylov=200`, [], () => {
      if (performance.now() > deadline) throw timeUp
    }).catch((error) => assert((stopped = error === timeUp), error)),
  )
  faster(
    "the Landau–de Gennes landscape at 64 cells on one thread, against the paper's settings",
    ours,
    paper,
    5,
    stopped,
  )

  faster('the same against the default settings without WebAssembly SIMD', ours, plain, 1.5)

  const search = (cells) => () => {
    const energy = landauDeGennes(cells, 30)
    return time(() => assert.equal(findCriticalPoint(energy, energy.start(0), { index: 4, length: 3 }).name, 'WORS'))
  }
  within(
    'one Landau–de Gennes search at 128 cells, against 64',
    ...(await medians(3, [search(128), search(64)], { warm: false })),
    6,
  )
  const before = bytesInUse()
  let peak = 0
  await modelLandscape(link, [], () => (peak = Math.max(peak, bytesHeld() - before)))
  row(
    'memory that the 64-cell landscape adds, between searches, garbage included',
    megabytes(peak),
    '',
    '',
    'under 300 MB',
    peak < 300e6,
  )
}
