// The service worker. `scripts/lib/seal.sh` fills in the two constants.
//
// All code of a version lies in a folder named after its content, and only index.html says which. So
// whichever index.html a tab got, it can meet only the files of that version.

const FOLDER = "app";
/** @type {string[]} */
const FILES = [];

/** How long a visit waits for the server before it takes the stored version. */
const PATIENCE = 3000;

/**
 * @typedef {{ waitUntil(work: Promise<unknown>): void, respondWith(answer: Promise<Response>): void, request: Request, data: unknown }} Work
 * @typedef {object} Scope
 * @property {(kind: string, listener: (event: Work) => void) => void} addEventListener
 * @property {() => Promise<void>} skipWaiting
 * @property {{ claim(): Promise<void>, matchAll(options: object): Promise<{ url: string }[]> }} clients
 * @property {{ scope: string, installing: unknown }} registration
 */
const scope = /** @type {Scope} */ (/** @type {unknown} */ (self));
const home = scope.registration.scope;
/** Other copies of Orbitone may lie on the same origin. */
const prefix = `orbitone ${home} `;

/** Stores the whole version, or nothing. */
async function store() {
  const index = await fetch(home, { cache: "reload" });
  if (!index.ok || !(await index.clone().text()).includes(`./${FOLDER}/`)) throw new Error("the server is between two versions");
  const cache = await caches.open(prefix + FOLDER);
  await cache.addAll(FILES);
  await cache.put(home, new Response(index.body, index));
  await scope.skipWaiting();
}

/**
 * Removes the older versions once a tab of this one has started, unless another tab may need them for its next worker.
 * @param {unknown} folder That of the tab.
 */
async function tidy(folder) {
  const tabs = await scope.clients.matchAll({ includeUncontrolled: true });
  if (folder !== FOLDER || tabs.filter(({ url }) => url.startsWith(home)).length > 1 || scope.registration.installing) return;
  const older = (await caches.keys()).filter((name) => name.startsWith(prefix) && name !== prefix + FOLDER);
  await Promise.all(older.map((name) => caches.delete(name)));
}

/** Another app on the same origin may clear all caches. */
async function restore() {
  if (!(await caches.match(home, { cacheName: prefix + FOLDER }))) await store().catch(() => {});
}

/** @param {Request} request */
async function page(request) {
  const stored = await caches.match(home, { cacheName: prefix + FOLDER });
  if (!stored) return fetch(request);
  // A host may redirect the folder to its index.html. Any other redirect is that of a login page or the like.
  const usable = (/** @type {Response} */ answer) => (answer.ok && answer.url.startsWith(home) ? new Response(answer.body, answer) : stored);
  const fresh = fetch(home, { cache: "no-cache" }).then(usable, () => stored);
  return Promise.race([fresh, /** @type {Promise<Response>} */ (new Promise((resolve) => setTimeout(resolve, PATIENCE, stored)))]);
}

scope.addEventListener("install", (event) => event.waitUntil(store()));
scope.addEventListener("activate", (event) => event.waitUntil(scope.clients.claim()));
scope.addEventListener("message", (event) => event.waitUntil(restore().then(() => tidy(event.data))));
scope.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.mode === "navigate" && [home, `${home}index.html`].includes(request.url.split(/[?#]/)[0])) {
    event.respondWith(page(request));
  } else if (request.mode !== "navigate" && request.url.startsWith(home)) {
    event.respondWith(caches.match(request, { ignoreVary: true }).then((stored) => stored ?? fetch(request)));
  }
});
