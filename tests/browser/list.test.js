import assert from "node:assert/strict";
import { button, cli, clockShows, column, eventually, field, journey, parameter, says, selectedRow, status } from "./harness.js";

journey("Collins's list is generated, scrolled to its end, and shared by link", async (open) => {
  const page = await open("");
  await field(page, "n").fill("34");
  await field(page, "k").fill("17");
  await button(page, "Generate").click();
  await status(page, /^34,324,174 classes.*matches the count by formula/);
  const grid = page.getByRole("grid");
  for (const share of [0.37, 1]) {
    await grid.evaluate((element, part) => (element.scrollTop = part * element.scrollHeight), share);
    await eventually(async () => Math.abs(Number((await column(page, 1))[0].replaceAll(",", "")) / 34_324_174 - share) < 0.01, true);
    await eventually(() => page.locator(".coming").count(), 0);
    const [numbers, rows] = [await column(page, 1), await column(page, 2)];
    const skip = Number(numbers[0].replaceAll(",", "")) - 1;
    assert.equal(`${rows.join("\n")}\n`, cli(`sets -n 34 -k 17 --skip ${skip} --limit ${rows.length}`).toString());
  }
  await page.getByRole("row", { name: /^34,324,174/ }).click();
  const wholeTones = Array.from({ length: 17 }, (_, index) => 2 * index);
  await clockShows(page, wholeTones);
  await button(page, "Copy link").click();
  await page.getByText("Copied").waitFor();

  const other = await open(await page.evaluate(() => navigator.clipboard.readText()));
  await clockShows(other, wholeTones);
  await status(other, /waits for you/);
  await button(other, "Generate").click();
  await says(selectedRow(other), /^34,324,174/);
});

journey("a run shows its pace, stops, goes on, and ends when a control changes", async (open) => {
  const page = await open("#/sets?n=50&k=25&group=affine");
  await button(page, "Generate").click();
  await says(page.locator(".pace"), /[1-9].* a second · .* left/);
  await eventually(async () => (await column(page, 2))[0], /^0 1 2 3 .* 24$/);
  await button(page, "Stop").click();
  await status(page, /^Stopped after [\d,]+ classes/);
  const rows = () => page.getByRole("grid").getAttribute("aria-rowcount").then(Number);
  const stoppedAt = await rows();
  await page.waitForTimeout(500);
  assert.equal(await rows(), stoppedAt);
  await button(page, "Generate the rest").click();
  await eventually(async () => (await rows()) > stoppedAt, true);
  await field(page, "k").fill("2");
  await status(page, /^5 classes/);
  await page.waitForTimeout(500);
  assert.deepEqual((await column(page, 2)).slice(0, 3), ["0 1", "0 2", "0 5"]);
  assert.equal(await rows(), 6);
});

journey("a dead worker gives a message, and Retry finishes the list", async (open) => {
  const page = await open("#/sets?n=32&k=16");
  await page.getByText("Estimated time").waitFor();
  for (const worker of page.workers()) await worker.evaluate(() => void (self.onmessage = () => self.close()));
  await button(page, "Generate").click();
  await says(page.getByRole("alert"), /worker stopped/);
  await eventually(async () => {
    if (await button(page, "Retry").count()) await button(page, "Retry").first().click({ timeout: 1000 });
    return page.getByRole("status").innerText();
  }, /^9,398,\d+ classes.*matches/);
});

journey("the page appears although its first worker never answers", async (open) => {
  const page = await open("", { init: () => void (Worker.prototype.postMessage = () => {}) });
  assert.equal(await field(page, "k").isVisible(), true);
  assert.doesNotMatch(await page.getByRole("status").innerText(), /classes|waits for you/, "the list is still awaited");
});

journey("a cell of the table of counts generates its list", async (open) => {
  const page = await open("#/sets?n=24&k=2");
  await page.getByRole("img", { name: "Number of classes by size" }).locator("polyline").first().waitFor({ state: "attached" });
  await button(page, "112,720").click();
  await status(page, /^112,720 classes.*matches/);
  assert.deepEqual([parameter(page, "k"), parameter(page, "group")], ["12", "T"]);
  await field(page, "Go to number").fill("112720");
  await page.keyboard.press("Enter");
  await clockShows(page, [0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22]);
});

journey("a short list sorts by a column", async (open) => {
  const page = await open("#/sets?n=12&k=3");
  await page.getByRole("columnheader").getByRole("button", { name: "Forte" }).click();
  const names = Array.from({ length: 12 }, (_, index) => `3-${index + 1}`);
  await eventually(() => column(page, 3), names);
  await page.getByRole("columnheader").getByRole("button", { name: "Forte" }).click();
  await eventually(() => column(page, 3), names.toReversed());
});

journey("a bad link names its parameter, as text, and the page still works", async (open) => {
  for (const [link, message] of [
    ["#/sets?n=5000", /Parameter "n".*1,200/],
    ["#/sets?n=12&k=40", /Parameter "k"/],
    ["#/sets?form=<img src=x onerror=alert(1)>", /Parameter "form".*<img/],
    ["#/sets?n=12&set=0,q", /Parameter "set".*"q"/],
    ["#/nowhere", /no page called "nowhere"/],
  ]) {
    const page = await open(link);
    await says(page.getByRole("alert"), message);
    await status(page, /matches the count/);
    assert.equal(await page.locator("main img").count(), 0);
  }
});
