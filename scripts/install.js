// Installs the dependencies if they are missing or older than the lock file.
import { statSync } from 'node:fs'
import { run } from './run.js'

const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0

const stale = modified('node_modules/.package-lock.json') < modified('package-lock.json') - 5000
if (stale && !run('npm ci --include=dev --ignore-scripts --no-audit --no-fund')) process.exit(1)
