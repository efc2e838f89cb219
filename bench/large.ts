import assert from 'node:assert'
import { findCriticalPoint, landauDeGennes, modifiedRosenbrock } from '../src'
import { createSearch } from '../src/solver/search'
import { modelLandscape } from '../test-data/landscapes'
import { faster, medians, megabytes, time, within } from './measure'
import { bytesInUse } from './memory'

/** Milliseconds until the gradient norm is first below 10⁻⁸. */
function rosenbrockSearch(dimension, settings, onStep = () => {}) {
  const energy = modifiedRosenbrock(Float64Array.from({ length: dimension }, (_, i) => (i ? 1 : -1000)))
  const region = { length: 2 * Math.sqrt(dimension) }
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
  const [usual, ...dynamics] = await medians(15, [
    timed(100, {}),
    timed(100, { method: 'dynamics', timeStep: 1e-3 }),
    timed(100, { method: 'dynamics' }),
  ])
  faster('modified Rosenbrock, d = 100, against saddle dynamics, both with LOBPCG', usual, Math.min(...dynamics), 10)
  within('d = 10,000 against d = 1,000: time', ...(await medians(7, [timed(10_000, {}), timed(1000, {})])), 15)
  within(
    'd = 10,000 against d = 1,000: memory',
    ...(await medians(3, [() => peakBytes(10_000), () => peakBytes(1000)])),
    15,
    megabytes,
  )
}

/** The paper's settings are stopped once they have taken this many times as long. */
const PATIENCE = 6

export async function crystal() {
  const link = 'example=landau-de-gennes&landscape=all'
  const landscape = () => time(async () => assert.equal((await modelLandscape(link)).points.length, 7))
  const [ours] = await medians(5, [landscape])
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

  const search = (cells) => () => {
    const energy = landauDeGennes(cells, 30)
    return time(() => assert.equal(findCriticalPoint(energy, energy.start(0), { index: 4, length: 3 }).name, 'WORS'))
  }
  within(
    'one Landau–de Gennes search at 128 cells, against 64',
    ...(await medians(3, [search(128), search(64)], { warm: false })),
    6,
  )
}
