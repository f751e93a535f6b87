// The journeys in Chromium, in one process. Each file also runs on its own, but then starts Playwright and a browser anew.

import { readdirSync } from "node:fs";
import { test } from "node:test";
import { runJourneys } from "./harness.js";

const files = readdirSync(new URL(".", import.meta.url)).filter((name) => name.endsWith(".test.js") && name !== "firefox.test.js");

test("Chromium", { concurrency: 2 }, (parent) => runJourneys(parent, files.map((name) => new URL(name, import.meta.url))));
