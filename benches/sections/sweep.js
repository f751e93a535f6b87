// The cost of one entry across families, groups, conditions and formats, worst first. It looks for cliffs.

import { spawnSync } from "node:child_process";
import { ORBITONE, duration, output, row } from "../measure.js";

/** A list that takes longer than this is stopped, and its row gives a lower bound. */
const MOST_SECONDS = 5;
const DRAWS = 5000;

const SIZES = ["-n 24 -k 12", "-n 72 -k 5", "-n 160 -k 4"];
const GROUPS = ["T", "TI", "affine", "T2,I"];
const TABLES = ["codes", "csv", "json"].map((format) => `--format ${format}`);
const CONDITIONS = [
  "--contains 0,4,7",
  "--within 0,1,2,3,4,5,7,8,9,10,11,13,14,15,16,18,19,20,21,23",
  "--vector 5,*,6,...",
  "--step-range 1..4",
  "--steps 1,1,1,1,1,2,2,2,2,3,4,4",
  "--symmetric inversion",
  "--self-complementary",
  "--z-related",
  "--distinct-vectors",
  "--is chiral",
  "--is not-proper",
  "--max-variety 5",
];
const FAMILIES = [
  "rows -n 10",
  "rows -n 11 --symmetry T,I,R,S,M",
  "dils -n 14",
  "dils -n 14 --symmetry T,I,R,M,Q",
  "partitions -n 10",
  "mosaics -n 11",
  "mosaics -n 12 --group affine",
  "motives -n 12 -k 6",
  "motives -n 5 --beats 6 -k 18",
  "motives -n 6 -k 27",
  "voices -n 12 --length 4",
];

const sets = SIZES.flatMap((size) => GROUPS.map((group) => `sets ${size} --group ${group}`));
const lines = [
  ...[...sets, ...FAMILIES].flatMap((list) => [list, ...[...TABLES, `--sample ${DRAWS} --seed 1`].map((flags) => `${list} ${flags}`)]),
  ...SIZES.flatMap((size) => ["forte", "collins"].map((form) => `sets ${size} --form ${form}`)),
  ...GROUPS.slice(1).flatMap((group) => CONDITIONS.map((condition) => `sets ${SIZES[0]} --group ${group} ${condition}`)),
  "sets -n 48 -k 24 --symmetric transposition",
  "sets -n 40 -k 13 --step-range 2..5",
  "sets -n 53 -k 7 --is proper",
  "rows -n 12 --derived 0,1,4",
  "dils -n 14 --segment 0,4,7",
  "dils -n 18 --symmetric",
  "mosaics -n 15 --type 5,5,5",
  "mosaics -n 15 --block-class 0,1,3|0,1,4|0,2,5|0,3,7",
];

/**
 * The time of a list on one thread, and whether it was stopped.
 * @param {string} line
 * @returns {[number, boolean]}
 */
function timed(line) {
  const started = performance.now();
  const { status, error } = spawnSync(ORBITONE, [...line.split(" "), "--threads", "1"], { stdio: "ignore", timeout: 1000 * MOST_SECONDS });
  if (status !== 0 && !error) throw new Error(`${line} failed`);
  return [(performance.now() - started) / 1000, Boolean(error)];
}

const start = Math.min(...Array.from({ length: 9 }, () => timed("sets -n 1")[0]));
const results = lines.map((line) => {
  const entries = line.includes("--sample") ? DRAWS : Number(output(`${ORBITONE} ${line} --count`));
  const [time, isStopped] = timed(line);
  return { line, entries, isStopped, each: Math.max(time - start, 0) / entries };
});
for (const { line, entries, isStopped, each } of results.toSorted((a, b) => b.each - a.each)) {
  row(`\`${line.replaceAll("|", "\\|")}\``, `${isStopped ? "over " : ""}${duration(each)}`, `for each of ${entries.toLocaleString("en")}`);
}
