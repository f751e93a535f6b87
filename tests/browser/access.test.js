import assert from "node:assert/strict";
import axe from "axe-core";
import { eventually, journey, says, visit } from "./harness.js";

const LINKS = [
  "#/dils", "#/dils?n=12&row=0,1&symmetry=T,R", "#/rows?row=0,1,3,2,5,4&locate=0,1", "#/mosaics", "#/score", "#/partitions?n=64", "#/motives", "#/voices?length=4&passage=0:4,2:5,4:7,5:9", "#/counts", "#/sets?n=64&k=32&at=7000000000000000", "#/temperament?temperament=24&compare=81/80&step=1", "#/sets?n=12&group=T3,I&seed=1",
  "#/sets?n=12&k=4&set=0,1,4,6&step=2&compare=0,3,7&is=not-deep&show=proper", "#/sets?n=72&k=3&set=0,23,42&view=gallery&step-range=2..60&colour=red"];

/** Runs in the page. On their way to the other scheme, colours have too little contrast. */
function transitionsEnd() {
  return Promise.allSettled(document.getAnimations().filter((one) => one instanceof CSSTransition).map((one) => one.finished));
}

journey("no violation of axe and no sideways scroll, light at 1400 px and dark at 360 px", async (open) => {
  const page = await open("");
  await page.evaluate(axe.source);
  const looks = [["light", 1400], ["dark", 360]];
  for (const link of LINKS) {
    await visit(page, link);
    await eventually(() => page.locator(`.top [aria-current][href^="${link.split("?")[0]}"]`).count(), 1);
    // Each link is computed once for both looks, and starts in the one that the last link ended in.
    for (const [colorScheme, width] of looks) {
      const where = `${link}, ${colorScheme} at ${width} px`;
      await page.emulateMedia({ colorScheme });
      await page.setViewportSize({ width, height: 900 });
      if (width < 500) await page.locator(".unfold[aria-expanded=false]").evaluateAll((buttons) => buttons.forEach((button) => button.click()));
      const unfinished = async () => {
        await page.locator(".fold").evaluateAll((folds) => folds.forEach((fold) => (fold.open = true)));
        return page.locator(".pending, .coming, .running, .stale, .fold:not(:has(.folded))").count();
      };
      await eventually(unfinished, 0);
      await page.evaluate(transitionsEnd);
      const violations = await page.evaluate(async () => (await window.axe.run({ resultTypes: ["violations"] })).violations);
      assert.deepEqual(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`), [], where);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width, where);
      const isBroken = (total) => total.offsetHeight > 2 * parseFloat(getComputedStyle(total).fontSize);
      for (const total of await page.locator(".total").all()) assert.equal(await total.evaluate(isBroken), false, `the count is on one line in ${where}`);
    }
    looks.reverse();
  }
});

journey("every example opens without a fault", async (open) => {
  const page = await open("");
  const links = (name) => page.getByRole("navigation", { name }).getByRole("link").all();
  for (const tab of await links("Pages")) {
    await tab.click();
    await eventually(() => tab.getAttribute("aria-current"), "page");
    for (const example of await links("Examples")) {
      await example.click();
      await eventually(() => page.locator(".pending, .coming, .running").count(), 0);
      for (const status of await page.getByRole("status").all()) await says(status, /^[1-9].* (found|matches|random)|waits for you|are ready|^Read as| slices\.|^1 of \d/);
      assert.deepEqual(await page.getByRole("alert").allInnerTexts(), [], page.url());
    }
  }
});
