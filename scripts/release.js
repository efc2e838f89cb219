import { createHash } from 'node:crypto'
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'

export const SERVICE_WORKER = 'offline.js'

/** Writes into a built site's service worker which files to store. Any change to them makes it a new worker. */
export function stampRelease(site) {
  const files = readdirSync(site, { recursive: true })
    .map((file) => file.replaceAll('\\', '/'))
    .filter((file) => file !== SERVICE_WORKER && statSync(join(site, file)).isFile())
    .sort()
  const hash = createHash('sha256')
  for (const file of files) hash.update(file).update(readFileSync(join(site, file)))
  const release = JSON.stringify({ digest: hash.digest('hex').slice(0, 16), files })
  const code = readFileSync(join(site, SERVICE_WORKER), 'utf8').replace(/^const RELEASE=.*\n/, '')
  writeFileSync(join(site, SERVICE_WORKER), `const RELEASE=${release};\n${code}`)
}
