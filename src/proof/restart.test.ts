import { expect, test } from 'vitest'
import { landscapeOf } from '../../test-data/landscapes'
import surfaces from '../../test-data/surfaces.json'
import { compileFormula, findCriticalPoint, runLink } from '../index'
import { pointIn } from '../numerics/box'
import { regionOf, Ruler } from '../solver/region'

const OTHERS = {
  peaks: {
    formula: '3*(1-x)^2*exp(-x^2-(y+1)^2)-10*(x/5-x^3-y^5)*exp(-x^2-y^2)-exp(-(x+1)^2-y^2)/3',
    view: [-3, 3, -3, 3],
  },
  needle: { formula: 'x^2+y^2-0.5*exp(-((x-0.7)^2+(y-0.3)^2)/1e-6)', view: [-1, 1, -1, 1] },
  uneven: { formula: '(x/1000)^2+((1000*y)^2-1)^2', view: [-2000, 2000, -0.002, 0.002] },
  bounded: { formula: 'x log(x)+(y^2-1)^2', view: [-1, 2, -2, 2] },
}

test.each(Object.entries({ ...surfaces, ...OTHERS }))(
  'every click on %s ends at a point of the wanted index, if there is one',
  async (_, { formula, view }) => {
    const energy = compileFormula(formula)
    const { points, proof } = await landscapeOf(formula, view, { prove: true })
    const ruler = new Ruler(regionOf(view))
    for (let index = 0; index <= energy.dimension; index++) {
      const wanted = points.filter((point) => point.index === index)
      for (let n = 0; n < 144; n += wanted.length > 0 ? 1 : 29) {
        const start = pointIn(
          view,
          [((n % 12) + 0.5) / 12, (Math.floor(n / 12) + 0.5) / 12, 0.4].slice(0, energy.dimension),
        )
        const run = findCriticalPoint(energy, start, { index, view })
        if (run.index !== null) expect([run.index, run.rescue]).toEqual([index, null])
        else if (wanted.length === 0)
          expect([run.rescue, run.viewHasNone]).toEqual([null, proof.verdict === 'complete'])
        else expect(wanted.some(({ position }) => ruler.between(position, run.rescue.position) < 1e-8)).toBe(true)
      }
    }
  },
)

test('a failed search keeps its status, and its restart finds the saddle beside it', async () => {
  const [run] = (await runLink('example=four-well&run=1@1.01,1.2')).runs
  expect(run).toMatchObject({ status: 'escaped', index: null })
  expect(run.rescue).toEqual({ index: 1, position: [expect.closeTo(0), expect.closeTo(1)], energy: expect.closeTo(1) })
})

test.each(['rescue=off', 'lesson=sigma'])('with %s a failed search is left as it is', async (key) => {
  expect((await runLink(`example=four-well&run=1@1.01,1.2&${key}`)).runs).toMatchObject([
    { status: 'escaped', rescue: null },
  ])
})

test('a view without such a point says so', async () => {
  expect((await runLink('example=muller-brown&run=2@0,0')).notes).toEqual([
    'There is no maximum in this view: that is proved.',
  ])
})
