import { defineConfig } from 'vitest/config'
import { directImports } from './scripts/directImports.js'
import { wat } from './scripts/wat.js'

export default defineConfig({
  plugins: [wat(), directImports()],
  test: {
    include: ['{src,workers,cli,scripts}/**/*.test.ts'],
    setupFiles: ['test-data/setup.ts'],
    testTimeout: 120_000,
    maxWorkers: '100%',
    // Files share a process, and so its loaded and compiled code.
    isolate: false,
    // With every core busy, a large nursery and no helper threads make collecting garbage cheapest.
    execArgv: ['--min-semi-space-size=64', '--max-semi-space-size=128', '--single-threaded-gc'],
  },
})
