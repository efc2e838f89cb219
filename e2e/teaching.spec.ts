import { expect, expectNear, PHONE, test } from './app'

test('a run can be stepped, scrubbed and played, with the numbers of each step', async ({ app }) => {
  await app.open('example=four-well&run=1@0.8,0.7')
  await app.press('Step through')
  const panel = app.region('Inside a step')
  await expect(panel).toContainText(
    /Inside step 1.*Eigenvalues 1.88, 3.68.*become −1.88, 3.68.*remainder ratio.*σ shrinks.*root at λ/s,
  )
  await expect(app.region('Plot')).toContainText(/downhill.*reflected/)
  expect((await app.traces()).filter(({ type }) => type === 'contour')).toHaveLength(2)
  await app.press('Next step')
  await app.field('Step').press('ArrowRight')
  await expect(panel).toContainText('Inside step 3')
  expect(await app.link()).toContain('inspect=0,2')
  await app.press('Play')
  await expect(panel).toContainText('Inside step 4')
  await app.field('Step').press('End')
  await expect(panel).toContainText(/The end of the search.*Saddle/)
  await expect(app.button('Play')).toBeVisible()
  await app.open('example=four-well&run=0@0,0&inspect=0,0')
  await expect(panel).toContainText('This is the hard case')
})

test('one click compares the methods', async ({ app }) => {
  await app.open('example=four-well&k=1')
  await app.options()
  await app.choose('All methods')
  await app.click([0.85, 0.7])
  await expect(app.page.getByRole('table', { name: 'Order of convergence' }).locator('tbody tr')).toHaveText([
    /Cubicsaddle\d+(1\.9|2\.[01])$/,
    /Newtonminimum\d+(1\.9|2\.[01])$/,
    /Gradient descentminimum\d+/,
    /Saddle dynamicssaddle\d+1\.0$/,
    /Trust regionsaddle\d+(1\.[89]|2\.[01])$/,
  ])
  await expect(app.searches.nth(3)).toContainText('It found index 0, not index 1')
  expect((await app.traces()).map(({ line }) => line?.dash)).toEqual(
    expect.arrayContaining(['solid', 'dash', 'dot', 'dashdot']),
  )
})

test('a learnt Hessian reaches the same saddle, and its gradients are counted', async ({ app }) => {
  await app.open('example=four-well&run=1@0.85,0.3')
  const cells = app.page.getByRole('table', { name: 'Order of convergence' }).locator('tbody tr > *')
  await expect(cells.first()).toHaveText('Cubic')
  const exactCalls = Number(await cells.nth(3).textContent())
  await app.options()
  await app.choose('Learnt')
  await expect(cells.first()).toHaveText('Cubic, learnt Hessian')
  await expect(cells.nth(1)).toHaveText('saddle')
  expect(Number(await cells.nth(3).textContent())).toBeGreaterThan(exactCalls)
  await expect(app.page).toHaveURL(/hessian=update/)
})

const colourAt = (app, [x, y]) =>
  app.plot
    .locator('canvas:not([data-sketch])')
    .evaluate(
      (canvas, [u, v]) =>
        [...canvas.getContext('2d').getImageData(u * canvas.width, v * canvas.height, 1, 1).data].slice(0, 3),
      [(x + 1.6) / 3.2, (1.6 - y) / 3.2],
    )

/** Shading by steps changes a colour's lightness, and keeps its hue. */
const hue = ([r, g, b]) => Math.atan2(Math.sqrt(3) * (g - b), 2 * r - g - b)

test('a basin map refines to the screen, and a click agrees with its colour', async ({ app }) => {
  await app.open('example=four-well&method=newton')
  await app.choose('Basins')
  const { x, y, width } = await app.plot.boundingBox()
  await expect(app.plot.locator('canvas:not([data-sketch])')).toHaveAttribute('width', `${width}`)
  // The first three lie among the thin stripes.
  for (const start of [
    [0.462, 0.9],
    [-0.45, 0.468],
    [0.5, -0.449],
    [1.2, 0.1],
  ]) {
    const [px, py] = (await app.pixel(start)).map(Math.round)
    await app.page.mouse.click(px, py)
    await app.idle()
    const { iterates, position } = (await app.exported()).runs.at(-1)
    expect(
      Math.hypot(x + ((iterates[0][0] + 1.6) / 3.2) * width - px, y + ((1.6 - iterates[0][1]) / 3.2) * width - py),
    ).toBeLessThan(1.5)
    expect(hue(await colourAt(app, iterates[0]))).toBeCloseTo(hue(await colourAt(app, position)), 1)
  }
  await app.choose('Cubic')
  await app.choose('Saddle')
  expect(await colourAt(app, [1.4, 1.4])).toEqual([201, 204, 209])
  await app.choose('Hessian index')
  const colours = await Promise.all(
    [
      [1, 1],
      [-1, 1],
      [0, 1],
      [0, 0],
    ].map((at) => colourAt(app, at).then(String)),
  )
  expect(colours.map((colour) => colours.indexOf(colour))).toEqual([0, 0, 2, 3])
})

