// Bundles the benchmark as the product is bundled, since a loader's wrappers would slow the solver, and runs it.
import { resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { bundleForNode } from '../scripts/bundle.js'

const outDir = 'node_modules/.cache/bench'

await bundleForNode({
  ssr: 'bench/main.ts',
  outDir,
  rolldownOptions: { output: { entryFileNames: 'main.mjs', codeSplitting: false } },
})
await import(pathToFileURL(resolve(outDir, 'main.mjs')))
