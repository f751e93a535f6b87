// How the scripts get their tools on other people's machines. Every installer and download is a stand-in.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { Machine, pin } from "./machine.js";

const PAGE_TOOLS = ["trunk", "wasm-opt", "wasm-bindgen"];
const SERVED = /^trunk serve .*--port 8080$/m;

function assertServes({ status, calls, said }) {
  assert.equal(status, 0, said);
  assert.match(calls, SERVED);
}

test("with micromamba, a user without root, Rust or a C compiler gets the page, and installs only once", (t) => {
  const machine = new Machine(t, { has: ["micromamba", "curl"] });
  machine.add("x86_64-conda-linux-gnu-cc", "", "stock");
  machine.offer("wasm-bindgen");
  const first = machine.run("scripts/serve");
  assertServes(first);
  assert.ok(first.calls.includes(`rust=${pin("RUST")} rust-std-wasm32-unknown-unknown=${pin("RUST")}`));
  assert.doesNotMatch(first.calls, /cargo install/);
  const second = machine.run("scripts/serve");
  assertServes(second);
  assert.doesNotMatch(second.calls, /micromamba|curl/);
});

for (const [platform, file] of [
  ["Linux x86_64", "trunk-x86_64-unknown-linux-gnu"],
  ["Linux aarch64", "trunk-aarch64-unknown-linux-gnu"],
  ["Darwin x86_64", "trunk-x86_64-apple-darwin"],
  ["Darwin arm64", "trunk-aarch64-apple-darwin"],
]) {
  test(`with rustup on ${platform}, the makers' files serve, also under NO_COLOR=1`, (t) => {
    const machine = new Machine(t, { has: ["rustup", "rustc", "cargo", "cc", "curl"], platform });
    PAGE_TOOLS.forEach((tool) => machine.offer(tool));
    const ran = machine.run("scripts/serve", { NO_COLOR: "1" });
    assertServes(ran);
    assert.ok(ran.calls.includes(`rustup toolchain install ${pin("RUST")}`) && ran.calls.includes(file), ran.calls);
    assert.doesNotMatch(ran.calls, /cargo install/);
    assert.doesNotMatch(machine.run("scripts/serve").calls, /rustup toolchain|curl/);
  });
}

test("a download with another digest is neither run nor kept", (t) => {
  const machine = new Machine(t, { has: ["rustup", "rustc", "cargo", "cc", "curl"] });
  machine.offer("trunk", { isForged: true });
  const { status, calls, said } = machine.run("scripts/serve");
  assert.equal(status, 1);
  assert.match(said, /does not have the SHA-256/);
  assert.doesNotMatch(calls, /^trunk/m);
  assert.ok(!machine.hasTool(`trunk-${pin("TRUNK")}`));
});

test("where nothing can be downloaded, tools are compiled, and that is said first", (t) => {
  const machine = new Machine(t, { has: ["rustup", "rustc", "cargo", "cc", "curl", "node", "npm"] });
  machine.add("micromamba", "exit 1");
  const ran = machine.run("scripts/serve");
  assertServes(ran);
  assert.match(ran.said, /No ready-made trunk.*last resort.*\n> cargo install/);
  assert.match(ran.said, /No ready-made wasm-bindgen/);
  assert.ok(ran.calls.includes(`binaryen@${pin("BINARYEN")}.0.0`));
});

test("a distribution's Rust that builds wasm32 serves without rustup, and tools of other versions do not", (t) => {
  const machine = new Machine(t, { has: ["rustc", "cargo", "cc", "curl", "wasm-opt", "wasm-bindgen"] });
  machine.add("trunk", `echo trunk ${pin("TRUNK")}0`);
  machine.offer("trunk");
  const ran = machine.run('mkdir "$HOME/wasm"; touch "$HOME/wasm/libstd-0.rlib"; scripts/serve');
  assertServes(ran);
  assert.deepEqual(ran.calls.match(/^curl.*/gm).map((call) => call.split("/").at(-1)), ["trunk-x86_64-unknown-linux-gnu.tar.gz"]);
});

