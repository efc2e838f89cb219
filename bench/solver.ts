import assert from 'node:assert'
import { compileFormula } from '../src/formula/compile'
import { createSearch } from '../src/solver/search'
import { regionOf } from '../src/solver/settings'
import { landscapeOf } from '../test-data/landscapes'
import surfaces from '../test-data/surfaces.json'
import { MULLER_BROWN, PLACES, timeEvaluation } from './formula'
import { faster, medians, time, within } from './measure'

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
    const search = (method) => () =>
      time(async () =>
        assert.equal(
          (await landscapeOf(formula, view, { method, requests, seeds: undefined })).points.length,
          points.length,
        ),
      )
    const searches = [search('cubic'), search('dynamics')]
    await medians(5, searches)
    faster(`the downward landscape of ${name}, against saddle dynamics`, ...(await medians(11, searches)), 5)
  }
}
