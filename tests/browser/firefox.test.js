// The main journeys in Firefox. Playwright cannot drive a Firefox that it has not patched, so Puppeteer does.

import assert from "node:assert/strict";
import { existsSync, mkdtempSync, readFileSync, readdirSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { after, before, test } from "node:test";
import puppeteer from "puppeteer-core";
import { findBrowser, serveDist } from "../../scripts/lib/browser.js";
import { cli, eventually } from "./waiting.js";

const downloads = mkdtempSync(`${tmpdir()}/orbitone-`);
let browser, server, page;
const faults = [];

before(async () => {
  server = await serveDist();
  browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: findBrowser("FIREFOX", ["firefox-esr", "firefox"]),
    defaultViewport: { width: 1400, height: 950 },
    extraPrefsFirefox: { "browser.download.folderList": 2, "browser.download.dir": downloads, "browser.download.alwaysOpenPanel": false },
  });
  page = await browser.newPage();
  page.on("pageerror", (error) => faults.push(error.message));
});
after(async () => {
  await browser?.close();
  server.close();
  rmSync(downloads, { recursive: true });
  assert.deepEqual(faults, []);
});

const says = (selector, expected) => eventually(() => page.$eval(selector, (element) => element.innerText.replace(/\s+/g, " ")), expected);
const press = (name) => page.locator(`::-p-xpath(//*[self::button or self::summary or self::a][normalize-space()="${name}"])`).click();
const SELECTED = "[role=grid] [aria-selected=true]";

async function open(link) {
  await page.goto("about:blank");
  await page.goto(server.url + link);
}

async function saved(name, expected) {
  const file = `${downloads}/${name}`;
  await eventually(() => (existsSync(file) ? statSync(file).size : readdirSync(downloads)), expected.length);
  assert.ok(readFileSync(file).equals(expected));
}

test("Firefox: a drag on the clock selects the class, and Back undoes it", async () => {
  await open("#/sets?n=12&k=4");
  await says("[role=status]", /^29 classes.*matches/);
  for (const pc of [2, 3, 4]) {
    await page.hover(`[aria-label="pitch class ${pc}"]`);
    if (pc === 2) await page.mouse.down();
  }
  await page.mouse.up();
  await says(SELECTED, /0 1 2 3-1/);
  await press("Chord");
  await page.evaluate(() => history.back());
  await says("[role=status]", /^29 classes/);
});

test("Firefox: Collins's list is generated, scrolled to its end and saved", async () => {
  await open("#/sets?n=34&k=17");
  await press("Generate");
  await says("[role=status]", /^34,324,174 classes.*matches/);
  await page.$eval("[role=grid]", (grid) => (grid.scrollTop = grid.scrollHeight));
  await says("[role=rowgroup] > :last-child", /^34,324,174 0 2 4 6/);
  await press("Save list");
  await press("Binary codes");
  await saved("sets-n34-k17-TI.bin", cli("sets -n 34 -k 17 --format binary"));
});

test("Firefox: a typed scale is exported", async () => {
  await open("#/sets?n=31&k=7");
  await page.locator(".set-input input[type=text]").fill("C D E F G A B");
  await press("More facts");
  await says(".folded .facts", /31:7#42633/);
  await press("Export");
  await press("Scala tuning (.scl)");
  await eventually(() => readdirSync(downloads).filter((name) => name.endsWith(".scl")).length, 1);
  await saved(readdirSync(downloads).find((name) => name.endsWith(".scl")), cli("set -n 31 C D E F G A B --format scl"));
});

test("Firefox: every page answers, without the server too", async () => {
  await eventually(() => page.evaluate(() => Boolean(navigator.serviceWorker.controller)), true);
  server.close();
  await open("");
  for (const [name, text] of [
    ["All-interval rows", /3,856 rows.*matches/],
    ["Tone rows", /9,985,920/],
    ["Mosaics", /35 mosaics.*matches/],
    ["Partitions", /15 partitions found/],
    ["Motives", /26 classes.*matches/],
    ["Temperaments", /Meantone.*81\/80/],
    ["Counts", /352,698/],
  ]) {
    await press(name);
    await says("main", text);
  }
});
