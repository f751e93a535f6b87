// The service worker. `scripts/lib/seal.sh` fills in the two constants.
//
// All code of a version lies in a folder named after its content, and only index.html says which. So
// whichever index.html a tab got, it can meet only the files of that version.

const FOLDER = "app";
/** @type {string[]} */
const FILES = [];

/** A server that takes longer than this to answer is too slow to bring a new version in this visit. */
const PATIENCE = 3000;
/** How long a stored page may start in peace before the server is asked. */
const HEAD_START = 300;

/**
 * @typedef {{ waitUntil(work: Promise<unknown>): void, respondWith(answer: Promise<Response>): void, request: Request, resultingClientId: string, data: unknown }} Work
 * @typedef {object} Scope
 * @property {(kind: string, listener: (event: Work) => void) => void} addEventListener
 * @property {() => Promise<void>} skipWaiting
 * @property {{ claim(): Promise<void>, get(id: string): Promise<MessagePort | undefined>, matchAll(options: object): Promise<{ url: string }[]> }} clients
 * @property {{ scope: string, installing: unknown }} registration
 */
const scope = /** @type {Scope} */ (/** @type {unknown} */ (self));
const home = scope.registration.scope;
/** Other copies of Orbitone may lie on the same origin. */
const prefix = `orbitone ${home} `;

/** Whether the server has been seen with another page: a new version or, on localhost, another app. */
let isOutdated = false;

/** @param {Response} index */
const isThisVersion = async (index) => (await index.clone().text()).includes(`./${FOLDER}/`);

/** Stores the whole version, or nothing. */
async function store() {
  const index = await fetch(home, { cache: "reload" });
  if (!index.ok || !(await isThisVersion(index))) throw new Error("the server is between two versions");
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

/**
 * The server's page, if it comes in time.
 * @returns {Promise<Response | undefined>}
 */
function fromServer() {
  // A host may redirect the folder to its index.html. Any other redirect is that of a login page or the like.
  const usable = (/** @type {Response} */ answer) => (answer.ok && answer.url.startsWith(home) ? new Response(answer.body, answer) : undefined);
  const fresh = fetch(home, { cache: "no-cache" }).then(usable, () => undefined);
  return Promise.race([fresh, new Promise((resolve) => setTimeout(resolve, PATIENCE))]);
}

/** @param {string} tab The id of one that has been given the stored page. It reloads when it is told. */
async function tellIfOutdated(tab) {
  await new Promise((resolve) => setTimeout(resolve, HEAD_START));
  const fresh = await fromServer();
  if (!fresh || (await isThisVersion(fresh))) return;
  isOutdated = true;
  (await scope.clients.get(tab))?.postMessage("outdated");
}

/** @param {Work} visit */
async function page(visit) {
  const stored = await caches.match(home, { cacheName: prefix + FOLDER });
  if (!stored) return fetch(visit.request);
  if (isOutdated) return (await fromServer()) ?? stored;
  visit.waitUntil(tellIfOutdated(visit.resultingClientId));
  return stored;
}

scope.addEventListener("install", (event) => event.waitUntil(store()));
scope.addEventListener("activate", (event) => event.waitUntil(scope.clients.claim()));
scope.addEventListener("message", (event) => event.waitUntil(restore().then(() => tidy(event.data))));
scope.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.mode === "navigate" && [home, `${home}index.html`].includes(request.url.split(/[?#]/)[0])) {
    event.respondWith(page(event));
  } else if (request.mode !== "navigate" && request.url.startsWith(home)) {
    event.respondWith(caches.match(request, { ignoreVary: true }).then((stored) => stored ?? fetch(request)));
  }
});
