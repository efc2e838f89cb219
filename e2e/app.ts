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
    /** Leaves nothing of what went before but the history. A presentation takes down the controls and the results. */
    async clear() {
      await page.mouse.move(0, 0)
      await page.evaluate(() => document.querySelector('dialog[open]')?.close())
      await app.open('f=x&view=0,1&present=1')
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

/** Most tests read the list of searches, so they come as someone who has opened it before. */
const keepDiagnosticsOpen = () => origin !== 'null' && localStorage.setItem('saddle-atlas.diagnostics', 'open')

/** Drives a page, and shows that meanwhile it threw nothing, broke no policy and asked nothing of another host. */
async function watch(page, use) {
  const faults = []
  const listeners = [
    [page, 'pageerror', (error) => faults.push(error.message)],
    [page, 'console', (message) => /Content.Security.Policy/i.test(message.text()) && faults.push(message.text())],
    [
      page.context(),
      'request',
      (request) => /^(data:|(blob:)?http:\/\/127\.0\.0\.1:)/.test(request.url()) || faults.push(request.url()),
    ],
  ]
  for (const [source, event, listener] of listeners) source.on(event, listener)
  await use(drive(page))
  for (const [source, event, listener] of listeners) source.off(event, listener)
  expect(faults).toEqual([])
}

export const test = base.extend({
  tab: [
    async ({ browser }, use, { project }) => {
      const { baseURL, viewport, serviceWorkers, permissions, actionTimeout } = project.use
      const page = await browser.newPage({ baseURL, viewport, serviceWorkers, permissions })
      page.setDefaultTimeout(actionTimeout)
      await use(page)
      await page.close()
    },
    { scope: 'worker' },
  ],

  /** The app, in a tab that earlier tests have used. To load it for each test would be half of all the work. */
  app: ({ tab, viewport }, use) =>
    watch(tab, async (app) => {
      await tab.setViewportSize(viewport)
      await tab.emulateMedia({ colorScheme: null, reducedMotion: null })
      await app.clear()
      await tab.evaluate(() => localStorage.clear())
      await tab.evaluate(keepDiagnosticsOpen)
      await use(app)
    }),

  /** A browser that has never seen the app: for first visits, phones, and tests that change how the page loads. */
  newApp: ({ page }, use) => watch(page, use),

  /** The same, with the diagnostics open. */
  freshApp: async ({ newApp }, use) => {
    await newApp.page.addInitScript(keepDiagnosticsOpen)
    await use(newApp)
  },
})

export function expectNear(actual, expected, tolerance = 1e-8) {
  expect(actual).toHaveLength(expected.length)
  expected.forEach((value, i) =>
    expect(Math.abs(actual[i] - value), `${actual} against ${expected}`).toBeLessThan(tolerance),
  )
}

export const isPng = (bytes) => bytes.subarray(1, 4).toString() === 'PNG' && bytes.length > 10_000
