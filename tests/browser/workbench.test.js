import assert from "node:assert/strict";
import { button, cli, clockShows, column, eventually, fact, field, journey, parameter, says, selectedRow, status, unfold } from "./harness.js";

journey("typed text is read, explained, and offered in its other readings", async (open) => {
  const page = await open("");
  await field(page, "Set").pressSequentially("B G D Eb D");
  await clockShows(page, [2, 3, 7, 11]);
  await says(page.locator(".read-as"), /note names/);
  await says(page.locator(".facts h2"), /4-19B/);
  await unfold(page, "More facts");
  await says(fact(page, "Normal order"), "[11 2 3 7]");
  await field(page, "Set").fill("0 4 q");
  await says(page.getByRole("alert"), /"q"/);
  await clockShows(page, [2, 3, 7, 11]);
  await field(page, "Set").fill("x..x..x.");
  await eventually(() => parameter(page, "n"), "8");
  await field(page, "Set").fill("2741");
  await clockShows(page, [1, 2, 4, 7]);
  await page.getByRole("link", { name: /^Or as Ring/ }).click();
  await clockShows(page, [0, 2, 4, 5, 7, 9, 11]);
});

journey("a file is opened, dropped or pasted, and its bad lines are numbered", async (open) => {
  const page = await open("");
  const buffer = Buffer.from("\ufeffC E G\r\n\r\n6-Z19\r\n", "utf16le");
  await page.locator("input[type=file]").setInputFiles({ name: "chords.txt", mimeType: "text/plain", buffer });
  await clockShows(page, [0, 4, 7]);
  await page.getByRole("link", { name: /6-Z19/ }).click();
  await clockShows(page, [0, 1, 3, 4, 7, 8]);
  await page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(["! just.scl\nJust\n3\n5/4\n3/2\n2/1\n"], "just.scl"));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  });
  await clockShows(page, [0, 4, 7]);
  await says(page.locator(".batch"), /5\/4 is step 4 -13\.69¢/);
  await page.evaluate(() => navigator.clipboard.writeText("0 1\n0 2 q\n0 3"));
  await field(page, "Set").press("ControlOrMeta+v");
  await says(page.locator(".batch"), /2 sets[^]*Line 2: .*"q"/);
});

journey("a MIDI keyboard puts its chords on the clock", async (open) => {
  const init = () => {
    window.keyboard = {};
    navigator.requestMIDIAccess = async () => ({ inputs: new Map([["one", window.keyboard]]) });
  };
  const page = await open("", { init });
  const send = (messages) => page.evaluate((all) => all.forEach((data) => window.keyboard.onmidimessage({ data: new Uint8Array(data) })), messages);
  await button(page, "MIDI keyboard").click();
  await page.waitForFunction(() => window.keyboard.onmidimessage);
  await send([[0x90, 62, 80], [0x90, 66, 80], [0x91, 69, 80]]);
  await clockShows(page, [2, 6, 9]);
  await send([[0x80, 62, 0], [0x90, 66, 0], [0x81, 69, 0], [0x90, 60, 80]]);
  await clockShows(page, [0]);
});

journey("filters combine, each with its count, and go into the link", async (open) => {
  const page = await open("#/sets?n=12&k=7&group=T");
  await unfold(page, "Search");
  await field(page, "Step range").fill("1..2");
  await status(page, /^3 classes/);
  await field(page, "Contains").fill("C E G#");
  await status(page, /^2 classes/);
  const left = (flags) => cli(`sets -n 12 -k 7 --group T --contains 0,4,8 --step-range 1..2 --count${flags}`).toString().trim();
  const counts = ["", "", " --symmetric inversion", " --symmetric transposition", " --self-complementary", " --distinct-vectors"].map(left);
  await eventually(() => page.locator(".keeps").allInnerTexts(), counts);
  assert.deepEqual([parameter(page, "contains"), parameter(page, "step-range")], ["0,4,8", "1..2"]);
  await field(page, "Repeating").check();
  await says(page.locator(".placeholder"), /Nothing fits/);
  await button(page, "Clear search").click();
  await status(page, /^66 classes/);
});

journey("Z-related classes are listed in groups", async (open) => {
  const page = await open("#/sets?n=12&k=5&z-related=1");
  await status(page, /^6 classes/);
  await eventually(() => page.locator(".starts-group").count(), 2);
  assert.deepEqual((await column(page, 3)).toSorted(), ["5-Z12", "5-Z17", "5-Z18", "5-Z36", "5-Z37", "5-Z38"]);
});

journey("the working, the members, the neighbours and the modes unfold", async (open) => {
  const page = await open("#/sets?n=12&k=5&set=0,1,3,7,8");
  await says(fact(page, "Prime form"), /\(0 1 5 6 8\)\s+Forte: \(0 1 3 7 8\)/);
  await unfold(page, "How the prime form is found");
  await eventually(() => page.locator(".wins td:nth-child(2)").allInnerTexts(), ["0 1 5 6 8", "0 1 3 7 8"]);
  const chips = (title) => page.locator(".fold", { hasText: title }).locator(".chip");
  for (const [title, many] of [["Members of the class", 24], ["Modes", 5]]) {
    await unfold(page, title);
    await eventually(() => chips(title).count(), many);
  }
  await unfold(page, "Subsets and supersets");
  await chips("Subsets and supersets").filter({ hasText: "4-Z29" }).click();
  await says(selectedRow(page), /4-Z29/);
});

journey("the rhythm switch shows the same classes as rhythms", async (open) => {
  const page = await open("#/sets?n=8&k=3&group=T&set=0,3,6");
  await field(page, "Rhythm").check();
  await says(page.locator(".list h2"), "3-rhythms in a bar of 8");
  await says(selectedRow(page), /x··x··x·[^]*tresillo/);
});

journey("the stack algorithm steps forward and back", async (open) => {
  const page = await open("#/sets?n=6&k=3");
  await unfold(page, "Collins's algorithm");
  const tray = (name) => page.getByRole("list", { name, exact: true }).getByRole("listitem").allInnerTexts();
  await eventually(() => tray("Stack"), ["100000"]);
  await button(page, "Forward").click();
  await eventually(() => tray("Pivot"), ["100000"]);
  assert.deepEqual(await tray("Candidates"), ["110000 stacked", "101000 stacked", "100100 stacked", "100010 rejected"]);
  await button(page, "Last").click();
  await says(page.locator(".stepper [aria-live]"), /13 tests, 3 classes found/);
  assert.equal(await page.locator(".tree circle").count(), 14);
  await says(page.locator(".tests"), /naive\s+20\s+orderly\s+\d+\s+stack\s+13/);
  await button(page, "Back").click();
  await says(page.locator(".stepper [aria-live]"), /Turn 3 of 4/);
});
