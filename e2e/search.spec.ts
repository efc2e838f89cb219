import { expect, expectNear, reference, test } from './app'

const SLOW = 'example=rosenbrock&run=0@-1,2@dynamics&timeStep=1e-9&maxSteps=1000000'
const ENDLESS = 'example=modified-rosenbrock&p.dimension=2000&run=1@default@dynamics&timeStep=1e-9&maxSteps=1000000'

test("a first visit shows the paper's three paths", async ({ app }) => {
  await app.open()
  await expect(app.page.getByText('Click the plot to start a search')).toBeVisible()
  await expect(app.searches).toHaveText([/Maximum\(0, 0\)212/, /Saddle\(1, 0\)110/, /Minimum\(1, 1\)07/])
  const { format, variables, runs, landscape } = await app.exported()
  expect([format, variables, landscape]).toEqual([1, ['x', 'y'], null])
  reference('paper-runs').fourWell.runs.forEach(({ iterates }, k) => {
    iterates.slice(0, runs[k].iterates.length).forEach((x, j) => expectNear(runs[k].iterates[j], x, 1e-9))
    expect(runs[k]).toMatchObject({ method: 'cubic', targetIndex: k, status: 'converged', index: k })
  })
  const drawn = (await app.traces()).flatMap(({ x }) => x)
  for (const [x] of runs.flatMap(({ iterates }) => iterates)) expect(drawn).toContain(x)
  expect((await app.traces('Convergence')).map(({ y }) => y)).toEqual(
    expect.arrayContaining([runs[1].gradientNorms, runs[1].sigmas]),
  )
})

test('a click starts a search at that spot, for one index or for all', async ({ app }) => {
  await app.open('example=four-well')
  await app.choose('Saddle')
  await app.click([-0.73, 0.31])
  await app.choose('Each')
  await app.click([0.4, -0.7])
  const { runs } = await app.exported()
  expectNear(runs[0].iterates[0], [-0.73, 0.31], 0.006)
  expectNear(
    runs.flatMap(({ position }) => position),
    [-1, 0, 1, -1, 0, -1, 0, 0],
  )
  await app.page.mouse.move(...(await app.pixel([0.4, -0.7])))
  await expect(app.page.locator('output')).toContainText(/x = 0\.(4|39).*y = −0\.(7|69).*energy 0\.9/)
})

test('a start can be typed, and a bad one is explained', async ({ app }) => {
  await app.open('example=four-well')
  await app.set('Start coordinates', '1, 2, 3')
  await expect(app.alert).toContainText('Type 2 numbers')
  await app.set('Start coordinates', '(-pi/4, 0.5)')
  expect((await app.exported()).runs[0].iterates[0]).toEqual([-Math.PI / 4, 0.5])
})

test('dragging a start moves its path live, as one step of undo', async ({ app }) => {
  await app.open('example=four-well&run=0@0.5,0.5')
  await app.drag(await app.pixel([0.5, 0.5]), await app.pixel([-0.5, -0.6]), () =>
    expect(app.searches).toContainText(['(−1, −1)']),
  )
  expect(await app.link()).toMatch(/run=0@-0\.[45]\d*,-0\.[56]\d*$/)
  await app.press('Undo')
  await expect(app.searches).toContainText(['(1, 1)'])
})

test('runs can be removed, cleared, and brought back', async ({ app }) => {
  await app.open()
  await app.press('Remove search 2')
  await expect(app.searches).toContainText(['Maximum', 'Minimum'])
  await app.press('Clear all')
  await expect(app.searches).toHaveCount(0)
  await app.press('Undo')
  await expect(app.searches).toHaveCount(2)
  await app.page.keyboard.press('Control+z')
  await expect(app.searches).toHaveCount(3)
  await app.press('Redo')
  await expect(app.searches).toHaveCount(2)
})

test('every ending is named, with what to try', async ({ app }) => {
  for (const [link, status, words] of [
    ['example=flat-bottom&run=0@1,0.5', 'degenerate', /Degenerate point\(0, 0\)0\d+Sought.*higher-order terms/],
    ['f=x+y&run=0@1,0.5', 'escaped', /Escaped.*no minimum in this view/],
    ['f=exp(-x^2-y^2)&run=0@1,0.5', 'escaped', /flat ground/],
    ['f=|x|+|y|&run=0@1,0.5', 'undefined', /kink/],
    ['f=log(x)+y^2&view=-1,1,-1,1&run=0@-0.5,0', 'undefined', /Undefined at the start/],
    ['example=four-well&run=1@1.01,1', 'escaped', /climbed a wall/],
    ['example=rosenbrock&run=0@-1,2&maxSteps=2', 'unfinished', /step limit/],
  ]) {
    await app.open(link)
    await expect(app.searches).toContainText([words])
    expect(
      await app
        .region('Searches')
        .locator('.scrolls')
        .evaluate((list) => list.scrollWidth - list.clientWidth),
    ).toBe(0)
    expect((await app.exported()).runs).toMatchObject([{ status, index: status === 'degenerate' ? 0 : null }])
  }
})

