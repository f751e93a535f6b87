// What people type and bring: names, tables, other periods and other readings.

import assert from "node:assert/strict";
import { button, clockShows, downloaded, eventually, fact, field, journey, parameter, says, unfold } from "./harness.js";

const bring = (page, name, text) => page.locator("input[type=file]").setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.from(text) });

journey("a name is suggested as it is typed", async (open) => {
  const page = await open("");
  await field(page, "Set").fill("Bb harm");
  await button(page, "Bb harmonic minor scale").click();
  await clockShows(page, [0, 1, 3, 5, 6, 9, 10]);
  await field(page, "Set").fill("G7");
  await clockShows(page, [2, 5, 7, 11]);
  await page.getByRole("link", { name: /^Or as note names/ }).click();
  await clockShows(page, [7]);
});

journey("a table asks for its column, and its cells stay text", async (open) => {
  const page = await open("");
  await bring(page, "moves.csv", "piece,from,to\n<img src=x>,C E G,D F A\n=1+1,0 1 4,0 1 5\n");
  await says(page.locator(".batch"), /each read as sets; choose one below/);
  await field(page, "Column").selectOption({ label: "3: to" });
  await clockShows(page, [2, 5, 9]);
  await says(page.locator(".batch"), /2 sets[^]*<img src=x>/);
  assert.equal(await page.locator(".batch img").count(), 0);
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.locator(".batch summary").click().then(() => button(page, "CSV table of answers").click()),
  ]);
  const table = Buffer.concat(await (await download.createReadStream()).toArray()).toString();
  assert.match(table, /read_as,piece,from\n.*\{2 5 9\}.*\n.*,3,integers,'=1\+1,0 1 4\n$/);
});

journey("rows, mosaics, motives and temperaments come in tables too", async (open) => {
  for (const [link, table, name, value] of [
    ["#/rows?n=12", "composer;row\nnobody;0 1 3 2\nsomebody;0 2 1 3\n", "row", "0,1,3,2"],
    ["#/mosaics?n=6", "work,blocks\na,014|235\nb,012|345\n", "partition", "0,0,1,1,0,1"],
    ["#/motives?n=12&k=2", "work,motive\na,0:C 1:E\nb,0:C 2:G\n", "motive", "0:0,1:4"],
    ["#/temperament", "who,commas\na,250/243\nb,81/80\n", "temperament", "250/243"],
  ]) {
    const page = await open(link);
    await bring(page, "table.csv", table);
    await eventually(() => parameter(page, name), value);
    await says(page.locator(".batch"), /taken from column 2/);
  }
});

journey("a period stays in the link, the labels and the exports, and has no twelve-tone names", async (open) => {
  const page = await open("#/sets?n=12&k=3&labels=note");
  await bring(page, "tritave.scl", "! tritave.scl\nA triad\n3\n633.985\n1109.474\n3/1\n");
  await eventually(() => parameter(page, "period"), "3/1");
  await clockShows(page, [0, 4, 7]);
  await unfold(page, "More facts");
  await says(fact(page, "Period"), /1901\.955¢/);
  assert.match(await page.locator(".clock").textContent(), /634/);
  assert.doesNotMatch(await page.locator("main").innerText(), /3-11|major triad/);
  assert.match((await downloaded(page, "Export", "Scala tuning (.scl)")).toString(), / 1109\.473751\n 3\/1\n$/);
  await field(page, "Set").fill("0 1 5");
  await clockShows(page, [0, 1, 5]);
  assert.equal(parameter(page, "period"), "3/1");
  await field(page, "Set").fill("Am");
  await eventually(() => parameter(page, "period"), null);
});

journey("a temperament's other reading is a link", async (open) => {
  const page = await open("#/temperament?temperament=12,19");
  await page.getByRole("link", { name: "Or as 12 & 19" }).click();
  await page.getByRole("heading", { name: "Meantone" }).waitFor();
  await field(page, "Temperament").fill("porc");
  await button(page, "porcupine").click();
  await page.getByRole("heading", { name: "Porcupine" }).waitFor();
});
