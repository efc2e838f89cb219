import { chromium } from '@playwright/test'
import { execFile } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { launchOptions } from '../scripts/chromium.js'
import { drive, expect, reference, test } from './app'

const command = (...args) =>
  new Promise((resolve) =>
    execFile(
      'node',
      ['lib/cli.js', 'run', ...args],
      { maxBuffer: 1e9, env: { ...process.env, FORCE_COLOR: undefined } },
      (error, stdout, stderr) => resolve({ status: error?.code ?? 0, stdout, stderr }),
    ),
  )

/** Equal but for rounding: Node and the browser may differ in the last digit of a `Math` function. */
function expectAlike(actual, expected, path = 'export') {
  if (typeof expected === 'number') {
    if (!(Math.abs(actual - expected) <= 1e-7 * (1 + Math.abs(expected)))) expect(actual, path).toBe(expected)
  } else if (expected && typeof expected === 'object') {
    expect(Object.keys(actual), path).toEqual(Object.keys(expected))
    for (const key of Object.keys(expected)) expectAlike(actual[key], expected[key], `${path}.${key}`)
  } else if (actual !== expected) expect(actual, path).toBe(expected)
}

const savedFiles = readdirSync('test-data/version-1').filter((name) => name !== 'links.json')
const savedLinks = savedFiles.map((name) => reference(`version-1/${name.replace('.json', '')}`))

for (const [n, { link }] of [...reference('version-1/links'), ...savedLinks].entries()) {
  test(`the page and the command give the same export for version 1 link ${n + 1}`, async ({ app }) => {
    const [{ stdout, stderr }] = await Promise.all([command(link, '--json'), app.open(link)])
    // A presentation has no Export button.
    const presenting = link.includes('present=1')
    if (presenting) await app.press('Exit presentation')
    const byCommand = JSON.parse(presenting ? stdout.replace('&present=1', '') : stdout)
    expect(stderr).toBe(byCommand.notes.map((note) => `Note: ${note}\n`).join(''))
    expectAlike(byCommand, await app.exported())
  })
}

test('the command prints a table, takes a file with keys over it, and keeps notes apart', async () => {
  const { stdout } = await command('f=x^3 - 3x + y^2', 'view=-2,2,-2,2')
  expect(stdout).toMatch(/^m1 +minimum +1 +0 +−2 +2, 6$/m)
  expect(stdout).toContain('Complete: these are all 2 critical points')
  const edited = await command('test-data/version-1/four-well.json', 'title=A & B', '--json')
  expect(JSON.parse(edited.stdout).link).toContain('title=A%20%26%20B')
  const guessed = await command('f=x^2+1/ay^2', '--json')
  expect(guessed.stderr).toBe(`Note: ${JSON.parse(guessed.stdout).notes[0]}\n`)
})

test('bad input to the command gets one message and a status', async () => {
  for (const [args, message] of [
    [['f=x^2+'], /operand is missing/],
    [['f=xy', 'view=1,2,3'], /view=1,2.*xmin/],
    [['missing.json'], /not a file that exists/],
    [['package.json'], /not a Saddle Atlas export/],
    [['docs'], /folder/],
    [[], /Give a file, a link or some keys/],
  ]) {
    const { status, stdout, stderr } = await command(...args)
    expect([status > 0, stdout, stderr.trim().split('\n')]).toEqual([true, '', [expect.stringMatching(message)]])
  }
})

test('the command and the library hold no React or Plotly', () => {
  const code = readdirSync('lib')
    .filter((name) => name.endsWith('.js'))
    .map((name) => readFileSync(`lib/${name}`, 'utf8'))
  expect(code.join().match(/node_modules\/[\w.-]+/g)).not.toContainEqual(expect.stringMatching(/react|plotly/))
})

test("the address catches up after Chromium's limit on history calls", async ({ baseURL }) => {
  const browser = await chromium.launch({
    ...launchOptions(),
    ignoreDefaultArgs: ['--disable-ipc-flooding-protection'],
  })
  try {
    const app = drive(await browser.newPage({ baseURL, serviceWorkers: 'block' }))
    await app.open('example=four-well')
    await app.page.evaluate(() => {
      for (let n = 0; n < 250; n++) history.replaceState(n, '')
    })
    await app.choose('Maximum')
    await expect.poll(app.link, { timeout: 40_000 }).toContain('k=2')
  } finally {
    await browser.close()
  }
})
