// Browser features that may be missing, behind functions that say so.

/** @returns {boolean} */
export function hasMidi() {
  return typeof navigator.requestMIDIAccess === "function";
}

/**
 * Passes on the messages of every MIDI input, present or plugged in later.
 * @param {(message: Uint8Array) => void} receive
 * @returns {Promise<() => void>} The function that stops it.
 */
export async function listenToMidi(receive) {
  const access = await navigator.requestMIDIAccess();
  /** @param {((event: MIDIMessageEvent) => void) | null} listener */
  const attach = (listener) => access.inputs.forEach((input) => (input.onmidimessage = listener));
  access.onstatechange = () => attach((event) => event.data && receive(event.data));
  attach((event) => event.data && receive(event.data));
  return () => {
    access.onstatechange = null;
    attach(null);
  };
}

/** Lets sound through an iPhone's mute switch, as a music player does. */
export function claimPlayback() {
  const session = /** @type {{ audioSession?: { type: string } }} */ (navigator).audioSession;
  if (session) session.type = "playback";
}

/**
 * Settles when the holder of the lock has gone.
 * @param {string} lock
 * @returns {Promise<void>}
 */
export function whenReleased(lock) {
  return navigator.locks.request(lock, () => {});
}

/**
 * @param {string} text
 * @returns {Promise<void>}
 */
export async function copyText(text) {
  if (await navigator.clipboard?.writeText(text).then(() => true, () => false)) return;
  // Plain HTTP has no clipboard, and a frame may be denied it. The older way works in both.
  const oncopy = (/** @type {ClipboardEvent} */ event) => {
    event.clipboardData?.setData("text/plain", text);
    event.preventDefault();
  };
  document.addEventListener("copy", oncopy);
  const isCopied = document.execCommand("copy");
  document.removeEventListener("copy", oncopy);
  if (!isCopied) throw new Error("the browser refused to copy");
}

/** What `early.js` and `start.js` have loaded. */
const loaded = () => /** @type {{ module: WebAssembly.Module, folder: string, spare?: Worker }} */ (Reflect.get(window, "orbitone"));

/** @param {string} name A file in the folder of this version. */
export function asset(name) {
  return new URL(name, loaded().folder).href;
}

/** A new worker, which has been sent the page's own WebAssembly. */
export function startWorker() {
  const worker = loaded().spare ?? new Worker(asset("worker.js"), { type: "module" });
  delete loaded().spare;
  worker.postMessage(loaded().module);
  return worker;
}
