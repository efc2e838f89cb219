import { cpSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import sirv from 'sirv'
import { stampRelease } from '../scripts/release.js'
import { expect, test } from './app'

test('the first plot needs at most 570 kB of script, and the controls do not wait for Plotly', async ({
  newApp: app,
}) => {
  const scripts = new Set()
  let letPlotlyIn
  const allowed = new Promise((resolve) => (letPlotlyIn = resolve))
  await app.page.context().route('**/*.js', async (route) => {
    const path = new URL(route.request().url()).pathname
    // The typeset reading is held back for good, which shows that the plot does not need it.
    if (path.includes('katex')) return
    scripts.add(path)
    if (/core|plotly/.test(path)) await allowed
    await route.continue()
  })
  await app.page.goto('./', { waitUntil: 'commit' })
  await expect(app.potential).toBeEditable()
  await expect(app.lead).toContainText(/minimum.*saddle.*maximum/)
  await expect(app.page.locator('main')).toHaveAttribute('aria-busy', 'true')
  letPlotlyIn()
  await expect(app.page.locator('.contourfill path').first()).toBeAttached()
  expect([...scripts].join()).toMatch(/worker/)
  expect([...scripts].join()).not.toMatch(/Space|Lessons|Paper|Panel|StateStage|energy/)
  expect([...scripts].reduce((sum, path) => sum + gzipSync(readFileSync(`dist${path}`)).length, 0)).toBeLessThan(
    570_000,
  )
})

test('the page runs under a policy that allows no other host and no generated code', async ({ newApp: app }) => {
  await app.open()
  const policy = await app.page.locator('meta[http-equiv=Content-Security-Policy]').getAttribute('content')
  expect(policy).toMatch(/^default-src 'self';/)
  expect(policy).not.toMatch(/unsafe-eval|script-src|https?:|\*/)
})

test.describe('from a folder of a static host', () => {
  test.use({ serviceWorkers: 'allow' })
  let root, site, server, address

  test.beforeEach(async () => {
    root = mkdtempSync(join(tmpdir(), 'saddle-atlas-'))
    cpSync('dist', (site = join(root, 'courses', 'atlas')), { recursive: true })
    server = createServer(sirv(root, { dev: true }))
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
    address = `http://127.0.0.1:${server.address().port}/courses/atlas/`
  })
  const unplug = () => server.close().closeAllConnections()
  test.afterEach(() => {
    unplug()
    rmSync(root, { recursive: true })
  })

  async function visit(app, link) {
    await app.page.goto(address + link)
    await app.idle()
  }
  const stored = (app) =>
    expect
      .poll(() => app.page.evaluate(() => navigator.serviceWorker.controller?.state), { timeout: 60_000 })
      .toBe('activated')

  test('after one visit everything works with no network, though the host refused a file', async ({ newApp: app }) => {
    rmSync(join(site, 'licenses.md'))
    await visit(app, '')
    await stored(app)
    unplug()
    for (const [link, text] of [
      ['#example=modified-rosenbrock&run=1@default', 'Index-1 saddle'],
      ['index.html#example=cube&run=3@0.1,0.1,0.1', 'Energy level'],
      ['?from=mail#lesson=reflection', 'Size of the gradient'],
      ['#example=landau-de-gennes&p.cells=16&run=4@default', 'WORS'],
      ['#example=torsions&landscape=all', 'Complete for these nodes'],
      ['#example=allen-cahn&landscape=all', 'Not proved complete'],
      ['#page=paper&panel=1c', '4 minima'],
    ]) {
      await visit(app, link)
      await expect(app.page.locator('main')).toContainText(text)
      await expect(app.alert).toHaveCount(0)
    }
  })

  test('a new release replaces the stored one, and keeps the state', async ({ newApp: app }) => {
    await visit(app, '#example=four-well')
    await stored(app)
    await app.click([-0.5, 0.5])
    const saved = await app.exported()

    const script = readdirSync(join(site, 'assets')).find((name) => /^index-.*js$/.test(name))
    renameSync(join(site, 'assets', script), join(site, 'assets', 'index-next.js'))
    for (const file of [
      'index.html',
      ...readdirSync(join(site, 'assets'))
        .filter((name) => name.endsWith('.js'))
        .map((name) => `assets/${name}`),
    ])
      writeFileSync(join(site, file), readFileSync(join(site, file), 'utf8').replaceAll(script, 'index-next.js'))
    stampRelease(site)

    const release = () => app.page.locator('script[type=module]').getAttribute('src')
    await app.page.reload()
    await app.idle()
    expect(await release()).toContain('index-next.js')
    await expect
      .poll(
        () =>
          app.page.evaluate(async () => {
            const { installing, waiting, active } = await navigator.serviceWorker.ready
            return !installing && !waiting && active.state === 'activated' && (await caches.keys()).length
          }),
        { timeout: 60_000 },
      )
      .toBe(2)
    unplug()
    await app.page.reload()
    await app.idle()
    expect([await release(), await app.exported()]).toEqual([expect.stringContaining('index-next.js'), saved])
  })
})
