import { defineConfig } from '@playwright/test'
import { testLaunchOptions } from './scripts/chromium.js'

const port = Number(process.env.E2E_PORT ?? 4719)

export default defineConfig({
  testDir: 'e2e',
  fullyParallel: true,
  // A test often waits, for a frame or for the browser, so three keep two cores busy.
  workers: 3,
  timeout: 150_000,
  expect: { timeout: 20_000 },
  use: {
    baseURL: `http://127.0.0.1:${port}/`,
    viewport: { width: 1440, height: 900 },
    launchOptions: testLaunchOptions(),
    permissions: ['clipboard-read', 'clipboard-write'],
    serviceWorkers: 'block',
    actionTimeout: 30_000,
  },
  webServer: { command: `node lib/cli.js --port ${port}`, port },
})
