import AxeBuilder from '@axe-core/playwright'
import { expect, expectNear, PHONE, test } from './app'

const unfoldAll = async (app) => {
  for (const name of ['Method, colour and view', 'View', 'Advanced', 'Table of steps']) await app.unfold(name)
}

const SCREENS = {
  'the first screen, unfolded': ['', unfoldAll],
  'the gallery': ['f=x+y', (app) => app.press('Gallery')],
  'the menu and errors': ['f=x^2+(y&colour=red', (app) => app.press('More')],
  'a landscape with a route and a sweep': [
    'example=fold&landscape=all&route=-1,0,1,0&sweep=a',
    (app) => app.press('More for a'),
  ],
  'three variables': ['example=cube&run=1@0.5,0.5,0.2&shade=index'],
  'a lesson inside a step': ['lesson=reflection&step=3'],
  'a presentation with an incomplete proof': ['example=flat-bottom&landscape=all&present=1'],
  'a liquid crystal': ['example=landau-de-gennes&p.cells=16&run=1@default&landscape=down'],
  'the working of a constrained point': ['example=lagrange&landscape=all', (app) => app.press(/absolute maximum/)],
  'a curve, under Help': ['f=x^3-3x&landscape=all', (app) => app.press('Help')],
  'data, unfolded': ['example=torsions&landscape=all&kT=2.5', (app) => app.unfold('How it was read')],
  'a cluster with a route': ['example=lennard-jones&atoms=6&landscape=all&route=0,1'],
  'a field': ['example=allen-cahn&landscape=all'],
  'a lesson being written': ['example=four-well&writing=1', (app) => app.press('Add as a step')],
  'the paper': ['page=paper&panel=2b'],
  'a figure': ['example=four-well&run=1@0.8,0.7&run=1@0.8,0.7@newton', (app) => app.menu(/^Export a figure/)],
}

/** A theme changes colours alone, so the dark one needs only the rules that look at those. */
async function violations(page, { ofColour = false } = {}) {
  // Left to itself, the builder sends the page all of axe, twice for each run.
  if (!(await page.evaluate(() => 'axe' in globalThis))) await page.evaluate(new AxeBuilder({ page }).script())
  // It would write out every element that it looks at, plots too.
  await page.evaluate(() => globalThis.axe.configure({ noHtml: true }))
  const runOnly = ofColour ? ['color-contrast', 'link-in-text-block'] : undefined
  const options = { resultTypes: ['violations'], runOnly }
  const axe = new AxeBuilder({ page, axeSource: 'undefined' }).options(options).setLegacyMode()
  return (await axe.analyze()).violations.flatMap(({ id, nodes }) =>
    nodes.map(({ target, failureSummary }) => `${id}: ${target} ${failureSummary}`),
  )
}

/** How wide the page is on a narrow screen that takes touches, and so has larger controls. */
async function widthOnPhone(app) {
  const session = await app.page.context().newCDPSession(app.page)
  await session.send('Emulation.setTouchEmulationEnabled', { enabled: true })
  await app.page.setViewportSize(PHONE.viewport)
  await app.page.waitForFunction(() => matchMedia('(pointer: coarse)').matches)
  await app.idle()
  const width = await app.page.evaluate(() => document.documentElement.scrollWidth)
  await session.send('Emulation.setTouchEmulationEnabled', { enabled: false })
  await session.detach()
  return width
}

for (const [name, [link, act]] of Object.entries(SCREENS)) {
  test(`axe finds nothing on ${name}, light or dark, and on a phone it does not scroll sideways`, async ({ app }) => {
    await app.open(link)
    await act?.(app)
    for (const colorScheme of ['light', 'dark']) {
      await app.page.emulateMedia({ colorScheme, reducedMotion: 'reduce' })
      await expect(app.page.locator('html')).toHaveAttribute('data-theme', colorScheme)
      await app.idle()
      expect(await violations(app.page, { ofColour: colorScheme === 'dark' })).toEqual([])
    }
    expect(await widthOnPhone(app)).toBe(PHONE.viewport.width)
  })
}

