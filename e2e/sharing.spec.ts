import { drive, expect, test } from './app'

/** The contours keep the size at which they were first drawn, and are stretched to fit, so that size is left out. */
async function figuresOf(app) {
  const [ground, ...others] = await app.figures()
  return [{ ...ground, layout: { ...ground.layout, width: 0, height: 0 } }, ...others]
}

test('a copied link gives the same results elsewhere, and after a reload', async ({ freshApp: app, context }) => {
  await app.open()
  await app.type('(x^2-a)^2 + [y - 0.2*x]^2')
  await app.choose('Each')
  await app.plot.click({ position: { x: 400, y: 200 } })
  await app.press('Copy link')
  const link = await app.page.evaluate(() => navigator.clipboard.readText())
  expect(link).toBe(app.page.url())
  expect(link).toMatch(/#v=1&[^\s()[\]*]+\w$/)
  const [saved, figures] = [await app.exported(), await figuresOf(app)]
  const elsewhere = drive(await context.newPage())
  await elsewhere.open(new URL(link).hash)
  await app.page.reload()
  await app.idle()
  for (const each of [elsewhere, app]) expect([await each.exported(), await figuresOf(each)]).toEqual([saved, figures])
})

test('Back and an edited fragment update the page, and typing is one entry of history', async ({ freshApp: app }) => {
  await app.open('example=four-well')
  await app.click([0.5, 0.5])
  const entries = await app.page.evaluate(() => history.length)
  await app.potential.press('End')
  await app.page.keyboard.type('+0.25*x*y')
  await app.idle()
  expect(await app.page.evaluate(() => history.length)).toBeLessThanOrEqual(entries + 2)
  await app.page.evaluate((back) => history.go(back - history.length), entries)
  await expect(app.potential).toHaveValue('(x^2-1)^2+(y^2-1)^2')
  await app.page.goBack()
  await expect(app.searches).toHaveCount(0)
  await app.open('f=x^2+y^2+x&run=0@1,1')
  await expect(app.searches).toContainText(['(−0.5, 0)'])
})

test('a damaged, oversized or newer link says what is wrong, and keeps the rest', async ({ app }) => {
  for (const [extra, message] of [
    ['view=1,2,3', /view=1,2,3.*xmin,xmax/],
    ['v=7&hologram=1', /newer version/],
    [`title=${'a'.repeat(250_000)}`, /too long/],
  ]) {
    await app.open(`f=x^2-y^2&run=1@1,1&${extra}`)
    await expect(app.alert).toContainText(message)
    await expect(app.searches).toContainText(['Saddle'])
  }
})

test('a link that mail or HTML has mangled opens', async ({ app }) => {
  const link = 'v=1&f=%28x-1%29%5E2+y%5E2&run=0@0.5,0.25'
  for (const mangled of [
    encodeURIComponent(link),
    link.replaceAll('&', '&amp;'),
    link.replace('n=', '%20n='),
    `${link}.`,
  ]) {
    await app.open('f=x+y')
    await app.open(mangled)
    await expect(app.searches).toContainText(['(1, 0)'])
    await expect(app.alert).toHaveCount(0)
  }
})

test('an exported file opens again, in UTF-16 too, and another file is refused', async ({ app }) => {
  await app.open('example=himmelblau&run=1@2,3&landscape=down')
  const saved = await app.exported()
  await app.open('f=x+y')
  await app.openFile(Buffer.from('x,y\n1,2'))
  await expect(app.alert).toContainText('too few')
  await expect(app.potential).toHaveValue('x+y')
  await app.openFile(Buffer.from(`\ufeff${JSON.stringify(saved, null, 1).replaceAll('\n', '\r\n')}`, 'utf16le'))
  await expect(app.searches).toHaveCount(1)
  await app.idle()
  expect(await app.exported()).toEqual(saved)
})

test('runs export as CSV', async ({ app }) => {
  await app.open()
  const rows = String(await app.saved('Export runs as CSV'))
    .trim()
    .split('\r\n')
  expect(rows[0]).toBe('run,method,target_index,status,step,x,y,energy,gradient_norm,sigma')
  expect(rows[1]).toMatch(/^0,cubic,0,converged,0,0.8,0.7,0.389\d+,1.83\d+,50$/)
  expect(rows).toHaveLength(1 + 8 + 11 + 13)
})
