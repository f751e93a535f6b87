// Reading tables, whose time must grow as their length does.

import { writeFileSync } from "node:fs";
import { ORBITONE, costs, race } from "../measure.js";

/** @type {(index: number) => string} A different row of twelve notes for most indices. */
const toneRow = (index) => Array.from({ length: 12 }, (_, place) => (place * [1, 5, 7, 11][index % 4] + index) % 12).join(" ");

/** @type {[string, string, (index: number) => string][]} */
const KINDS = [
  ["set", "chord", (index) => "CDEFGAB"[index % 7] + ["maj7", "m7b5", "7#9", "sus4", "m6"][index % 5]],
  ["row", "row", toneRow],
];

for (const [command, heading, object] of KINDS) {
  /** @type {(rows: number) => string} */
  const answering = (rows) => {
    const file = `target/baselines/${command}-${rows}.csv`;
    const lines = Array.from({ length: rows }, (_, index) => `${index + 1},"Piece ${index}, bar 3",${object(index)}\n`);
    writeFileSync(file, `No.,source,${heading}\n${lines.join("")}`);
    return `${ORBITONE} ${command} --file ${file} -o /dev/null`;
  };
  const [few, many] = race(5, answering(10_000), answering(100_000));
  costs(`\`${command} --file\`, a table of 100,000 ${heading}s`, many, few, "10,000", 12);
}
