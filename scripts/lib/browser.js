// Serves the built page and starts Chromium, for the browser tests and the benchmarks.

import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import path from "node:path";
import { chromium } from "playwright-core";

/** @type {Record<string, string>} */
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".wasm": "application/wasm", ".svg": "image/svg+xml", ".png": "image/png" };
/** The page must work from any folder of a server, so it is never tried from the root. */
const FOLDER = "/some/folder/";

export const QUIET = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  // Each new window would draw the address bar's hidden popups, which take more time than the page does.
  "--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,InitialWebUI,SpareRendererForSitePerProcess",
];

/** @typedef {(response: import("node:http").ServerResponse, type: string, body: Buffer) => void} Send */

/** @type {Send} */
const sendAtOnce = (response, type, body) => void response.writeHead(200, { "content-type": type }).end(body);

/**
 * @param {string} root
 * @param {Send} send How a file travels.
 * @returns {Promise<{ url: string, sent: Map<string, Buffer>, close: () => void }>} `sent` has each file that was asked for.
 */
export async function serveDist(root = "dist", send = sendAtOnce) {
  const sent = new Map();
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url ?? "/", "http://localhost");
    const file = pathname.startsWith(FOLDER) ? path.join(root, pathname.slice(FOLDER.length) || "index.html") : "";
    const body = await readFile(file).catch(() => null);
    if (!body) return void response.writeHead(404).end();
    sent.set(file, body);
    send(response, TYPES[path.extname(file)] ?? "text/plain", body);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", () => resolve(null)));
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  return { url: `http://127.0.0.1:${port}${FOLDER}`, sent, close: () => void server.close().closeAllConnections() };
}

/**
 * The executable that a variable names, or the first of these on the path.
 * @param {string} variable
 * @param {string[]} names
 */
export function findBrowser(variable, names) {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  const places = names.flatMap((name) => folders.map((folder) => path.join(folder, name)));
  const found = process.env[variable] ?? places.find(existsSync);
  if (!found) throw new Error(`${names[0]} is not on the path: set ${variable} to its executable`);
  return found;
}

/**
 * @param {string[]} flags More of Chromium's.
 * @returns {Promise<import("playwright-core").Browser>}
 */
export function launch(flags = []) {
  return chromium.launch({ executablePath: findBrowser("CHROMIUM", ["chromium", "chromium-browser", "google-chrome"]), args: [...QUIET, ...flags] });
}
