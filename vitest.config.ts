import { defineConfig } from 'vitest/config'
import { wat } from './scripts/wat.js'

export default defineConfig({
  plugins: [wat()],
  test: {
    include: ['{src,workers,cli,scripts}/**/*.test.ts'],
    setupFiles: ['test-data/setup.ts'],
    testTimeout: 120_000,
    maxWorkers: '100%',
  },
})
