import { chromium } from '@playwright/test'
import { createServer } from 'node:http'
import sirv from 'sirv'
import { build } from 'vite'
import { drive } from '../e2e/app'
import { launchOptions } from '../scripts/chromium.js'

let started

async function start() {
  const server = createServer(sirv('dist'))
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
  return { server, browser: await chromium.launch(launchOptions()) }
}

export async function closeBrowser() {
  const { server, browser } = (await started) ?? {}
  await browser?.close()
  server?.close()
}

export const GROUND = 0
export const PATHS = 1

/**
 * `painted()` gives the time at which the next frame has been laid out and painted. `sketched(layer)` waits until that
 * layer's contours or paths are next put on a canvas.
 */
const HELPERS = `
  globalThis.painted = () => new Promise((resolve) => requestAnimationFrame(() => {
    const { port1, port2 } = new MessageChannel()
    port1.onmessage = () => resolve(performance.now())
    port2.postMessage(0)
  }))
  globalThis.sketched = (layer) => new Promise((resolve) => {
    const [{ prototype }, name] = [CanvasRenderingContext2D, ['putImageData', 'lineTo'][layer]]
    const original = prototype[name]
    prototype[name] = function (...given) {
      prototype[name] = original
      resolve(original.apply(this, given))
    }
  })`

async function newPage() {
  const { server, browser } = await (started ??= start())
  const page = await browser.newPage({
    baseURL: `http://127.0.0.1:${server.address().port}/`,
    viewport: { width: 1440, height: 900 },
    serviceWorkers: 'block',
  })
  await page.addInitScript(HELPERS)
  return page
}

/** The production build, at a link. `script` runs before it. */
export async function openApp(link, script?) {
  const app = drive(await newPage())
  if (script) await app.page.addInitScript(script)
  await app.open(link)
  return app
}

let bundle

/** A page with Plotly alone. `react` gives the milliseconds from a call of `Plotly.react` to its painted frame. */
export async function openPlotly() {
  bundle ??= await build({
    configFile: false,
    logLevel: 'silent',
    define: { global: 'globalThis', 'process.env.NODE_ENV': '"production"' },
    build: { write: false, lib: { entry: 'bench/plotly.js', formats: ['iife'], name: 'Plotly' } },
  })
  const page = await newPage()
  await page.goto('about:blank')
  await page.setContent('<div></div>')
  await page.addScriptTag({ content: bundle[0].output[0].code })
  const react = (figure) =>
    page.evaluate(async (json) => {
      const { data, layout } = JSON.parse(json)
      await new Promise((resolve) => setTimeout(resolve, 50))
      const began = performance.now()
      await Plotly.react(document.querySelector('div'), data, layout, { staticPlot: true })
      return (await painted()) - began
    }, JSON.stringify(figure))
  return { page, react }
}
