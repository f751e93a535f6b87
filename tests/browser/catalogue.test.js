import assert from "node:assert/strict";
import { cli, clockShows, column, drag, eventually, fact, field, journey, parameter, printed, says, selectedRow, status, unfold } from "./harness.js";

const number = (text) => BigInt(text.replaceAll(",", ""));

/** Waits for the rows in view, checks them against the command line, and returns the first one's number. */
async function rowsInView(page, flags) {
  await eventually(async () => [await page.locator(".coming").count(), (await column(page, 1)).length > 0], [0, true]);
  const [first, rows] = [number((await column(page, 1))[0]), await column(page, 2)];
  assert.deepEqual(rows, printed(`sets ${flags} --skip ${first - 1n} --limit ${rows.length}`));
  return first;
}

journey("all of n = 64, k = 32 scrolls without Generate, and the place is in the link", async (open) => {
  const [page, flags] = [await open("#/sets?n=64&k=32"), "-n 64 -k 32"];
  const grid = page.getByRole("grid");
  await eventually(() => grid.getAttribute("aria-rowcount"), "14317376406350329");
  for (const share of [0.9, 0.2, 0.5]) await grid.evaluate((element, part) => (element.scrollTop = part * element.scrollHeight), share);
  await eventually(() => Math.abs(Number(parameter(page, "at")) / 14317376406350328 - 0.5) < 0.01, true);
  const middle = await rowsInView(page, flags);
  await grid.hover();
  for (let turn = 0; turn < 20; turn += 1) await page.mouse.wheel(0, -400);
  await eventually(() => BigInt(parameter(page, "at")) < middle - 150n, true);
  await page.waitForTimeout(500);
  const earlier = await rowsInView(page, flags);
  assert.ok(middle - earlier < 1000n);

  const other = await open(page.url());
  await eventually(async () => (await column(other, 1)).includes(BigInt(parameter(page, "at")).toLocaleString("en")), true);
  await field(other, "Go to number").fill("14,317,376,406,350,328");
  await field(other, "Go to number").press("Enter");
  await clockShows(other, Array.from({ length: 32 }, (_, index) => 2 * index));
  await unfold(other, "More facts");
  await says(fact(other, "Catalogue no."), "64:32#14317376406350328");
  await says(selectedRow(await open(other.url())), /^14,317,376,406,350,328/);
});

journey("a drag scrolls to its class, and a typed number finds one", async (open) => {
  const page = await open("#/sets?n=48&k=10&set=0,3,7,12,18,20,29,33,40,41");
  await says(selectedRow(page), /^[\d,]+/);
  await drag(page, [23, 24, 25]);
  await eventually(() => parameter(page, "k"), "13");
  const { catalogue_number: expected } = JSON.parse(cli(`set -n 48 ${parameter(page, "set")} --format json --z-budget 0`));
  await says(selectedRow(page), new RegExp(`^${BigInt(expected).toLocaleString("en")}`));
  await unfold(page, "More facts");
  await field(page, "Set").pressSequentially("12:4#11", { delay: 150 });
  await clockShows(page, [0, 1, 4, 6]);
  await says(fact(page, "Catalogue no."), "12:4#11 not Forte's number");
  await field(page, "Set").press("1");
  await says(page.getByRole("alert"), /from 1 to 29/);
});

journey("a list without numbers is generated up to the place that is asked for", async (open) => {
  const page = await open("#/sets?n=34&k=17&group=affine");
  await status(page, /waits for you/);
  await field(page, "Go to number").fill("3000000");
  await field(page, "Go to number").press("Enter");
  await says(selectedRow(page), /^3,000,000/);
  await rowsInView(page, "-n 34 -k 17 --group affine");
});
