// What the browser tests share: a page for each test, and ways to act and wait as a user does.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { after, test } from "node:test";
import { launch, serveDist } from "../../scripts/lib/browser.js";
import { eventually } from "./waiting.js";

export * from "./waiting.js";

/** A test's page lives for seconds, so only its hottest functions repay the optimising compiler. */
const OPTIMISE_LATE = "--js-flags=--wasm-tiering-budget=200000000";

const server = await serveDist();
/** Journeys that run side by side have a browser each, since its pages share one clipboard. */
const idleBrowsers = [];
after(async () => {
  await Promise.all(idleBrowsers.map((browser) => browser.close()));
  server.close();
});

let define = test;

/** Runs the journeys of these files as parts of the test `parent`. */
export async function runJourneys(parent, files) {
  const journeys = [];
  define = (...journey) => journeys.push(journey);
  for (const file of files) await import(file);
  await Promise.all(journeys.map((journey) => parent.test(...journey)));
}

/**
 * A test that gets `open(link, options)`. An uncaught error, a breach of the security policy or a request to another host fails it.
 * Storing the page for offline use is a quarter of the cost of opening it, so that needs `serviceWorkers: "allow"`.
 */
export function journey(name, body, { serviceWorkers = "block" } = {}) {
  define(name, { timeout: 600_000 }, async () => {
    const browser = idleBrowsers.pop() ?? (await launch([OPTIMISE_LATE]));
    const contexts = [];
    const faults = [];
    const open = async (link, { init, allowErrors, ...options } = {}) => {
      const permissions = ["clipboard-read", "clipboard-write"];
      const context = await browser.newContext({ viewport: { width: 1400, height: 950 }, permissions, serviceWorkers, ...options });
      contexts.push(context);
      context.setDefaultTimeout(30_000);
      const page = await context.newPage();
      page.on("pageerror", (error) => allowErrors || faults.push(error.stack));
      page.on("console", (message) => allowErrors || !message.text().includes("Content Security Policy") || faults.push(message.text()));
      page.on("request", (request) => /^(blob:|data:|http:..127\.0\.0\.1)/.test(request.url()) || faults.push(request.url()));
      if (init) await page.addInitScript(init);
      await page.goto(new URL(link, server.url).href);
      await page.getByRole("heading", { name: "Orbitone" }).waitFor();
      return page;
    };
    try {
      await body(open);
    } finally {
      await Promise.all(contexts.map((context) => context.close()));
      idleBrowsers.push(browser);
    }
    assert.deepEqual(faults, []);
  });
}

export const says = (locator, expected) => eventually(() => locator.innerText(), expected);
export const status = (page, expected) => says(page.getByRole("status"), expected);
export const button = (page, name) => page.getByRole("button", { name, exact: true });
export const field = (page, name) => page.getByLabel(name, { exact: true });
export const point = (page, pc) => page.getByRole("checkbox", { name: `pitch class ${pc}`, exact: true });
export const selectedRow = (page) => page.locator("[role=grid] [aria-selected=true]");
export const fact = (page, name) => page.locator(".fact", { has: page.locator("dt", { hasText: name }) }).locator("dd");
export const unfold = (page, title) => page.locator("summary", { hasText: title }).click();
export const parameter = (page, name) => new URLSearchParams(page.url().split("?")[1]).get(name);

/** Follows a link within the page, which is much quicker than to open it afresh. */
export function visit(page, link) {
  return page.evaluate((hash) => new Promise((resolve) => ((location.hash = hash), setTimeout(resolve, 10))), link);
}

/** Waits until exactly these points of the clock are on. */
export function clockShows(page, pcs) {
  const on = page.locator(".clock [aria-checked=true]");
  return eventually(() => on.evaluateAll((all) => all.map((one) => Number(one.dataset.point)).sort((a, b) => a - b)), pcs);
}

export async function centre(locator) {
  const box = await locator.boundingBox();
  return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
}

/** Presses the mouse on the first point and moves through the others. */
export async function drag(page, pcs) {
  await page.locator(".clock").scrollIntoViewIfNeeded();
  for (const [index, pc] of pcs.entries()) {
    const { x, y } = await centre(point(page, pc));
    await page.mouse.move(x, y);
    if (index === 0) await page.mouse.down();
  }
  await page.mouse.up();
}

/** The texts of one column of the rows that are drawn. */
export function column(page, index) {
  return page.locator(`[role=rowgroup] [role=row] > :nth-child(${index})`).allInnerTexts();
}

/** The bytes of the file that an entry of a menu downloads. */
export async function downloaded(page, menu, entry) {
  await unfold(page, menu);
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, entry).click()]);
  return readFile(await download.path());
}
