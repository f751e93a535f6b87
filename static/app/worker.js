// A worker. The first message is the compiled WebAssembly, and each later one a request.

import load, { answer } from "./page.js";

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
  await load({ module_or_path: module });
  self.postMessage(await locking);
  const reply = (/** @type {Uint8Array} */ request) => {
    const parts = answer(request);
    self.postMessage(parts, { transfer: parts.map((part) => part.buffer) });
  };
  self.onmessage = (/** @type {MessageEvent<Uint8Array>} */ event) => reply(event.data);
  early.forEach(reply);
}

self.onmessage = (/** @type {MessageEvent<WebAssembly.Module>} */ event) => start(event.data).catch(reportError);