test('a basin map is abandoned when the formula changes', async ({ app }) => {
  await app.page.goto('./#example=rosenbrock&method=dynamics&shade=basins')
  await expect(app.button('Cancel')).toBeVisible()
  await app.type('x^2+y^2')
  await expect(app.plot.locator('canvas:not([data-sketch])')).toHaveCount(0)
  await expect(app.button('Cancel')).toHaveCount(0)
})

test('the landscape follows a slider, and a sweep finds the critical values', async ({ app }) => {
  await app.open()
  await app.press('Gallery')
  await app.press(/^Fold/)
  await expect(app.region('Sweep')).toContainText(/fold at a = −0.3849.*fold at a = 0.3849/)
  await expect(app.points).toHaveCount(3)
  const { x, y, width, height } = await app.field('a slider').boundingBox()
  await app.drag([x + 0.6 * width, y + height / 2], [x + width, y + height / 2], async () => {
    await expect(app.page.locator('[data-point]')).toHaveCount(1)
    await expect(app.points).toHaveCount(1)
    await expect(app.region('Landscape')).toContainText('Complete: this is the only critical point')
  })
  expect((await app.exported()).landscape.proof).toBe('complete')
  expect(await app.link()).toContain('p.a=0.8')
  await app.open('example=pitchfork')
  await app.press(/^Sweep/)
  await expect(app.region('Sweep')).toContainText('pitchfork at a = 0')
  const shownRange = async () => (await app.figures('Sweep'))[0].layout.xaxis.range
  const [from, to] = await shownRange()
  expect((await app.traces('Sweep')).map(({ x }) => x.length > 0)).toEqual([true, true, false, false, true, false])
  await app.press('pitchfork at a = 0')
  expectNear(await shownRange(), [(from - to) / 10, (to - from) / 10])
  await app.press('Zoom out')
  expect(await shownRange()).toEqual([from, to])
})

test('a proof that does not come easily waits until the slider is let go', async ({ app }) => {
  await app.open('f=(x^2%2By^2-a)^2&p.a=1&view=-2,2,-2,2&landscape=all')
  const { x, y, width, height } = await app.field('a slider').boundingBox()
  await app.drag([x + 0.6 * width, y + height / 2], [x + 0.7 * width, y + height / 2], () =>
    expect(app.region('Landscape')).toContainText('A quick search'),
  )
  await expect(app.region('Landscape')).toContainText('Complete: these are all the critical points')
})

test('on a projector the lessons lead from first to last beside a large plot, and their tasks can be done', async ({
  app,
}) => {
  const tasks = {
    'morse-index&step=3': () =>
      app.press('Find all').then(() => expect(app.region('Lesson')).toContainText('4 minima, 4 saddles')),
    'reflection&step=1': () => app.press('Next step').then(() => expect(app.region('Lesson')).toContainText('step 2')),
    'sigma&step=2': async () => {
      await app.region('Lesson').getByRole('slider', { name: 'σ' }).fill('3.7')
      await expect(app.region('Lesson')).toContainText('Minimum at')
    },
    'reaction-path&step=1': () =>
      app.press('Search downward').then(() => expect(app.page.locator('[data-point]')).toHaveCount(7)),
  }
  await app.page.setViewportSize({ width: 1280, height: 720 })
  await app.open()
  await app.press('Lessons')
  await app.press(/What the Morse index is/)
  await app.menu('Present')
  const visited = []
  while ((await app.link()).includes('lesson=')) {
    visited.push(/lesson=(.*&step=\d)/.exec(await app.link())[1])
    const seen = await app.page.evaluate(() => {
      const lesson = document.querySelector('[aria-label=Lesson]')
      const plot = document.querySelector('[role=application]')
      const aids = [...lesson.querySelectorAll('output, input, [role=img]')]
      return {
        hasTask: lesson.textContent.includes('Try it.'),
        hasAid: aids.length > 0 && aids.every((aid) => aid.getBoundingClientRect().bottom <= innerHeight),
        isPlotLarge: Math.max(plot.clientWidth, plot.clientHeight) >= 500,
        others: document.querySelectorAll('[role=alert], [data-lead], [data-latest]').length,
      }
    })
    expect(seen, visited.at(-1)).toEqual({ hasTask: true, hasAid: true, isPlotLarge: true, others: 0 })
    await tasks[visited.at(-1)]?.()
    await app.press(/^(Next|Next lesson|Finish)$/)
  }
  expect(visited).toHaveLength(28)
  expect(visited).toEqual(expect.arrayContaining(Object.keys(tasks)))
})

