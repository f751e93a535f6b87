// The compiled dependencies that one checkout leaves for the next.

import assert from "node:assert/strict";
import { test } from "node:test";
import { Machine } from "./machine.js";

const FILES = ["deps/libserde-1.rlib", ".fingerprint/serde-1/lib", "deps/liborbitone-2.rlib", ".fingerprint/orbitone-2/lib", "build/libc-3/output"];
const BUILD = `for folder in $BUILD_FOLDERS; do for file in ${FILES.join(" ")}; do
  mkdir -p "$(dirname "target/$folder/$file")"; echo built >"target/$folder/$file"; done; done`;

/** A machine on which a checkout has built and kept its crates, and has then been cleaned. */
function afterOneRun(t) {
  const machine = new Machine(t, { has: [] });
  const manifests = "mkdir fuzz python; touch {fuzz,python}/Cargo.{toml,lock} Cargo.lock";
  assert.equal(machine.run(`${manifests}; ${BUILD}; keep_crates "$(crates_for rustc)"; rm -r target`).status, 0);
  return machine;
}

/** Which of the files a folder has after `restore_crates`. */
function restored(machine, { compiler = "rustc", folder = "wasm32-unknown-unknown/page", variables } = {}) {
  const list = `for file in ${FILES.join(" ")}; do [ ! -f target/${folder}/$file ] || echo $file; done`;
  const { status, stdout, said } = machine.run(`restore_crates "$(crates_for ${compiler})"; ${list}`, variables);
  assert.equal(status, 0, said);
  return stdout.split("\n").filter(Boolean);
}

test("a clean checkout gets the dependencies, and nothing of Orbitone", (t) => {
  assert.deepEqual(restored(afterOneRun(t)), FILES.filter((file) => !file.includes("orbitone")));
});

test("another compiler, another lock file, another target folder and one that exists get nothing", (t) => {
  const machine = afterOneRun(t);
  assert.deepEqual(restored(machine, { compiler: "newer" }), []);
  assert.deepEqual(restored(machine, { variables: { CARGO_TARGET_DIR: "elsewhere" } }), []);
  machine.run("echo more >>python/Cargo.lock");
  assert.deepEqual(restored(machine), []);
  machine.run(": >python/Cargo.lock; mkdir -p target/debug");
  assert.deepEqual(restored(machine, { folder: "debug" }), []);
  assert.equal(restored(machine).length, 3);
});

test("a damaged copy is dropped, and only the latest is kept", (t) => {
  const machine = afterOneRun(t);
  const kept = () => machine.run('set -- "$TOOLS"/crates/*/debug.tar; [ -f "$1" ] && echo $# || echo 0').stdout.trim();
  machine.run('echo damaged >"$(crates_for rustc)/debug.tar"');
  assert.deepEqual([restored(machine, { folder: "debug" }), kept()], [[], "0"]);
  machine.run(`${BUILD}; keep_crates "$(crates_for rustc)"; keep_crates "$(crates_for newer)"; rm -r target`);
  assert.deepEqual([restored(machine, { compiler: "newer" }).length, kept()], [3, "1"]);
});
