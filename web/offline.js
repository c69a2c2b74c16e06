// The service worker. Each version has a cache of its own, filled whole or not at all, and answers from that alone.
// Packing the site writes VERSION and FILES above this text.
/* global VERSION, FILES */

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
// Several copies of Lextern may share a host.
const PREFIX = `lextern ${worker.registration.scope} `;

async function install() {
  const cache = await caches.open(PREFIX + VERSION);
  await cache.addAll(FILES.map(([name, integrity]) => new Request(name, { integrity, cache: "no-cache" })));
}

async function activate() {
  const old = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== PREFIX + VERSION);
  await Promise.all(old.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/** @param {Request} request */
async function answer(request) {
  const address = request.url.split(/[?#]/)[0];
  const name = address === worker.registration.scope ? "index.html" : address;
  const kept = await caches.match(name, { cacheName: PREFIX + VERSION, ignoreVary: true });
  // Some hosts redirect index.html to its folder, and a browser refuses a page that says it was redirected.
  return kept?.redirected ? new Response(kept.body, kept) : (kept ?? fetch(request));
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("message", () => worker.skipWaiting());
worker.addEventListener("fetch", (event) => event.respondWith(answer(event.request)));