test("beside a distribution's Rust that lacks wasm32, rustup goes into the tools folder", (t) => {
  const machine = new Machine(t, { has: ["rustc", "cargo", "cc", "curl", ...PAGE_TOOLS] });
  machine.add("sh.rustup.rs", 'mkdir "$CARGO_HOME/bin" && cp "$STOCK/rustup" "$STOCK/rustc" "$CARGO_HOME/bin"', "stock");
  const ran = machine.run("scripts/serve");
  assertServes(ran);
  assert.match(ran.calls, /sh.rustup.rs .*--no-modify-path/);
  assert.ok(machine.hasTool("rustup/bin/rustup"));
});

test("a Rust that is too old, with no way to a newer one, is an error that says what to install", (t) => {
  const machine = new Machine(t, { has: ["rustc", "cargo", "cc", "curl", ...PAGE_TOOLS] });
  const { status, said } = machine.run('mkdir "$HOME/wasm"; touch "$HOME/wasm/libstd-0.rlib"; scripts/serve', { RUST: "1.63.0" });
  assert.equal(status, 1);
  assert.match(said, /error: .*install rustup or micromamba/);
});

for (const [name, machineOptions, call] of [
  ["Debian as root", { has: ["apt-get"], system: "ID=debian", isRoot: true }, /^apt-get install .* chromium/m],
  ["Debian with sudo", { has: ["apt-get", "sudo"], system: "ID=debian" }, /^sudo env .* apt-get install .* chromium/m],
  ["Fedora", { has: ["dnf", "sudo"], system: "ID=fedora" }, /^sudo dnf install .* chromium/m],
]) {
  test(`${name}: a system package is named before it is installed`, (t) => {
    const { status, calls, said } = new Machine(t, machineOptions).run("need_chromium");
    assert.equal(status, 0, said);
    assert.match(calls, call);
    assert.match(said.split(/^> (?:sudo|apt-get|dnf)/m)[0], /Installing system packages.*chromium/);
  });
}

for (const [name, machineOptions] of [
  ["Ubuntu, whose chromium is a stub", { has: ["apt-get", "sudo"] }],
  ["Debian without root", { has: ["apt-get"], system: "ID=debian" }],
  ["macOS", { has: ["brew"], platform: "Darwin arm64", system: "" }],
]) {
  test(`${name}: the browser comes from its makers, once`, (t) => {
    const machine = new Machine(t, { ...machineOptions, has: [...machineOptions.has, "browsers"] });
    machine.add("chromium-browser", "exit 1");
    const run = () => machine.run('need_chromium; echo "$CHROMIUM"');
    const { stdout, calls } = run();
    assert.match(stdout, /stock\/chromium$/m);
    assert.doesNotMatch(calls, /^(apt-get|brew|sudo)/m);
    assert.doesNotMatch(run().calls, /^browsers/m);
  });
}

test("an old Node is passed over for the makers' file", (t) => {
  const machine = new Machine(t, { has: ["node", "npm", "curl"] });
  machine.add("node", "echo new", "stock");
  machine.offer("node");
  assert.equal(machine.run("need_node; node --version", { NODE: "18" }).stdout, "new\n");
});

test("Homebrew installs an ordinary command", (t) => {
  const machine = new Machine(t, { has: ["brew"], platform: "Darwin arm64", system: "" });
  machine.add("parallel", "", "stock");
  assert.match(machine.run("need_command parallel; parallel ok").calls, /^brew install parallel\nparallel ok/m);
});

test("the page, the stand-in for the wasm-bindgen command and the pin agree on its version", () => {
  const locked = (file, name) => new RegExp(`name = "${name}"\nversion = "(.*)"`).exec(readFileSync(file, "utf8"))[1];
  const versions = [
    locked("Cargo.lock", "wasm-bindgen"),
    locked("scripts/wasm-bindgen/Cargo.lock", "wasm-bindgen-cli-support"),
    locked("scripts/wasm-bindgen/Cargo.lock", "orbitone-wasm-bindgen"),
  ];
  assert.deepEqual(new Set(versions), new Set([pin("WASM_BINDGEN")]));
});
