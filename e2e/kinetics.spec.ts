import { expect, test } from './app'

const picture = (app) => app.page.locator('[data-walkers]').evaluate((canvas) => canvas.toDataURL())
const frames = (app) =>
  app.page.evaluate(async () => {
    for (let n = 0; n < 15; n++) await new Promise(requestAnimationFrame)
  })

test('walkers cross, pause, and follow the temperature, beside the times of the route', async ({ newApp: app }) => {
  await app.open('example=muller-brown&landscape=all&view=-1.5,1.2,-0.5,2&kT=10&route=-0.56,1.44,0.62,0.03')
  const times = app.page.getByLabel('Mean time', { exact: true })
  await expect(times).toContainText(/165\.2.*Grid19[678]/)
  await app.page.emulateMedia({ reducedMotion: 'reduce' })
  await app.press('Release walkers from m1')
  await app.press('Play')
  await app.set('kT, in units of the energy', '30')
  await expect(times).toContainText('±')
  await expect(app.region('Landscape')).toContainText('under four kT')
  await app.field('Temperature').press('ArrowLeft')
  await expect(app.region('Walkers')).toContainText(/kT 2\d/)
  await app.press('Pause')
  await frames(app)
  const still = await picture(app)
  await frames(app)
  expect(await picture(app)).toBe(still)
  await app.press('Play')
  await expect.poll(() => picture(app)).not.toBe(still)
  await app.set('kT, in units of the energy', '3')
  await expect(app.region('Walkers')).toContainText(/crossed about once in .* years/)
  await app.press('Put the walkers away')
  await expect(app.page.locator('[data-walkers]')).toHaveCount(0)
  await app.page.emulateMedia({ reducedMotion: null })
})

test('the committor asks for what it needs, and then colours the plot', async ({ app }) => {
  await app.open('example=three-hole&landscape=all&kT=0.3&shade=committor')
  await expect(app.region('Controls')).toContainText('For the committor, show a route')
  await app.press('Show the lowest route')
  await expect(app.page.getByRole('list', { name: 'Legend' })).toContainText(/committor.*flow/)
})
