import { expect, test } from './app'

/** The share of pixels that differ to the eye between two screenshots. */
const shareUnlike = (page, shots) =>
  page.evaluate(
    async (shots) => {
      const [first, second] = await Promise.all(
        shots.map(async (text) => {
          const image = await createImageBitmap(new Blob([Uint8Array.from(atob(text), (byte) => byte.charCodeAt(0))]))
          const context = new OffscreenCanvas(image.width, image.height).getContext('2d')
          context.drawImage(image, 0, 0)
          return context.getImageData(0, 0, image.width, image.height).data
        }),
      )
      let unlike = 0
      for (let at = 0; at < first.length; at += 4)
        if ([0, 1, 2].some((part) => Math.abs(first[at + part] - second[at + part]) > 24)) unlike++
      return (4 * unlike) / first.length
    },
    shots.map((shot) => shot.toString('base64')),
  )

test('the sketch of a change looks like the drawing by Plotly that replaces it', async ({ newApp: app }) => {
  for (const link of [
    'example=muller-brown&landscape=all&run=1@-0.3,1&run=1@-0.3,1@dynamics&run=1@0.5,0.5@newton',
    'f=log(x^2+y^2-0.3)+x^2-x*y&view=-2,2,-2,2&run=1@1,1&theme=dark',
  ]) {
    await app.page.goto('about:blank')
    await app.open(link)
    const shots = [await app.plot.screenshot()]
    await app.page.addStyleTag({
      content: '[data-sketch] { opacity: 1 !important } div:has(+ [data-sketch]) { display: none }',
    })
    shots.push(await app.plot.screenshot())
    const unlike = await shareUnlike(app.page, shots)
    expect(unlike).toBeGreaterThan(0)
    expect(unlike).toBeLessThan(0.003)
  }
})

test('among many paths a click redraws only the newer ones, and all are listed and exported', async ({ app }) => {
  await app.open(`example=four-well${Array.from({ length: 40 }, (_, n) => `&run=0@${(n - 20.5) / 15},0.3`).join('')}`)
  const [, old] = await app.figures()
  await app.click([-0.5, -0.5])
  const [, unchanged, recent] = await app.figures()
  expect(unchanged).toEqual(old)
  const paths = ({ data }) =>
    data.filter(({ line }) => line?.width === 2.25).flatMap(({ x }) => x.filter((at) => at === null))
  expect([paths(old).length, paths(recent).length]).toEqual([24, 17])
  await expect(app.searches).toHaveCount(24)
  await app.press('Show 17 older searches')
  await expect(app.searches).toHaveCount(41)
  expect(`${await app.picture('Plot', 'SVG')}`.match(/class="js-line"/g).length).toBeGreaterThanOrEqual(41)
})
