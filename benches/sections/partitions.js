// Partitions and mosaics.

import { ORBITONE, benchProgram, costs, duration, faster, megabytes, output, race, row, seconds, under } from "../measure.js";

const stepper = benchProgram("partitions");

/** @type {(line: string, count: number) => () => number} The seconds that a program reports. */
const timed = (line, count) => () => {
  const [found, time] = output(line).split(" ").map(Number);
  if (found !== count) throw new Error(`${line} found ${found}`);
  return time;
};

const [ALL, FEW, KNUTH] = [190_899_322, 115_975, "target/baselines/partitions"];
const [knuth, ours, few] = race(15, timed(`${KNUTH} 14`, ALL), timed(`${stepper} 14`, ALL), timed(`${stepper} 10`, FEW));
row("Algorithm H in `baselines/partitions.c`, n = 14", duration(knuth));
faster("`Partition::advance`, n = 14", ours, knuth, "Algorithm H", 1);
costs("A step at n = 14", ours / ALL, few / FEW, "one at n = 10", 1.1);

/** @type {(flags: string) => string} */
const list = (flags) => `${ORBITONE} ${flags} --threads 1 --format binary -o /dev/null`;
timed(`${KNUTH} 12 mosaics`, 179_307)();
const [testing, listing] = race(31, `${KNUTH} 12 mosaics`, list("mosaics -n 12"));
row("Testing each partition of Z12, in `baselines/partitions.c`", duration(testing));
faster("The 179,307 mosaics of Z12, one thread", listing, testing, "testing each", 10);
row("`mosaics -n 24 --count`", duration(seconds(`${ORBITONE} mosaics -n 24 --count`)));
for (const flags of ["partitions -n 13", "mosaics -n 12", "mosaics -n 14"]) under(`Memory, \`${flags}\``, megabytes(list(flags)), "MB", 64);
