// Measures the built page in a Chromium of its own.

import { readFileSync } from "node:fs";
import { launch, serveDist } from "../scripts/lib/browser.js";

/** @typedef {import("playwright-core").Page} Page */

/**
 * Opens a link and acts on it. Returns the result, and the peak resident memory in MB of the tab's
 * process, which holds its workers too.
 * @template T
 * @param {string} link
 * @param {(page: Page) => Promise<T>} act
 * @returns {Promise<[T, number]>}
 */
export async function inTab(link, act) {
  const [browser, server] = await Promise.all([launch(), serveDist()]);
  try {
    const page = await browser.newPage({ viewport: { width: 1400, height: 950 } });
    page.setDefaultTimeout(300_000);
    await page.goto(server.url + link);
    const result = await act(page);
    const { processInfo } = await (await browser.newBrowserCDPSession()).send("SystemInfo.getProcessInfo");
    const peaks = processInfo
      .filter(({ type }) => type === "renderer")
      .map(({ id }) => Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, "utf8"))?.[1]));
    return [result, (Math.max(...peaks) * 1024) / 1e6];
  } finally {
    await browser.close();
    server.close();
  }
}

/**
 * Clicks Generate, and returns the seconds until the first row and until the status confirms the count.
 * @param {Page} page
 * @returns {Promise<{ first: number, last: number }>}
 */
export async function generate(page) {
  await page.getByText("Estimated time").waitFor();
  // A reader takes a moment before the click, in which the browser finishes starting.
  await page.waitForTimeout(1500);
  return page.getByRole("button", { name: "Generate", exact: true }).evaluate((/** @type {HTMLElement} */ button) => {
    const started = performance.now();
    let first = 0;
    return new Promise((resolve) => {
      new MutationObserver(() => {
        const last = (performance.now() - started) / 1000;
        if (!first && document.querySelector("[role=gridcell]")) first = last;
        if (document.querySelector("[role=status]")?.textContent?.includes("matches")) resolve({ first, last });
      }).observe(document.body, { subtree: true, childList: true, characterData: true });
      button.click();
    });
  });
}

/**
 * The longest time, in ms, that the main thread spent on one task while `act` ran.
 * @param {Page} page
 * @param {() => Promise<unknown>} act
 */
export async function longestTask(page, act) {
  const browser = page.context().browser();
  await browser?.startTracing(page, { categories: ["toplevel", "devtools.timeline", "__metadata"] });
  await act();
  /** @type {{ name: string, pid: number, tid: number, dur?: number, args: { name?: string } }[]} */
  const events = JSON.parse(String(await browser?.stopTracing())).traceEvents;
  const mains = events.filter(({ args }) => args?.name === "CrRendererMain");
  const tasks = events.filter(({ name, pid, tid }) => name.endsWith("RunTask") && mains.some((main) => main.pid === pid && main.tid === tid));
  if (tasks.length === 0) throw new Error("the trace has no tasks");
  return tasks.reduce((longest, { dur = 0 }) => Math.max(longest, dur), 0) / 1000;
}
