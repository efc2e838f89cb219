import { expect, expectNear, PHONE, test } from './app'

const widthOf = async (app) => (await app.plot.boundingBox()).width

test('the plot has room on a tablet, a projector and a large screen, and Present never shrinks it', async ({ app }) => {
  for (const [width, height, link, least] of [
    [820, 1180, 'example=four-well', 520],
    [1280, 720, 'example=pitchfork&landscape=all&sweep=a', 400],
    [1920, 1080, 'example=four-well&surface=1', 400],
  ]) {
    await app.page.setViewportSize({ width, height })
    await app.open(link)
    const usual = await widthOf(app)
    expect(usual, link).toBeGreaterThan(least)
    await app.menu('Present')
    expect(await widthOf(app), link).toBeGreaterThanOrEqual(usual)
  }
  await app.press('Find all')
  expect(await widthOf(app)).toBeGreaterThanOrEqual(650)
})

test('the results lead with whatever was done last', async ({ app }) => {
  await app.page.setViewportSize({ width: 1280, height: 720 })
  await app.open('example=four-well&landscape=all')
  await app.click([0.5, 0.5])
  await expect(app.lead).toHaveText(/^Minimum at \(1, 1\)/)
  await expect(app.lead).toBeInViewport()
  await app.press('Find all')
  await expect(app.lead).toHaveText(/^4 minima/)
  await expect(app.lead).toBeInViewport()
})

test('Find all draws the descents, and a point’s searches once it is picked', async ({ app }) => {
  const pens = async () => (await app.traces()).filter(({ mode }) => mode === 'lines').map(({ line }) => line.width)
  await app.open('example=four-well&landscape=all')
  expect(await pens()).toEqual([1.5])
  await app.click([0, 0])
  expect(await pens()).toContain(2)
})

test('a click on the surface starts a search under the pointer', async ({ app }) => {
  await app.open('example=four-well&surface=1')
  const { x, y, width, height } = await app.region('3D view').boundingBox()
  for (const side of [-1, 1]) {
    await app.page.mouse.click(x + width / 2 + 0.2 * side * height, y + height / 2)
    await app.idle()
  }
  const { runs } = await app.exported()
  expectNear(
    runs.map(({ position }) => position[0]),
    [-1, 1],
  )
})

test.describe('on a phone', () => {
  test.use(PHONE)

  test('a tap’s result is under the plot, which stays in sight while a slider moves', async ({ freshApp: app }) => {
    await app.open('f=(x^2-a)^2+y^2&view=-1.6,1.6,-1.6,1.6')
    await app.page.touchscreen.tap(...(await app.pixel([0.6, 0.5])))
    await expect(app.region('Plot').getByText('Minimum at (1, 0)')).toBeInViewport()
    await app.field('a slider').press('ArrowLeft')
    await expect(app.field('a slider')).toBeInViewport()
    await expect(app.plot).toBeInViewport({ ratio: 1 })
    await expect(app.region('Plot').getByText(/Minimum at \(0\.9/)).toBeInViewport()
  })

  test('Enter straight after a paste answers the new formula, one tap away', async ({ freshApp: app }) => {
    await app.open('f=x^2')
    await app.potential.fill('2x^2+3y^2-4x-5 on x^2+y^2<=16')
    await app.potential.press('Enter')
    await app.idle()
    await expect(app.button('Find all')).toBeInViewport()
    await app.plot.tap()
    await app.press('See the answer')
    await expect(
      app
        .region('Answer')
        .getByText(/maximum 47/)
        .first(),
    ).toBeInViewport()
  })
})
