// A plain script, which runs before any module has loaded, and even where none will.

/** The first worker takes as long to start as the page does, so the two start side by side. */
function startSpareWorker() {
  const address = new URL("worker.js", /** @type {HTMLScriptElement} */ (document.currentScript).src);
  /** @type {{ spare?: Worker }} */
  const loaded = {};
  Object.assign(window, { orbitone: loaded });
  // After a failure the page tries again, and can say what went wrong.
  try {
    loaded.spare = Object.assign(new Worker(address, { type: "module" }), { onerror: () => delete loaded.spare });
  } catch {
    return;
  }
}

/** A browser runs no modules from a file on disk. */
function explainFileOnDisk() {
  const message = document.querySelector(".loading");
  message?.setAttribute("role", "alert");
  message?.replaceChildren("Orbitone cannot start from a file on disk. Serve its folder, for example with “python3 -m http.server”, and open the address that this gives.");
}

if (location.protocol === "file:") addEventListener("DOMContentLoaded", explainFileOnDisk);
else startSpareWorker();
