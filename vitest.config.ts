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
  },
})
