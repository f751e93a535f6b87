// Dragging on the clock, with the staff and the keyboard following.

import { median, under } from "../measure.js";
import { inTab } from "../tab.js";

/** Two frames at 60 Hz. */
const TARGET = 33;

/**
 * Drags round the clock. For each note that the drag adds, returns the time in ms from the pointer's event to the end
 * of the frame that shows it on the staff.
 * @param {import("playwright-core").Page} page
 * @param {number[]} pcs
 */
async function drag(page, pcs) {
  await page.getByText("Working…").first().waitFor({ state: "detached" });
  await page.waitForTimeout(1500);
  const times = await page.evaluateHandle(() => {
    /** @type {number[]} */
    const times = [];
    let moved = 0;
    addEventListener("pointermove", (event) => (moved = event.timeStamp), { capture: true });
    const measure = (since = moved) => requestAnimationFrame(() => setTimeout(() => times.push(performance.now() - since)));
    new MutationObserver(() => moved && measure()).observe(/** @type {Element} */ (document.querySelector(".staff")), { attributes: true });
    return times;
  });
  for (const [index, pc] of pcs.entries()) {
    const box = await page.getByRole("checkbox", { name: `pitch class ${pc}`, exact: true }).boundingBox();
    if (!box) throw new Error(`the clock has no point ${pc}`);
    await page.mouse.move(box.x + box.width / 2, box.y + box.height / 2);
    if (index === 0) await page.mouse.down();
    await page.waitForTimeout(60);
  }
  const measured = (await times.jsonValue()).slice(1);
  if (measured.length < pcs.length - 1) throw new Error("the staff did not follow the drag");
  return measured;
}

for (const n of [12, 31, 72, 1200]) {
  const pcs = Array.from({ length: Math.min(n - 1, 24) }, (_, index) => 1 + index * Math.ceil(n / 400));
  const [times] = await inTab(`#/sets?n=${n}&k=1&set=0&labels=note`, (page) => drag(page, pcs));
  under(`From a move of the pointer to its frame, n = ${n}, the median`, median(times), "ms", TARGET);
}
