import assert from 'node:assert'
import { halton } from '../src/numerics/random'
import { GROUND, openApp } from './browser'
import { duration, faster, medians, megabytes, row, within } from './measure'

const withWorkers = (count) => `Object.defineProperty(navigator, 'hardwareConcurrency', { value: ${count} })`

/** Milliseconds for which the page is busy after an action. It is timed in the page, which costs no processor. */
export async function busyTime(app, act) {
  await app.page.evaluate(() => {
    const main = document.querySelector('main')
    let began
    globalThis.measured = new Promise((resolve) =>
      new MutationObserver((_, observer) => {
        if (main.ariaBusy === 'true') return void (began ??= performance.now())
        observer.disconnect()
        resolve(performance.now() - began)
      }).observe(main, { attributeFilter: ['aria-busy'] }),
    )
  })
  await act()
  return app.page.evaluate(() => globalThis.measured)
}

export async function basins() {
  const apps = []
  for (const workers of [2, 1]) {
    const app = await openApp('example=muller-brown&view=-1.5,1.2,-0.6,2.1&k=1', withWorkers(workers))
    const { width } = await app.plot.boundingBox()
    await app.page.setViewportSize({ width: 1440 - width + 512, height: 900 })
    await app.options()
    await app.idle()
    apps.push(app)
  }
  const map = (app) => async () => {
    const took = await busyTime(app, () => app.page.getByRole('radio', { name: 'Basins' }).check())
    assert.deepEqual(
      await app.plot.locator('canvas:not([data-sketch])').evaluate(({ width, height }) => [width, height]),
      [512, 512],
    )
    await app.choose('Energy')
    return took
  }
  faster('a 512×512 basin map on two workers, against one', ...(await medians(5, apps.map(map))), 1.7)
  for (const { page } of apps) await page.close()
}

/** New drawings of a layer, and frames in which the pointer has moved, in a second, while the mouse goes along `path` for three seconds. */
async function drawsPerSecond(app, layer, path) {
  await app.page.mouse.move(...path(0))
  await app.page.mouse.down()
  await app.page.evaluate((layer) => {
    globalThis.frameLog = []
    let [fresh, moved] = [false, false]
    addEventListener('pointermove', () => (moved = true))
    const watch = () => sketched(layer).then(() => (fresh = true))
    requestAnimationFrame(function log(time) {
      frameLog.push({ time, fresh, moved })
      if (fresh) watch()
      fresh = moved = false
      requestAnimationFrame(log)
    })
    watch()
  }, layer)
  // A mouse reports at its own pace, and does not wait for the page. Playwright's own would run script in it at each move.
  const session = await app.page.context().newCDPSession(app.page)
  const move = ([x, y]) =>
    session.send('Input.dispatchMouseEvent', { type: 'mouseMoved', x, y, button: 'left', buttons: 1 })
  const [began, moves] = [performance.now(), []]
  while (performance.now() - began < 3000) {
    moves.push(move(path((performance.now() - began) / 3000)))
    await new Promise((resolve) => setTimeout(resolve, 8))
  }
  const log = await app.page.evaluate(() => globalThis.frameLog)
  await Promise.all(moves)
  await app.page.close()
  const [first, ...later] = log.slice(log.findIndex(({ fresh }) => fresh))
  const seconds = (later.at(-1).time - first.time) / 1000
  return [later.filter(({ fresh }) => fresh), later.filter(({ moved }) => moved)].map(({ length }) =>
    Math.round(length / seconds),
  )
}

export async function frames() {
  const slider = async () => {
    const app = await openApp('example=pitchfork&run=0@1,1&landscape=all')
    const { x, y, width, height } = await app.field('a slider').boundingBox()
    return drawsPerSecond(app, GROUND, (t) => [x + width * (0.6 + 0.35 * Math.sin(12 * t)), y + height / 2])
  }
  const [sliding] = await medians(3, [slider], { warm: false })
  row(
    'new contours a second under a slider, with a path and a landscape, against frames with a move',
    ...sliding,
    '',
    '20',
    sliding[0] >= 20,
  )
}

/** Gives a function that tells the longest task of the main thread from now on, or 0 if none took 50 ms. */
export async function watchTasks(app) {
  await app.page.evaluate(() => {
    globalThis.longest = 0
    new PerformanceObserver((list) => {
      for (const task of list.getEntries()) globalThis.longest = Math.max(globalThis.longest, task.duration)
    }).observe({ type: 'longtask' })
  })
  return () => app.page.evaluate(() => globalThis.longest)
}

export async function tasks() {
  for (const [name, link, act] of [
    ["Find all on Trefethen's function", 'example=trefethen', (app) => app.button('Find all').click()],
    ['the Landau–de Gennes landscape', 'example=landau-de-gennes', (app) => app.button('Find all').click()],
  ]) {
    const app = await openApp(link)
    const longestSoFar = await watchTasks(app)
    const took = await busyTime(app, () => act(app))
    const longest = await longestSoFar()
    row(
      `the longest main-thread task during ${name}, which takes ${duration(took)}`,
      longest ? duration(longest) : 'under 50 ms',
    )
    await app.page.close()
  }
}

const COUNT_CONTEXTS = `
  globalThis.contexts = []
  const { getContext } = HTMLCanvasElement.prototype
  HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
    const context = getContext.call(this, kind, ...rest)
    if (context && /webgl/.test(kind) && !contexts.some((known) => known.deref() === context)) contexts.push(new WeakRef(context))
    return context
  }`

/** Bytes of data on the JavaScript heap, by a snapshot. */
async function heapOf(session) {
  let text = ''
  const append = ({ chunk }) => (text += chunk)
  session.on('HeapProfiler.addHeapSnapshotChunk', append)
  await session.send('HeapProfiler.takeHeapSnapshot')
  session.off('HeapProfiler.addHeapSnapshotChunk', append)
  const { snapshot, nodes } = JSON.parse(text)
  const { node_fields: fields, node_types: types } = snapshot.meta
  let bytes = 0
  for (let at = 0; at < nodes.length; at += fields.length) {
    const type = types[0][nodes[at + fields.indexOf('type')]]
    if (type !== 'native' && type !== 'code') bytes += nodes[at + fields.indexOf('self_size')]
  }
  return bytes
}

export async function leaks() {
  const app = await openApp('example=four-well', COUNT_CONTEXTS)
  const session = await app.page.context().newCDPSession(app.page)
  const { x, y, width } = await app.plot.boundingBox()
  const heaps = []
  // Of every ten actions, eight are clicks, one clears and one changes the formula.
  for (let n = 1; n <= 500; n++) {
    const [u, v] = halton(n, 2)
    if (n % 10 === 9) await app.button('Clear all').click()
    else if (n % 10 === 0) await app.potential.fill(`(x^2-1)^2+(y^2-1)^2+${n}e-4xy`)
    else await app.page.mouse.click(x + width * (0.05 + 0.9 * u), y + width * (0.05 + 0.9 * v))
    await app.idle()
    if (n === 50 || n === 500) heaps.unshift(await heapOf(session))
  }
  within("the heap's data after 500 actions, against 50", ...heaps, 1.05, megabytes)
  for (let n = 0; n < 10; n++) await app.press('Surface')
  const live = await app.page.evaluate(
    () => contexts.filter((known) => known.deref()?.isContextLost() === false).length,
  )
  assert(app.page.workers().length <= (await app.page.evaluate(() => navigator.hardwareConcurrency)))
  assert.equal(live, 0)
  await app.page.close()
}
