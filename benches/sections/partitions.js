// Partitions and mosaics.

import { ORBITONE, costs, duration, faster, median, megabytes, output, row, seconds, under } from "../measure.js";

const built = output("cargo build --release --bench partitions --message-format json").split("\n").map((line) => JSON.parse(line));
const stepper = built.find(({ target }) => target?.kind[0] === "bench").executable;

/** @type {(line: string, count: number, runs: number) => number} The seconds that a program reports. */
const timed = (line, count, runs) =>
  median(
    Array.from({ length: runs }, () => {
      const [found, time] = output(line).split(" ").map(Number);
      if (found !== count) throw new Error(`${line} found ${found}`);
      return time;
    }),
  );

const [knuth, ours] = ["target/baselines/partitions", stepper].map((program) => timed(`${program} 14`, 190_899_322, 5));
row("Algorithm H in `baselines/partitions.c`, n = 14", duration(knuth));
faster("`Partition::advance`, n = 14", ours, knuth, "Algorithm H", 1);
costs("A step at n = 14", ours / 190_899_322, timed(`${stepper} 10`, 115_975, 21) / 115_975, "one at n = 10", 1.1);

const testing = timed("target/baselines/partitions 12 mosaics", 179_307, 7);
row("Testing each partition of Z12, in `baselines/partitions.c`", duration(testing));
/** @type {(flags: string) => string} */
const list = (flags) => `${ORBITONE} ${flags} --threads 1 --format binary -o /dev/null`;
faster("The 179,307 mosaics of Z12, one thread", seconds(list("mosaics -n 12"), 15), testing, "testing each", 10);
row("`mosaics -n 24 --count`", duration(seconds(`${ORBITONE} mosaics -n 24 --count`)));
for (const flags of ["partitions -n 13", "mosaics -n 12", "mosaics -n 14"]) under(`Memory, \`${flags}\``, megabytes(list(flags)), "MB", 64);
