// Times programs, and prints the rows of a benchmark's table.

import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";

export const ORBITONE = `${process.env.CARGO_TARGET_DIR ?? "target"}/release/orbitone`;
export const RELEASED = "target/released/target/release/orbitone";

/** @param {number[]} values */
export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/**
 * The median wall time of a command, in seconds. Its output is thrown away.
 * @param {string} line A program and its arguments.
 */
export function seconds(line, runs = 7) {
  // Node takes some milliseconds to start a process, which would blur the short cases.
  const report = "target/baselines/times.json";
  execFileSync("hyperfine", ["--shell=none", "--style=none", `--runs=${runs}`, `--export-json=${report}`, line], { stdio: "pipe" });
  return JSON.parse(readFileSync(report, "utf8")).results[0].median;
}

/**
 * The medians of several measurements that take turns, so that a slow spell of the machine hits all alike.
 * @param {number} runs
 * @param {...(string | (() => number))} cases A command to time, or a function that gives seconds.
 */
export function race(runs, ...cases) {
  const rounds = Array.from({ length: runs }, () => cases.map((one) => (typeof one === "string" ? seconds(one, 1) : one())));
  return cases.map((_, index) => median(rounds.map((round) => round[index])));
}

/**
 * What a Python program prints.
 * @param {string} program
 * @param {...string} args
 */
export function python(program, ...args) {
  return execFileSync("python", ["-W", "ignore", "-c", program, ...args], { encoding: "utf8" }).trim();
}

/**
 * What a command prints.
 * @param {string} line
 */
export function output(line) {
  const [program, ...args] = line.split(" ");
  return execFileSync(program, args, { encoding: "utf8" }).trim();
}

/**
 * The path of a program in `benches`.
 * @param {string} name
 * @returns {string}
 */
export function benchProgram(name) {
  const built = output(`cargo build --quiet --release --bench ${name} --message-format json`).split("\n");
  return built.map((line) => JSON.parse(line)).find(({ target }) => target?.kind[0] === "bench").executable;
}

/**
 * The peak resident memory of a command, in MB.
 * @param {string} line
 */
export function megabytes(line) {
  const { stderr, status } = spawnSync("/usr/bin/time", ["-f", "%M", ...line.split(" ")], { encoding: "utf8" });
  if (status !== 0) throw new Error(stderr);
  return (Number(stderr.trim().split("\n").at(-1)) * 1024) / 1e6;
}

/** @param {number} time In seconds. */
export function duration(time) {
  if (time < 1e-6) return `${(time * 1e9).toPrecision(3)} ns`;
  if (time < 1e-3) return `${(time * 1e6).toPrecision(3)} µs`;
  return time < 0.9995 ? `${(time * 1e3).toPrecision(3)} ms` : `${time.toPrecision(3)} s`;
}

/** @param {...string} cells */
export function row(...cells) {
  console.log(`| ${[0, 1, 2, 3].map((index) => cells[index] ?? "").join(" | ")} |`);
}

/** @type {(target: string, isMet: boolean) => string} */
const verdict = (target, isMet) => (isMet ? target : `${target}: **missed**`);

/** @type {(name: string, time: number, other: number, whose: string, least?: number) => void} */
export function faster(name, time, other, whose, least) {
  const ratio = other / time;
  row(name, duration(time), `${Number(ratio.toPrecision(3))}× as fast as ${whose} (${duration(other)})`, least ? verdict(`≥ ${least}×`, ratio >= least) : "");
}

/** @type {(name: string, time: number, other: number, whose: string, most?: number) => void} */
export function costs(name, time, other, whose, most) {
  const ratio = time / other;
  row(name, duration(time), `${Number(ratio.toPrecision(2))}× the time of ${whose} (${duration(other)})`, most ? verdict(`≤ ${most}×`, ratio <= most) : "");
}

/** @type {(name: string, value: number, unit: string, most: number) => void} */
export function under(name, value, unit, most) {
  row(name, `${value.toFixed(0)} ${unit}`, "", verdict(`< ${most} ${unit}`, value < most));
}
