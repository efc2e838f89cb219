import { expect, expectNear, isPng, reference, test } from './app'

const surfaces = reference('surfaces')
const count = (points, index) => points.filter((point) => point.index === index).length

test("downward search from the maximum gives the paper's figure 1(c)", async ({ app }) => {
  await app.open()
  await app.press('Maximum')
  await app.press('Search downward')
  await expect(app.region('Landscape')).toContainText('4 minima, 4 saddles, 1 maximum.')
  await expect(app.page.locator('[data-edge]')).toHaveCount(12)
  await app.page.getByLabel(/skip an index/).check()
  await expect(app.page.locator('[data-edge]')).toHaveCount(16)
  await app.press('Undo')
  await app.press('Undo')
  await expect(app.region('Landscape')).toHaveCount(0)
  await app.open('f=(x^2-1)^2+(y^2-1)^2&view=-1.6,1.6,-1.6,1.6&run=2@0.8,0.7&landscape=down')
  await expect(app.points).toHaveCount(9)
})

test('upward search climbs from a minimum', async ({ app }) => {
  await app.open('example=four-well&run=0@0.8,0.7')
  await app.press('Search upward')
  await expect(app.region('Landscape')).toContainText('2 saddles, 1 maximum.')
  await expect(app.page.locator('[data-edge] [stroke-dasharray]')).toHaveCount(4)
})

test('Find all needs no click, proves its list, and does not depend on the number of workers', async ({
  freshApp: app,
}) => {
  const results = []
  for (const workers of [1, 4]) {
    await app.page.addInitScript(
      (value) => Object.defineProperty(navigator, 'hardwareConcurrency', { value, configurable: true }),
      workers,
    )
    await app.page.goto('about:blank')
    await app.open('example=rastrigin')
    await app.press('Find all')
    expect(app.page.workers()).toHaveLength(workers)
    results.push((await app.exported()).landscape)
  }
  await expect(app.page.locator('[data-verdict]')).toHaveText(
    'Complete: these are all 81 critical points in this view.',
  )
  await expect(app.page.locator('[data-point]')).toHaveCount(81)
  expect(results[0].proof).toBe('complete')
  expect(results[0]).toEqual(results[1])
})

test('a point lights up in the plot, the graph and the table, which sorts', async ({ app }) => {
  await app.open('example=himmelblau&landscape=all')
  await app.page.locator('[data-point="8"]').hover()
  await expect(app.page.locator('[data-ring="8"]')).toBeVisible()
  await expect(app.page.locator('[data-lit=true]')).toContainText('M1')
  await app.click([3, 2], surfaces.himmelblau.view)
  await expect(app.region('Landscape')).toContainText('Minimum at (3, 2)')
  await expect(app.page.locator('tr[aria-current=true]')).toHaveCount(1)
  await app.press(/^Energy/)
  await app.press(/^Energy/)
  await expect(app.points.first()).toContainText('M1')

  const rows = async () =>
    new Set(
      await app.page.locator('[data-point]').evaluateAll((nodes) => nodes.map((node) => Math.round(node.getCTM().f))),
    ).size
  expect(await rows()).toBe(3)
  await app.choose('By energy')
  expect(await rows()).toBe(6)
})

test('the graph and the points export', async ({ app }) => {
  await app.open('example=muller-brown&landscape=all')
  expect(String(await app.picture('Graph', 'SVG')).match(/data-point/g)).toHaveLength(5)
  expect(isPng(await app.picture('Graph', 'PNG'))).toBe(true)
  const rows = String(await app.saved('Export points as CSV'))
    .trim()
    .split('\r\n')
  expect([rows.length, rows[1]]).toEqual([6, expect.stringMatching(/^0,,0,false,-0.5582\d+,1.4417\d+,-146.699/)])
  const { points } = (await app.exported()).landscape
  expect(points.map(({ descendsTo }) => descendsTo?.toSorted())).toEqual([
    undefined,
    undefined,
    undefined,
    [1, 2],
    [0, 2],
  ])
})

