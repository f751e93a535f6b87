import assert from "node:assert/strict";
import { createHash } from "node:crypto";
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
  for (const [entry, format] of [["MIDI file", "midi"], ["SVG picture", "svg --caption"], ["JSON report", "json"], ["Text report", "text"]]) {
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
  await says(page.locator(".row-matrix tr").nth(1), /^P5\s+F\s+E\s+C\s+A.*B\s+R5$/s);
  await field(page, "First note as zero").check();
  await button(page, "Play I0").click();
  const samples = await rendered(page);
  assert.deepEqual([0, 1, 2, 3].map((beat) => loudestStep(samples, 12, 0.1 + 0.3 * beat, 0.34 + 0.3 * beat)), [5, 6, 10, 1]);
  await page.emulateMedia({ media: "print" });
  assert.deepEqual([await page.locator(".row-matrix").isVisible(), await page.locator(".list").isVisible()], [true, false]);
  await page.emulateMedia({ media: "screen" });
  await unfold(page, "Segments");
  await page.locator(".fold").getByRole("link", { name: /6-32/ }).first().click();
  await says(selectedRow(page), /6-32/);
});

// music21's table of rows (`music21.serial.historicalDict`) is not ours to commit, so these are SHA-256 digests of twelve
// of its entries. Each is of "composer<tab>work<tab>notes" in lower case, such as "webern\top.21\t5 8 7 …". The work
// is the opus number or, without one, the telling word of the title.
const MUSIC21_DIGESTS = [
  "89cae11e8ec606dfa27c05a2a8acc11e6148fe665b49027bd9de1db204d1d0d0",
  "a85102bb8bbfb08407ab8b488c0fd6eb9772a4148ef69e17e96e83811ad45516",
  "72406b87b7590c946faff159ab220d991b481edadefc4ee20507d772c67996e7",
  "1be13e87700af0eeed4d8beeee12cb974e1ead7f50e304a605b37f4866ad2e59",
  "543fcc58ae8ac72b83cc29b663981c3316bda0c053daad3c7f76538253a880d6",
  "d9cd72edc4b384834198c496ff155f7fd499dfca8ae5c5657b6b8c497f3d0b25",
  "99a0e5eee1d9c216c09896f9915b9a59c6f14a1d3d21a74c19e693b49e78f51b",
  "90cc7f9d9ea9cb64f98e88e6bbfb5bd55469c6ea459eb3eb239824e6d184aa40",
  "cbb4cd7d02e336a4e1750eba51f5f22e834df7b54d8b87e375b807dee0dc0642",
  "a71b07eaee2a8d85d1e26c975b2eec9c351dc010faf8a2642dd881efc6df1852",
  "583dda8164248610a6bc25de37b339256dca51f65ff64e8f659b5363895ab770",
  "8ca211576b5c6423459eac923c42fac5fc8aac3ad04cbf27a7de2bfe269c45ec",
];

journey("the dozen rows of the repertoire open, and music21 confirms them", async (open) => {
  const page = await open("#/rows");
  const examples = await page.getByRole("navigation", { name: "Examples" }).getByRole("link", { name: /, / }).all();
  assert.equal(examples.length, MUSIC21_DIGESTS.length);
  for (const [place, example] of examples.entries()) {
    const name = await example.innerText();
    const parts = name.toLowerCase().replaceAll(". ", ".").split(", ");
    const work = parts.at(-1).split(" ")[0];
    const row = /row=([\d,]+)/.exec(await example.getAttribute("href"))[1].replaceAll(",", " ");
    assert.equal(new Set(row.split(" ")).size, 12);
    assert.equal(createHash("sha256").update(`${parts[0]}\t${work}\t${row}`).digest("hex"), MUSIC21_DIGESTS[place], name);
    await example.click();
    await eventually(() => page.locator(".row-matrix .given").count(), 12);
    await eventually(() => parameter(page, "row"), row.replaceAll(" ", ","));
  }
});
