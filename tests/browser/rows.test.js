import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { button, cli, column, downloaded, drag, eventually, fact, field, journey, parameter, printed, point, says, selectedRow, status, unfold } from "./harness.js";
import { loudestStep, recordOffline, rendered } from "./sound.js";


journey("dils are listed, classed, searched and counted by order", async (open) => {
  const page = await open("#/dils?n=12");
  await status(page, /^3,856 rows.*matches/);
  for (const letter of "IRQ") await field(page, letter).check();
  await status(page, /^519 classes.*matches/);
  await says(page.locator(".numbers"), /12\s+1,928\s+3,856\s+46,272\s+519[^]*2,755,968/);
  await unfold(page, "Search");
  await field(page, "Notes begin").fill("0 1 3 2 7");
  await eventually(() => column(page, 2), printed("dils -n 12 --symmetry IRQ --pattern 0,1,3,2,7"));
  await field(page, "n").fill("13");
  await says(page.locator(".placeholder"), /odd n/);
});

journey("a dil is built note by note, with the ways to finish it", async (open) => {
  const page = await open("#/dils?n=12&row=0");
  await drag(page, [0, 1, 3]);
  await eventually(() => parameter(page, "row"), "0,1,3");
  const rows = printed("dils -n 12 --pattern 0,1,3");
  const next = Array.from({ length: 12 }, (_, note) => [note, rows.filter((row) => row.startsWith(`0 1 3 ${note} `)).length]);
  await eventually(() => page.locator(".next-notes .chip").allInnerTexts(), next.filter(([, ways]) => ways).map(([note, ways]) => `${note} (${ways})`));
  await point(page, 4).click();
  assert.equal(parameter(page, "row"), "0,1,3", "an interval may not come twice");
  for (const note of rows[0].split(" ").slice(3)) await point(page, note).click();
  await says(selectedRow(page), new RegExp(rows[0]));
  await says(fact(page, "All-interval"), /^yes/);
});

journey("a composer finds a quarter-tone row, hears it and takes it away", async (open) => {
  const page = await open("#/dils?n=24", { init: recordOffline });
  await button(page, "Find some").click();
  await status(page, /^12 rows found/);
  const found = printed(`dils -n 24 --find 12 --seed ${parameter(page, "seed")}`);
  await eventually(() => column(page, 2), found);
  const row = found[0].replaceAll(" ", ",");
  await eventually(() => parameter(page, "row"), row);
  for (const [entry, format] of [["MIDI file", "midi"], ["SVG picture", "svg"], ["JSON report", "json"], ["Text report", "text"]]) {
    assert.deepEqual(await downloaded(page, "Export", entry), cli(`row ${row} --format ${format}`), entry);
  }
  const arrows = async () => ((await page.locator(".clock .path").getAttribute("d")).match(/Q/g) ?? []).length;
  assert.equal(await arrows(), 23);
  await button(page, "Play row").click();
  await eventually(arrows, 0);
  const samples = await rendered(page);
  assert.deepEqual([0, 1, 2, 3].map((beat) => loudestStep(samples, 24, 0.1 + 0.3 * beat, 0.34 + 0.3 * beat)), row.split(",").slice(0, 4).map(Number));
});

journey("a typed row has its matrix in both conventions, which plays and prints", async (open) => {
  const page = await open("#/rows?n=12", { init: recordOffline });
  await field(page, "Row").fill("F E C A G D Ab Db Eb Gb Bb B");
  await says(page.locator(".row-matrix tr").nth(1), /^P5\s+5\s+4\s+0\s+9.*11\s+R5$/s);
  await field(page, "First note as zero").check();
  await button(page, "Play I0").click();
  const samples = await rendered(page);
  assert.deepEqual([0, 1, 2, 3].map((beat) => loudestStep(samples, 12, 0.1 + 0.3 * beat, 0.34 + 0.3 * beat)), [5, 6, 10, 1]);
  await page.emulateMedia({ media: "print" });
  assert.deepEqual([await page.locator(".row-matrix").isVisible(), await page.locator(".list").isVisible()], [true, false]);
  await page.emulateMedia({ media: "screen" });
  await page.locator(".fold").getByRole("link", { name: /6-32/ }).first().click();
  await says(selectedRow(page), /6-32/);
});

// The dump of music21's rows is not ours to commit. Where MUSIC21_ROWS names it, each row must stand
// there under its composer and its opus number or title.
journey("the dozen rows of the repertoire open, and music21 confirms them", async (open) => {
  const page = await open("#/rows");
  const plain = (text) => text.toLowerCase().replaceAll(". ", ".");
  const table = process.env.MUSIC21_ROWS && plain(readFileSync(process.env.MUSIC21_ROWS, "utf8")).split("\n");
  const examples = await page.getByRole("navigation", { name: "Examples" }).getByRole("link").all();
  assert.equal(examples.length, 12);
  for (const example of examples) {
    const row = /row=([\d,]+)/.exec(await example.getAttribute("href"))[1].replaceAll(",", " ");
    assert.equal(new Set(row.split(" ")).size, 12);
    const words = plain(await example.innerText()).split(", ");
    const isIt = (line) => line.startsWith(words[0]) && line.includes(words.at(-1).split(" ")[0]) && line.includes(`\t${row}\t`);
    assert.ok(!table || table.some(isIt), words.join(", "));
  }
});
