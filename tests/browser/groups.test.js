import assert from "node:assert/strict";
import { button, centre, clockShows, column, downloaded, eventually, fact, field, journey, parameter, printed, says, selectedRow, status, unfold } from "./harness.js";
import { loudestStep, recordOffline, rendered } from "./sound.js";

const cell = (page, beat, pitch) => field(page, `beat ${beat}, pitch ${pitch}`);
const clipboard = (page) => page.evaluate(() => navigator.clipboard.readText());

journey("typed generators are drawn on the clock and can be applied", async (open) => {
  const page = await open("#/sets?n=12&k=3&set=0,4,7");
  await field(page, "Generators").pressSequentially("T3,I");
  await status(page, new RegExp(`^${printed("sets -n 12 -k 3 --group T3,I --count")} classes.*matches`));
  await eventually(() => page.locator(".clock .generator").count(), 2);
  await button(page, "T3").click();
  await clockShows(page, [3, 7, 10]);
  await unfold(page, "More facts");
  await says(fact(page, "Class size"), "8 under T3,I");
  await field(page, "Generators").fill("M4");
  await says(page.getByRole("alert"), /no permutation/);
});

journey("Surprise me puts its seed in the link, and draws what the command line draws", async (open) => {
  for (const [link, flags] of [["sets?n=64&k=32", "sets -n 64 -k 32"], ["motives?n=12&k=40", "motives -n 12 -k 40"], ["voices?n=12&length=9", "voices -n 12 --length 9"]]) {
    const page = await open(`#/${link}`);
    await button(page, "Surprise me").click();
    await status(page, /^12 classes drawn at random/);
    await eventually(() => column(page, 2), printed(`${flags} --sample 12 --seed ${parameter(page, "seed")}`));
    await says(selectedRow(page), /^1\s/);
    await page.getByRole("link", { name: "Whole list" }).click();
    await status(page, /waits for you/);
  }
});

journey("a motive is dragged on the roll, classified, changed within its class, and exported", async (open) => {
  const page = await open("#/motives?n=12&k=1");
  const [from, to] = [await centre(cell(page, 2, 7)), await centre(cell(page, 4, 7))];
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(to.x, to.y);
  await page.mouse.up();
  await cell(page, 4, 7).focus();
  for (const key of ["ArrowRight", "ArrowDown", "ArrowDown", "Space"]) await page.keyboard.press(key);
  await status(page, /^216 classes.*matches/);
  const [least] = printed("motives -n 12 2:7 3:7 4:7 5:5");
  for (const name of ["Shift", "Transpose", "Arpeggio", "Augment ×5", "Exchange"]) {
    const before = await fact(page, "Notes").innerText();
    await button(page, name).click();
    await eventually(async () => (await fact(page, "Notes").innerText()) !== before, true);
    await says(fact(page, "Representative"), least);
    await says(selectedRow(page), new RegExp(least));
  }
  const midi = await downloaded(page, "Export", "MIDI file");
  // Each note that starts has the velocity 90.
  assert.deepEqual([midi.toString("latin1", 0, 4), midi.filter((byte) => byte === 90).length], ["MThd", 4]);
});

journey("a motive is played in time", async (open) => {
  const page = await open("#/motives?n=19&beats=4&k=3&motive=0:11,1:0,3:6", { init: recordOffline });
  await button(page, "Play notes").click();
  const samples = await rendered(page);
  assert.deepEqual([0, 1, 3].map((beat) => loudestStep(samples, 19, 0.1 + 0.3 * beat, 0.34 + 0.3 * beat)), [11, 0, 6]);
});

journey("two voices are drawn on the same roll", async (open) => {
  const page = await open("#/motives?n=12&k=3");
  await field(page, "Two voices").check();
  await status(page, /^179 classes.*matches/);
  await cell(page, 1, 2).click();
  await button(page, "Draw the second voice").click();
  await cell(page, 2, 7).click();
  await eventually(() => parameter(page, "passage"), "0:0,2:0,0:7");
  await says(selectedRow(page), new RegExp(printed("voices -n 12 0:0 2:0 0:7")[0]));
});

journey("the table of counts is copied, typesets its index, and links to its lists", async (open) => {
  const page = await open("#/counts?objects=chords&group=TI&from=11&to=12&n=12&k=3");
  await page.getByRole("link", { name: "224", exact: true }).waitFor();
  await button(page, "Copy as CSV").click();
  await eventually(() => clipboard(page), /\n12,1,6,12,29,38,50,38,29,12,6,1,1,224\n$/);
  await button(page, "Copy as LaTeX").first().click();
  await eventually(() => clipboard(page), /^\\begin\{tabular\}[^]*12 & 1 & 6 & 12/);
  await field(page, "Objects").selectOption({ label: "Motives" });
  const index = page.getByRole("region", { name: "Cycle index for n = 12" });
  await says(index, /order 663,552\. 76 terms/);
  assert.equal(await index.locator("msubsup").first().evaluate((element) => element instanceof MathMLElement && element.textContent), "z1144");
  await page.getByRole("link", { name: "27,806" }).click();
  await status(page, /^27,806 classes.*matches/);
});

journey("a long table can be stopped and finished", async (open) => {
  const page = await open("#/counts?objects=motives&from=25&to=33&n=25&k=500");
  await button(page, "Stop").click();
  await button(page, "Count the rest").click();
  await says(page.locator(".reason"), /limit of 1,024/);
});
