// Two sets, properties, and notes in a matrix.

import assert from "node:assert/strict";
import { button, clockShows, column, eventually, fact, field, journey, parameter, says, status, unfold, visit } from "./harness.js";

journey("a second set stands on the same clock, with its relations and its voice leading", async (open) => {
  const page = await open("#/sets?set=0,4,7");
  await unfold(page, "Compare with another set");
  await field(page, "Second set").fill("A C# E");
  await says(fact(page, "Operations"), "T9");
  await says(fact(page, "Voice leading"), "0→1 4→4 7→9, 3 steps in all");
  assert.equal(await page.locator(".clock .other circle").count(), 3);
  await button(page, "Play voice leading").click();
  await page.locator(".clock .sounding[data-point='9']").waitFor();
  await button(page, "Swap").click();
  await clockShows(page, [1, 4, 9]);
  await says(fact(page, "Operations"), "T3");
  await field(page, "n").fill("24");
  await clockShows(page, [2, 8, 18]);
  await says(fact(page, "Operations"), "T6");
  await field(page, "Second set").fill("C major scale");
  await says(fact(page, "Embedding"), "6");
  await says((await open("#/sets?set=0,4,7&compare=0,q")).getByRole("alert"), /second set/);
});

journey("properties give their reasons, narrow a list, and sort it", async (open) => {
  const page = await open("#/sets?n=22&k=7&group=T&set=0,4,8,9,13,17,21");
  await unfold(page, "Properties as a scale");
  await says(fact(page, /^Proper\?/), /^No: the .* is larger than the /);
  await unfold(page, "Fourier transform");
  await says(fact(page, "Magnitudes"), /^7.000 /);
  await unfold(page, "Search");
  await page.locator(".search summary").click();
  await field(page, "Proper").check();
  await status(page, /^108 classes/);
  await field(page, "not chiral").check();
  await eventually(() => parameter(page, "is"), "proper,not-chiral");
  await field(page, "Show or hide a column").selectOption("Fourier 7");
  for (const sort of ["fourier-7", "-fourier-7"]) {
    await page.getByRole("button", { name: /^Fourier 7/ }).click();
    await eventually(() => parameter(page, "sort"), sort);
  }
  await eventually(async () => (await column(page, 2))[0], "0 3 6 9 12 15 18");
  await field(page, "Steps, in any order").fill("2 2 1 2 2 2 1");
  await eventually(() => parameter(page, "n"), "12");
});

journey("a count beside a condition is what a tick would leave, and hidden mirror images are offered", async (open) => {
  const page = await open("#/sets?n=31&k=7&step-range=3..5");
  await says(page.locator(".caption", { hasText: "Mirror-symmetric" }).locator(".keeps"), "9");
  await page.getByRole("link", { name: "List both (group T)" }).click();
  await status(page, /^23 classes/);
});

journey("located notes are lit in the matrix, and a derived row leads to the others", async (open) => {
  const page = await open("#/rows?row=11,10,2,3,7,6,8,4,5,0,1,9");
  const lit = () => page.locator(".row-matrix .lit").allInnerTexts();
  await field(page, "Locate").fill("B Bb D Eb");
  await says(page.locator(".located"), /P11 at 0/);
  const ordered = await lit();
  assert.deepEqual(new Set(ordered), new Set(["11", "10", "2", "3"]));
  await field(page, "In any order").check();
  await eventually(async () => (await lit()).length > ordered.length, true);
  await unfold(page, "rotational arrays");
  await says(page.locator(".array").first().locator("tr").nth(1), /^11\s+3\s+4\s+8\s+7\s+0$/);
  await fact(page, "Derived from").getByRole("link", { name: "3-3" }).click();
  await eventually(() => parameter(page, "derived"), "0,1,4");
  await says(page.locator("[role=grid] [aria-selected=true]"), /0 1 9 8 4 5/);

  await visit(page, "#/mosaics?n=12&type=3,3,3,3&partition=0,0,1,1,0,2,1,3,2,2,3,3");
  await page.getByRole("link", { name: "See the derived rows" }).click();
  await says(fact(page, "Derived from"), /3-3/);
});
