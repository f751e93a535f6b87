// What tests in any browser share: waiting for a result, and the command line to compare it with.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";

/** Waits until `read` gives the expected value, or one that matches the expected pattern. */
export async function eventually(read, expected) {
  const check = expected instanceof RegExp ? assert.match : assert.deepEqual;
  const start = Date.now();
  // Each look takes time from the page, so a long wait looks less often.
  for (; ; await sleep(Math.min(40 + (Date.now() - start) / 5, 300))) {
    try {
      return check(await read(), expected);
    } catch (error) {
      if (Date.now() > start + 30_000) throw error;
    }
  }
}

export const ORBITONE = `${process.env.CARGO_TARGET_DIR ?? "target"}/debug/orbitone`;

/** What the command line writes. */
export function cli(line) {
  return execFileSync(ORBITONE, line.split(" "), { maxBuffer: 1 << 30, stdio: ["ignore", "pipe", "ignore"] });
}

export const printed = (line) => cli(line).toString().trim().split("\n");
