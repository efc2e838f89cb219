/// <reference types="node" />
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { parseArgs } from 'node:util'
import sirv from 'sirv'

const HELP = `Serves Saddle Atlas, to be opened in a browser.

Usage: saddle-atlas [options]

  -p, --port <number>   the port (default 4173; 0 takes any free one)
      --host <address>  the address to listen on (default 127.0.0.1, this computer alone;
                        0.0.0.0 lets others on the network in)
  -h, --help            show this help`

function fail(message: string, status = 1): never {
  console.error(`saddle-atlas: ${message}`)
  process.exit(status)
}

function readOptions(): { port: string; host: string; help?: boolean } {
  try {
    return parseArgs({
      options: {
        port: { type: 'string', short: 'p', default: '4173' },
        host: { type: 'string', default: '127.0.0.1' },
        help: { type: 'boolean', short: 'h' },
      },
    }).values
  } catch (error) {
    return fail(`${(error as Error).message}\n\n${HELP}`, 2)
  }
}

function serve(port: number, host: string): void {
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

const { port, host, help } = readOptions()
if (help) console.log(HELP)
else if (!/^\d+$/.test(port) || Number(port) > 65535) fail(`--port must be a number from 0 to 65535, not “${port}”.`, 2)
else if (!host.trim()) fail('--host must not be empty.', 2)
else serve(Number(port), host)
