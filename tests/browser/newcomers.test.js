// Four newcomers, each from the page's bare address. The fifth, a programmer, is in tests/library.rs.

import assert from "node:assert/strict";
import { button, clockShows, downloaded, eventually, fact, field, journey, parameter, point, says, status, unfold } from "./harness.js";

const link = (page, name) => page.getByRole("link", { name, exact: true });

journey("a student checks a prime form on a phone", async (open) => {
  const page = await open("", { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true, reducedMotion: "reduce" });
  assert.ok((await field(page, "Set").boundingBox()).y < 300);
  await field(page, "Set").fill("B G D Eb");
  await says(fact(page, "Prime form"), "(0 1 4 8)");
  await point(page, 3).tap();
  await says(fact(page, "Prime form"), "(0 3 7)");
  await unfold(page, "How the prime form is found");
  await says(page.locator(".fold[open]"), /Rahn[^]*Forte/);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
});

journey("a composer takes a quarter-tone all-interval row into a sequencer", async (open) => {
  const page = await open("");
  await link(page, "All-interval rows").click();
  await status(page, /^3,856 rows/);
  await field(page, "n").fill("24");
  await button(page, "Surprise me").click();
  await eventually(() => parameter(page, "row")?.split(",").length, 24);
  const row = parameter(page, "row").split(",").map(Number);
  assert.equal(new Set(row.slice(1).map((note, place) => (note - row[place] + 24) % 24)).size, 23);
  // What a sequencer that merges tracks and channels would play: each key with the last bend, of up to two semitones.
  const midi = await downloaded(page, "Export", "MIDI file");
  const events = [];
  for (let start = midi.indexOf("MTrk"); start < midi.length; start += 8 + midi.readUInt32BE(start + 4)) {
    for (let at = start + 8, time = 0, state; at < start + 8 + midi.readUInt32BE(start + 4); ) {
      let delta = 0;
      do delta = 128 * delta + (midi[at] & 0x7f);
      while (midi[at++] & 0x80);
      if (midi[at] & 0x80) state = midi[at++];
      events.push({ time: (time += delta), kind: state >> 4, first: midi[at], second: midi[at + 1] });
      at += state >> 4 === 0xf ? 2 + midi[at + 1] : 2;
    }
  }
  const heard = [];
  let bend = 0;
  for (const { kind, first, second } of events.toSorted((a, b) => a.time - b.time)) {
    if (kind === 0xe) bend = (first + 128 * second - 8192) / 4096;
    if (kind === 0x9 && second > 0) heard.push(Math.round(2 * (first + bend)) % 24);
  }
  assert.deepEqual(heard, row);
});

journey("a microtonalist takes a 31-note scale into a synthesiser", async (open) => {
  const page = await open("");
  await field(page, "n").fill("31");
  await field(page, "Set").fill("C D E F G A B");
  const major = [0, 5, 10, 13, 18, 23, 28];
  await clockShows(page, major);
  await button(page, "Play scale").click();
  const [, count, ...pitches] = (await downloaded(page, "Export", "Scala tuning (.scl)")).toString().trim().split(/\r?\n/).filter((line) => !line.startsWith("!"));
  const steps = pitches.map((pitch) => (pitch.includes("/") ? 31 : Math.round((Number(pitch) * 31) / 1.2) / 1000));
  assert.deepEqual([Number(count), steps], [7, [...major.slice(1), 31]]);
});

journey("a theorist exports the Z-groups of Z24", async (open) => {
  const page = await open("", { init: () => void (window.showSaveFilePicker = undefined) });
  await field(page, "n").fill("24");
  await field(page, "k").fill("");
  await unfold(page, "Search");
  await page.getByRole("checkbox", { name: "Z-related" }).check();
  await eventually(() => parameter(page, "z-related"), "1");
  const lines = (await downloaded(page, "Save list", "CSV table")).toString().trim().split("\n").slice(1);
  const vectors = lines.map((line) => line.split(",")).map((cells) => cells[1] + cells[5]);
  const groups = vectors.filter((vector, row) => vector !== vectors[row - 1]);
  assert.ok(groups.length > 1000 && new Set(groups).size === groups.length, "each group stands together");
  assert.ok(vectors.every((vector, row) => vector === vectors[row - 1] || vector === vectors[row + 1]), "no class is alone");
});
