import assert from "node:assert/strict";
import { button, column, downloaded, drag, eventually, fact, field, journey, parameter, point, printed, says, selectedRow, status, visit } from "./harness.js";
import { hertz, level, recordOffline, rendered } from "./sound.js";

journey("partitions step forward and back, beside their Stirling numbers", async (open) => {
  const page = await open("#/partitions?n=4&blocks=3");
  for (const [name, expected] of [["Next", "0,1,0,2"], ["Next", "0,1,1,2"], ["Previous", "0,1,0,2"], ["Last", "0,1,2,2"]]) {
    await button(page, name).click();
    await eventually(() => parameter(page, "partition"), expected);
    await says(selectedRow(page), new RegExp(expected.replaceAll(",", " ")));
  }
  await says(page.locator(".growth"), /Maximum\s+0\s+1\s+2\s+2/);
  await page.getByRole("link", { name: "42,525" }).click();
  await status(page, /^42,525 partitions found/);
});

journey("only a count that shares nothing with its list is said to match it", async (open) => {
  // Partitions are made from their numbers, so their count would be compared with itself.
  const page = await open("#/partitions?n=6");
  await status(page, /^203 partitions found( in [\d.]+ s)?\.$/);
  await visit(page, "#/mosaics?n=6");
  await status(page, /^37 mosaics.*matches the count by formula/);
  // A count that has not been checked by making the rows matches nothing.
  await visit(page, "#/sets?n=34&k=17");
  await status(page, /^Scroll or go to any class\. Generating them all waits for you\.$/);
});

journey("the scroll bar and Go to number reach any partition of 64 items", async (open) => {
  const page = await open("#/partitions?n=64");
  await status(page, /are ready/);
  await page.getByRole("grid").evaluate((element) => (element.scrollTop = element.scrollHeight));
  await eventually(async () => (await column(page, 2)).slice(-3).reverse(), printed("partitions -n 64 --reverse --limit 3"));
  const row = 10n ** 60n;
  await field(page, "Go to number").fill(String(row));
  await page.keyboard.press("Enter");
  await eventually(() => parameter(page, "partition")?.replaceAll(",", " "), printed(`partitions -n 64 --skip ${row - 1n} --limit 1`)[0]);
  const other = await open(page.url());
  await says(selectedRow(other), /^1,000…000,000/);
});

journey("a mosaic is painted, named, played and exported", async (open) => {
  const page = await open("#/mosaics?n=12&type=6,6", { init: recordOffline });
  await status(page, /^35 mosaics/);
  for (const first of [0, 1, 2, 3]) await drag(page, [first, first + 4, first + 8]);
  await says(selectedRow(page), /3-12 \| 3-12 \| 3-12 \| 3-12/);
  await says(fact(page, "Class size"), "1 under TI");
  assert.match((await downloaded(page, "Export", "SVG picture")).toString(), /<title>0 4 8 \| 1 5 9 \| 2 6 10 \| 3 7 11/);
  await button(page, "Play blocks").click();
  const samples = await rendered(page);
  const heard = (turn) => Array.from({ length: 12 }, (_, step) => step).filter((step) => level(samples, hertz(12, step), 0.2 + 0.9 * turn, 0.9 + 0.9 * turn) > 0.02);
  assert.deepEqual([heard(0), heard(1)], [[0, 4, 8], [1, 5, 9]]);
  await point(page, 4).click();
  await eventually(() => parameter(page, "partition"), "0,1,2,3,1,1,2,3,0,1,2,3");
  await page.getByRole("list", { name: "Blocks" }).getByRole("link", { name: "4-19" }).click();
  await says(selectedRow(page), /4-19/);
});

journey("tropes are one click, and a row links to its own", async (open) => {
  const page = await open("#/mosaics?n=12&group=T");
  await says(page.getByRole("region", { name: "Block types" }), /77 types/);
  await button(page, "Tropes").click();
  await status(page, /^44 mosaics.*matches/);
  const row = await open("#/rows");
  await row.getByRole("link", { name: "See all tropes" }).click();
  await says(selectedRow(row), /6-Z24 \| 6-Z46|6-Z46 \| 6-Z24/);
});
