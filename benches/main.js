// Runs the sections named on the command line, or all of them. `scripts/bench` builds what they need.

import { readdirSync } from "node:fs";
import { cpus } from "node:os";

const known = readdirSync(new URL("sections", import.meta.url)).map((file) => file.replace(".js", ""));
const wanted = process.argv.length > 2 ? process.argv.slice(2) : known;
const unknown = wanted.find((name) => !known.includes(name));
if (unknown) {
  console.error(`There is no section "${unknown}". The sections are: ${known.join(", ")}.`);
  process.exit(2);
}
console.log(`${cpus().length} × ${cpus()[0].model}`);
for (const name of wanted) {
  console.log(`\n## ${name}\n\n| Case | Measured | Compared | Target |\n|---|---|---|---|`);
  await import(`./sections/${name}.js`);
}
