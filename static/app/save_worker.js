// Writes one file in the origin-private file system, where only a worker may write everywhere.
// The messages are the file's name, then chunks, then null. Each is answered with a fault, or with its bytes for the page to free.

/** @typedef {{ write(bytes: Uint8Array, options: { at: number }): number, flush(): void, close(): void }} Access */

/** @type {Access | undefined} */
let access;
let length = 0;

/** @param {string | Uint8Array | null} message */
async function obey(message) {
  if (typeof message === "string") {
    const folder = await (await navigator.storage.getDirectory()).getDirectoryHandle("saved", { create: true });
    const file = await folder.getFileHandle(message, { create: true });
    access = await /** @type {FileSystemFileHandle & { createSyncAccessHandle(): Promise<Access> }} */ (
      file
    ).createSyncAccessHandle();
  } else if (message === null) {
    access?.flush();
    access?.close();
  } else if (access?.write(message, { at: length }) === message.length) {
    length += message.length;
  } else {
    throw new DOMException("a write fell short", "QuotaExceededError");
  }
}

self.onmessage = (/** @type {MessageEvent<string | Uint8Array | null>} */ { data }) => {
  const bytes = data instanceof Uint8Array ? data : new Uint8Array();
  obey(data).then(
    () => self.postMessage(bytes, { transfer: [bytes.buffer] }),
    (/** @type {Error} */ error) => self.postMessage({ name: error.name, message: error.message }),
  );
};
