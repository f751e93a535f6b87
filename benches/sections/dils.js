// All-interval rows.

import { ORBITONE, RELEASED, costs, duration, faster, megabytes, race, row, seconds, under } from "../measure.js";

const list = `${ORBITONE} dils -n 16 --threads 1 -o /dev/null`;
const [baseline, count, binary, text] = race(5, "target/baselines/dils 16", `${list} --count`, `${list} --format binary`, list);
row("`baselines/dils.c`, n = 16", duration(baseline));
faster("Counting n = 16, one thread", count, baseline, "the baseline", 60);
faster("Listing n = 16 in order, one thread", binary, baseline, "the baseline", 1.5);
faster("The same as text", text, baseline, "the baseline", 1.5);
for (const n of [24, 64]) row(`\`dils -n ${n} --find 100\``, duration(seconds(`${ORBITONE} dils -n ${n} --find 100 --seed 1`, 3)));
under("Memory, counting n = 18", megabytes(`${ORBITONE} dils -n 18 --count`), "MB", 256);
under("Memory, listing n = 16", megabytes(list), "MB", 256);
const twenty = "dils -n 20 --count --threads 1";
const [released, own] = race(1, `${RELEASED} ${twenty}`, () => seconds(`${ORBITONE} ${twenty}`, 3));
costs("Counting n = 20, one thread", own, released, "the first release", 0.33);
