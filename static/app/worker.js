// A worker. The first message is the compiled WebAssembly, and each later one a request.

/** @type {Promise<{ default: (options: object) => Promise<unknown>, answer: (request: Uint8Array) => Uint8Array[] }>} */
const loading = import(new URL("page.js", import.meta.url).href);

/**
 * The name of a lock that the worker holds while it lives. Without locks, as on plain HTTP, the name is empty, and
 * only a worker that fails with an error is noticed.
 * @type {Promise<string>}
 */
const locking = new Promise((resolve, reject) => {
  const lock = `orbitone-worker-${Math.random()}`;
  navigator.locks.request(lock, () => new Promise(() => resolve(lock))).catch(reject);
}).catch(() => "");

/**
 * Greets the page with the name of its lock, and then answers. A request may come before the greeting.
 * @param {WebAssembly.Module} module
 */
async function start(module) {
  /** @type {Uint8Array[]} */
  const early = [];
  self.onmessage = (/** @type {MessageEvent<Uint8Array>} */ event) => early.push(event.data);
  const core = await loading;
  await core.default({ module_or_path: module });
  self.postMessage(await locking);
  const answer = (/** @type {Uint8Array} */ request) => {
    const parts = core.answer(request);
    self.postMessage(parts, { transfer: parts.map((part) => part.buffer) });
  };
  self.onmessage = (/** @type {MessageEvent<Uint8Array>} */ event) => answer(event.data);
  early.forEach(answer);
}

self.onmessage = (/** @type {MessageEvent<WebAssembly.Module>} */ event) => start(event.data).catch(reportError);
