// Keeps all of the site's files in the browser. scripts/offline-plugin.ts builds it, and puts `SITE` before it.

declare const SITE: { build: string; files: string[] };

interface LifeEvent {
  waitUntil(work: Promise<unknown>): void;
}

interface ServiceScope {
  registration: { scope: string };
  clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
  addEventListener(type: 'install' | 'activate', listener: (event: LifeEvent) => void): void;
  addEventListener(
    type: 'fetch',
    listener: (event: { request: Request; respondWith(response: Promise<Response>): void }) => void,
  ): void;
}

const service = self as unknown as ServiceScope;
const ROOT = service.registration.scope;
/** Another copy of the site, in another folder of the same host, has caches of its own. */
const CACHE_PREFIX = `minzone ${ROOT} `;
const CACHE = CACHE_PREFIX + SITE.build;
/** A tab that is open across an update still needs the build before. */
const BUILDS_KEPT = 2;
const NETWORK_PATIENCE_MS = 4000;
/** The page is kept under the folder's address, since some hosts redirect from index.html to that. */
const ADDRESSES = new Set(SITE.files.map((file) => addressOf(ROOT + file)));

function addressOf(url: string): string {
  const { origin, pathname } = new URL(url);
  return origin + pathname.replace(/\/index\.html$/, '/');
}

/** Such a file is named by its content, and so never changes. */
const isLasting = (address: string): boolean => address.startsWith(`${ROOT}assets/`);

/** One by one, so that the page's own requests are not held up. A visit that is cut short is taken up by the next. */
async function keepAll(): Promise<void> {
  const cache = await caches.open(CACHE);
  for (const address of ADDRESSES) {
    if (await cache.match(address)) continue;
    const response =
      (isLasting(address) && (await caches.match(address))) || (await fetch(address, { cache: 'no-cache' }));
    if (!response.ok) throw new Error(`${address} gave status ${response.status}.`);
    await cache.put(address, response);
  }
  await service.skipWaiting();
}

async function takeOver(): Promise<void> {
  const others = (await caches.keys()).filter((name) => name.startsWith(CACHE_PREFIX) && name !== CACHE);
  await Promise.all(others.slice(0, 1 - BUILDS_KEPT).map((name) => caches.delete(name)));
  await service.clients.claim();
}

/** The host is asked first for what may have changed, so that an update shows at once. */
async function answer(request: Request, address: string): Promise<Response> {
  if (isLasting(address)) return (await caches.match(address)) ?? fetch(request);
  const fresh = fetch(request);
  const late = new Promise<null>((resolve) => setTimeout(resolve, NETWORK_PATIENCE_MS, null));
  const response = await Promise.race([fresh.catch(() => null), late]);
  if (response && response.status < 400) return response;
  return (await caches.match(address, { cacheName: CACHE })) ?? fresh;
}

service.addEventListener('install', (event) => event.waitUntil(keepAll()));
service.addEventListener('activate', (event) => event.waitUntil(takeOver()));
service.addEventListener('fetch', (event) => {
  const address = addressOf(event.request.url);
  if (event.request.method === 'GET' && (isLasting(address) || ADDRESSES.has(address)))
    event.respondWith(answer(event.request, address));
});

export {};
