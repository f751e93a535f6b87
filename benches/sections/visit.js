// The time from asking for the page to its first list, beside the page of the first release.

import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { launch, serveDist } from "../../scripts/lib/browser.js";
import { costs, duration, median, row, under } from "../measure.js";

const BYTES_A_MILLISECOND = 10e6 / 8 / 1000;
const ROUND_TRIP_MILLISECONDS = 20;
const PACKET_BYTES = 16_384;

/** Servers keep their compressed files, so compressing is not part of the time. */
const zipped = new Map();

/**
 * A line of 10 Mbit/s that all responses share, to a server with gzip. The browser's own throttling
 * would leave its workers out.
 * @returns {import("../../scripts/lib/browser.js").Send}
 */
function slowLine() {
  let freeAt = 0;
  return async (response, type, body) => {
    const key = body.toString("latin1");
    if (!zipped.has(key)) zipped.set(key, gzipSync(body));
    const bytes = zipped.get(key);
    await sleep(ROUND_TRIP_MILLISECONDS);
    // GitHub Pages sends this cache-control.
    response.writeHead(200, { "content-type": type, "content-encoding": "gzip", "cache-control": "max-age=600" });
    for (let at = 0; at < bytes.length; at += PACKET_BYTES) {
      const packet = bytes.subarray(at, at + PACKET_BYTES);
      freeAt = Math.max(freeAt, performance.now()) + packet.length / BYTES_A_MILLISECOND;
      await sleep(freeAt - performance.now());
      response.write(packet);
    }
    response.end();
  };
}

/** Runs in the page, and notes when the list has its rows and its count. */
function watchForList() {
  const listed = new Promise((resolve) => {
    new MutationObserver(() => {
      const isCounted = document.querySelector("[role=status]")?.textContent?.startsWith("29 classes");
      if (isCounted && document.querySelector("[role=gridcell]")) resolve(performance.now() / 1000);
    }).observe(document, { subtree: true, childList: true, characterData: true });
  });
  Object.assign(window, { listed });
}

/**
 * A first visit and a reload in a fresh browser, in seconds.
 * @param {string} root
 */
async function visit(root) {
  const [browser, server] = await Promise.all([launch(), serveDist(root, slowLine())]);
  try {
    const page = await browser.newPage({ viewport: { width: 1400, height: 950 } });
    await page.addInitScript(watchForList);
    /** @type {() => Promise<number>} */
    const listed = () => page.evaluate(() => Reflect.get(window, "listed"));
    // The browser finishes starting before anyone types an address.
    await sleep(1000);
    await page.goto(server.url, { waitUntil: "commit" });
    const first = await listed();
    const kilobytes = [...server.sent.values()].reduce((sum, body) => sum + gzipSync(body).length, 0) / 1000;
    await page.evaluate(() => navigator.serviceWorker.ready.then(() => {}));
    await sleep(1500);
    await page.reload({ waitUntil: "commit" });
    return { first, reload: await listed(), kilobytes };
  } finally {
    await browser.close();
    server.close();
  }
}

const today = [];
const released = [];
for (let run = 0; run < 9; run += 1) {
  released.push(await visit("target/released/dist"));
  today.push(await visit("dist"));
}
const releasedReload = median(released.map(({ reload }) => reload));
row("The first release, first visit", duration(median(released.map(({ first }) => first))));
row("The first release, reload", duration(releasedReload));
under("First visit", 1000 * median(today.map(({ first }) => first)), "ms", 2000);
costs("Reload", median(today.map(({ reload }) => reload)), releasedReload, "the first release", 0.5);
row("All that a first visit fetches, with gzip", `${today[0].kilobytes.toFixed(0)} kB`);
