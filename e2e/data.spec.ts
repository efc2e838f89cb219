import { seededRandom } from '../src/numerics/random'
import { drive, expect, expectNear, reference, test } from './app'

/** Wells at (±1, 0), 3 below the pass between them. */
function table(side, heading = 'a (nm),b (nm),G (kJ/mol)', noise = 0) {
  const random = seededRandom(1)
  const rows = Array.from({ length: side * side }, (_, n) => {
    const [x, y] = [n % side, Math.floor(n / side)].map((i) => (3.2 * i) / (side - 1) - 1.6)
    return [x.toFixed(6), y.toFixed(6), 3 * (x * x - 1) ** 2 + 2 * y * y + noise * random()].join()
  })
  return [heading, ...rows].join('\n')
}

const transfer = (app, text, asFile) =>
  app.page.evaluateHandle(
    ([text, asFile]) => {
      const data = new DataTransfer()
      if (asFile) data.items.add(new File([text], 'scan.txt'))
      else data.setData('text/plain', text)
      return data
    },
    [text, asFile],
  )

async function drop(app, text) {
  await app.page.locator('main').dispatchEvent('drop', { dataTransfer: await transfer(app, text, true) })
  await app.idle()
}

const clipboard = (app) => app.page.evaluate(() => navigator.clipboard.readText())

async function elsewhere(browser, baseURL, link) {
  const app = drive(await browser.newPage({ baseURL, serviceWorkers: 'block' }))
  await app.open(new URL(link).hash)
  return app
}

test('a dropped table gives its wells, route and populations, in its own units', async ({ app, browser, baseURL }) => {
  await app.open()
  await drop(app, table(33))
  await expect(app.region('Controls')).toContainText('33 × 33 nodes')
  await expect(app.region('Landscape')).toContainText(/2 minima, 1 saddle.*Complete for these nodes/)
  await app.press('Show the lowest route')
  await expect(app.region('Landscape')).toContainText(/The barrier is 3(\.0+)? kJ\/mol/)
  expect(String(await app.saved('Export the route as CSV'))).toMatch(/a \(nm\),b \(nm\).*kJ\/mol/)
  await app.unfold('Temperature')
  await app.set('Temperature (K)', '300')
  const saved = await app.exported()
  expectNear(saved.landscape.route.arrhenius, [Math.exp(-3 / 2.494339)], 1e-4)
  expectNear(
    saved.landscape.points.flatMap(({ population }) => population ?? []),
    [0.5, 0.5],
    0.01,
  )
  await app.press('Copy link')
  const other = await elsewhere(browser, baseURL, await clipboard(app))
  expect((await other.exported()).landscape).toEqual(saved.landscape)
  await other.page.close()
})

test('a pasted table opens, its guesses can be changed, and a bad file leaves it alone', async ({ app }) => {
  await app.open()
  await app.page.evaluate((text) => navigator.clipboard.writeText(text), table(17, '<b>a</b>,=b,G'))
  await app.potential.press('Control+v')
  await expect(app.region('Landscape')).toContainText('2 minima')
  await expect(app.page.locator('.xtitle').first()).toHaveText('<b>a</b>')
  expect(String(await app.saved('Export points as CSV'))).toContain("'=b")
  await app.unfold('How it was read')
  await app.field('Reverse the sign').check()
  await expect(app.region('Landscape')).toContainText('2 maxima')
  await drop(app, table(9).replace(/\n[^\n]*$/, '\n1,2,oops'))
  await expect(app.alert).toContainText(/scan.txt could not be opened.*line 82/i)
  await expect(app.region('Controls')).toContainText('17 × 17 nodes')
})

test('data too large for a link survives a reload, and travels as JSON', async ({ app, browser, baseURL }) => {
  await app.open()
  await drop(app, table(160, undefined, 1e-7))
  await expect(app.region('Landscape')).toContainText('2 minima')
  await app.page.reload()
  await app.idle()
  await expect(app.region('Landscape')).toContainText('2 minima')
  await app.press('Copy link')
  await expect(app.alert).toContainText('too large for a link')
  const saved = await app.exported()

  const other = await elsewhere(browser, baseURL, app.page.url())
  await expect(other.alert).toContainText('not stored here')
  await other.openFile(Buffer.from(JSON.stringify(saved)))
  await expect(other.region('Landscape')).toContainText('2 minima')
  await other.idle()
  expect((await other.exported()).landscape).toEqual(saved.landscape)
  await other.page.close()
})

test('the prominence slider folds the noise of the example, and says how much', async ({ app }) => {
  await app.open()
  await app.press('Gallery')
  await app.press(/^Two torsions/)
  await expect(app.region('Landscape')).toContainText('5 minima')
  const { folded } = (await app.exported()).landscape
  await expect(app.region('Controls')).toContainText(`${folded} shallow minima are folded`)
  await app.field('Prominence').press('Home')
  await app.idle()
  const { points } = (await app.exported()).landscape
  expect(points.filter(({ index }) => index === 0)).toHaveLength(folded + 5)
})

test('data that a released version stored in the browser opens', async ({ freshApp: app }) => {
  const { link, database, store, entries, landscape } = reference('released/browser-store')
  await app.page.goto('./icon.svg')
  await app.page.evaluate(
    async ([database, store, entries]) => {
      const opening = indexedDB.open(database)
      opening.onupgradeneeded = () => opening.result.createObjectStore(store)
      await new Promise((resolve) => (opening.onsuccess = resolve))
      const writing = opening.result.transaction(store, 'readwrite')
      for (const [key, value] of Object.entries(entries)) writing.objectStore(store).put(value, key)
      await new Promise((resolve) => (writing.oncomplete = resolve))
    },
    [database, store, entries],
  )
  await app.open(link)
  const energiesOf = ({ points }) => points.map(({ energy }) => energy)
  expectNear(energiesOf((await app.exported()).landscape), energiesOf(landscape), 1e-6)
})

test('samples become a free energy, with frames, dots, a slider over the series and each row’s basin', async ({
  app,
}) => {
  let state = 1
  const random = () => (state = (state * 16807) % 2147483647) / 2147483647
  const normal = () => Math.sqrt(-2 * Math.log(random())) * Math.cos(2 * Math.PI * random())
  const rows = Array.from({ length: 6000 }, (_, n) => `${n} ${(n % 3 ? -1 : 1) + 0.45 * normal()} ${normal()} 0`)
  await app.open()
  await app.openFile(Buffer.from(`#! FIELDS time d1 d2 opes.bias\n${rows.join('\n')}`))
  await expect(app.region('Controls')).toContainText(/What is kT.*6,000 samples/s)
  await expect(app.page.getByRole('table', { name: 'Frames' }).locator('tbody tr')).toHaveCount(2)
  await app.set('kT, in units of the energy', '2.5')
  await expect(app.region('Controls')).toContainText('reweighted by opes.bias')
  await app.page.getByLabel('Draw the samples').check()
  await expect(app.page.locator('[data-crowd]')).toHaveCount(1)
  await app.press('Show the lowest route')
  await expect(app.region('Landscape')).toContainText(/barrier is [\d.]+ ± .*ΔF stays between/s)
  await app.field('Rows used').press('ArrowLeft')
  await expect(app.region('Controls')).toContainText('5,940 samples')
  await app.idle()
  const csv = await app.download(() => app.button('Export each row’s basin').click())
  expect(csv.toString().trim().split('\r\n')).toHaveLength(5941)
})
