import assert from 'node:assert'
import { buildLandscape, compileFormula } from '../src'
import { localCrew } from '../src/calculus/crew'
import { build } from '../src/landscape/build'
import { seedsIn } from '../src/landscape/seeds'
import { regionOf } from '../src/solver/region'
import { EXAMPLES } from '../src/teaching/gallery'
import surfaces from '../test-data/surfaces.json'
import { duration, medians, megabytes, time, within } from './measure'
import { bytesInUse } from './memory'

/** Find all with its proof, which must give that many points. */
function findAll(formula, view, count) {
  const energy = compileFormula(formula)
  return async () => {
    const landscape = await buildLandscape(energy, { view })
    assert.deepEqual([landscape.points.length, landscape.proof.verdict], [count, 'complete'])
  }
}
const timed = (work) => () => time(work)
const eggCrate = (radius, count) => findAll('cos(x)+cos(y)', [-radius, radius, -radius, radius], count)

/** The most that is held while a landscape is built: sampled at each wave of searches, after a collection. */
async function peakBytes(radius) {
  // The last landscape is held until its caller's turn has ended.
  await new Promise((resolve) => setTimeout(resolve))
  const before = bytesInUse()
  const view = [-radius, radius, -radius, radius]
  const plan = { region: regionOf(view), requests: [], seeds: seedsIn(view) }
  let peak = 0
  let waves = 0
  await build(plan, localCrew(compileFormula('cos(x)+cos(y)'), plan), () => {
    if (waves++ % 4 === 0) peak = Math.max(peak, bytesInUse() - before)
  })
  return peak
}

export async function landscapes() {
  const { formula, view } = EXAMPLES.find(({ id }) => id === 'trefethen')
  const factor = (u) => [1, 2, 3, 4, 5].map((i) => `${i}cos(${i + 1}${u}+${i})`).join('+')
  const [large, few, trefethen, shubert] = await medians(7, [
    timed(eggCrate(102, 4225)),
    timed(eggCrate(33, 441)),
    timed(findAll(formula, view, 2720)),
    timed(findAll(`(${factor('x')})(${factor('y')})`, [-10, 10, -10, 10], 2888)),
  ])
  within('Find all with its proof on an egg crate, 4,225 points against 441: time', large, few, 15)
  within('the same: memory', ...(await medians(3, [() => peakBytes(102), () => peakBytes(33)])), 15, megabytes)
  within(
    `a point of Trefethen's function, whose 2,720 take ${duration(trefethen)}, against one of the egg crate`,
    trefethen / 2720,
    large / 4225,
    3,
  )
  within(
    `a point of Shubert's function, whose 2,888 take ${duration(shubert)}, against the same`,
    shubert / 2888,
    large / 4225,
  )
}

export async function small() {
  for (const name of ['butterfly', 'cube']) {
    const surface = surfaces[name]
    const plan = {
      region: regionOf(surface.view),
      requests: [{ direction: 'down', task: { ...surface.points.at(-1), start: surface.points.at(-1).position } }],
    }
    const crew = localCrew(compileFormula(surface.formula), plan)
    const downward = () => build(plan, { explore: crew.explore })
    const proved = async () => {
      const { proof } = await build({ ...plan, requests: [], seeds: seedsIn(surface.view) }, crew)
      assert.equal(proof.verdict, 'complete')
    }
    const all = [proved, findAll(surface.formula, surface.view, surface.points.length), downward].map(timed)
    await medians(30, all)
    const [bare, whole, baseline] = await medians(51, all)
    within(`Find all on the ${name} with its proof, against one downward search`, bare, baseline)
    within('the same with closed forms, which a drag leaves out', whole, baseline)
  }
}
