import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { networkInterfaces } from 'node:os'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import sirv from 'sirv'
import { fail } from './fail'

/// <reference types="node" />

/** A file in assets/ has a hash in its name. */
const FOR_EVER = 'public, max-age=31536000, immutable'

/** The names by which the server can be reached. On every interface, those that others can use come first. */
function namesOf(host: string): string[] {
  if (host !== '0.0.0.0' && host !== '::') return [host.includes(':') ? `[${host}]` : host]
  const outward = Object.values(networkInterfaces()).flatMap((list = []) =>
    list.filter(({ family, internal }) => family === 'IPv4' && !internal),
  )
  return [...outward.map(({ address }) => address), '127.0.0.1']
}

export function serve(port: number, host: string): void {
  // In this mode sirv looks each file up afresh, so the folder may change while it is served.
  const site = sirv(join(dirname(fileURLToPath(import.meta.url)), '..', 'dist'), {
    dev: true,
    etag: true,
    setHeaders: (response, path) =>
      response.setHeader('Cache-Control', path.startsWith('/assets/') ? FOR_EVER : 'no-cache'),
  })
  const server = createServer((request, response) => {
    if (request.method !== 'GET' && request.method !== 'HEAD')
      return response.writeHead(405, { Allow: 'GET, HEAD' }).end()
    // Nothing here is large enough to be asked for in parts.
    delete request.headers.range
    response.setHeader('X-Content-Type-Options', 'nosniff')
    // A sandboxed frame has no origin, and loads scripts only from a host that allows any.
    response.setHeader('Access-Control-Allow-Origin', '*')
    response.on('pipe', (file) => file.on('error', () => response.destroy()))
    const refuse = (): void => void response.writeHead(404, { 'Content-Type': 'text/plain' }).end('Not found\n')
    if (request.url?.startsWith('//')) return refuse()
    try {
      site(request, response, refuse)
    } catch {
      // The file went between being found and being read.
      refuse()
    }
  })
  server.on('error', ({ code, message }: NodeJS.ErrnoException) => {
    if (code === 'EADDRINUSE') fail(`Port ${port} is in use. Choose another with --port, or --port 0 for any free one.`)
    if (code === 'EACCES') fail(`Port ${port} needs special rights. Choose one above 1023 with --port.`)
    fail(`Cannot listen on ${host}: --host must be an address of this computer. (${message})`)
  })
  server.listen(port, host, () => {
    const addresses = namesOf(host).map((name) => `http://${name}:${(server.address() as AddressInfo).port}/`)
    console.log(`Saddle Atlas is at ${addresses.join('\n            and at ')}\nPress Ctrl+C to stop.`)
  })
}
