// Keeps the site working without a network. Each release has a cache of its own.

/** Filled in by the build. Paths are from the top of the site. */
declare const RELEASE: { name: string; needed: string[]; optional: string[] };

// The DOM's types and a service worker's cannot be loaded together, and this is all that is used.
interface Lifetime extends Event {
  waitUntil(work: Promise<unknown>): void;
}
interface Fetching extends Lifetime {
  request: Request;
  respondWith(response: Promise<Response>): void;
}
declare const self: {
  registration: ServiceWorkerRegistration;
  clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
  addEventListener(type: "install" | "activate", listener: (event: Lifetime) => void): void;
  addEventListener(type: "fetch", listener: (event: Fetching) => void): void;
};

const { scope } = self.registration;
/** Other sites may share this origin, as on GitHub Pages. */
const prefix = `twintag ${scope} `;
const cacheName = prefix + RELEASE.name;
/** How long a page waits for a network that neither answers nor fails. */
const patienceMilliseconds = 3000;

/** An asset's name holds a hash of its content, so a copy in any cache is good. */
const isAsset = (path: string) => path.startsWith("assets/");

/** Fails unless the whole release arrives; the one before then stays in charge. */
async function install() {
  const cache = await caches.open(cacheName);
  const keep = async (path: string, needed: boolean) => {
    const earlier = isAsset(path) && (await caches.match(scope + path));
    if (earlier) await cache.put(scope + path, earlier);
    else if (needed) await cache.add(new Request(scope + path, { cache: "no-cache" }));
  };
  await Promise.all([
    ...RELEASE.needed.map((path) => keep(path, true)),
    ...RELEASE.optional.map((path) => keep(path, false)),
  ]);
  await self.skipWaiting();
}

/** The release before is kept, since a tab that is open may still load parts of it. */
async function activate() {
  const others = (await caches.keys()).filter((name) => name.startsWith(prefix) && name !== cacheName);
  await Promise.all(others.slice(0, -1).map((name) => caches.delete(name)));
  await self.clients.claim();
}

async function answer(event: Fetching, path: string): Promise<Response> {
  const cached = await caches.match(scope + path, isAsset(path) ? {} : { cacheName });
  if (cached && isAsset(path)) return cached;
  const fresh = fetch(event.request);
  if (cached) {
    const timeout = new Promise<Response>((resolve) => setTimeout(resolve, patienceMilliseconds, cached));
    return Promise.race([
      fresh.then((response) => (response.status >= 500 ? cached : response)),
      timeout,
    ]).catch(() => cached);
  }
  const response = await fresh;
  if (response.ok && RELEASE.optional.includes(path)) {
    const copy = response.clone();
    event.waitUntil(caches.open(cacheName).then((cache) => cache.put(scope + path, copy)));
  }
  return response;
}

self.addEventListener("install", (event) => event.waitUntil(install()));
self.addEventListener("activate", (event) => event.waitUntil(activate()));
self.addEventListener("fetch", (event) => {
  const { url, method } = event.request;
  if (method !== "GET" || !url.startsWith(scope)) return;
  const path = url.slice(scope.length).replace(/(index\.html)?([?#].*)?$/s, "");
  if (isAsset(path) || RELEASE.needed.includes(path)) event.respondWith(answer(event, path));
});

export {};
