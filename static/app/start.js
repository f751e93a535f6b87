// Starts the page, or says why it cannot.

/** The least module with a vector in it: one function type, which takes a v128. */
const VECTOR_PROBE = [0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 1, 123, 0];
const ADVICE = "Chrome and Edge from 91, Firefox from 114 and Safari from 16.4 have it, unless a security setting turns it off.";

async function start() {
  if (typeof WebAssembly !== "object") throw new Error(`Orbitone needs WebAssembly, which this browser lacks. ${ADVICE}`);
  if (!WebAssembly.validate(new Uint8Array(VECTOR_PROBE))) {
    throw new Error(`Orbitone needs WebAssembly with SIMD, which this browser lacks. ${ADVICE}`);
  }
  try {
    /** @type {[{ default: (options: object) => Promise<unknown>, show: () => void }, WebAssembly.Module]} */
    const [core, module] = await Promise.all([import(new URL("page.js", import.meta.url).href), compile()]);
    // Each worker is sent this very module, so page and worker cannot be of different versions.
    Object.assign(window, { orbitone: { module, folder: import.meta.url } });
    await core.default({ module_or_path: module });
    core.show();
  } catch (cause) {
    throw new Error(`Orbitone could not be loaded (${cause}). Check the connection, and reload.`, { cause });
  }
  // Without it, as on plain HTTP, the page works but not offline.
  navigator.serviceWorker?.register("./offline.js").catch(() => {});
}

/** @param {string} name */
async function download(name) {
  const response = await fetch(new URL(name, import.meta.url));
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return new Uint8Array(await response.arrayBuffer());
}

async function compile() {
  /** @type {[{ default: (options: object) => Promise<unknown>, unpack: (packed: Uint8Array) => BufferSource | undefined }, Uint8Array, Uint8Array]} */
  const [unpacker, code, packed] = await Promise.all([
    import(new URL("unpack.js", import.meta.url).href),
    download("unpack_bg.wasm"),
    download("page_bg.wasm.lzma"),
  ]);
  await unpacker.default({ module_or_path: code });
  const bytes = unpacker.unpack(packed);
  if (!bytes) throw new Error("its download is damaged");
  return WebAssembly.compile(bytes);
}

start().catch((/** @type {Error} */ error) => {
  const message = Object.assign(document.createElement("p"), { className: "loading", textContent: error.message });
  message.setAttribute("role", "alert");
  document.getElementById("app")?.replaceChildren(message);
});
