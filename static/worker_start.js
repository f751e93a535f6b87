// Starts a worker. The query string holds the page's version and is passed on, so that a cached
// worker of another build is never loaded.

const version = new URL(import.meta.url).search;

/** Loads the WebAssembly, then tells the page the name of a lock that it holds while it lives. */
async function start() {
  /** @type {{ default: (options: object) => Promise<unknown>, answer: (request: Uint8Array) => Uint8Array[] }} */
  const core = await import(`./worker.js${version}`);
  await core.default({ module_or_path: `./worker_bg.wasm${version}` });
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

start().catch(reportError);