test('two minima give the lowest route, with its barriers', async ({ app }) => {
  await app.open('example=muller-brown&landscape=all')
  await app.page.locator('[data-point="0"]').click()
  await app.page.locator('[data-point="1"]').click()
  await app.idle()
  await expect(app.region('Landscape')).toContainText(
    'm1 → s2 → m3 → s1 → m2. The barrier is 106.0, and 67.50 on the way back.',
  )
  await expect(app.page.getByRole('img', { name: 'energy along the route' })).toContainText(/s2 \+106.*s1 \+8.519/)
  expect((await app.traces()).some(({ line, x }) => line?.width === 3.5 && x.length > 50)).toBe(true)
})

test('a barrier that a way along the edge may beat says so, and offers a wider view', async ({ app }) => {
  await app.open('f=5*(x^2+y^2-1)^2+y^2+0.5*y&view=-2,2,-0.8,2&landscape=all&route=-1,0,1,0')
  await expect(app.region('Landscape')).toContainText(/The barrier is at most 1.483.*edge of the view/)
  await app.press('Widen the view')
  await expect(app.region('Landscape')).toContainText('The barrier is 0.5347')
  await expect(app.page.locator('[data-caveat]')).toHaveCount(0)
})

test('thousands of points are a tree, linked to the plot and to a table of the rows in sight', async ({ app }) => {
  await app.open('f=cos(x)+cos(y)+(x^2+y^2)/1e4&view=-65,65,-65,65&landscape=all')
  await expect(app.page.locator('[data-verdict]')).toContainText('all 1,681 critical points')
  await expect(app.page.getByRole('radio', { name: 'Tree' })).toBeChecked()
  expect(await app.points.count()).toBeLessThan(60)
  await app.page.locator('[data-point="0"]').hover()
  await expect(app.page.locator('[data-ring="0"]')).toBeVisible()
  await app.click([0, 0], [-65, 65, -65, 65])
  await expect(app.page.locator('tr[aria-current=true]')).toContainText('M1')
  await expect(app.page.locator('tr[aria-current=true]')).toHaveAttribute('aria-rowindex', '1242')
  expect(String(await app.picture('Graph', 'SVG'))).toContain('data-tree')
})

test('a failed click stays on show, with the point that a restart found', async ({ app }) => {
  await app.open('example=four-well&k=1')
  await app.click([1.1, 1.3])
  await expect(app.searches).toContainText([/Saddle restart\(0, 1\).*Escaped.*climbed a wall/])
  expect((await app.traces()).flatMap(({ text }) => text)).toContain('restart')
  await app.open('example=muller-brown&run=2@0,0')
  await expect(app.searches).toContainText(['There is no maximum in this view'])
})

test('a ring does not flood the list, and a periodic potential stops at the cap', async ({ app }) => {
  await app.open('example=ring&landscape=all')
  await expect(app.points).toHaveText([/degenerate curve/, /M1/])
  await app.open('f=cos(x)+cos(y)&view=-30,30,-30,30&landscape=all&maxPoints=20')
  await expect(app.region('Landscape')).toContainText('stopped at its cap of 20 points')
  expect((await app.exported()).landscape.proof).toBe('incomplete')
})

test('the proof finds the needle, and hatches what it cannot settle', async ({ app }) => {
  await app.open('f=x^2+y^2-0.5*exp(-((x-0.7)^2+(y-0.3)^2)/1e-6)&view=-1,1,-1,1&landscape=all')
  await expect(app.region('Landscape')).toContainText(/2 minima, 1 saddle.Complete/)
  await app.open('f=x+y&landscape=all')
  await expect(app.page.locator('[data-verdict]')).toHaveText('Complete: there is no critical point anywhere.')
  await app.open('f=|x-sin(y)|+|y|&view=-1,1,-1,1&landscape=all')
  await expect(app.page.locator('[data-verdict]')).toHaveText(/^Incomplete.*a kink/)
  await expect(app.region('Plot').locator('pattern')).toHaveCount(1)
})

