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
