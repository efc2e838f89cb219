import assert from 'node:assert'
import { compileFormula } from '../src/formula/compile'
import { build } from '../src/landscape/build'
import { perform } from '../src/landscape/task'
import { createSearch } from '../src/solver/search'
import { regionOf } from '../src/solver/settings'
import surfaces from '../test-data/surfaces.json'
import { MULLER_BROWN, PLACES, timeEvaluation } from './formula'
import { faster, medians, row, time, within } from './measure'

/** Whole searches, with their rejected trials and the checks at their ends, divided by their steps. */
export async function step() {
  const energy = compileFormula(MULLER_BROWN.formula)
  const searches = [0, 1].map((index) => createSearch(energy, { index, region: regionOf(MULLER_BROWN.view) }))
  const perStep = async () => {
    let steps = 0
    const took = await time(() =>
      searches.forEach((search) => PLACES.forEach((start) => (steps += search(start).steps))),
    )
    return took / steps
  }
  const times = await medians(21, [perStep, () => timeEvaluation(energy.expand, 200)])
  within('a solver step on Müller–Brown, against one evaluation', ...times, 10)
}

export async function downward() {
  for (const name of ['butterfly', 'cube']) {
    const { formula, view, points } = surfaces[name]
    const requests = points
      .filter(({ index }) => index === view.length / 2)
      .map(({ index, position }) => ({ direction: 'down', task: { index, start: position } }))
    const energy = compileFormula(formula)
    const search = async (method, searched = energy) => {
      const plan = { region: regionOf(view), method, requests }
      const landscape = await build(plan, { explore: async (tasks) => perform(searched, plan, tasks) })
      assert.equal(landscape.points.length, points.length)
    }
    const methods = ['cubic', 'dynamics']
    const timed = methods.map((method) => () => time(() => search(method)))
    await medians(50, timed)
    faster(`the downward landscape of ${name}, against saddle dynamics`, ...(await medians(51, timed)), 5)

    const counts = [0, 0]
    for (const [n, method] of methods.entries())
      await search(method, { ...energy, expand: (...given) => (counts[n]++, energy.expand(...given)) })
    row('the same in evaluations of the derivatives', ...counts, `${(counts[1] / counts[0]).toFixed(1)}× fewer`)
  }
}
