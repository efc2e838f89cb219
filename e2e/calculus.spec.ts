import { expect, expectNear, test } from './app'

async function enter(app, text) {
  await app.type(text)
  await app.potential.press('Enter')
  await app.idle()
}

test('Enter gives the answer in closed form, and a point gives its working, which can be copied', async ({ app }) => {
  await app.open()
  await enter(app, 'x*y*exp(-x^2-y^2)')
  await expect(app.region('Answer')).toContainText('absolute minimum at (−1/√2, 1/√2), f = −1/(2e)')
  await app.press(/saddle point at \(0, 0\)/)
  await expect(app.page.getByRole('group', { name: 'The working' }).locator('.katex').first()).toBeVisible()
  await app.press('Copy as text')
  expect(await app.page.evaluate(() => navigator.clipboard.readText())).toMatch(/D = .*−1.*saddle/s)
  await app.potential.press('End')
  await app.potential.press('Shift+Enter')
  await expect(app.potential).toHaveValue('x*y*exp(-x^2-y^2)\n')
})

test('a degenerate point is decided, with the reason', async ({ app }) => {
  await app.open()
  await enter(app, '(x-2y^2)(x-5y^2)')
  await app.press(/saddle point at \(0, 0\)/)
  await expect(app.region('Answer')).toContainText(/inconclusive.*lower along x = 3.5y²/s)
})

test('the answer says what lies outside a chosen view, and a click shows it', async ({ app }) => {
  await app.open('f=(x-3)^4%2By^2&view=-2,2,-2,2&landscape=all')
  await expect(app.region('Answer')).toContainText('Outside this view there is 1 critical point.')
  await app.press('Show all the points')
  await expect(app.region('Answer')).toContainText(/absolute minimum at \(3, 0\).*f has no absolute maximum/)
})

test('a constrained letter is a variable until it is clicked, and four variables get an answer', async ({ app }) => {
  await app.open('f=x+t-t^2&view=-2,2')
  await app.press('+ Constraints')
  await app.set('Subject to', '0<=x<=1, 0<=t<=2')
  await expect(app.region('Answer')).toContainText('absolute maximum at (1, 1/2)')
  await app.press('t variable')
  await expect(app.field('t slider')).toBeVisible()
  await app.open()
  await enter(app, 'x+y+z+t subject to x^2+y^2+z^2+t^2=1')
  await expect(app.region('Answer')).toContainText('absolute maximum at (1/2, 1/2, 1/2, 1/2), f = 2')
})

test('one variable is a curve, and a click on it searches', async ({ app }) => {
  await app.open('f=x^3-3x+1&view=-2.5,2.5&k=1')
  expect((await app.traces()).map(({ type }) => type)).not.toContain('contour')
  await app.click([-0.5, 0], [-2.5, 2.5, -1, 1])
  await expect(app.searches).toContainText([/Maximum\(?−1/])
})

test('a constraint can go in its own box, and a search stays on it', async ({ app }) => {
  await app.open('f=x*y&view=-2,2,-2,2')
  await app.press('+ Constraints')
  await app.set('Subject to', 'x^2+y^2=')
  await expect(app.alert).toBeVisible()
  await app.set('Subject to', 'x^2+y^2=1')
  await expect(app.region('Answer')).toContainText(/absolute maximum at \(1\/√2, 1\/√2\), f = 1\/2.*λ = 1\/2/)
  await app.click([1.1, -0.2], [-2, 2, -2, 2])
  const [{ iterates, energy }] = (await app.exported()).runs
  expectNear([energy, ...iterates.map((at) => Math.hypot(...at))], [-0.5, ...iterates.map(() => 1)])
})

test('pasted code gets sliders for its constants, and a choice of its functions', async ({ app }) => {
  await app.open()
  await enter(
    app,
    'import numpy as np\n\ndef well(p, depth=2.0):\n    x1, x2 = p\n    return depth*(x1**2 - 1)**2 + x2**2\n\ndef bowl(p):\n    return np.sum(p**2)',
  )
  await expect(app.field('depth')).toHaveValue('2')
  await expect(app.region('Answer')).toContainText('saddle point at (0, 0), f = 2')
  await app.field('Function').selectOption('bowl')
  await app.press('Find all')
  await expect(app.points).toHaveCount(1)
  await app.type('def f(x, y):\n    while x > 1:\n        x = x / 2\n    return x + y')
  await expect(app.alert).toContainText(/line 2/i)
})

test('a long reading is typeset, and leaves the controls on the screen', async ({ app }) => {
  const terms = Array.from({ length: 100 }, (_, n) => `exp(-(x-${n / 50})^2-(y+${n / 70})^2)`)
  await app.open()
  await app.type(terms.join('+'))
  await expect(app.region('Controls').locator('.katex').first()).toBeVisible()
  await expect(app.button('Find all')).toBeInViewport()
  await app.press('Show the whole reading')
  await expect(app.page.locator('annotation')).toContainText('1.98')
  await expect(app.page.locator('.katex-error')).toHaveCount(0)
  await expect(app.button('Find all')).toBeInViewport()
})
