// Makes the pictures of the manual from the production build.
import { chromium } from '@playwright/test'
import gifenc from 'gifenc'
import { readFileSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { PNG } from 'pngjs'
import sirv from 'sirv'
import { launchOptions } from './chromium.js'

const FOLDER = 'docs/images'
const MULLER_BROWN = 'example=muller-brown&landscape=all&route=-0.56,1.44,0.62,0.03'

const server = createServer(sirv('dist'))
await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
const browser = await chromium.launch(launchOptions())
const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, serviceWorkers: 'block' })

async function idle() {
  await page.evaluate(() => new Promise(requestAnimationFrame))
  await page.locator('main[aria-busy=false]').waitFor({ timeout: 120_000 })
}

async function open(link) {
  await page.goto('about:blank')
  await page.goto(`http://127.0.0.1:${server.address().port}/#${link}`)
  await idle()
}

const button = (name) => page.getByRole('button', { name, exact: true })

async function press(name) {
  await button(name).click()
  await idle()
}

async function screenshot(name, link, act) {
  await open(link)
  await act?.()
  await idle()
  await page.mouse.move(0, 0)
  await page.screenshot({ path: `${FOLDER}/${name}.png` })
}

/** Saves a picture from the dialog for figures. */
async function figure(name, link, picture = 'Plot') {
  await open(link)
  await press('Figure')
  await page.getByRole('radio', { name: picture }).check()
  await idle()
  const [download] = await Promise.all([page.waitForEvent('download'), button('Save SVG').click()])
  writeFileSync(`${FOLDER}/${name}.svg`, readFileSync(await download.path()))
}

/** A GIF in which each frame holds only the pixels that changed. */
function toGif(frames) {
  const { width, height, data: last } = frames.at(-1).image
  const palette = gifenc.quantize(last, 255)
  const transparentIndex = palette.push([0, 0, 0]) - 1
  const gif = gifenc.GIFEncoder()
  let before
  for (const { image, delay } of frames) {
    const pixels = gifenc.applyPalette(image.data, palette.slice(0, -1))
    const changed = pixels.map((colour, at) => (colour === before?.[at] ? transparentIndex : colour))
    gif.writeFrame(changed, width, height, { palette, delay, transparent: !!before, transparentIndex, dispose: 1 })
    before = pixels
  }
  gif.finish()
  return gif.bytes()
}

/** The page's clock is stepped by hand, so the film is the same on any machine. */
async function race() {
  const beat = 100
  await page.setViewportSize({ width: 1040, height: 660 })
  await page.clock.install()
  await open('example=four-well&view=-0.7,1.7,-0.35,1.35&k=1&sigma=20&run=1@0.4,0.33&present=1')
  await page.clock.pauseAt(Date.now() + 60_000)
  await button('Race').click()
  const frames = []
  const shoot = async (delay) => frames.push({ image: PNG.sync.read(await page.screenshot()), delay })
  while (await button('Skip').isVisible()) {
    await page.clock.runFor(beat)
    await shoot(beat)
  }
  await page.clock.resume()
  await idle()
  await shoot(4000)
  writeFileSync(`${FOLDER}/race.gif`, toGif(frames))
}

try {
  await screenshot('calculus', 'f=maximise x^2*y on x^2%2By^2=3&landscape=all')
  await screenshot('three-variables', 'example=cube&landscape=all')
  await screenshot('data', 'example=torsions&landscape=all', async () => {
    await press('Show the lowest route')
    await page.getByRole('region', { name: 'Answer' }).scrollIntoViewIfNeeded()
  })
  await screenshot('lesson', 'lesson=newton-and-descent&step=4&present=1')
  await screenshot('cluster', 'example=lennard-jones&landscape=all&route=0,1', async () => {
    await page.getByLabel('Place along the route').fill('0.5')
    await page.getByLabel('Place along the route').blur()
  })
  await figure('muller-brown', `${MULLER_BROWN}&figure.spacing=10&figure.colours=viridis&figure.hide=descents`)
  await figure('landau-de-gennes', 'example=landau-de-gennes&landscape=all', 'Graph')
  await race()
} finally {
  await browser.close()
  server.close()
}
