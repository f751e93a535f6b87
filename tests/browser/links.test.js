// Links as input: those of earlier releases, those at the limits, and any at all.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { button, clockShows, eventually, fact, field, journey, parameter, point, says, status, unfold, visit } from "./harness.js";

const CASES = readFileSync("tests/compatibility.txt", "utf8").trim().split("\n\n").filter((text) => text.startsWith("#/")).map((text) => text.split("\n"));
const alerts = (page) => page.getByRole("alert").allInnerTexts();

journey("every recorded link shows what it showed", async (open) => {
  const page = await open("");
  for (const [link, ...results] of CASES) {
    await visit(page, link);
    const missing = async () => {
      const text = (await page.locator("main").innerText()).replace(/\s+/g, " ");
      return [link, ...results.filter((result) => !text.includes(result.slice(2))), ...(await alerts(page))];
    };
    await eventually(missing, [link]);
  }
});

journey("each limit is refused by name, and the size within it works", async (open) => {
  const page = await open("");
  for (const [link, most, name] of [
    [(n) => `#/sets?n=${n}&k=2`, 1200, "1,200"],
    [(n) => `#/rows?n=${n}`, 64, "64"],
    [(n) => `#/dils?n=${n}&find=1&seed=1`, 64, "64"],
    [(n) => `#/partitions?n=${n}`, 64, "64"],
    [(n) => `#/mosaics?n=${n}&blocks=63`, 64, "64"],
    [(beats) => `#/motives?n=32&beats=${beats}&k=1`, 32, "1,024"],
    [(n) => `#/sets?n=${n}&k=1&group=(0,1,2)`, 256, "256"],
    [(side) => `#/temperament?temperament=${Array(side).fill(1)}`, 64, "64"],
    [(digits) => `#/temperament?temperament=1,${"7".repeat(digits)},3`, 100, "100"],
    [(bytes) => "#/sets?n=12&k=2&set=0,".padEnd(bytes - 1, ",") + "5", 65_536, "64 KiB"],
  ]) {
    await visit(page, link(most + 1));
    await says(page.getByRole("alert").first(), new RegExp(`limit.*${name}|${name}.*limit`));
    await visit(page, link(most));
    await says(page.getByRole("status"), /matches|found|waits for you|are ready|^Read as/);
    assert.deepEqual(await alerts(page), [], link(most).slice(0, 60));
  }
});

journey("no link breaks the page, or becomes markup", async (open) => {
  const page = await open("");
  // Nothing here looks at the screen, and to draw it takes over a third of the time.
  const undrawn = await page.addStyleTag({ content: "body { content-visibility: hidden; }" });
  let seed = 7;
  const pick = (items) => items[(seed = (seed * 48271) % 2147483647) % items.length];
  const values = ["", "0", "1", "2", "13", "64", "65", "1200", "-1", "9".repeat(30), "0,1,3", "0:0,1:1", "T", "T3,I", "*", "%", "%00", "𝄪", "1/0", "<i id=markup>"];
  for (let round = 0; round < 400; round += 1) {
    const [route, rest] = pick(CASES)[0].split("?");
    const pairs = rest.split("&").map((pair) => (pick([0, 1, 2]) ? pair : `${pair.split("=")[0]}=${pick(values)}`));
    const link = `${route}?${pairs.join("&")}`;
    await visit(page, link);
    assert.deepEqual(await page.evaluate(() => ["#markup", "[aria-label=Controls]"].map((selector) => document.querySelectorAll(selector).length)), [0, 1], link);
  }
  await undrawn.evaluate((style) => style.remove());
  await visit(page, "#/sets?n=12&k=3");
  await says(page.getByRole("status"), /^12 classes/);
});

/** Runs in the page, and keeps the longest time for which it did not answer. */
function watchForPauses() {
  let last = performance.now();
  window.longestPause = 0;
  setInterval(() => {
    window.longestPause = Math.max(window.longestPause, performance.now() - last);
    last = performance.now();
  }, 20);
}

/** A page that has settled, so that any pause from here on is the fault of a link. */
async function watchedPage(open) {
  const page = await open("");
  await status(page, /^29 classes/);
  await page.evaluate(watchForPauses);
  return page;
}

async function assertNeverFroze(page) {
  await page.waitForTimeout(100);
  const pause = await page.evaluate(() => window.longestPause);
  assert.ok(pause < 1500, `the page did not answer for ${pause} ms`);
}

journey("a class that is slow to find does not freeze the page", async (open) => {
  const page = await watchedPage(open);
  const evens = Array.from({ length: 25 }, (_, index) => 2 * index);
  await visit(page, `#/sets?n=50&group=T,(0 1)&set=${evens}`);
  await clockShows(page, evens);
  await says(fact(page, "Interval vector"), /^⟨0 25 0 25/);
  await says(fact(page, "Prime form"), /^\(0 1 2 3|waits for you/);
  await point(page, 1).click();
  await clockShows(page, [0, 1, ...evens.slice(1)]);
  await field(page, "TI").check();
  await unfold(page, "More facts");
  await says(fact(page, "Class size"), "50 under TI");
  await assertNeverFroze(page);
});

journey("a link full of catalogue numbers does not freeze the page", async (open) => {
  const page = await watchedPage(open);
  const numbers = Array.from({ length: 400 }, (_, index) => `64:32%23${10n ** 16n + BigInt(index) * 10n ** 13n}`);
  await visit(page, `#/mosaics?n=64&blocks=2&block-class=${numbers.join("|")}`);
  await says(page.locator(".list h2"), "Mosaics of Z₆₄");
  await page.waitForTimeout(2000);
  await visit(page, `#/sets?n=64&contains=${numbers[1]}&within=${numbers[2]}&set=64:32%2314317376406350328`);
  await clockShows(page, Array.from({ length: 32 }, (_, index) => 2 * index));
  await button(page, "Clear search").click();
  await eventually(() => parameter(page, "contains"), null);
  await assertNeverFroze(page);
});
