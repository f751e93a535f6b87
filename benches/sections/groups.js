// Cycle indices and motives, beside GAP where Debian's gap-core and gap-libs are installed.

import { spawnSync } from "node:child_process";
import { ORBITONE, duration, faster, megabytes, row, seconds, under } from "../measure.js";
import { inTab } from "../tab.js";

/** The seconds that GAP's two calls take, without its start and the making of the group. */
function gap() {
  const input = `
    on := f -> PermList(List([0 .. 143], function(p) local q; q := f(p mod 12, QuoInt(p, 12)); return 1 + q[1] mod 12 + 12 * (q[2] mod 12); end));;
    make := {} -> Group(List([{i, j} -> [i, j + 1], {i, j} -> [i + j, j], {i, j} -> [j, i], {i, j} -> [5 * i, j], {i, j} -> [7 * i, j]], on));;
    g := make();; t := Runtime();; CycleIndex(g, [1 .. 144]);; index := Runtime() - t;;
    g := make();; sets := Combinations([1 .. 144], 3);; t := Runtime();; orbits := OrbitsDomain(g, sets, OnSets);;
    Print(index, " ", Runtime() - t, " ", Length(orbits), "\\n");`;
  const { stdout, error } = spawnSync("gap", ["-q", "-A"], { input, encoding: "utf8" });
  if (error) return null;
  const [index, orbits, classes] = stdout.trim().split("\n").at(-1)?.split(" ").map(Number) ?? [];
  if (classes !== 26) throw new Error(`GAP answered: ${stdout}`);
  return [index / 1000, orbits / 1000];
}

const theirs = gap();
/** @type {[string, string, number][]} */
const cases = [
  // Counting the middle size takes the index and every coefficient up to it; the others mirror those.
  ["Cycle index of Aff₂(Z₁₂) and all 145 counts", "motives -n 12 -k 72 --count", 30],
  ["The 26 three-note motives", "motives -n 12 -k 3 --threads 1", 100],
];
for (const [index, [name, line, least]] of cases.entries()) {
  const time = seconds(`${ORBITONE} ${line}`, 21);
  if (theirs) faster(name, time, theirs[index], `GAP's \`${["CycleIndex", "OrbitsDomain"][index]}\``, least);
  else row(name, duration(time), "GAP is not installed");
}

const [opening] = await inTab("#/motives?n=12&k=5", async (page) => {
  await page.getByText("2,024 classes").waitFor();
  await page.waitForTimeout(1500);
  const started = performance.now();
  await page.getByLabel("k", { exact: true }).fill("6");
  await page.getByText(/27,806 classes.*matches/).waitFor();
  return (performance.now() - started) / 1000;
});
row("The 27,806 six-note motives in Chromium, from the key", duration(opening));
const started = performance.now();
const memory = megabytes(`${ORBITONE} motives -n 12 -k 8 --format binary -o /dev/null`);
row("The 6,345,735 eight-note motives, all cores", duration((performance.now() - started) / 1000));
under("Memory for those", memory, "MB", 64);
