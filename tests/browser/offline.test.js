// The bundle as a whole: offline use, upgrades, browsers that cannot run it, and its security policy.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { appendFileSync, cpSync, mkdtempSync, readdirSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { gzipSync } from "node:zlib";
import { serveDist } from "../../scripts/lib/browser.js";
import { button, cli, downloaded, eventually, field, journey, says, status } from "./harness.js";

const FOLDER = readdirSync("dist").find((name) => name.startsWith("app-"));
const stored = (page) => page.evaluate(async () => (navigator.serviceWorker.controller ? (await caches.keys()).map((name) => name.split(" ")[2]) : []));

/** A copy of the build whose page and workers say that they are new. */
function nextVersion(root) {
  cpSync(`dist/${FOLDER}`, `${root}/app`, { recursive: true });
  for (const name of ["page.js", "page_bg.wasm.lzma", "snippets", "unpack.js", "unpack_bg.wasm"]) renameSync(`${root}/app/${name}`, `${root}/${name}`);
  execFileSync("xz", ["--decompress", `${root}/page_bg.wasm.lzma`]);
  appendFileSync(`${root}/page.js`, "\nglobalThis.isNew = true;");
  cpSync("static/offline.js", `${root}/offline.js`);
  execFileSync("sh", ["-c", `sed 's/${FOLDER}/app/g' dist/index.html > "$0/index.html" && scripts/lib/seal.sh "$0"`, root]);
  return readdirSync(root).find((name) => name.startsWith("app-"));
}

journey("after one visit every page works without the server, and the app can be installed", async (open) => {
  const server = await serveDist();
  const first = await open(server.url, { init: () => void (window.showSaveFilePicker = undefined) });
  await eventually(() => stored(first), [FOLDER]);
  const { installabilityErrors } = await (await first.context().newCDPSession(first)).send("Page.getInstallabilityErrors");
  assert.deepEqual(installabilityErrors.filter(({ errorId }) => errorId !== "in-incognito"), []);
  server.close();
  await first.context().setOffline(true);
  await first.reload();
  assert.deepEqual(await downloaded(first, "Save list", "Plain text"), cli("sets -n 12 -k 4"));
  const page = await first.context().newPage();
  await page.goto(`${server.url}index.html#/dils`);
  await status(page, /^3,856 rows/);
  for (const tab of await page.getByRole("navigation", { name: "Pages" }).getByRole("link").all()) {
    await tab.click();
    await eventually(() => tab.getAttribute("aria-current"), "page");
    await eventually(() => page.locator(".pending, .coming, .running, [role=alert]").count(), 0);
  }
});

journey("a new version replaces the old as a whole", async (open) => {
  const scratch = mkdtempSync(`${tmpdir()}/orbitone-`);
  const [site, folder] = [`${scratch}/site`, nextVersion(`${scratch}/next`)];
  symlinkSync(`${process.cwd()}/dist`, site);
  const server = await serveDist(site);
  const versions = async (page) => [...new Set(await Promise.all([page, ...page.workers()].map((part) => part.evaluate(() => Boolean(globalThis.isNew)))))];
  try {
    const old = await open(server.url);
    await eventually(() => stored(old), [FOLDER]);
    rmSync(site);
    symlinkSync(`${scratch}/next`, site);
    const fresh = await old.context().newPage();
    await fresh.goto(server.url);
    await status(fresh, /^29 classes/);
    assert.deepEqual(await versions(fresh), [true]);
    await eventually(() => stored(fresh), [FOLDER, folder]);

    // The old tab needs new workers, although its files have left the server.
    for (const worker of old.workers()) await worker.evaluate(() => self.close()).catch(() => {});
    await eventually(() => old.workers().length, 0);
    await field(old, "k").fill("6");
    await eventually(async () => {
      if (await button(old, "Retry").count()) await button(old, "Retry").first().click({ timeout: 1000 });
      return old.getByRole("status").innerText();
    }, /^50 classes/);
    await eventually(() => versions(old), [false]);

    await old.close();
    server.close();
    await eventually(async () => {
      await fresh.reload();
      await status(fresh, /^29 classes/);
      return stored(fresh);
    }, [folder]);
    assert.deepEqual(await versions(fresh), [true]);
  } finally {
    server.close();
    rmSync(scratch, { recursive: true });
  }
});

journey("the first page needs under 600 kB from a server with gzip", async (open) => {
  const server = await serveDist();
  try {
    const page = await open(server.url, { serviceWorkers: "block" });
    await status(page, /^29 classes/);
    assert.ok([...server.sent.keys()].some((file) => file.endsWith(".lzma")));
    const bytes = [...server.sent.values()].reduce((sum, body) => sum + gzipSync(body).length, 0);
    assert.ok(bytes < 600_000, `${bytes} bytes`);
  } finally {
    server.close();
  }
});

journey("a browser without WebAssembly, or its SIMD, or the file, is told so", async (open) => {
  const page = await open("");
  for (const [init, message] of [
    [() => delete window.WebAssembly, /needs WebAssembly, which/],
    [() => (WebAssembly.validate = () => false), /WebAssembly with SIMD/],
    [() => (window.fetch = async () => new Response("", { status: 404 })), /could not be loaded.*404/],
    [() => {
      const whole = fetch;
      window.fetch = async (url) => new Response((await (await whole(url)).blob()).slice(0, 100_000));
    }, /download is damaged/],
  ]) {
    const other = await page.context().newPage();
    await other.addInitScript(init);
    await other.goto(page.url());
    await says(other.getByRole("alert"), message);
  }
});

journey("the security policy stops a script that gets into the page", async (open) => {
  const page = await open("", { allowErrors: true });
  const inject = () =>
    new Promise((resolve) => {
      document.addEventListener("securitypolicyviolation", (event) => resolve(event.effectiveDirective));
      window.resolve = resolve;
      document.body.append(Object.assign(document.createElement("script"), { textContent: "resolve('it ran')" }));
    });
  assert.equal(await page.evaluate(inject), "script-src-elem");
});
