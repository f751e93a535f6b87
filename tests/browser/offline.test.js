// The bundle as a whole: offline use, upgrades, browsers that cannot run it, and its security policy.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { appendFileSync, cpSync, mkdtempSync, readdirSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { serveDist } from "../../scripts/lib/browser.js";
import { button, cli, downloaded, eventually, field, journey as anyJourney, says, status } from "./harness.js";

const journey = (name, body) => anyJourney(name, body, { serviceWorkers: "allow" });

const folderIn = (root) => readdirSync(root).find((name) => name.startsWith("app-"));
const FOLDER = folderIn("dist");
const stored = (page) => page.evaluate(async () => (navigator.serviceWorker.controller ? (await caches.keys()).map((name) => name.split(" ")[2]) : []));
/** A version's cache appears while its service worker is still on its way to taking over. */
const isHandingOver = (page) =>
  page.evaluate(async () => {
    const { installing, waiting, active } = await navigator.serviceWorker.ready;
    return Boolean(installing ?? waiting) || active.state !== "activated";
  });

/** Waits until the page expects no answer, and so needs no new worker. */
const comeToRest = (page) => eventually(() => page.locator(".pending, .coming, .running, .stale").count(), 0);

/**
 * A server whose site can be replaced. Under a debugger such as Playwright, Chromium may lose a request
 * that is made while one service worker hands over to the next. So the next is kept back until the tabs are at rest.
 */
async function replaceableSite(scratch, first) {
  const site = `${scratch}/site`;
  symlinkSync(first, site);
  let held, release;
  const server = await serveDist(site, async (response, type, body) => {
    if (response.req.url.endsWith("offline.js")) await held;
    response.writeHead(200, { "content-type": type }).end(body);
  });
  const replaceWith = (next) => {
    held = new Promise((resolve) => (release = resolve));
    rmSync(site);
    symlinkSync(next, site);
  };
  return { ...server, replaceWith, sendServiceWorker: () => release() };
}

