// The page of scores.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { button, cli, clockShows, downloaded, eventually, field, journey, parameter, says, status } from "./harness.js";

const choose = (page, name, content) => page.locator("input[type=file]").setInputFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });

/** The middle of each rectangle of a path on the roll. */
const middles = (page, paint) =>
  page.locator(`.score-roll .${paint}`).evaluate((path) => {
    const { x, y } = path.ownerSVGElement.getBoundingClientRect();
    const boxes = [...path.getAttribute("d").matchAll(/M([\d.]+),([\d.]+)H([\d.]+)v([\d.]+)/g)].map((box) => box.slice(1).map(Number));
    return boxes.map(([left, top, right, height]) => ({ x: x + (left + right) / 2, y: y + top + height / 2 }));
  });

journey("a drag across notes selects their set, lights the others, and steps from hit to hit", async (open) => {
  const page = await open("#/score?example=prelude");
  await status(page, /^42 notes in 26 slices/);
  // The left hand's first chord, from the bottom up.
  const [low, , high] = await middles(page, "part-1");
  await page.mouse.move(low.x - 25, low.y);
  await page.mouse.down();
  await page.mouse.move(high.x - 25, high.y);
  await page.mouse.up();
  await clockShows(page, [0, 1, 6]);
  await eventually(() => page.getByRole("img", { name: /^staff/ }).getAttribute("aria-label"), /^staff with C, /);
  await status(page, /^3-5 occurs/);

  await field(page, "Find a set").fill("4-Z15");
  await status(page, /^4-Z15 occurs 6 times/);
  assert.ok((await middles(page, "lit")).length > 12);
  await button(page, "Next hit").click();
  await button(page, "Next hit").click();
  await status(page, "2 of 6: a line at bar 1, beat 1, T4.");
  await clockShows(page, [4, 5, 8, 10]);
  assert.deepEqual(await downloaded(page, "Export", "CSV of the hits"), cli("score examples/prelude.krn --find 4-Z15 --format csv"));
  assert.match((await downloaded(page, "Export", "SVG picture")).toString(), /4-Z15[^]*Prelude on a row/);
  await button(page, "Play score").click();
  await eventually(async () => (await middles(page, "sounding")).length, 4);

  await field(page, "Find a row").fill("E F G# A# D C# B G Eb C F# A");
  await status(page, /^The row occurs 2 times/);
  await page.getByRole("link", { name: /^4-16/ }).click();
  await status(page, /^4-16 occurs/);
  await button(page, "Next slice").press("Enter");
  await clockShows(page, [0, 1, 4, 6]);
  await button(page, "Next slice").press("Enter");
  await clockShows(page, [0, 1, 5, 6]);
});

journey("a score that lands on another page leads here, and a link asks for its file", async (open) => {
  const page = await open("#/sets");
  const file = readFileSync("tests/score-traps/utf16_in_zip.mxl");
  await choose(page, "three.mxl", file);
  await status(page, /^3 notes in 3 slices/);
  await field(page, "Find a set").fill("3-10");
  await status(page, /^3-10 occurs 1 time/);
  assert.equal(parameter(page, "file"), "three.mxl");

  const other = await open(page.url());
  await says(other.locator(".score .remark"), /asks about the file "three.mxl"/);
  await choose(other, "three.mxl", file);
  await status(other, /^3-10 occurs 1 time/);
  await choose(other, "bad.krn", "**kern\n=4\n4c\n4x\n*-\n");
  await says(other.getByRole("alert"), /bar 4, line 4/);
  await choose(other, "named.krn", '!!!OTL: <img src=x onerror=alert(1)>\n**kern\n*I"<b>oboe\n4c\n*-\n');
  await says(other.locator(".score h2"), "<img src=x onerror=alert(1)>");
  await says(field(other, "Part"), /<b>oboe/);
  assert.doesNotMatch((await downloaded(other, "Export", "SVG picture")).toString(), /<img/);
});

journey("a long score draws only what is near the window", async (open) => {
  const page = await open("#/score");
  const bars = Array.from({ length: 3125 }, (_, bar) => `=${bar + 1}\n${"4c e g b\n4d f a cc\n".repeat(2)}`);
  await choose(page, "long.krn", `**kern\n*M4/4\n${bars.join("")}*-\n`);
  await status(page, /^50,000 notes in 12,500 slices/);
  await page.locator(".scroller").evaluate((scroller) => (scroller.scrollLeft = scroller.scrollWidth));
  await says(page.locator(".score-roll").locator("xpath=.."), /3125/);
  assert.ok((await middles(page, "part-0")).length < 1000);
});
