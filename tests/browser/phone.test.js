// Finding one's way: on a phone, between tabs, and by keyboard.

import assert from "node:assert/strict";
import { button, clockShows, eventually, field, journey, parameter, status, visit } from "./harness.js";

const PHONE = { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true };
const tab = (page, name) => page.getByRole("navigation", { name: "Pages" }).getByRole("link", { name, exact: true });

journey("a phone shows each page's input, object and Play without scrolling", async (open) => {
  const page = await open("#/sets", PHONE);
  for (const link of ["sets", "sets?n=72&set=0,23,42", "dils", "rows", "mosaics", "partitions", "motives", "voices", "temperament", "score"]) {
    await visit(page, `#/${link}`);
    await page.reload();
    for (const part of [":is(.field input, textarea, [type=file])", ":is(.surface, .staff)", ".play"]) {
      const { y, height } = await page.locator(`${link === "score" ? ".score" : ".inspector"} ${part}`).first().boundingBox();
      assert.ok(y >= 0 && y + height <= 740, `${part} of ${link} ends at ${y + height}`);
    }
    assert.ok((await page.getByRole("navigation", { name: "Pages" }).boundingBox()).height < 45);
    const current = page.locator(".top [aria-current]");
    await eventually(() => current.boundingBox().then(({ x, width }) => x >= 0 && x + width <= 361), true);
  }
  await tab(page, "Sets").click();
  assert.equal(await field(page, "k").isVisible(), false);
  await button(page, "Settings").click();
  await field(page, "k").fill("3");
  await status(page, /^12 classes/);
});

journey("each tab stays as it was left, opens at its top, and a change of n keeps the pitches", async (open) => {
  const page = await open("#/sets?n=12&k=7&set=0,2,4,5,7,9,11");
  await field(page, "n").fill("");
  await field(page, "n").pressSequentially("31");
  await clockShows(page, [0, 5, 10, 13, 18, 23, 28]);
  await tab(page, "All-interval rows").click();
  await button(page, "Undo").click();
  const built = page.url();
  await tab(page, "Sets").click();
  await clockShows(page, [0, 5, 10, 13, 18, 23, 28]);
  await tab(page, "All-interval rows").click();
  await eventually(() => page.url(), built);
  await page.goto(built.replace(/#.*/, "#/dils?n=12&row=0,11,9,10,5,2,4,8,1,7,3,6"));
  await page.getByRole("link", { name: "See its matrix" }).waitFor();
  await page.evaluate(() => scrollTo(0, 300));
  await page.getByRole("link", { name: "See its matrix" }).click();
  await page.locator(".row-matrix").waitFor();
  await eventually(() => page.evaluate(() => scrollY), 0);
});

journey("the keyboard skips to the selection, passes a table in one stop, and makes history with Enter", async (open) => {
  const page = await open("#/sets?n=12&k=4&set=0,1,4,6");
  await page.locator(".counts [aria-current]").waitFor();
  await page.keyboard.press("Tab");
  assert.equal(await page.locator(":focus").innerText(), "Skip to the selection");
  await page.keyboard.press("Enter");
  await page.keyboard.press("Tab");
  assert.equal(await page.locator(".inspector :focus").count(), 1);

  await eventually(() => page.locator(".counts button:not([tabindex='-1'])").count(), 1);
  await page.locator(".counts [aria-current]").focus();
  for (const key of ["ArrowDown", "ArrowLeft", "Enter"]) await page.keyboard.press(key);
  await status(page, /^66 classes/);

  for (const [chord, notes] of [["B D F Ab C#", "1,2,5,8,11"], ["C E G Bb Db", "0,1,4,7,10"]]) {
    await field(page, "Set").fill(chord);
    await field(page, "Set").press("Enter");
    await eventually(() => parameter(page, "set"), notes);
  }
  await page.goBack();
  await clockShows(page, [1, 2, 5, 8, 11]);
});

journey("the table of mosaics fits a wide screen", async (open) => {
  const page = await open("#/counts?objects=mosaics&from=1&to=12&n=12");
  await page.getByRole("link", { name: "179,307" }).waitFor();
  assert.equal(await page.locator(".table-box.tall").first().evaluate((box) => box.scrollWidth - box.clientWidth), 0);
});
