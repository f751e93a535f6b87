// All-interval rows. The count for n = 22 takes minutes, so it runs only with LONG=1.

import { ORBITONE, duration, faster, megabytes, output, race, row, seconds, under } from "../measure.js";

const list = `${ORBITONE} dils -n 16 --threads 1 -o /dev/null`;
const [baseline, count, binary, text] = race(5, "target/baselines/dils 16", `${list} --count`, `${list} --format binary`, list);
row("`baselines/dils.c`, n = 16", duration(baseline));
faster("Counting n = 16, one thread", count, baseline, "the baseline", 60);
faster("Listing n = 16 in order, one thread", binary, baseline, "the baseline", 1.5);
faster("The same as text", text, baseline, "the baseline", 1.5);
for (const n of [24, 64]) row(`\`dils -n ${n} --find 100\``, duration(seconds(`${ORBITONE} dils -n ${n} --find 100 --seed 1`, 3)));
under("Memory, counting n = 18", megabytes(`${ORBITONE} dils -n 18 --count`), "MB", 256);
under("Memory, listing n = 16", megabytes(list), "MB", 256);
for (const n of process.env.LONG ? [20, 22] : [20]) {
  const started = performance.now();
  const count = BigInt(output(`${ORBITONE} dils -n ${n} --count`)).toLocaleString("en");
  row(`\`dils -n ${n} --count\`, all cores: ${count}`, duration((performance.now() - started) / 1000));
}