test('the keyboard alone places a start, and the result is announced', async ({ app }) => {
  const { keyboard } = app.page
  const tabTo = async (target) => {
    for (let n = 0; n < 60 && !(await target.evaluate((element) => element === document.activeElement)); n++)
      await keyboard.press('Tab')
    await expect(target).toBeFocused()
  }
  await app.open('example=four-well')
  await tabTo(app.plot)
  for (const key of [...Array(5).fill('ArrowLeft'), ...Array(10).fill('ArrowUp'), 'Enter']) await keyboard.press(key)
  await expect(
    app.page.getByRole('status').filter({ hasText: /Minimum at \(−1, 1\), energy 0, after \d+ steps/ }),
  ).toBeAttached()
  expect(await app.link()).toContain('run=0@-0.4,0.8')
  await keyboard.press('Shift+ArrowRight')
  expect(await app.link()).toContain('view=-1.28,1.92')
  await tabTo(app.button('Find all'))
  await keyboard.press('Enter')
  await expect(
    app.page.getByRole('status').filter({ hasText: /^4 minima.*no other critical point anywhere/ }),
  ).toBeAttached()
  await app.idle()
  for (const name of ['m1', 'm2']) {
    await tabTo(app.points.getByRole('button', { name: new RegExp(`^${name}`) }))
    await keyboard.press('Enter')
  }
  await expect(app.region('Landscape')).toContainText('m1 → s1 → m2')
  await app.button('Close the landscape').press('Enter')
  await expect(app.region('Results')).toBeFocused()
})

test('nothing is animated when motion is to be reduced', async ({ app }) => {
  await app.page.goto('./#example=rosenbrock&method=dynamics&shade=basins')
  await expect(app.button('Cancel')).toBeVisible()
  const animations = () => app.page.evaluate(() => document.getAnimations().length)
  expect(await animations()).toBeGreaterThan(0)
  await app.page.emulateMedia({ reducedMotion: 'reduce' })
  await expect.poll(animations).toBe(0)
})

test('a panel that fails leaves the others and the link intact', async ({ freshApp: app }) => {
  await app.page.route('**/Space-*.js', (route) => route.abort())
  await app.open('v=1&example=cube&run=0@0.5,0.5,0.5')
  await expect(app.alert).toContainText('The panel “3D view” could not be shown')
  await app.set('Start coordinates', '-1, -1, 0.5')
  await expect(app.searches).toContainText(['(−1, −1, 1)', '(1, 1, 1)'])
  expect(await app.link()).toBe('#v=1&example=cube&run=0@0.5,0.5,0.5&run=0@-1,-1,0.5')
})

test.describe('on a phone', () => {
  test.use(PHONE)

  test('the plot comes first, a tap starts a search and a pinch zooms', async ({ freshApp: app, context }) => {
    await app.open('example=four-well')
    await expect(app.plot).toBeInViewport({ ratio: 1 })
    await app.page.touchscreen.tap(...(await app.pixel([-0.6, 0.5])))
    await expect(app.searches).toContainText(['(−1, 1)'])
    const [x, y] = await app.pixel([0, 0])
    const session = await context.newCDPSession(app.page)
    const touch = (type, gap) =>
      session.send('Input.dispatchTouchEvent', {
        type,
        touchPoints: gap
          ? [
              { x: x - gap, y, id: 0 },
              { x: x + gap, y, id: 1 },
            ]
          : [],
      })
    await touch('touchStart', 30)
    for (const gap of [40, 50, 60]) await touch('touchMove', gap)
    await touch('touchEnd')
    await expect.poll(app.link).toContain('view=')
    expectNear(await app.view(), [-0.8, 0.8, -0.8, 0.8], 0.03)
    await expect(app.searches).toHaveCount(1)
    expect(await violations(app.page)).toEqual([])
  })

  test('no label of an axis is cut off, or lies under its title', async ({ freshApp: app }) => {
    for (const link of ['f=x^2+y^2&view=0.7001,0.7005,-0.30005,-0.30001', 'example=muller-brown&run=1@0,1']) {
      await app.open(link)
      const faults = await app.page.locator('.js-plotly-plot').evaluateAll((plots) =>
        plots.flatMap((plot) => {
          const frame = plot.querySelector('svg').getBoundingClientRect()
          const title = plot.querySelector('.ytitle')?.getBoundingClientRect()
          return [...plot.querySelectorAll('.xtick text, .ytick text')]
            .filter((label) => {
              const { left, right, top, width } = label.getBoundingClientRect()
              const wall = label.closest('.ytick') ? title.right : frame.left
              return width > 0 && Math.max(wall - left, right - frame.right, frame.top - top) > 1
            })
            .map((label) => label.textContent)
        }),
      )
      expect(faults, link).toEqual([])
    }
  })
})
