// Starts the page, or says why it cannot.

/** The least module with a vector in it: one function type, which takes a v128. */
const VECTOR_PROBE = [0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 1, 123, 0];
const ADVICE = "Chrome and Edge from 109, Firefox from 121 and Safari from 16.4 have it, unless a security setting turns it off.";

async function start() {
  if (typeof WebAssembly !== "object") throw new Error(`Orbitone needs WebAssembly, which this browser lacks. ${ADVICE}`);
  if (!WebAssembly.validate(new Uint8Array(VECTOR_PROBE))) {
    throw new Error(`Orbitone needs WebAssembly with SIMD, which this browser lacks. ${ADVICE}`);
  }
  try {
    const [module, core, devices, files] = await Promise.all([compile(), import("./page.js"), import("./devices.js"), import("./files.js")]);
    // Each worker is sent this very module, so page and worker cannot be of different versions.
    // The Rust code finds its JavaScript functions here too.
    const loaded = Object.assign(Reflect.get(window, "orbitone") ?? {}, { folder: import.meta.url, module }, devices, files);
    Object.assign(window, { orbitone: loaded });
    await core.default({ module_or_path: module });
    core.show();
  } catch (cause) {
    throw new Error(`Orbitone could not be loaded (${cause}). Check the connection, and reload.`, { cause });
  }
  // Without it, as on plain HTTP, the page works but not offline.
  navigator.serviceWorker?.register("./offline.js").catch(() => {});
  navigator.serviceWorker?.controller?.postMessage(new URL(import.meta.url).pathname.split("/").at(-2));
}

/**
 * The stored version starts without waiting for the server. If the service worker then finds another there, that takes
 * its place, unless the visitor has already begun to work.
 */
function moveOnIfOutdated() {
  // This version may rewrite a link that only the other understands.
  const link = location.href;
  const untouched = new AbortController();
  for (const kind of ["pointerdown", "keydown", "drop", "hashchange"]) addEventListener(kind, () => untouched.abort(), { capture: true, once: true });
  const moveOn = (/** @type {MessageEvent} */ { data }) => {
    if (data !== "outdated") return;
    history.replaceState(history.state, "", link);
    location.reload();
  };
  navigator.serviceWorker?.addEventListener("message", moveOn, { signal: untouched.signal });
}

/**
 * After a panic the page's memory cannot be trusted, and nothing in it would answer.
 * @param {unknown} error
 */
function reportPanic(error) {
  if (!(error instanceof WebAssembly.RuntimeError)) return;
  const message = say("Orbitone has stopped, through a fault of its own. The address still holds your view, and is what a report of the fault needs. ");
  const afresh = Object.assign(document.createElement("a"), { href: "./", textContent: "Start afresh" });
  message.append(afresh);
}

/** @param {string} text Takes the place of the page. */
function say(text) {
  const message = Object.assign(document.createElement("p"), { className: "loading", textContent: text });
  message.setAttribute("role", "alert");
  const root = document.getElementById("app");
  root?.classList.remove("opening");
  root?.replaceChildren(message);
  return message;
}

/** Compiles the module while it arrives, which also lets the browser keep the machine code for the next visit. */
async function compile() {
  const response = await fetch(new URL("page_bg.wasm", import.meta.url));
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  try {
    // A stream must be labelled as WebAssembly, which some servers fail to do.
    const isLabelled = response.headers.get("content-type") === "application/wasm";
    return await (isLabelled ? WebAssembly.compileStreaming(response) : WebAssembly.compile(await response.arrayBuffer()));
  } catch (cause) {
    throw cause instanceof WebAssembly.CompileError ? new Error("its download is damaged", { cause }) : cause;
  }
}

addEventListener("error", ({ error }) => reportPanic(error));
addEventListener("unhandledrejection", ({ reason }) => reportPanic(reason));
moveOnIfOutdated();
start().catch((/** @type {Error} */ error) => say(error.message));
