import { pointIn } from '../src/numerics/box'
import { halton } from '../src/numerics/random'
import { GROUND, openApp, openPlotly, PATHS } from './browser'
import { MULLER_BROWN } from './formula'
import { faster, medians, within } from './measure'

/** Milliseconds from a real event to the painted frames that show a layer's new data: first sketched, then by Plotly. */
async function latency(app, type, layer, act) {
  await app.page.evaluate(
    ([type, layer]) => {
      // The newest paths are the last figure but for the axes.
      const plot = [...document.querySelectorAll('[aria-label=Plot] .js-plotly-plot')].at(layer ? -2 : 0)
      const summary = () => JSON.stringify(plot.data.map(({ x, z }) => z?.[40] ?? x))
      const before = summary()
      let began
      addEventListener(type, ({ timeStamp }) => (began = timeStamp), { capture: true, once: true })
      const plotted = new Promise((resolve) =>
        plot.on('plotly_afterplot', function check() {
          if (summary() === before) return
          plot.removeListener('plotly_afterplot', check)
          resolve()
        }),
      )
      globalThis.measured = Promise.all(
        [sketched(layer), plotted].map((drawn) => drawn.then(painted).then((now) => now - began)),
      )
    },
    [type, layer],
  )
  await act()
  const took = await app.page.evaluate(() => globalThis.measured)
  await app.idle()
  return took
}

/** Milliseconds for which a hand holds the button down in a click. */
const PRESS = 80

export async function click() {
  const { view } = MULLER_BROWN
  const place = (n) =>
    pointIn(
      view,
      halton(n, 2).map((share) => 0.05 + 0.9 * share),
    )
  const runs = Array.from({ length: 100 }, (_, n) => `&run=${n % 2}@${place(n).map((at) => at.toFixed(3))}`).join('')
  const [empty, crowded] = [await openApp('example=muller-brown'), await openApp(`example=muller-brown${runs}`)]
  const plotly = await openPlotly()
  let [count, figure] = [100, undefined]
  const clickOn = (app) => async () => {
    await app.page.mouse.move(...(await app.pixel(place(count++), view)))
    await app.page.mouse.down()
    await app.page.waitForTimeout(PRESS)
    const took = await latency(app, 'pointerup', PATHS, () => app.page.mouse.up())
    const [ground, { data }, { layout }] = await app.figures()
    if (app === empty) figure = { data: [...ground.data, ...data], layout }
    await app.press('Undo')
    return took
  }
  const [[first, byPlotly], baseline, [later]] = await medians(21, [
    clickOn(empty),
    () => plotly.react(figure),
    clickOn(crowded),
  ])
  faster('from a click to its painted path, against `Plotly.react` of contour and path', first, baseline, 3)
  within('the same with 100 paths on screen, against the first click', later, first, 2)
  within("from a click until Plotly's drawing replaces the sketch, against that `Plotly.react`", byPlotly, baseline)
  for (const { page } of [empty, crowded, plotly]) await page.close()
}

export async function keystroke() {
  const app = await openApp(`f=${MULLER_BROWN.formula}+x*1&view=${MULLER_BROWN.view}`)
  const plotly = await openPlotly()
  let count = 0
  const type = async () => {
    await app.potential.press('Control+End')
    await app.potential.press('Shift+ArrowLeft')
    return latency(app, 'keydown', GROUND, () => app.page.keyboard.press(`${2 + (count++ % 8)}`))
  }
  const [[first, byPlotly], baseline] = await medians(11, [
    type,
    async () => plotly.react((await app.figures())[GROUND]),
  ])
  within('from a keystroke to new contours, against `Plotly.react` of them', first, baseline, 1.5)
  within("the same until Plotly's drawing replaces the sketch", byPlotly, baseline)
  for (const { page } of [app, plotly]) await page.close()
}
