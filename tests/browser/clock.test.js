import assert from "node:assert/strict";
import { button, centre, clockShows, drag, eventually, fact, field, journey, parameter, point, says, selectedRow, status, unfold } from "./harness.js";

journey("the page opens on a result", async (open) => {
  const page = await open("");
  await status(page, /^29 classes.*matches the count by formula/);
  await clockShows(page, [0, 1, 4, 6]);
  await says(selectedRow(page), /0 1 4 6\s+4-Z15/);
  await says(fact(page, "Interval vector"), /⟨1 1 1 1 1 1⟩/);
  await says(fact(page, "Z-related"), /4-Z29/);
  assert.match(page.url(), /#\/sets\?n=12&k=4&group=TI&set=0,1,4,6$/);
});

journey("a drag paints on or off by its first point, and the list selects the class", async (open) => {
  const page = await open("#/sets?n=12&k=4");
  await drag(page, [2, 3, 4, 5, 6, 7]);
  await clockShows(page, [2, 3, 4, 5, 6, 7]);
  await says(selectedRow(page), /0 1 2 3 4 5\s+6-1/);
  await drag(page, [4, 5]);
  await says(selectedRow(page), /0 1 4 5\s+4-7/);
  await says(fact(page, "Prime form"), /\(0 1 4 5\)/);
  await point(page, 11).click();
  await clockShows(page, [2, 3, 6, 7, 11]);
  await page.goBack();
  await page.goBack();
  await clockShows(page, [2, 3, 4, 5, 6, 7]);
  await page.goForward();
  await clockShows(page, [2, 3, 6, 7]);
});

journey("during a drag the facts follow the clock, and never blink", async (open) => {
  const page = await open("#/sets?n=12&k=1&group=T3,I&set=0");
  await unfold(page, "More facts");
  await says(fact(page, "Class size"), "4 under T3,I");
  await page.evaluate(() => {
    scrollTo(0, 0);
    window.blinks = 0;
    const isWhole = () => /Prime form\?\([^]*Class size\?\d/.test(document.querySelector(".inspector").textContent);
    const isLit = () => document.querySelector(".clock [data-point='0']").ariaChecked === "true";
    new MutationObserver(() => (window.blinks += !isWhole() || !isLit())).observe(document.body, { subtree: true, childList: true, attributes: true });
  });
  await page.mouse.move(...Object.values(await centre(point(page, 1))));
  await page.mouse.down();
  await page.mouse.move(...Object.values(await centre(point(page, 2))));
  await says(fact(page, "Normal order"), "[0 1 2]");
  await page.mouse.up();
  await says(selectedRow(page), /0 1 2/);
  assert.equal(await page.evaluate(() => window.blinks), 0);
});

journey("a finger paints and taps on a phone", async (open) => {
  const page = await open("#/sets?n=12&k=3", { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true });
  await status(page, /^12 classes/);
  await page.locator(".clock").scrollIntoViewIfNeeded();
  const input = await page.context().newCDPSession(page);
  const touch = (type, touchPoints) => input.send("Input.dispatchTouchEvent", { type, touchPoints });
  await touch("touchStart", [await centre(point(page, 2))]);
  for (const pc of [3, 4]) await touch("touchMove", [await centre(point(page, pc))]);
  await touch("touchEnd", []);
  await clockShows(page, [2, 3, 4]);
  await point(page, 3).tap();
  await eventually(() => parameter(page, "set"), "2,4");
});

journey("the keyboard works the clock and the list", async (open) => {
  const page = await open("#/sets?n=12&k=3");
  await point(page, 0).focus();
  for (const key of ["Space", "ArrowRight", "ArrowRight", "Enter", "End", "Space"]) await page.keyboard.press(key);
  await clockShows(page, [0, 2, 11]);
  await says(selectedRow(page), /0 1 3/);
  await page.getByRole("grid").focus();
  await page.keyboard.press("End");
  await clockShows(page, [0, 4, 8]);
});

journey("a row or a card puts its class on the clock", async (open) => {
  const page = await open("#/sets?n=12&k=3");
  await page.getByRole("row", { name: /3-11/ }).click();
  await clockShows(page, [0, 3, 7]);
  await field(page, "Gallery").check();
  await page.getByRole("gridcell", { name: /3-12/ }).click();
  await clockShows(page, [0, 4, 8]);
});

journey("the operations, the labels and the circle of fifths", async (open) => {
  const page = await open("#/sets?n=12&k=3&set=0,4,7");
  for (const [name, pcs] of [["T+1", [1, 5, 8]], ["I", [4, 7, 11]], ["M5", [7, 8, 11]], ["Complement", [0, 1, 2, 3, 4, 5, 6, 9, 10]]]) {
    await button(page, name).click();
    await clockShows(page, pcs);
  }
  await unfold(page, "More settings");
  const second = await centre(point(page, 1));
  await field(page, "Order of the clock").selectOption("7");
  await eventually(() => centre(point(page, 7)), second);
  await field(page, "Notes").check();
  await eventually(() => page.locator(".clock").textContent(), /E♭/);
  await field(page, "Cents").check();
  await eventually(() => page.locator(".clock").textContent(), /1100/);
});

journey("at n = 1,200 the magnifier reaches single points", async (open) => {
  const page = await open("#/sets?n=1200&k=2&set=0");
  await field(page, "Place of the magnifier").fill("700");
  await page.getByRole("group", { name: "Magnifier" }).getByRole("button", { name: "702" }).click();
  await clockShows(page, [0, 702]);
  await says(selectedRow(page), /0 498/);
});