test.describe('presenting', () => {
  test('a presentation enlarges the type and hides the controls, and embeds in a page', async ({ app }) => {
    const type = async () => (await app.figures())[1].layout.font.size
    await app.open('example=himmelblau&run=0@1,1&title=Week "3"')
    const usual = await type()
    await app.menu('Copy embed code')
    const code = await app.page.evaluate(() => navigator.clipboard.readText())
    await app.menu('Present')
    await expect(app.potential).toHaveCount(0)
    expect(await type()).toBeGreaterThan(usual)
    await app.page.keyboard.press('Escape')
    await expect(app.potential).toBeVisible()

    await app.page.goto('./course')
    await app.page.setContent(code)
    const frame = app.page.frameLocator(`iframe[title='Week "3"']`)
    await expect(frame.locator('main')).toHaveAttribute('aria-busy', 'false')
    await expect(frame.locator('.js-line').first()).toBeAttached()
  })
})

test.describe('on a phone', () => {
  test.use(PHONE)

  test('a link that names only a lesson opens its first step', async ({ freshApp: app }) => {
    await app.open('lesson=sigma')
    await expect(app.region('Lesson')).toContainText('What σ does 1 of 3')
    await expect(app.region('Lesson')).toContainText('Minimum at')
    await expect(app.region('Lesson')).toBeInViewport()
  })
})

test('a sweep beside slow runs gets none of their progress', async ({ app }) => {
  const runs = 'timeStep=1e-6&maxSteps=120000&run=0@0.8,0.7@dynamics&run=1@0.8,0.7@dynamics'
  await app.open(`f=cos(3x)%2Bcos(3y)%2Ba*x*y&view=-2,2,-2,2&sweep=a&${runs}`)
  await expect(app.region('Sweep')).toContainText('2 folds at a =')
  await expect(app.alert).toHaveCount(0)
})

test('a question has an answer to reveal', async ({ app }) => {
  await app.open('lesson=second-derivative-test')
  await expect(app.region('Lesson').locator('em')).toHaveCount(0)
  await app.press('Show the answer')
  await expect(app.region('Lesson').locator('em')).toContainText('2')
})

test('a clicker turns the steps of a presented lesson', async ({ app }) => {
  await app.open('lesson=second-derivative-test&present=1')
  await expect(app.region('Lesson')).toContainText('1 of')
  await app.page.keyboard.press('PageDown')
  await expect(app.region('Lesson')).toContainText('2 of')
  await app.page.keyboard.press('PageUp')
  await expect(app.region('Lesson')).toContainText('1 of')
})

test.describe('a teacher', () => {
  test('writes a lesson, shares it as one link, and shows its QR code', async ({ app }) => {
    const words = app.page.getByLabel('say what to notice')
    await app.open('example=four-well')
    await app.press('Lessons')
    await app.press(/Write your own/)
    await app.set('The lesson’s title', 'Wells & <b>passes</b>')
    await app.click([0.5, 0.5])
    await words.fill('One well: 100% downhill')
    await app.press('Add as a step')
    await app.type('x^3-3x+y^2')
    await app.press('Find all')
    await words.fill('A well & a pass')
    await app.page.getByLabel('A question').fill('Where is $x^3-3x$ lowest?')
    await app.page.getByLabel('Its answer').fill('At one.')
    await app.press('Add as a step')
    await app.press('Stop writing')
    await app.page.reload()
    await app.press('Lessons')
    await app.press(/Write your own.*of 2 steps/)
    await app.press('Preview')
    await expect(app.region('Lesson')).toContainText('1 of 2')
    await app.press('Edit')
    await app.press('Copy link')
    const link = await app.page.evaluate(() => navigator.clipboard.readText())

    await app.page.goto('about:blank')
    await app.open(new URL(link).hash)
    await expect(app.region('Lesson')).toContainText('Wells & <b>passes</b> 1 of 2One well: 100% downhill')
    await expect(app.searches).toContainText(['(1, 1)'])
    await app.menu('Present')
    await app.press('Next')
    await expect(app.region('Lesson')).toContainText('A well & a pass')
    await expect(app.region('Lesson').locator('annotation')).toHaveText('x^3-3x')
    await app.press('Show the answer')
    await expect(app.region('Lesson')).toContainText('At one.')
    await app.unfold('All results')
    await expect(app.points).toHaveCount(2)
    await app.press('QR code')
    await expect(app.page.getByRole('img', { name: 'A QR code of the link' })).toBeVisible()
  })
})
