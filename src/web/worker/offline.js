// The service worker. The build puts `edition` and `siteFiles` before this. A new edition is fetched whole, and takes
// over once no page of the old one is open, so that the two are never mixed.

const scope = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
// Other sites on this host have caches too.
const cachePrefix = `notebar ${scope.registration.scope} `;

scope.addEventListener("install", event => {
  const requests = siteFiles.map(file => new Request(file, { cache: "no-cache" }));
  event.waitUntil(caches.open(cachePrefix + edition).then(cache => cache.addAll(requests)));
});

scope.addEventListener("activate", event => {
  const takeOver = async () => {
    for (const name of await caches.keys()) {
      if (name.startsWith(cachePrefix) && name !== cachePrefix + edition) await caches.delete(name);
    }
    await scope.clients.claim();
  };
  event.waitUntil(takeOver());
});

scope.addEventListener("fetch", event => {
  const answer = async () => {
    const address = event.request.url.replace(/[?#].*/, "").replace(/\/$/, "/index.html");
    const kept = await caches.match(address, { cacheName: cachePrefix + edition, ignoreVary: true });
    // Some hosts lead from index.html to the folder, and a page may not be opened from such an answer.
    return !kept ? fetch(event.request) : kept.redirected ? new Response(kept.body, kept) : kept;
  };
  event.respondWith(answer());
});