/** A copy of the build with a service worker of choice, whose page and workers set a global of this name. */
function otherVersion(root, mark, serviceWorker) {
  cpSync(`dist/${FOLDER}`, `${root}/app`, { recursive: true });
  for (const name of ["page.js", "page_bg.wasm"]) renameSync(`${root}/app/${name}`, `${root}/${name}`);
  appendFileSync(`${root}/page.js`, `\nglobalThis.${mark} = true;`);
  cpSync(serviceWorker, `${root}/offline.js`);
  execFileSync("sh", ["-c", `sed 's/${FOLDER}/app/g' dist/index.html > "$0/index.html" && scripts/lib/seal.sh "$0"`, root]);
  return folderIn(root);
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

journey("a host that redirects the folder to its index.html is stored too", async (open) => {
  const server = await serveDist("dist", (response, type, body) => {
    if (response.req.url.endsWith("/")) response.writeHead(301, { location: "index.html" }).end();
    else response.writeHead(200, { "content-type": type }).end(body);
  });
  const page = await open(server.url);
  await eventually(() => stored(page), [FOLDER]);
  await page.reload();
  await status(page, /^29 classes/);
  server.close();
  await page.context().setOffline(true);
  await page.reload();
  await status(page, /^29 classes/);
});

journey("the offline copy comes back after another app has cleared the caches", async (open) => {
  const page = await open("");
  await eventually(() => stored(page), [FOLDER]);
  await page.evaluate(async () => Promise.all((await caches.keys()).map((name) => caches.delete(name))));
  await page.reload();
  await eventually(() => page.evaluate(async () => Boolean(await caches.match("./"))), true);
});

journey("from a file on disk, and after a panic, the page says what happened", async (open) => {
  const page = await open("", { allowErrors: true });
  await page.evaluate(() => {
    // A module whose start function traps, as a panic does.
    const bytes = [0, 97, 115, 109, 1, 0, 0, 0, 1, 4, 1, 96, 0, 0, 3, 2, 1, 0, 8, 1, 0, 10, 5, 1, 3, 0, 0, 11];
    setTimeout(() => new WebAssembly.Instance(new WebAssembly.Module(new Uint8Array(bytes))));
  });
  await says(page.getByRole("alert"), /has stopped/);
  const fromDisk = await page.context().newPage();
  await fromDisk.goto(`file://${process.cwd()}/dist/index.html`);
  await says(fromDisk.getByRole("alert"), /cannot start from a file on disk/);
});

journey("a new version replaces the old as a whole", async (open) => {
  const scratch = mkdtempSync(`${tmpdir()}/orbitone-`);
  const folder = otherVersion(`${scratch}/next`, "isNew", "static/offline.js");
  const server = await replaceableSite(scratch, `${process.cwd()}/dist`);
  const versions = async (page) => [...new Set(await Promise.all([page, ...page.workers()].map((part) => part.evaluate(() => Boolean(globalThis.isNew)))))];
  try {
    const old = await open(server.url);
    await eventually(() => stored(old), [FOLDER]);
    server.replaceWith(`${scratch}/next`);
    const fresh = await old.context().newPage();
    await fresh.goto(server.url);
    await status(fresh, /^29 classes/);
    await eventually(() => versions(fresh), [true]);
    await Promise.all([old, fresh].map(comeToRest));
    server.sendServiceWorker();
    await eventually(() => stored(fresh), [FOLDER, folder]);
    await eventually(() => isHandingOver(fresh), false);

    // Now the new service worker sees a tab start while only the old one is open.
    await fresh.goto("about:blank");
    await fresh.goto(server.url);
    await status(fresh, /^29 classes/);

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
    await eventually(() => versions(fresh), [true]);
  } finally {
    server.close();
    rmSync(scratch, { recursive: true });
  }
});

/** A second visit, whose server keeps its page back until `answer` gives it one. */
async function storedPage(open, link) {
  let isHolding = false;
  let answer;
  const held = new Promise((resolve) => (answer = resolve));
  const server = await serveDist("dist", async (response, type, body) => {
    if (isHolding && type === "text/html") body = await held;
    // However slow the machine is, the answer comes in time.
    if (response.req.url.endsWith("offline.js")) body = body.toString().replace(/PATIENCE = \d+/, "PATIENCE = 100_000");
    response.writeHead(200, { "content-type": type }).end(body);
  });
  const page = await open(server.url);
  await eventually(() => stored(page), [FOLDER]);
  await page.goto("about:blank");
  isHolding = true;
  await page.goto(server.url + link, { waitUntil: "commit" });
  await page.getByRole("heading", { name: "Orbitone" }).waitFor();
  return { page, server, answer };
}

journey("the stored page does not wait for the server, and gives way to what that has, with the link as it came", async (open) => {
  const { page, server, answer } = await storedPage(open, "#/sets?k=3");
  try {
    await page.evaluate(() => history.replaceState(null, "", "#/sets?rewritten"));
    answer("<h1>Another app</h1>");
    await says(page.getByRole("heading"), "Another app");
    assert.equal(page.url(), `${server.url}#/sets?k=3`);
  } finally {
    server.close();
  }
});

journey("a page that is in use gives way only at the next reload", async (open) => {
  const { page, server, answer } = await storedPage(open, "#/sets?k=3");
  try {
    await page.keyboard.press("Tab");
    await page.evaluate(() => navigator.serviceWorker.addEventListener("message", ({ data }) => (window.told = data)));
    answer("<h1>Another app</h1>");
    await eventually(() => page.evaluate(() => window.told), "outdated");
    await field(page, "k").fill("6");
    await status(page, /^50 classes/);
    await page.reload();
    await says(page.getByRole("heading"), "Another app");
  } finally {
    server.close();
  }
});

// scripts/test-release names the real first release in RELEASED_PAGE. Otherwise its service worker holds today's page.
journey("a browser that holds the first release offline moves to this one by itself", async (open) => {
  const scratch = mkdtempSync(`${tmpdir()}/orbitone-`);
  const released = process.env.RELEASED_PAGE ?? `${scratch}/released`;
  if (!process.env.RELEASED_PAGE) otherVersion(released, "isOld", "tests/released/offline.js");
  const server = await replaceableSite(scratch, released);
  const running = (page) => page.evaluate(() => window.orbitone.folder.split("/").at(-2));
  try {
    const page = await open(`${server.url}#/sets?n=12&k=6`);
    await eventually(() => stored(page), [folderIn(released)]);
    server.replaceWith(`${process.cwd()}/dist`);
    await page.reload();
    await status(page, /^50 classes/);
    assert.equal(await running(page), FOLDER);
    await comeToRest(page);
    server.sendServiceWorker();
    await eventually(async () => (await stored(page)).includes(FOLDER), true);
    await eventually(() => isHandingOver(page), false);

    server.close();
    await eventually(async () => {
      await page.reload();
      await status(page, /^50 classes/);
      return [await running(page), await stored(page)];
    }, [FOLDER, [FOLDER]]);
  } finally {
    server.close();
    rmSync(scratch, { recursive: true });
  }
});

journey("the module is compiled as it arrives, and also loads from a server that mislabels it", async (open) => {
  const init = () => {
    const stream = WebAssembly.compileStreaming;
    WebAssembly.compileStreaming = (response) => ((window.isStreamed = true), stream(response));
  };
  assert.equal(await (await open("", { init })).evaluate(() => window.isStreamed), true);
  const mislabel = (type) => type.replace("application/wasm", "application/octet-stream");
  const server = await serveDist("dist", (response, type, body) => response.writeHead(200, { "content-type": mislabel(type) }).end(body));
  try {
    await status(await open(server.url), /^29 classes/);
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
