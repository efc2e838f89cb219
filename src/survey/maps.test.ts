import { expect, test } from 'vitest'
import surfaces from '../../test-data/surfaces.json'
import { compileFormula } from '../input/compile'
import { distance } from '../numerics/vector'
import { explainStep } from '../solver/explain'
import { METHOD_IDS } from '../solver/methods'
import { regionOf } from '../solver/region'
import { findCriticalPoint, stepsOf } from '../solver/run'
import { basinTile, cellStart, indexShading, joinTiles } from './basins'

const { formula, view } = surfaces['muller-brown']
const energy = compileFormula(formula)

test.each(METHOD_IDS)('each cell of a %s basin map is the search from its start', (method) => {
  const [options, raster] = [
    { index: 1, method, region: regionOf(view) },
    { view, width: 14, height: 11 },
  ]
  const { labels, steps, destinations } = joinTiles(
    raster,
    [
      [0, 4],
      [4, 11],
    ].map((rows) => basinTile(energy, options, raster, rows)),
  )
  labels.forEach((label, cell) => {
    const run = findCriticalPoint(energy, cellStart(raster, cell % 14, Math.floor(cell / 14)), options)
    expect([label >= 0, steps[cell]]).toEqual([run.index !== null, stepsOf(run)])
    if (label >= 0) expect(distance(destinations[label].position, run.position)).toBeLessThan(1e-8)
  })
  expect(destinations.length).toBe({ newton: 5, descent: 3 }[method] ?? 2)
})

test('the index shading of the four-well changes at ±1/√3', () => {
  const { labels } = indexShading(compileFormula(surfaces['four-well'].formula), {
    view: [0, 2 / Math.sqrt(3), 0, 2 / Math.sqrt(3)],
    width: 2,
    height: 2,
  })
  expect([...labels]).toEqual([2, 1, 1, 0])
})

test('an explained step is the step that the search took', () => {
  const run = findCriticalPoint(energy, [-0.5, 0.9], { index: 1, region: regionOf(view) })
  run.iterates.slice(0, 6).forEach((x, j) => {
    const { step, lambda, secular, model, hardCase } = explainStep(energy, x, 1, run.sigmas[j])
    expect(x.map((at, i) => at + step[i])).toEqual(run.iterates[j + 1])
    expect(secular(lambda) / lambda).toBeCloseTo(1, 9)
    expect(model(step)).toBeLessThan(
      Math.min(model(step.map((part) => 0.99 * part)), model(step.map((part) => 1.01 * part))),
    )
    expect(hardCase).toBe(false)
  })
})
