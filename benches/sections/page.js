// Set classes in Chromium.

import { statSync } from "node:fs";
import { faster, median, setsBaseline, under } from "../measure.js";
import { generate, inTab } from "../tab.js";

const baseline = setsBaseline();
const runs = [];
for (let run = 0; run < 5; run += 1) runs.push(await inTab("#/sets?n=34&k=17", generate));
faster("n = 34, k = 17, click to final count", median(runs.map(([{ last }]) => last)), baseline, "the native baseline", 5);
under("Tab, n = 34, k = 17", Math.max(...runs.map(([, memory]) => memory)), "MB", 300);
under("Tab, n = 38, k = 19", (await inTab("#/sets?n=38&k=19", generate))[1], "MB", 300);

const [bytes, memory] = await inTab("#/sets?n=34&k=17", async (page) => {
  await page.evaluate(() => Reflect.set(window, "showSaveFilePicker", undefined));
  await page.getByText("Save list").click();
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name: "Decimal codes" }).click()]);
  return statSync(await download.path()).size;
});
under(`Tab, saving n = 34, k = 17 as ${(bytes / 1e6).toFixed(0)} MB of codes`, memory, "MB", 300);