test("σ and its rule's constants can be set", async ({ app }) => {
  await app.open('example=four-well&run=0@0.5,0.5')
  await app.options('Advanced')
  await app.set('First σ', '1000')
  await app.set('Shrink by factor', '0.5')
  expect((await app.exported()).runs[0].sigmas.slice(0, 3)).toEqual([1000, 500, 250])
  await app.set('Fixed σ', '-1')
  await expect(app.alert).toContainText('positive')
  await app.set('Fixed σ', '70')
  expect(new Set((await app.exported()).runs[0].sigmas)).toEqual(new Set([70]))
})

test('a long run streams its steps, and can be cancelled', async ({ app }) => {
  await app.page.goto(`./#${ENDLESS}`)
  await expect(app.page.getByText(/Searching: step \d/)).toBeVisible()
  await app.press('Cancel')
  const [{ status, energies }] = (await app.exported()).runs
  expect([status, energies.length > 1]).toEqual(['cancelled', true])
  await expect(app.button('Run again')).toBeVisible()
})

test('the result of a run that was replaced is never shown', async ({ app }) => {
  await app.page.goto(`./#${SLOW}`)
  await app.type('(x-3)^2+2(y+1)^2')
  await app.set('Start coordinates', '0, 0')
  await expect(app.searches).toHaveText([/Minimum\(3, −1\)/])
})

for (const [manner, crash] of [
  ['with an error', () => void setTimeout(() => JSON.parse('crash'))],
  ['silently', () => void setTimeout(() => self.close())],
]) {
  test(`a worker that dies ${manner} is replaced`, async ({ page }) => {
    await page.goto('./')
    await page.locator('main[aria-busy=false]').waitFor()
    const workers = page.workers()
    await Promise.all(workers.map((worker) => Promise.all([worker.waitForEvent('close'), worker.evaluate(crash)])))
    await page.getByLabel('Start coordinates').fill('-0.8, 0.3')
    await page.keyboard.press('Enter')
    await expect(page.locator('[data-lead]')).toContainText('Saddle at (−1, 0)')
  })
}

test('the view pans, zooms and can be typed, and the contours are sampled again', async ({ app }) => {
  const sampled = async () => {
    const { x, y } = (await app.traces()).find(({ type }) => type === 'contour')
    return [x[0], x.at(-1), y[0], y.at(-1)]
  }
  await app.open('example=four-well&run=0@0.5,0.5')
  const { runs } = await app.exported()
  await app.drag(await app.pixel([0, -1]), await app.pixel([-0.8, -1]))
  expectNear(await sampled(), [-0.8, 2.4, -1.6, 1.6], 0.01)
  await app.page.mouse.wheel(0, -300)
  await expect.poll(async () => (await sampled())[1] - (await sampled())[0]).toBeLessThan(2.5)
  expect((await app.exported()).runs).toEqual(runs)
  await app.press('Reset the view')
  await app.options('View')
  await app.set('x to', 'pi')
  expectNear(await sampled(), [-1.6, Math.PI, -1.6, 1.6])
})

test('a control shows its new value before any result has arrived', async ({ freshApp: app }) => {
  await app.page.addInitScript(() => {
    for (const [owner, name] of [
      [globalThis, 'setTimeout'],
      [Worker.prototype, 'postMessage'],
    ]) {
      const original = owner[name]
      owner[name] = function (...given) {
        return globalThis.frozen ? 0 : original.apply(this ?? globalThis, given)
      }
    }
  })
  const freeze = () => app.page.evaluate(() => (globalThis.frozen = true))
  const radio = (group, name) => app.page.getByRole('group', { name: group }).getByRole('radio', { name })
  await app.open(
    'example=four-well&f=(x^2-a)^2+(y^2-1)^2&sweep=a&landscape=all&route=-1,-1,1,1&run=0@0.5,0.5&inspect=0,0',
  )
  await freeze()
  await app.field('a slider').press('ArrowLeft')
  await app.button('Surface').click()
  await expect(app.button('Surface')).toHaveAttribute('aria-pressed', 'true')
  await radio('Arrange the graph', 'By energy').check()
  await radio('Plot against the parameter', 'x').check()
  await app.page.getByLabel('Show searches that skip').check()
  await app.page.getByLabel('Lowest route from').selectOption('m2')
  await expect(app.page.getByLabel('Lowest route from')).toHaveValue('1')
  await app.button('Next step').dblclick()
  await expect(app.field('Step')).toHaveValue('2')

  await app.page.goto('about:blank')
  await app.open('example=cube')
  await freeze()
  await radio('Slice axis', 'y').check()
})