test('a proof can be cancelled, and then claims nothing', async ({ app }) => {
  const waves = Array.from({ length: 12 }, (_, n) => `sin(${n + 1}x+y)-sin(y+${n}x+x)`).join('+')
  await app.page.goto(`./#f=x^2+y^2+z^2+1e3(${waves}+cos(z)^2+sin(z)^2)&view=-2,2,-2,2,-2,2&landscape=all`)
  await app.region('Landscape').getByText('Proving where the points are').waitFor({ timeout: 100_000 })
  await app.press('Cancel')
  await expect(app.region('Landscape')).toContainText('Stopped before any point was found')
  expect((await app.exported()).landscape.proof).toBe(null)
})

const camera = (app) =>
  app
    .region('3D view')
    .locator('.js-plotly-plot')
    .evaluate((plot) => Object.values(plot._fullLayout.scene._scene.getCamera().eye))

test('a surface can be turned, and the camera stays put when results arrive', async ({ app }) => {
  await app.open('example=four-well')
  await app.press('Surface')
  const { x, y, width, height } = await app.region('3D view').boundingBox()
  const first = await camera(app)
  const movedFrom = async (eye) => Math.hypot(...(await camera(app)).map((at, i) => at - eye[i]))
  // The camera glides on for a few frames after a move.
  const comeToRest = () =>
    expect(async () => {
      const before = await camera(app)
      for (let frame = 0; frame < 5; frame++) await app.page.evaluate(() => new Promise(requestAnimationFrame))
      expect(await movedFrom(before)).toBeLessThan(1e-6)
    }).toPass()
  // Plotly takes in as many of a drag's moves as it has frames for, so one drag may not turn it far.
  await expect(async () => {
    await app.drag([x + width / 2 - 80, y + height / 2], [x + width / 2 + 80, y + height / 2], comeToRest)
    await comeToRest()
    expect(await movedFrom(first)).toBeGreaterThan(0.3)
  }).toPass()
  const turned = await camera(app)
  await app.click([0.5, 0.5])
  expect((await app.traces('3D view')).map(({ type }) => type)).toEqual(
    expect.arrayContaining(['surface', 'scatter3d']),
  )
  expect(await movedFrom(turned)).toBeLessThan(0.05)
  expect(isPng(await app.picture('3D view', 'PNG'))).toBe(true)
})

test('three variables show isosurfaces, and a slice that starts searches', async ({ app }) => {
  await app.open('example=cube')
  const vertices = async () => (await app.traces('3D view')).findLast(({ type }) => type === 'mesh3d').x.length
  const before = await vertices()
  await app.field('Energy level').press('PageUp')
  await app.idle()
  expect(await vertices()).not.toBe(before)
  await app.choose('y')
  await app.field('Slice position').fill('0.4')
  await app.choose('Each')
  await app.click([0.3, -0.5], [-1.5, 1.5, -1.5, 1.5])
  expect(await app.link()).toMatch(/axis=1&slice=0.4&level=/)
  const { runs } = await app.exported()
  expectNear(runs[0].iterates[0], [0.3, 0.4, -0.5], 0.02)
  expect(runs.map(({ index }) => index)).toEqual([0, 1, 2, 3])
  await app.press('Find all')
  const { points, proof } = (await app.exported()).landscape
  expect([proof, ...[0, 1, 2, 3].map((index) => count(points, index))]).toEqual(['complete', 8, 12, 6, 1])
})

test('without WebGL the slice still works, and the page says why', async ({ freshApp: app }) => {
  await app.page.addInitScript(() => {
    const { getContext } = HTMLCanvasElement.prototype
    HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
      return /webgl/.test(kind) ? null : getContext.call(this, kind, ...rest)
    }
  })
  await app.open('example=cube&slice=1')
  await expect(app.region('3D view')).toContainText('needs WebGL')
  await app.click([0.7, 0.7], [-1.5, 1.5, -1.5, 1.5])
  await expect(app.searches).toContainText(['Minimum(1, 1, 1)'])
})
