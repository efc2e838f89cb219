import { expect, isPng, test } from './app'

test('a first visit says what the app does, has 25 controls at most, and keeps the diagnostics as they are left', async ({
  newApp: app,
}) => {
  await app.open()
  await expect(app.page.getByRole('banner')).toContainText('minima, saddles and barriers')
  const controls = app.page
    .locator('button, input, select, textarea, summary, a, [role=application]')
    .filter({ visible: true })
  expect(await controls.count()).toBeLessThanOrEqual(25)
  await expect(app.searches).toHaveCount(0)
  await app.unfold('Diagnostics')
  await app.page.reload()
  await expect(app.searches).toHaveCount(3)
})

test('a question is answered in a sentence, with its reasons, and the last formula’s pick is dropped', async ({
  app,
}) => {
  await app.open('example=four-well&landscape=all')
  await app.press(/absolute minimum at \(−1, −1\)/)
  await app.type('maximise x^2*y on x^2+y^2=3')
  await expect(app.lead).toHaveText(/^Maximum 2, at \(±√2, 1\): proved/)
  await expect(app.page.getByRole('group', { name: 'The working' })).toHaveCount(0)
  await app.press('Why')
  await expect(app.page.getByRole('group', { name: 'Why' })).toContainText(/exact arithmetic.*λ/s)
  await app.press('Copy image')
  await expect(app.page.getByText('Copied to the clipboard')).toBeVisible()
  expect(await app.page.evaluate(async () => (await navigator.clipboard.read())[0].types)).toEqual(['image/png'])

  await app.type('maximise x^2*y on x^2+y^2=3)')
  await expect(app.region('Answer')).not.toContainText('aximum')

  await app.type('u_x^2/20 + (u^2-1)^2/4 + |∇u|^2')
  await expect(app.alert).toHaveCount(0)
  await app.press('Treat it as one')
  expect(await app.link()).toContain('kind=field')
  await app.open('f=1/r^12-2/r^6')
  await expect(app.region('Controls')).toContainText('pair potential of a cluster')
})

test('a race grows its paths together, each in a colour of its own, and ends with the verdicts', async ({ app }) => {
  await app.open()
  // The page keeps its own record, since a replay does not wait for the test.
  const record = await app.region('Plot').evaluateHandle((plot) => {
    const seen = []
    const note = () => seen.push(/Step \d+/.exec(plot.textContent)?.[0])
    new MutationObserver(note).observe(plot, { subtree: true, childList: true, characterData: true })
    return seen
  })
  const stepsShown = async () => new Set(await record.evaluate((seen) => seen.splice(0).filter(Boolean))).size
  await app.press('Race')
  expect(await stepsShown()).toBeGreaterThan(1)
  const traces = await app.traces()
  const { text, textfont } = traces.find(({ mode }) => mode === 'text')
  expect(text).toEqual(['Cubic: saddle in 10 steps', 'Newton: minimum instead', 'Gradient descent: minimum instead'])
  expect(traces.filter(({ line }) => line?.width === 3).map(({ line }) => line.color)).toEqual(textfont.color)
  expect(new Set(textfont.color).size).toBe(3)

  await app.options()
  await app.choose('Gradient descent')
  await expect(app.lead).toHaveText(/^Minimum at \(1, 1\).*not the saddle/)
  await app.choose('Cubic')
  await app.click([-0.3, 0.8])
  expect(await stepsShown()).toBe(0)
  await app.press('Replay')
  expect(await stepsShown()).toBeGreaterThan(0)
  await expect(app.lead).toHaveText(/^Saddle at \(0, 1\)/)
})

test('in a presentation, Step through follows the search that is picked', async ({ app }) => {
  await app.open('example=four-well&run=0@0.5,0.5&run=1@-0.8,0.3&landscape=down&present=1')
  await app.searches.getByRole('button', { name: 'Minimum' }).click()
  await app.press('Step through')
  expect(await app.link()).toContain('inspect=0,0')
})

test('a figure takes its settings from the dialog and the link, and no text of it is clipped or overprinted', async ({
  app,
}) => {
  await app.open('example=muller-brown&landscape=all&route=-0.56,1.44,0.62,0.03&figure.colours=viridis')
  await app.press('Figure')
  await app.field('Column width').selectOption('85')
  await app.set('Contour spacing', '0.001')
  await expect(app.alert).toContainText('at most 100 contours')
  await app.set('Contour spacing', '25')
  await app.set('Energy ceiling', '50')
  await app.set('Energy: name and unit', 'V (kJ/mol)')
  await app.field('Descents').uncheck()
  await app.idle()
  expect(await app.link()).toContain('figure.spacing=25&figure.ceiling=50&figure.colours=viridis&figure.hide=descents')
  const png = await app.download(() => app.button('Save PNG').click())
  expect([isPng(png), png.readUInt32BE(16)]).toEqual([true, 1339])
  const svg = String(await app.download(() => app.button('Save SVG').click()))
  expect(svg).toMatch(/^<svg[^>]* width="85mm".*contourfill/s)

  await app.page.goto('about:blank')
  await app.page.setContent(svg)
  const { texts, faults } = await app.page.evaluate(() => {
    const frame = document.querySelector('svg').getBoundingClientRect()
    const labels = [...document.querySelectorAll('text:not([aria-hidden])')].filter((label) => label.textContent)
    const boxes = labels.map((label) => label.getBoundingClientRect())
    const overlap = (a, b) => Math.min(a.right - b.left, b.right - a.left, a.bottom - b.top, b.bottom - a.top)
    const isClipped = (box) =>
      Math.max(frame.left - box.left, box.right - frame.right, frame.top - box.top, box.bottom - frame.bottom) > 0.5
    const isFaulty = (box) => isClipped(box) || boxes.some((other) => other !== box && overlap(box, other) > 1)
    const texts = labels.map((label) => label.textContent)
    return { texts, faults: texts.filter((_, n) => isFaulty(boxes[n])) }
  })
  expect(faults).toEqual([])
  expect(texts).toEqual(expect.arrayContaining(['m1', 's2', '−150', '−100', '50', 'V (kJ/mol)', 'lowest route']))
  expect(texts).not.toContain('steepest descent')
})

test('on a projector three variables get a large 3D view, which can fill the stage, and the table fits', async ({
  app,
}) => {
  await app.page.setViewportSize({ width: 1280, height: 720 })
  await app.open('f=(x^2-1.2345)^2+(y^2-0.001)^2+1234z^2+x/10&view=-2,2,-2,2,-2,2&landscape=all')
  const sceneOf = () =>
    app
      .region('3D view')
      .locator('.js-plotly-plot')
      .evaluate(({ layout }) => [layout.width, layout.height])
  expect(Math.min(...(await sceneOf()))).toBeGreaterThan(480)
  await expect(app.plot).toBeInViewport({ ratio: 1 })
  const table = app.page.getByRole('table', { name: 'Critical points' })
  expect(await table.evaluate(({ parentElement: box }) => box.scrollWidth - box.clientWidth)).toBe(0)
  await app.press('Fill the stage with the 3D view')
  expect((await sceneOf())[0]).toBeGreaterThan(850)
  await expect(app.plot).toHaveCount(0)
})
