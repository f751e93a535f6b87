// The staff, the keyboard and the tempo.

import assert from "node:assert/strict";
import { button, cli, clockShows, downloaded, eventually, fact, field, journey, parameter, point, says, unfold, visit } from "./harness.js";

const staff = (page) => page.getByRole("img", { name: /^staff/ }).first();
const staffShows = (page, expected) => eventually(() => staff(page).getAttribute("aria-label"), expected);
const key = (page, name) => button(page, `key ${name}`);
/** The middle of a white key's box may belong to a black one. */
async function press(page, name) {
  const { width, height } = await key(page, name).boundingBox();
  await key(page, name).click({ position: { x: width / 2, y: height - 5 } });
}

journey("clock, staff and keyboard show one set, and each input changes them all", async (open) => {
  const page = await open("#/sets?set=0,4,7");
  await staffShows(page, "staff with C, E, G, C E G");
  await press(page, "B♭");
  await clockShows(page, [0, 4, 7, 10]);
  await point(page, 4).click();
  await staffShows(page, "staff with C, G, B♭, C G B♭");
  assert.equal(await key(page, "E").getAttribute("aria-pressed"), "false");
  await key(page, "C").focus();
  for (const stroke of ["ArrowRight", "ArrowRight", "ArrowRight", "Space"]) await page.keyboard.press(stroke);
  await clockShows(page, [0, 3, 7, 10]);

  await field(page, "Set").fill("B D# F# A#");
  await staffShows(page, /^staff with D♯, F♯, A♯, B,/);
  assert.deepEqual(await page.locator(".clock text.on").allTextContents(), ["D♯", "F♯", "A♯", "B"]);
  await field(page, "Set").fill("C# E# G#");
  await staffShows(page, /^staff with C♯, E♯, G♯,/);
  await staffShows(await open(page.url()), /^staff with C♯, E♯, G♯,/);

  await button(page, "Play scale").click();
  await page.locator(".staff .sounding").first().waitFor();
  await page.locator(".keys path.sounding").waitFor();
});

journey("the keyboard writes rows, motives and voices", async (open) => {
  const page = await open("#/rows?row=0,4");
  await press(page, "G");
  await staffShows(page, "staff with C, E, G");
  await says(fact(page, "Row so far"), "0 4 7");
  await says(fact(page, "Intervals"), "4 3");
  await visit(page, "#/motives?n=12&beats=4&k=1&motive=0:0");
  await staffShows(page, "staff with C");
  await press(page, "A");
  await eventually(() => parameter(page, "motive"), "0:0,1:9");
  await visit(page, "#/voices?n=24&length=2&passage=0:7,4:11");
  await staffShows(page, "staff with C vE, D ^F");
  await press(page, "G");
  await eventually(() => parameter(page, "passage"), "14:7,4:11");
});

journey("a rhythm has its name, its metre and a tempo that the files keep", async (open) => {
  const page = await open("#/sets");
  await field(page, "Set").fill("son clave");
  await staffShows(page, "staff in 4/4 with strokes on sixteenths 1, 4, 7, 11, 13");
  await says(page.locator("[role=grid] [aria-selected=true]"), /x··x··x···x·x···\s+3 3 4 2 4[^]*son clave/);
  assert.equal(await page.getByRole("radio", { name: "Cents" }).count(), 0);
  await field(page, "Tempo").fill("132");
  await eventually(() => parameter(page, "tempo"), "132");
  for (const [entry, format] of [["MIDI rhythm", "midi"], ["MusicXML", "musicxml"]]) {
    assert.deepEqual(await downloaded(page, "Export", entry), cli(`set son clave --tempo 132 --format ${format}`));
  }
  assert.equal((await downloaded(page, "Export", "PNG staff")).toString("latin1", 1, 4), "PNG");
});

journey("pictures carry their caption, as on the command line", async (open) => {
  const page = await open("#/sets?set=11,2,5,8,1");
  for (const [entry, picture] of [["SVG picture", "clock"], ["SVG staff", "staff"], ["SVG keyboard", "keyboard"]]) {
    const svg = await downloaded(page, "Export", entry);
    assert.match(svg.toString(), /5-31B[^]*Prime form \(0 1 3 6 9\)/);
    assert.deepEqual(svg, cli(`set 1,2,5,8,11 --format svg --picture ${picture} --caption`));
  }
});

journey("a temperament's own tuning can be read, played and saved", async (open) => {
  const page = await open("#/temperament?temperament=meantone");
  await says(page.locator(".middle .lead"), /octave .* fifth \(3\/2\) of 697.0¢, with 81\/80 tempered out/);
  await button(page, "Play scale").click();
  await page.locator(".staff .sounding").waitFor();
  await field(page, "Size of the scale").selectOption("12 notes");
  await eventually(() => parameter(page, "notes"), "12");
  assert.deepEqual(await downloaded(page, "Export", "Scala tuning (.scl)"), cli("temperament meantone --notes 12 --format scl"));
  await page.getByRole("link", { name: "5-equal", exact: true }).click();
  await clockShows(page, [0, 1, 2, 3, 4]);
  await unfold(page, "More facts");
  await says(fact(page, "Steps in cents"), "240 240 240 240 240");
});
