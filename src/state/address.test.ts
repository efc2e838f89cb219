import { expect, test, vi } from 'vitest'
import { freshState } from '../../test-data/freshState'

/** A page whose browser takes history calls while `browser.limit` is unset, and otherwise ignores or refuses them. */
async function visit(hash) {
  const page = await freshState()
  const browser = { entries: [hash], limit: undefined }
  const write = (isNew) => (_state, _title, url) => {
    if (browser.limit === 'throws') throw new Error('Too many calls.')
    if (browser.limit === 'ignores') return
    if (!isNew) browser.entries.pop()
    browser.entries.push(url.slice(url.indexOf('#')))
  }
  vi.stubGlobal('history', { pushState: write(true), replaceState: write(false) })
  vi.stubGlobal('location', {
    get hash() {
      return browser.entries.at(-1)
    },
    get href() {
      return `https://example.org/${this.hash}`
    },
  })
  vi.stubGlobal('addEventListener', (_, listener) => (browser.onHashChange = listener))
  page.syncWithAddress()
  return { ...page, browser, retitle: (title, options) => page.change({ display: { title } }, options) }
}

test('a step is an entry of history, and its continuation replaces that entry', async () => {
  const { browser, retitle, wait } = await visit('#f=xy')
  for (const title of ['a', 'ab']) {
    retitle(title, { subject: 'title' })
    await wait(10)
  }
  expect(browser.entries).toEqual(['#f=xy', '#v=1&f=xy&title=ab'])
})

test('a drag is written once, on its release', async () => {
  const { browser, retitle, release, wait } = await visit('#f=xy')
  retitle('a', { subject: 'drag', live: true })
  await wait(10)
  expect(browser.entries).toEqual(['#f=xy'])
  release()
  await wait(10)
  expect(browser.entries).toEqual(['#f=xy', '#v=1&f=xy&title=a'])
})

test.each(['ignores', 'throws'])(
  'the address catches up after a browser that %s calls past its limit',
  async (limit) => {
    const { browser, retitle, wait } = await visit('#f=xy')
    browser.limit = limit
    retitle('a')
    await wait(3500)
    expect(browser.entries).toEqual(['#f=xy'])
    browser.limit = undefined
    await wait(1000)
    expect(browser.entries).toEqual(['#f=xy', '#v=1&f=xy&title=a'])
    expect(vi.getTimerCount()).toBe(0)
  },
)

test('an edited address wins over a write that was waiting, and stays as it was typed', async () => {
  const { browser, retitle, now, wait } = await visit('#f=xy')
  browser.limit = 'ignores'
  retitle('a')
  await wait(10)
  browser.limit = undefined
  browser.entries.push('#f=x-y&colour=red')
  browser.onHashChange()
  await wait(5000)
  expect(browser.entries).toEqual(['#f=xy', '#f=x-y&colour=red'])
  expect(now()).toMatchObject({
    problem: { question: { formula: 'x-y' } },
    notices: [expect.stringMatching(/no such key/)],
  })
})
