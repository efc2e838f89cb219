import { dirname, resolve } from 'node:path'

const WORKER_URL = /(?<=new Worker\()new URL\('([^']+)', import\.meta\.url\)/g

/**
 * Vite bundles each worker on its own, so a visit would download the parser and the solver twice. This makes a worker one
 * more entry of the page's build, and the two then share their chunks.
 */
export const sharedWorkers = () => ({
  name: 'shared-workers',
  apply: 'build',
  enforce: 'pre',
  transform(code, id) {
    if (id.includes('node_modules') || !code.includes('new Worker(')) return null
    return code.replace(WORKER_URL, (_, path) => {
      const reference = this.emitFile({ type: 'chunk', id: resolve(dirname(id), path) })
      return `import.meta.ROLLUP_FILE_URL_${reference}`
    })
  },
})
