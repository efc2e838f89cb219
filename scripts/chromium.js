import { chromium } from '@playwright/test'
import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { run } from './run.js'

const onPath = (name) =>
  (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync)

function findChromium() {
  const chosen = process.env.CHROMIUM_PATH
  if (chosen && !existsSync(chosen)) throw new Error(`CHROMIUM_PATH is ${chosen}, and there is no such file.`)
  const names = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome', 'chrome.exe']
  const usualPlaces = [
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
    chromium.executablePath(),
  ]
  return chosen || (names.map(onPath).find(Boolean) ?? usualPlaces.find(existsSync))
}

/** The path of a Chromium or Chrome: from CHROMIUM_PATH, from PATH, or else newly installed. */
export function ensureChromium() {
  if (!findChromium() && process.getuid?.() === 0 && onPath('apt-get')) {
    run('apt-get update -qq && apt-get install -y -qq --no-install-recommends chromium fonts-dejavu-core', {
      DEBIAN_FRONTEND: 'noninteractive',
    })
  }
  if (!findChromium()) run('npx playwright install --no-shell chromium')
  const found = findChromium()
  if (!found) throw new Error('No Chromium could be found or installed. Set CHROMIUM_PATH to a Chromium or Chrome.')
  return found
}

export const launchOptions = () => ({
  executablePath: ensureChromium(),
  // Software WebGL, without sending the whole page through it; and no traffic of the browser's own.
  args: [
    '--use-angle=swiftshader',
    '--enable-unsafe-swiftshader',
    '--disable-gpu-compositing',
    '--disable-quic',
    '--no-first-run',
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
  ],
})
