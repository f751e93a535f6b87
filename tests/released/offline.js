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
 * @typedef {{ waitUntil(work: Promise<unknown>): void, respondWith(answer: Promise<Response>): void, request: Request }} Work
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

/** A tab that is still open may need an older version for its next worker. */
async function tidy() {
  const tabs = await scope.clients.matchAll({ includeUncontrolled: true });
  if (tabs.filter(({ url }) => url.startsWith(home)).length > 1 || scope.registration.installing) return;
  const older = (await caches.keys()).filter((name) => name.startsWith(prefix) && name !== prefix + FOLDER);
  await Promise.all(older.map((name) => caches.delete(name)));
}

/** @param {Request} request */
async function page(request) {
  const stored = await caches.match(home, { cacheName: prefix + FOLDER });
  if (!stored) return fetch(request);
  const fresh = fetch(home, { cache: "no-cache" }).then((answer) => (answer.ok && !answer.redirected ? answer : stored), () => stored);
  return Promise.race([fresh, /** @type {Promise<Response>} */ (new Promise((resolve) => setTimeout(resolve, PATIENCE, stored)))]);
}

scope.addEventListener("install", (event) => event.waitUntil(store()));
scope.addEventListener("activate", (event) => event.waitUntil(scope.clients.claim()));
scope.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.mode === "navigate" && [home, `${home}index.html`].includes(request.url.split(/[?#]/)[0])) {
    event.respondWith(page(request));
    event.waitUntil(tidy());
  } else if (request.mode !== "navigate" && request.url.startsWith(home)) {
    event.respondWith(caches.match(request, { ignoreVary: true }).then((stored) => stored ?? fetch(request)));
  }
});
