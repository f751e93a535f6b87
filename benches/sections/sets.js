// Set classes on the command line.

import { ORBITONE, costs, faster, megabytes, seconds, setsBaseline, under } from "../measure.js";

/** @type {(flags: string, threads?: number, format?: string) => string} */
const list = (flags, threads = 1, format = "binary") => `${ORBITONE} sets ${flags} --threads ${threads} --format ${format} -o /dev/null`;

const baseline = setsBaseline();
const one = seconds(list("-n 34 -k 17"), 15);
faster("n = 34, k = 17, one thread", one, baseline, "the baseline", 8);
faster("Two threads", seconds(list("-n 34 -k 17", 2), 15), one, "one thread");
costs("Z53, k = 7, steps from 4 to 10", seconds(list("-n 53 -k 7 --step-range 4..10")), seconds(list("-n 53 -k 7")), "the whole list");
for (const flags of ["-n 34 -k 17", "-n 38 -k 19"]) under(`Memory, \`${flags}\`, two threads`, megabytes(list(flags, 2)), "MB", 64);
