// Set classes on the command line.

import { ORBITONE, costs, duration, faster, megabytes, output, race, row, seconds, under } from "../measure.js";

/** @type {(flags: string, threads?: number, format?: string) => string} */
const list = (flags, threads = 1, format = "binary") => `${ORBITONE} sets ${flags} --threads ${threads} --format ${format} -o /dev/null`;
/** @type {(flags: string) => number} */
const count = (flags) => Number(output(`${ORBITONE} sets ${flags} --count`));
/** @type {(line: string) => () => number} Two processes at once: what a second core can give at best. */
const twice = (line) => () => seconds(`sh -c "${line} & ${line}; wait"`, 1) / 2;

const [MAIN, LARGE] = ["-n 34 -k 17", "-n 38 -k 19"];
const [baseline, beside] = race(7, "target/baselines/set_classes 34 17", () => seconds(list(MAIN), 15));
row("`baselines/set_classes.c`, n = 34, k = 17", duration(baseline));
faster("n = 34, k = 17, one thread", beside, baseline, "the baseline", 100);

const store = `target/baselines/store ${count(MAIN)}`;
const [one, decimal, cached, whole] = race(15, list(MAIN), list(MAIN, 1, "codes"), `${store} ${1 << 20}`, `${store} ${8 * count(MAIN)}`);
costs("Merely storing as many codes, a megabyte at a time", cached, one, "listing them");
costs("Merely storing them all in memory", whole, one, "listing them");
costs("Decimal codes", decimal, one, "binary", 3);

for (const flags of [MAIN, LARGE]) {
  const [single, both, apart] = race(15, list(flags), list(flags, 2), twice(list(flags)));
  faster(`\`${flags}\`, two threads`, both, single, "one thread");
  costs("The same", both, apart, "two processes, halved", flags === LARGE ? 1.1 : undefined);
}
for (const flags of ["-n 31 -k 15", "-n 32 -k 15"]) {
  const [affine, plain] = race(15, list(`${flags} --group affine`), list(flags));
  costs(`\`${flags} --group affine\``, affine, plain, "TI", 3);
}
/** @type {[string, number][]} */
const perClass = [[`${MAIN} --group T`, 1], ["-n 53 -k 7", 5], ["-n 72 -k 7", 5], [LARGE, 1.2]];
for (const [flags, most] of perClass) {
  const [own, main] = race(15, list(flags), list(MAIN));
  costs(`A class of \`${flags}\``, own / count(flags), main / count(MAIN), "one of n = 34", most);
}
costs("Z53, k = 7, steps from 4 to 10", seconds(list("-n 53 -k 7 --step-range 4..10")), seconds(list("-n 53 -k 7")), "the whole list");
const [plain, proper] = race(5, "target/baselines/set_classes 32 16", list("-n 72 -k 7 --is proper"));
costs("The proper scales of Z72, k = 7", proper, plain, "the baseline at n = 32, k = 16", 1);
for (const flags of [MAIN, LARGE]) under(`Memory, \`${flags}\`, two threads`, megabytes(list(flags, 2)), "MB", 64);

// Shards hold equally many classes. As text, which is how they are kept, writing is most of their work.
for (const format of ["text", "binary"]) {
  const shards = race(9, ...Array.from({ length: 64 }, (_, index) => list(`${MAIN} --shard ${index + 1}/64`, 1, format)));
  costs(`The slowest of 64 shards, as ${format}`, Math.max(...shards), Math.min(...shards), "the fastest");
}

const HUGE = "-n 48 -k 24";
const part = seconds(list(`${HUGE} --shard 500/1000`), 3);
row(`\`${HUGE}\` (${count(HUGE).toLocaleString("en")} classes), one thread: 1,000 times shard 500`, duration(1000 * part));
