// Catalogue numbers at n = 64, k = 32.

import { benchProgram, costs, duration, median, megabytes, output, row, seconds, under } from "../measure.js";
import { inTab } from "../tab.js";

const baseline = seconds("target/baselines/set_classes 32 16", 5);
row("`baselines/set_classes.c`, n = 32, k = 16", duration(baseline));
const program = benchProgram("catalogue");
const places = output(program).split("\n").map((line) => line.split(" ").map(Number));
for (const [index, name] of ["Unrank", "Rank"].entries()) {
  const times = places.map((place) => place[index]);
  costs(`${name}, the median of ${times.length} places`, median(times), baseline, "the baseline");
  costs(`${name}, the slowest of them`, Math.max(...times), baseline, "the baseline", [1, 0.1][index]);
}
under("Memory", megabytes(program), "MB", 256);

const [waits] = await inTab("#/sets?n=64&k=32", async (page) => {
  await page.getByText("Estimated time").waitFor();
  const [jumps, steps] = [/** @type {number[]} */ ([]), /** @type {number[]} */ ([])];
  /** @type {(share: number, key?: string) => Promise<number>} Seconds until the rows are drawn. */
  const wait = (share, key) =>
    page.getByRole("grid").evaluate(async (grid, [share, key]) => {
      const [started, first] = [performance.now(), grid.querySelector("[role=rowgroup] > *")?.id];
      if (key) for (let times = 0; times < 20; times += 1) grid.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
      else grid.scrollTop = share * grid.scrollHeight;
      while (grid.querySelector("[role=rowgroup] > *")?.id === first || grid.querySelector(".coming")) await new Promise(requestAnimationFrame);
      return (performance.now() - started) / 1000;
    }, /** @type {const} */ ([share, key]));
  for (const share of [0.2, 0.8, 0.4, 0.9, 0.6]) {
    jumps.push(await wait(share));
    await page.waitForTimeout(500);
    steps.push(await wait(share, "PageUp"));
    await page.waitForTimeout(500);
  }
  return [jumps, steps];
});
row("In Chromium, from a jump of the scroll bar to its rows", duration(median(waits[0])));
row("From there, twenty pages back", duration(median(waits[1])));
