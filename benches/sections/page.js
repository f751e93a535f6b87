// Set classes in Chromium.

import { faster, median, seconds, under } from "../measure.js";
import { generate, inTab, longestTask } from "../tab.js";

/** @type {[{ first: number, last: number }, number][]} */
const runs = [];
const baselines = [];
for (let run = 0; run < 5; run += 1) {
  baselines.push(seconds("target/baselines/set_classes 34 17", 1));
  runs.push(await inTab("#/sets?n=34&k=17", generate));
}
faster("n = 34, k = 17, click to final count", median(runs.map(([{ last }]) => last)), median(baselines), "the native baseline", 35);

// Under T and TI the rows are there before the click, so this takes the affine group.
const firsts = [];
for (let run = 0; run < 5; run += 1) firsts.push((await inTab("#/sets?n=34&k=17&group=affine", generate))[0].first);
under("Click to first rows, affine", 1000 * median(firsts), "ms", 100);

const [[running, scrolling]] = await inTab("#/sets?n=38&k=19", async (page) => {
  await page.getByText("Estimated time").waitFor();
  await page.waitForTimeout(1500);
  const scroll = () =>
    page.getByRole("grid").evaluate(async (grid) => {
      for (let frame = 0; frame < 240; frame += 1) {
        grid.scrollTop += frame < 120 ? 500 : grid.scrollHeight / 130;
        await new Promise(requestAnimationFrame);
      }
    });
  return [await longestTask(page, () => generate(page)), await longestTask(page, scroll)];
});
under("Longest task of the main thread in a run", running, "ms", 50);
under("The same in a fast scroll", scrolling, "ms", 50);
under("Tab, n = 34, k = 17", Math.max(...runs.map(([, memory]) => memory)), "MB", 300);
under("Tab, n = 38, k = 19", (await inTab("#/sets?n=38&k=19", generate))[1], "MB", 300);

for (const hasPicker of [true, false]) {
  const [, memory] = await inTab("#/sets?n=34&k=17", async (page) => {
    // A file in the origin's own storage stands in for the one that a user would pick.
    await page.evaluate((hasPicker) => {
      const pick = async () => (await navigator.storage.getDirectory()).getFileHandle("picked", { create: true });
      Reflect.set(window, "showSaveFilePicker", hasPicker ? pick : undefined);
    }, hasPicker);
    await page.getByText("Save list").click();
    await page.getByRole("button", { name: "Decimal codes" }).click();
    await page.getByText("Saved 34,324,174 rows").waitFor();
  });
  under(`Tab, saving n = 34, k = 17 as 349 MB of codes, ${hasPicker ? "with" : "without"} a file picker`, memory, "MB", 300);
}
