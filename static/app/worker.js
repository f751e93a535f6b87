// A worker. The first message is the compiled WebAssembly, and each later one a request.

/** @type {Promise<{ default: (options: object) => Promise<unknown>, answer: (request: Uint8Array) => Uint8Array[] }>} */
const loading = import(new URL("page.js", import.meta.url).href);

/**
 * Tells the page that it is ready, with the name of a lock that it holds while it lives.
 * @param {WebAssembly.Module} module
 */
async function start(module) {
  const core = await loading;
  await core.default({ module_or_path: module });
  self.onmessage = (/** @type {MessageEvent<Uint8Array>} */ event) => {
    const parts = core.answer(event.data);
    self.postMessage(parts, { transfer: parts.map((part) => part.buffer) });
  };
  const lock = `orbitone-worker-${Math.random()}`;
  const hold = () => new Promise(() => self.postMessage(lock));
  try {
    await navigator.locks.request(lock, hold);
  } catch {
    // Without locks, as on plain HTTP, only a worker that fails with an error is noticed.
    self.postMessage("");
  }
}

self.onmessage = (/** @type {MessageEvent<WebAssembly.Module>} */ event) => start(event.data).catch(reportError);
