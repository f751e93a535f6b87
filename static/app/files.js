// The ways in which a browser lets a page save a file.

import { asset } from "./devices.js";

/**
 * @typedef {object} Sink
 * @property {(bytes: Uint8Array<ArrayBuffer>) => Promise<void>} write
 * @property {() => Promise<void>} close Makes the file appear.
 * @property {() => Promise<void>} abort Leaves nothing behind.
 */

const MEMORY_LIMIT = 100_000_000;
const HOUR = 3_600_000;
/** @type {Record<string, string>} */
const TYPES = {
  csv: "text/csv",
  json: "application/json",
  jsonl: "application/jsonl",
  mid: "audio/midi",
  png: "image/png",
  svg: "image/svg+xml",
  txt: "text/plain",
};

/**
 * Frees written bytes now, as a message that is never delivered. The collector would let some fifty megabytes
 * pile up. After `ArrayBuffer.transfer`, Chromium keeps bytes that came from a worker, and no longer counts them.
 * @param {Uint8Array<ArrayBuffer>} bytes
 */
export function release(bytes) {
  if (bytes.length === 0) return;
  const { port1, port2 } = new MessageChannel();
  port1.postMessage(null, [bytes.buffer]);
  port2.close();
  port1.close();
}

/**
 * @param {string} name
 * @param {Blob | Uint8Array<ArrayBuffer>} content
 */
export function download(name, content) {
  const link = document.createElement("a");
  // A Scala file is not called text, since some browsers would then add .txt to its name.
  const type = TYPES[name.slice(name.lastIndexOf(".") + 1)] ?? "application/octet-stream";
  link.href = URL.createObjectURL(new Blob([content], { type }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/**
 * @param {string} name
 * @param {string} svg
 */
export async function downloadPng(name, svg) {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const canvas = new OffscreenCanvas(2 * image.width, 2 * image.height);
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  download(name, await canvas.convertToBlob());
}

/**
 * Writes to the origin-private file system and downloads the result.
 * @param {string} name
 * @returns {Promise<Sink>}
 */
async function privateSink(name) {
  const folder = await (await navigator.storage.getDirectory()).getDirectoryHandle("saved", { create: true });
  // A page cannot tell when a download has ended, so a copy goes at the first save an hour later.
  for await (const old of folder.keys()) {
    if (Date.now() - parseInt(old, 10) > HOUR) await folder.removeEntry(old).catch(() => {});
  }
  const draft = `${Date.now()}-${name}`;
  const worker = new Worker(asset("save_worker.js"), { type: "module" });
  /** @type {(message: string | Uint8Array<ArrayBuffer> | null) => Promise<void>} */
  const send = (message) =>
    new Promise((resolve, reject) => {
      worker.onmessage = ({ data }) => (data.name ? reject(new DOMException(data.message, data.name)) : resolve(release(data)));
      worker.onerror = () => reject(new Error("the worker that writes the file failed"));
      worker.postMessage(message, message instanceof Uint8Array ? [message.buffer] : []);
    });
  const abort = async () => {
    worker.terminate();
    // The file stays locked until the worker has gone.
    for (let tries = 0; tries < 20; tries += 1) {
      if (await folder.removeEntry(draft).then(() => true, (error) => error.name === "NotFoundError")) return;
      await new Promise((resolve) => setTimeout(resolve, 250));
    }
  };
  await send(draft).catch((error) => abort().then(() => Promise.reject(error)));
  const close = async () => {
    await send(null);
    worker.terminate();
    download(name, await (await folder.getFileHandle(draft)).getFile());
  };
  return { write: send, close, abort };
}

/**
 * @param {string} name
 * @returns {Sink}
 */
function memorySink(name) {
  /** @type {Blob[]} */
  const parts = [];
  let size = 0;
  return {
    async write(bytes) {
      size += bytes.length;
      if (size > MEMORY_LIMIT) {
        throw new Error("this browser can only save from memory, with a limit of 100 MB; the command line has none");
      }
      parts.push(new Blob([bytes]));
    },
    close: async () => download(name, new Blob(parts)),
    abort: async () => void parts.splice(0),
  };
}

/**
 * @param {FileSystemFileHandle & { remove?: () => Promise<void> }} handle
 * @returns {Promise<Sink>}
 */
async function pickedSink(handle) {
  const stream = await handle.createWritable();
  const abort = async () => {
    await stream.abort();
    // The picker has made the file already.
    if ((await handle.getFile()).size === 0) await handle.remove?.();
  };
  return { write: (bytes) => stream.write(bytes), close: () => stream.close(), abort };
}

/**
 * The best way to save that this browser has, or null if the user cancels. Call it in the click.
 * @param {string} name
 * @returns {Promise<Sink | null>}
 */
export async function openSink(name) {
  const pick = /** @type {{ showSaveFilePicker?: (options: object) => Promise<FileSystemFileHandle> }} */ (window)
    .showSaveFilePicker;
  const withoutPicker = () => privateSink(name).catch(() => memorySink(name));
  if (!pick) return withoutPicker();
  try {
    return await pickedSink(await pick.call(window, { suggestedName: name }));
  } catch (error) {
    if (error instanceof DOMException && error.name === "AbortError") return null;
    // In a frame of another site, such as a course page, the picker is forbidden.
    if (error instanceof DOMException && error.name === "SecurityError" && window.top !== window) return withoutPicker();
    throw error;
  }
}
