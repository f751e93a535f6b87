// Formats, groups, conditions and families beside the baselines and the first release, on one thread.

import { ORBITONE, RELEASED, costs, duration, megabytes, output, race, row, seconds, under } from "../measure.js";

/** @type {(line: string, program?: string) => string} */
const run = (line, program = ORBITONE) => `${program} ${line} --threads 1 -o /dev/null`;

/** @type {[string, number][]} */
const formats = [["--format text", 0.25], ["--form forte", 0.6], ["--format csv", 2], ["--format json", 2.5], ["--group T2,I --format binary", 2]];
for (const [flags, most] of formats) {
  const [baseline, own] = race(7, "target/baselines/set_classes 30 15", run(`sets -n 30 -k 15 ${flags}`));
  costs(`\`sets -n 30 -k 15 ${flags}\``, own, baseline, "`set_classes.c`", most);
}

const Z = "sets -n 32 -k 16 --z-related";
const counts = ["z-related", "distinct-vectors"].map((flag) => output(`${ORBITONE} sets -n 32 -k 16 --${flag} --count`));
if (counts.join(" ") !== output("target/baselines/z_related 32 16")) throw new Error("the counts and z_related.c disagree");
const [baseline, count, list] = race(5, "target/baselines/z_related 32 16", run(`${Z} --count`), run(`${Z} --format binary`));
costs(`\`${Z} --count\``, count, baseline, "`z_related.c`", 0.5);
costs("The list itself", list, baseline, "`z_related.c`");
for (const flags of ["-n 38 -k 19 --z-related --count", "-n 34 -k 17 --z-related --format binary", "-n 64 -k 9 --z-related --format binary --limit 100000"]) {
  const started = performance.now();
  const peak = megabytes(`${ORBITONE} sets ${flags} -o /dev/null`);
  under(`Memory, \`${flags}\`, all cores (${duration((performance.now() - started) / 1000)})`, peak, "MB", 1000);
}

for (const flags of ["-k 600 --symmetric inversion", "-k 400 --step-range 2..6", "--step-range 1..100", "--self-complementary --symmetric transposition"]) {
  row(`\`sets -n 1200 ${flags} --count\``, duration(seconds(run(`sets -n 1200 ${flags} --count`), 3)));
}

/** @type {[string, string?][]} */
const families = [
  ["rows -n 12"],
  ["rows -n 12 --symmetry T,I,R,S"],
  ["motives -n 12 -k 7"],
  ["voices -n 12 --length 5"],
  ["mosaics -n 12 --format csv"],
  ["sets -n 64 -k 32 --sample 1000000 --seed 1"],
  [`sets -n 91 -k 10 --vector ${Array(45).fill(1)}`, "The all-interval chords of n = 91, k = 10"],
];
for (const [line, name] of families) {
  const [released, own] = race(3, run(line, RELEASED), run(line));
  costs(name ?? `\`${line}\``, own, released, "the first release", 0.25);
}
