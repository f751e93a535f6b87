// The journeys in Chromium, in one process. Each file also runs on its own, but then starts Playwright and a browser anew.

import { readdirSync } from "node:fs";
import { test } from "node:test";
import { runJourneys } from "./harness.js";

/** scripts/test runs these on their own. In a browser that has served other tests, workers have stalled after an upgrade. */
const APART = ["firefox.test.js", "offline.test.js"];
const files = readdirSync(new URL(".", import.meta.url)).filter((name) => name.endsWith(".test.js") && !APART.includes(name));

test("Chromium", { concurrency: 2 }, (parent) => runJourneys(parent, files.map((name) => new URL(name, import.meta.url))));
