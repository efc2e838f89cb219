// Builds the package unless its build is newer than all that it is made from. An install from git asks for it twice.
import { readdirSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { run } from './run.js'

const NOT_SOURCE = /^(\..*|node_modules|dist|lib|test-results|.*\.tgz)$/
/** The last file of each half of the build. */
const BUILT = ['dist/index.html', 'lib/types/expression/functions/decimal.d.ts']

const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0

const withContents = (entry) =>
  entry.isDirectory()
    ? [entry.name, ...readdirSync(entry.name, { recursive: true }).map((name) => join(entry.name, name))]
    : entry.name

const sources = readdirSync('.', { withFileTypes: true })
  .filter(({ name }) => !NOT_SOURCE.test(name))
  .flatMap(withContents)
const built = Math.min(...BUILT.map(modified))
if (sources.some((path) => modified(path) >= built) && !run('npm run build')) process.exit(1)
