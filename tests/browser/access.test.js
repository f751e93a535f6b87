import assert from "node:assert/strict";
import axe from "axe-core";
import { eventually, journey } from "./harness.js";

const LINKS = ["#/sets?n=12&k=4&set=0,1,4,6&step=2", "#/sets?n=72&k=3&set=0,23,42&view=gallery&step-range=2..60&colour=red"];

for (const [colorScheme, width] of [["light", 1400], ["dark", 360]]) {
  journey(`no violation of axe and no sideways scroll, ${colorScheme} at ${width} px`, async (open) => {
    for (const link of LINKS) {
      const page = await open(link, { colorScheme, viewport: { width, height: 900 } });
      await page.locator(".fold").evaluateAll((folds) => folds.forEach((fold) => (fold.open = true)));
      await eventually(() => page.locator(".pending, .coming, .running, .fold:not(:has(.folded))").count(), 0);
      await page.evaluate(axe.source);
      const { violations } = await page.evaluate(() => window.axe.run());
      assert.deepEqual(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`), [], link);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width, link);
    }
  });
}

journey("every example opens without a fault", async (open) => {
  const page = await open("");
  for (const example of await page.getByRole("navigation", { name: "Examples" }).getByRole("link").all()) {
    await example.click();
    await eventually(() => page.getByRole("status").innerText(), /^[1-9].* (found|formula)|waits for you/);
    assert.deepEqual(await page.getByRole("alert").allInnerTexts(), []);
  }
});
