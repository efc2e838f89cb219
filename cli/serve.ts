import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import sirv from 'sirv'
import { fail } from './fail'

/// <reference types="node" />

export function serve(port: number, host: string): void {
  // sirv lists the folder once and answers from that list, so no request can name a file outside it.
  const site = sirv(join(dirname(fileURLToPath(import.meta.url)), '..', 'dist'), { etag: true })
  const server = createServer((request, response) => {
    if (request.method !== 'GET' && request.method !== 'HEAD')
      return response.writeHead(405, { Allow: 'GET, HEAD' }).end()
    // Nothing here is large enough to be asked for in parts.
    delete request.headers.range
    response.setHeader('X-Content-Type-Options', 'nosniff')
    site(request, response, () => void response.writeHead(404, { 'Content-Type': 'text/plain' }).end('Not found\n'))
  })
  server.on('error', ({ code, message }: NodeJS.ErrnoException) => {
    if (code === 'EADDRINUSE') fail(`Port ${port} is in use. Choose another with --port, or --port 0 for any free one.`)
    if (code === 'EACCES') fail(`Port ${port} needs special rights. Choose one above 1023 with --port.`)
    fail(`Cannot listen on ${host}: --host must be an address of this computer. (${message})`)
  })
  server.listen(port, host, () => {
    const name = host.includes(':') ? `[${host}]` : host
    console.log(`Saddle Atlas is at http://${name}:${(server.address() as AddressInfo).port}/\nPress Ctrl+C to stop.`)
  })
}
