import { expect, expectNear, test } from './app'

const heights = async (app) => (await app.traces()).find(({ type }) => type === 'contour').z

test('a typed formula is typeset, and gets a view that holds its points', async ({ app }) => {
  await app.open()
  await app.potential.selectText()
  await app.page.keyboard.type('(x-30)**2 + 2(y+20)²')
  await app.idle()
  await expect(app.page.locator('annotation')).toContainText('f(x,y)=(x-30)^{2}+2\\,(y+20)^{2}')
  await app.choose('Minimum')
  await app.plot.click({ position: { x: 100, y: 100 } })
  await expect(app.searches).toHaveText([/Minimum\(30, −20\)/])
  const [left, right, bottom, top] = await app.view()
  expect([left < 30, right > 30, bottom < -20, top > -20, right - left < 100]).toEqual(Array(5).fill(true))
})

test('an error is marked and named, and the last good plot stays', async ({ app }) => {
  await app.open()
  const before = await heights(app)
  await app.type('(x^2-1)^2+sinn(y)')
  await expect(app.alert).toHaveText(/Unknown function “sinn”. Did you mean sin/)
  await expect(app.page.locator('mark')).toHaveText('sinn')
  expect(await heights(app)).toEqual(before)
  await app.type('x+'.repeat(6000))
  await expect(app.alert).toContainText('the limit is 10000')
  await app.type('(x^2-1)^2+sin(y)')
  await expect(app.alert).toHaveCount(0)
  await expect(app.searches).toHaveCount(3)
})

test('letters become parameters, and helpers work', async ({ app }) => {
  await app.open('view=-3,3,-3,3&run=0@1,1&f=u=x-a%0Au^2+y^2')
  await app.set('a', '2.5')
  await expect(app.searches).toContainText(['(2.5, 0)'])
  await app.field('a slider').press('ArrowLeft')
  await expect(app.searches).toContainText(['(2.4, 0)'])
  expect(await app.link()).toContain('p.a=2.4')
})

test('a program shows its inputs, and a click makes a slider a variable', async ({ app }) => {
  await app.open()
  await app.type('def F(m, r, u):\n    return r*m**2 + u*m**4')
  const inputs = app.page.getByRole('group', { name: 'Inputs' }).getByRole('button')
  await expect(inputs).toHaveText(['m variable', 'r slider', 'u slider'])
  await expect(app.page.getByText('To check against your code')).toContainText('F(')
  await app.press('r slider')
  await expect(inputs).toHaveText(['m variable', 'r variable', 'u slider'])
  expect(await app.link()).toContain('variables=m,r')
  expect((await app.exported()).variables).toEqual(['m', 'r'])
})

test('one variable is explained, and what is undefined is left blank', async ({ app }) => {
  await app.open('f=log(x)&view=-1,1,-1,1')
  await expect(app.page.getByText(/depends on x alone/)).toBeVisible()
  const [row] = await heights(app)
  expect([row[10], typeof row.at(-10)]).toEqual([null, 'number'])
})

test('the gallery opens a surface, with what to notice and its source', async ({ app }) => {
  await app.open()
  await app.press('Gallery')
  await expect(app.button(/^Müller–Brown/)).toContainText(/two deep wells.*Müller and Brown, 1979/)
  await app.press(/^Müller–Brown/)
  await app.choose('Minimum')
  await app.click([-0.7, 1.2], [-1.5, 1.2, -0.5, 2])
  expectNear((await app.exported()).runs[0].position, [-0.558224, 1.441726], 1e-6)
})

test('markup stays text in the page, the typeset reading and the exports', async ({ app }) => {
  const markup = '<img src=x onerror=alert(1)><b>$\\href{x}{y}$</b>'
  const text = encodeURIComponent(markup)
  await app.open(`title=${text}&figure.x=${text}&f=V(q_1,q_2)=q_1^2-q_2^2%20%23${text}&run=1@1,1&${text}=1&p.${text}=2`)
  await expect(app.region('Plot')).toContainText(markup)
  await expect(app.alert).toContainText('onerror=alert(1)><b>')
  await expect(app.page).toHaveTitle(`${markup} · Saddle Atlas`)
  expect(String(await app.picture('Plot', 'SVG'))).toMatch(/^(?!.*<(img|b)[ >]).*&lt;img src=x/s)
  await app.type(markup)
  await expect(app.alert).toContainText('“$” has no meaning')
  await expect(app.page.locator('main img, main b, main a')).toHaveCount(0)
})

test('the gallery can be searched, and a box for constraints takes the focus', async ({ app }) => {
  await app.open()
  await app.press('+ Constraints')
  await expect(app.field('Subject to')).toBeFocused()
  await app.press('Gallery')
  await app.field('Search the gallery').fill('allen-cahn')
  await expect(app.button(/Allen–Cahn/)).toHaveCount(2)
  await app.field('Search the gallery').fill('muller')
  await expect(app.button(/Allen–Cahn/)).toHaveCount(0)
  await app.press(/^Müller–Brown/)
  expect(await app.link()).toContain('muller-brown')
})
