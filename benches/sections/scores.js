// Reading and slicing scores.

import { readdirSync, writeFileSync } from "node:fs";
import { ORBITONE, costs, duration, faster, median, megabytes, python, race, row, seconds, under } from "../measure.js";
import { inTab, longestTask } from "../tab.js";

/** Names the class of each slice of the files that it is given, and prints the seconds that this took. */
const MUSIC21 = `
import sys, time, music21
started = time.perf_counter()
for path in sys.argv[1:]:
    score = music21.converter.parse(path, forceSource=True, storePickle=False)
    names = [chord.forteClassTnI for chord in score.chordify().recurse().getElementsByClass("Chord")]
print(time.perf_counter() - started)`;

/** @type {(files: string) => string} */
const slicing = (files) => `${ORBITONE} score ${files} --threads 1 --format json -o /dev/null`;

const corpus = python("import music21; print(music21.common.getCorpusFilePath() / 'bach')");
const chorales = readdirSync(corpus).filter((name) => name.endsWith(".mxl")).map((name) => `${corpus}/${name}`);
const theirs = Number(python(MUSIC21, ...chorales));
faster(`Reading and slicing ${chorales.length} chorales of Bach`, seconds(slicing(chorales.join(" "))), theirs, "music21", 100);

/** @param {number} notes Writes a piece of four parts in MusicXML, and returns its path. */
function piece(notes) {
  /** @type {(part: number, place: number) => string} */
  const note = (part, place) =>
    `<note><pitch><step>${"CDEFGAB"[(place * (part + 2) + (place >> 3)) % 7]}</step><alter>${((place * place + part) % 3) - 1}</alter>` +
    `<octave>${5 - part}</octave></pitch><duration>1</duration></note>`;
  /** @type {(part: number, bar: number) => string} */
  const measure = (part, bar) =>
    `<measure number="${bar + 1}">${bar ? "" : "<attributes><divisions>1</divisions></attributes>"}` +
    `${[0, 1, 2, 3].map((beat) => note(part, 4 * bar + beat)).join("")}</measure>\n`;
  const parts = [0, 1, 2, 3].map((part) => `<part id="P${part}">${Array.from({ length: notes / 16 }, (_, bar) => measure(part, bar)).join("")}</part>`);
  const file = `target/baselines/notes-${notes}.musicxml`;
  writeFileSync(file, `<score-partwise>${parts.join("")}</score-partwise>`);
  return file;
}

const [short, long] = [piece(50_000), piece(500_000)];
const [few, many] = race(5, slicing(short), slicing(long));
costs("500,000 notes of MusicXML", many, few, "50,000", 12);
const [little, much] = [megabytes(slicing(short)), megabytes(slicing(long))];
row("Memory for those", `${much.toFixed(0)} MB`, `${(much / little).toFixed(1)}× that for 50,000 (${little.toFixed(0)} MB)`, "≤ 12×");

await inTab("#/score", async (page) => {
  await page.getByRole("status").waitFor();
  await page.waitForTimeout(1500);
  const started = performance.now();
  const opening = await longestTask(page, async () => {
    await page.locator("input[type=file]").setInputFiles(short);
    await page.getByText("50,000 notes").waitFor();
    row("In Chromium, from choosing 50,000 notes to their roll", duration((performance.now() - started) / 1000));
  });
  row("Longest task of the main thread meanwhile", `${opening.toFixed(0)} ms`);
  const frames = await page.locator(".scroller").evaluate(async (scroller) => {
    /** @type {number[]} */
    const times = [];
    for (let frame = 0; frame < 240; frame += 1) {
      scroller.scrollLeft += frame < 120 ? 80 : scroller.scrollWidth / 130;
      times.push(await new Promise(requestAnimationFrame));
    }
    return times.slice(1).map((time, index) => time - times[index]);
  });
  under("A frame of a fast scroll, the median", median(frames), "ms", 20);
  under("The same, the slowest", Math.max(...frames), "ms", 50);
});
