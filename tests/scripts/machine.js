// An imaginary machine for the scripts: a PATH of basic commands and stand-ins, and an empty home.

import { execFileSync, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";

const BASICS = "bash sh env cat cksum cut chmod cp dirname grep gzip ln mkdir mv rm sed tail tar touch".split(" ");
const where = (command) => spawnSync("sh", ["-c", `command -v ${command}`], { encoding: "utf8" }).stdout.trim();
const pins = readFileSync("scripts/lib/pins.sh", "utf8");
export const pin = (name) => new RegExp(`^${name}_VERSION=(.*)`, "m").exec(pins)[1];

/** What each stand-in does after it has noted its call. `$STOCK` holds those that can be installed. */
const BEHAVIOUR = {
  cc: "",
  sudo: 'exec "$@"',
  // Its last argument but one is the file, and the last the address.
  curl: 'for word; do file=$address; address=$word; done; cp "$STOCK/${address##*/}" "$file" 2>/dev/null',
  cargo: 'if [ "$1" = install ]; then mkdir -p "$5/bin"; tool=${5##*/}; cp "$STOCK/${tool%-*}" "$5/bin"; fi',
  rustc: `case $1 in --version) echo "rustc \${RUST:-${pin("RUST")}}";; *) echo "$HOME/wasm\${RUSTUP_TOOLCHAIN:-}";; esac`,
  rustup: 'mkdir -p "$HOME/wasm$3" && touch "$HOME/wasm$3/libstd-0.rlib"',
  micromamba: 'mkdir -p "$7/bin" "$HOME/wasm" && touch "$HOME/wasm/libstd-0.rlib" && cp "$STOCK"/* "$7/bin"',
  npm: 'mkdir -p "$6/node_modules/.bin" && cp "$STOCK/wasm-opt" "$6/node_modules/.bin"',
  node: 'echo "${NODE:-22}"',
  // As the real one, it rejects NO_COLOR=1.
  trunk: `case \${NO_COLOR:-true} in true) echo "trunk ${pin("TRUNK")}";; *) exit 2;; esac`,
  "wasm-bindgen": `echo "wasm-bindgen ${pin("WASM_BINDGEN")}"`,
  "wasm-opt": `echo "wasm-opt version ${pin("BINARYEN")} (version_${pin("BINARYEN")})"`,
  chromium: "",
  "chromium-headless-shell": "",
  browsers: 'echo "$STOCK/chromium"',
};
const PACKAGE_MANAGER = 'for name; do [ ! -f "$STOCK/$name" ] || cp "$STOCK/$name" "$HOME/../bin"; done';
for (const manager of ["apt-get", "dnf", "brew"]) BEHAVIOUR[manager] = PACKAGE_MANAGER;

export class Machine {
  /** `has` names its commands. It is removed after `test`. */
  constructor(test, { has, platform = "Linux x86_64", system = "ID=ubuntu", isRoot = false }) {
    // A space in the path catches missing quotes.
    this.root = mkdtempSync(`${tmpdir()}/orbitone machine-`);
    test.after(() => rmSync(this.root, { recursive: true }));
    for (const folder of ["bin", "etc", "home", "stock"]) mkdirSync(`${this.root}/${folder}`);
    for (const name of ["scripts", "Cargo.toml"]) cpSync(name, `${this.root}/clone/${name}`, { recursive: true });
    for (const command of BASICS) symlinkSync(where(command), `${this.root}/bin/${command}`);
    const digester = platform.startsWith("Darwin") ? ["shasum", "sha256sum"].find(where) : ["sha256sum", "shasum"].find(where);
    symlinkSync(where(digester), `${this.root}/bin/${digester}`);
    writeFileSync(`${this.root}/etc/os-release`, system);
    const [kernel, processor] = platform.split(" ");
    this.add("uname", `[ "$1" = -s ] && echo ${kernel} || echo ${processor}`);
    this.add("id", `echo ${isRoot ? 0 : 1000}`);
    for (const command of has) this.add(command);
    for (const command of ["rustc", "cargo", "trunk", "wasm-opt", "wasm-bindgen", "chromium", "chromium-headless-shell", "rustup"]) this.add(command, undefined, "stock");
  }

  add(command, behaviour = BEHAVIOUR[command], folder = "bin") {
    const note = `echo "${command} $*" >>"$HOME/calls"; echo "> ${command} $*" >>"$HOME/said"`;
    writeFileSync(`${this.root}/${folder}/${command}`, `#!/bin/sh\n${note}\n${behaviour}\n`, { mode: 0o755 });
  }

  /** Lets the machine download each release file of a tool, and pins the digest unless it is to be forged. */
  offer(tool, { isForged = false } = {}) {
    const pinsFile = `${this.root}/clone/scripts/lib/pins.sh`;
    const lines = execFileSync("bash", ["-c", "source scripts/lib/pins.sh; release_files"], { encoding: "utf8" }).split("\n");
    mkdirSync(`${this.root}/packed/${tool}-1/bin`, { recursive: true });
    cpSync(`${this.root}/stock/${tool}`, `${this.root}/packed/${tool}-1/bin/${tool}`);
    const archive = execFileSync("tar", ["-czf", "-", "-C", `${this.root}/packed`, `${tool}-1`]);
    const digest = createHash("sha256").update(archive).digest("hex");
    for (const [, , pinned, address] of lines.map((line) => line.split(" ")).filter(([name]) => name === tool)) {
      writeFileSync(`${this.root}/stock/${address.split("/").at(-1)}`, archive);
      if (!isForged) writeFileSync(pinsFile, readFileSync(pinsFile, "utf8").replace(pinned, digest));
    }
  }

  /** Runs shell code in the clone. `said` has its messages and, after "> ", the calls, in their order. */
  run(code, variables = {}) {
    const home = `${this.root}/home`;
    for (const file of ["calls", "said"]) writeFileSync(`${home}/${file}`, "");
    const env = { PATH: `${this.root}/bin`, HOME: home, STOCK: `${this.root}/stock`, SYSTEM_ROOT: this.root, ...variables };
    const script = `exec 2>>"$HOME/said"; set -euo pipefail; source scripts/lib/tools.sh; ${code}`;
    const { status, stdout } = spawnSync(`${this.root}/bin/bash`, ["-c", script], { cwd: `${this.root}/clone`, env, encoding: "utf8" });
    return { status, stdout, calls: readFileSync(`${home}/calls`, "utf8"), said: readFileSync(`${home}/said`, "utf8") };
  }

  hasTool(folder) {
    return existsSync(`${this.root}/home/.cache/orbitone/${folder}`);
  }
}
