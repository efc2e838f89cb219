import { expect, test } from './app'

/** A tall course page with the app in a frame. */
async function embed(page, link, sandbox?) {
  const flags = sandbox ? `sandbox="${sandbox}"` : ''
  const body = `<iframe src="/#${link}" width="1300" height="700" ${flags}></iframe><p style="height:3000px">`
  await page.route('**/course', (route) => route.fulfill({ contentType: 'text/html', body }))
  await page.goto('./course')
  const frame = page.frameLocator('iframe')
  await expect(frame.locator('main')).toHaveAttribute('aria-busy', 'false')
  return frame
}

test('an embed leaves its host’s history and wheel alone', async ({ page }) => {
  const frame = await embed(page, 'example=four-well&present=1')
  const entries = await page.evaluate(() => history.length)
  await frame.getByRole('application').click({ position: { x: 100, y: 100 } })
  await expect(frame.getByRole('region', { name: 'Plot' })).toContainText('Minimum at (−1, 1)')
  await expect.poll(() => page.frames()[1].url()).toContain('run=')
  expect(await page.evaluate(() => history.length)).toBe(entries)
  await page.mouse.wheel(0, 200)
  await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(100)
  expect(page.frames()[1].url()).not.toContain('view=')
})

for (const sandbox of ['allow-scripts allow-same-origin', 'allow-scripts']) {
  test(`Start and Find all work in a frame with only ${sandbox}`, async ({ page }) => {
    const frame = await embed(page, 'example=four-well', sandbox)
    await frame.getByLabel('Start coordinates').fill('0.5, -0.5')
    await frame.getByRole('button', { name: 'Start', exact: true }).click()
    await expect(frame.getByRole('region', { name: 'Answer' })).toContainText('(1, −1)')
    await frame.getByRole('button', { name: 'Find all' }).click()
    await expect(frame.locator('[data-verdict]')).toContainText('all 9 critical points')
  })
}
