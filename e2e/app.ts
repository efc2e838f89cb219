import { expect, test as base } from '@playwright/test'
import { readFileSync } from 'node:fs'

export { expect }

export const reference = (name) => JSON.parse(readFileSync(`test-data/${name}.json`, 'utf8'))

export const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true }
export const WELLS = [-1.6, 1.6, -1.6, 1.6]

/** What a user does on the page. Each action waits until the page has caught up. */
export function drive(page) {
  const app = {
    page,
    plot: page.getByRole('application'),
    potential: page.getByLabel('Potential', { exact: true }),
    lead: page.locator('[data-lead]'),
    alert: page.getByRole('alert'),
    searches: page.getByRole('table', { name: 'Searches' }).locator('tbody'),
    points: page.getByRole('table', { name: 'Critical points' }).locator('tbody tr'),
    region: (name) => page.getByRole('region', { name, exact: true }),
    button: (name) => page.getByRole('button', { name, exact: typeof name === 'string' }),
    field: (name) => page.getByLabel(name, { exact: true }),
    // The address is written a task after the change.
    link: () =>
      page.evaluate(() => new Promise((resolve) => setTimeout(() => resolve(decodeURIComponent(location.hash))))),

    view: async () =>
      /view=([^&]+)/
        .exec(await app.link())[1]
        .split(',')
        .map(Number),

    async idle() {
      await page.evaluate(() => new Promise(requestAnimationFrame))
      // A locator would look only twice a second.
      await page.waitForFunction(() => document.querySelector('main[aria-busy=false]')?.checkVisibility(), null, {
        polling: 25,
        timeout: 120_000,
      })
    },
    async open(link = '') {
      await page.goto(`./#${link.replace(/^#/, '')}`)
      await app.idle()
    },
    async press(name) {
      await app.button(name).first().click()
      await app.idle()
    },
    async choose(name) {
      await page.getByRole('radio', { name, exact: true }).check()
      await app.idle()
    },
    async unfold(name) {
      await page.locator('summary', { hasText: new RegExp(`^${name}`) }).click()
      await app.idle()
    },
    /** Opens the options, and a fold among them. */
    async options(name?) {
      await app.unfold('Method, colour and view')
      if (name) await app.unfold(name)
    },
    async type(text) {
      await app.potential.fill(text)
      await app.idle()
    },
    async set(name, text) {
      await app.field(name).fill(text)
      await app.field(name).press('Enter')
      await app.idle()
    },
    async menu(name) {
      await app.button('More').click()
      await app.press(name)
    },

    /** The place on the screen of a point of the plot. */
    async pixel([x, y], [left, right, bottom, top] = WELLS) {
      const box = await app.plot.boundingBox()
      return [box.x + (box.width * (x - left)) / (right - left), box.y + (box.height * (top - y)) / (top - bottom)]
    },
    async click(point, view) {
      await page.mouse.click(...(await app.pixel(point, view)))
      await app.idle()
    },
    async drag(from, to, whileHeld) {
      await page.mouse.move(...from)
      await page.mouse.down()
      await page.mouse.move(...to, { steps: 4 })
      await whileHeld?.()
      await page.mouse.up()
      await app.idle()
    },

    /** The figures that Plotly has drawn in a region. */
    figures: (name = 'Plot') =>
      app
        .region(name)
        .locator('.js-plotly-plot')
        .evaluateAll((plots) => plots.map(({ data, layout }) => JSON.parse(JSON.stringify({ data, layout })))),
    traces: async (name) => (await app.figures(name)).flatMap(({ data }) => data),

    async download(action) {
      const [download] = await Promise.all([page.waitForEvent('download'), action()])
      return readFileSync(await download.path())
    },
    /** Saves a picture from the dialog for figures. */
    async picture(name, format) {
      await app.press('Figure')
      if (name !== 'Plot') await app.choose(name)
      const file = await app.download(() => app.button(`Save ${format}`).click())
      await app.press('Close')
      return file
    },
    saved: (item) => app.download(() => app.menu(item)),
    exported: async () => JSON.parse(await app.download(() => app.button('Export JSON').first().click())),
    async openFile(buffer) {
      const [chooser] = await Promise.all([page.waitForEvent('filechooser'), app.menu('Open a data file or JSON…')])
      await chooser.setFiles({ name: 'saved.json', mimeType: 'application/json', buffer })
    },
  }
  return app
}

function keepDiagnosticsOpen() {
  if (origin !== 'null') localStorage.setItem('saddle-atlas.diagnostics', 'open')
}

/** Every test also shows that the page threw nothing, broke no policy and asked nothing of another host. */
export const test = base.extend({
  /** The visitor has opened the diagnostics before, so they are open. */
  opensDiagnostics: [true, { option: true }],
  // A reused tab keeps its history, whose length stops growing at 50.
  page: async ({ page, context, opensDiagnostics }, use) => {
    if (opensDiagnostics) await context.addInitScript(keepDiagnosticsOpen)
    const session = await context.newCDPSession(page)
    await session.send('Page.resetNavigationHistory')
    await session.detach()
    await use(page)
  },
  app: async ({ page, context }, use) => {
    const faults = []
    page.on('pageerror', (error) => faults.push(error.message))
    page.on('console', (message) => /Content.Security.Policy/i.test(message.text()) && faults.push(message.text()))
    context.on('request', (request) => {
      if (!/^(data:|(blob:)?http:\/\/127\.0\.0\.1:)/.test(request.url())) faults.push(request.url())
    })
    await use(drive(page))
    expect(faults).toEqual([])
  },
})

export function expectNear(actual, expected, tolerance = 1e-8) {
  expect(actual).toHaveLength(expected.length)
  expected.forEach((value, i) =>
    expect(Math.abs(actual[i] - value), `${actual} against ${expected}`).toBeLessThan(tolerance),
  )
}

export const isPng = (bytes) => bytes.subarray(1, 4).toString() === 'PNG' && bytes.length > 10_000
