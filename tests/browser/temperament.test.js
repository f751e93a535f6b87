import assert from "node:assert/strict";
import { button, clockShows, eventually, field, journey, parameter, says, status } from "./harness.js";

const result = (page, name) => page.getByRole("group", { name, exact: true });
const entries = (page, name) => result(page, name).locator("td").allInnerTexts();

journey("a temperament is answered as it is typed, and copied", async (open) => {
  const page = await open("#/temperament");
  await page.getByRole("heading", { name: "Meantone" }).waitFor();
  await field(page, "Temperament").fill("24");
  await says(page.locator(".factor"), /Greatest factor: 2[^]*it is 12-equal/);
  await field(page, "Temperament").fill("6\t5\t-4\n4\t-4\t1");
  await says(page.locator(".factor"), /2 × row 1 − 3 × row 2 = 11 × ⟨0 2 -1\]/);
  assert.deepEqual(await entries(page, "Canonical form"), ["2", "1", "−1", "0", "2", "−1"]);
  await field(page, "Copy as").selectOption("Wolfram");
  await result(page, "Canonical form").getByRole("button", { name: "Copy" }).click();
  await eventually(() => page.evaluate(() => navigator.clipboard.readText()), "{{2, 1, -1}, {0, 2, -1}}");
  await field(page, "Temperament").fill("1 2 3\n4 <b>5");
  await says(page.getByRole("alert"), /line 2/);
});

journey("the working steps forward and back, in the link", async (open) => {
  const page = await open("#/temperament?temperament=6 5 -4;4 -4 1");
  await button(page, "Forward").click();
  await says(page.locator(".by-hand .words"), /Subtract 2 × row 2 from row 1/);
  assert.deepEqual(await page.locator(".by-hand .changed").allInnerTexts(), ["−2", "13", "−6", "−2"]);
  assert.equal(parameter(page, "step"), "1");
  await button(page, "Back").click();
  await says(page.locator(".by-hand .words"), /^Step 0/);
});

journey("two commas are compared, and a scale opens on the clock", async (open) => {
  const page = await open("#/temperament?temperament=81/80&compare=250/243");
  await page.getByRole("link", { name: "Their sum: 20000/19683" }).waitFor();
  await page.getByRole("img", { name: "Error of each prime" }).waitFor();
  await page.getByRole("link", { name: "31-equal" }).click();
  await status(page, /^42,640 classes/);
  await clockShows(page, [0, 5, 10, 13, 18, 23, 28]);
});
