// The service worker. It imports nothing, since not every browser takes a module here.

/** The build writes this: a digest of the site, and all its files. */
declare const RELEASE: { digest: string; files: string[] }

interface WorkerEvent {
  request: Request
  waitUntil(work: Promise<unknown>): void
  respondWith(response: Promise<Response>): void
}

const scope = self as unknown as {
  registration: ServiceWorkerRegistration
  clients: { claim(): Promise<void> }
  skipWaiting(): Promise<void>
  addEventListener(type: 'install' | 'activate' | 'fetch', handle: (event: WorkerEvent) => void): void
}

const FOLDER = scope.registration.scope
/** Copies in other folders of the same host share the storage. */
const PREFIX = `saddle-atlas ${FOLDER} `
const CACHE = PREFIX + RELEASE.digest
/** Milliseconds to wait for a poor connection before the stored page is shown. */
const PATIENCE = 2500

async function store(): Promise<void> {
  const cache = await caches.open(CACHE)
  const fetches = RELEASE.files.map((file) => cache.add(new Request(file, { cache: 'no-cache' })))
  const outcomes = await Promise.allSettled(fetches)
  // A host may refuse a file that the app can do without, such as the list of licences.
  const lost = RELEASE.files.filter((file, n) => outcomes[n].status === 'rejected' && /\.(html|js|css)$/.test(file))
  if (lost.length > 0) {
    await caches.delete(CACHE)
    throw new Error(`Offline use is off, because these files could not be stored: ${lost.join(', ')}`)
  }
  await scope.skipWaiting()
}

/** The release before this one is kept, because a page that is still open may yet ask for its parts. */
async function takeOver(): Promise<void> {
  const others = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE)
  await Promise.all(others.slice(0, -1).map((name) => caches.delete(name)))
  await scope.clients.claim()
}

/** The page comes from the network if it can, so that a new release shows at the next visit. */
async function page(request: Request): Promise<Response> {
  const stored = await caches.match('index.html', { cacheName: CACHE, ignoreVary: true })
  const fresh = fetch(request, { cache: 'no-cache' })
  if (!stored) return fresh
  const tooLate = new Promise<undefined>((resolve) => setTimeout(resolve, PATIENCE))
  const response = await Promise.race([fresh.catch(() => undefined), tooLate])
  // A copy, because a response that was redirected may not answer a navigation.
  return response && response.status < 400 ? response : new Response(stored.body, stored)
}

const part = async (request: Request): Promise<Response> =>
  (await caches.match(request, { cacheName: CACHE, ignoreVary: true })) ??
  (await caches.match(request, { ignoreVary: true })) ??
  fetch(request)

scope.addEventListener('install', (event) => event.waitUntil(store()))
scope.addEventListener('activate', (event) => event.waitUntil(takeOver()))
scope.addEventListener('fetch', (event) => {
  const { request } = event
  const path = request.url.split(/[?#]/)[0].slice(FOLDER.length)
  if (request.method !== 'GET' || !request.url.startsWith(FOLDER)) return
  if (path === '' || path === 'index.html') event.respondWith(page(request))
  else if (path.startsWith('assets/') || RELEASE.files.includes(path)) event.respondWith(part(request))
})
