// The canonical form, beside PARI/GP where Debian's pari-gp is installed.

import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { benchProgram, duration, faster, median, output, row } from "../measure.js";

const program = benchProgram("temperament");
const FILE = "target/baselines/matrices.txt";

let seed = 1;
/** @type {(low: number, high: number) => number} */
const random = (low, high) => low + ((seed = (seed * 48271) % 2147483647) % (high - low + 1));
/** @type {(rows: number, columns: number) => string} */
const matrix = (rows, columns) => Array.from({ length: rows }, () => Array.from({ length: columns }, () => random(-99, 99))).join(";");

/** @type {(text: string) => [string, number]} A checksum and a time. */
const reported = (text) => [text.split(" ")[0], Number(text.split(" ")[1])];

/**
 * PARI's Hermite form is by columns and from the far corner, so its checksum is made of mirrored
 * matrices, outside the time.
 * @param {number} repeats PARI's clock counts milliseconds.
 */
function pari(repeats) {
  const input = `
    all = [Mat(eval(Str("[", line, "]"))) | line <- readstr("${FILE}")];
    form(m) = mathnf(matrixqz(m~, -2));
    started = getabstime(); for(r = 1, ${repeats}, foreach(all, m, mathnf(matrixqz(m~, -2)))); time = getabstime() - started;
    print(sum(i = 1, #all, normlp(form(vecextract(all[i], "-1..1")), 1)), " ", time, "e-3")`;
  const { stdout, error } = spawnSync("gp", ["-q", "-s", "1G"], { input, encoding: "utf8" });
  return error ? null : reported(stdout.trim());
}

/** @type {(title: string, matrices: string[], methods: string[], repeats: number, least?: number) => void} */
function compare(title, matrices, methods, repeats, least) {
  writeFileSync(FILE, matrices.join("\n"));
  const theirs = pari(repeats);
  const each = theirs && theirs[1] / repeats / matrices.length;
  row(`PARI's \`mathnf(matrixqz(m~, -2))\`, ${title}`, each ? duration(each) : "not installed");
  for (const [index, method] of methods.entries()) {
    const runs = Array.from({ length: index ? 1 : 5 }, () => reported(output(`${program} ${FILE} ${method}`)));
    if (theirs && index < 4 && runs[0][0] !== theirs[0]) throw new Error(`${method} and PARI disagree`);
    const time = median(runs.map(([, seconds]) => seconds)) / matrices.length;
    if (each) faster(`\`${method}\``, time, each, "PARI", index ? undefined : least);
    else row(`\`${method}\``, duration(time));
  }
}

const METHODS = ["column-hermite", "pernet-stein", "smith", "madam", "sum-difference", "nullspace"];
const small = Array.from({ length: 100_000 }, () => random(2, 6)).map((d) => matrix(random(1, d), d));
compare("each of 100,000 small matrices", small, METHODS, 1, 5);
compare("64 × 64", [matrix(64, 64)], METHODS.slice(0, 3), 3, 1);
compare("48 × 64", [matrix(48, 64)], METHODS.slice(0, 3), 3, 1);
const singular = matrix(63, 64);
compare("64 × 64 with a repeated row", [`${singular};${singular.split(";")[0]}`], METHODS.slice(0, 1), 3, 1);
