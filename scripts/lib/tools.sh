# shellcheck shell=bash
# Gives a script the tools that it needs. Source it from the root of the checkout.
# Each `need_…` lists the ways to get its tool, best first. docs/building.md describes them.

source scripts/lib/pins.sh
source scripts/lib/install.sh
source scripts/lib/rust.sh
source scripts/lib/crates.sh
source scripts/lib/python.sh

PATH=$PWD/node_modules/.bin:$PATH:${CARGO_HOME:-$HOME/.cargo}/bin

# Trunk takes only "true" or "false" here, although any value is to mean no colour.
if [ -n "${NO_COLOR:-}" ]; then export NO_COLOR=true; else unset NO_COLOR; fi

give_up() {
    fail "$1 could not be installed; please install it, and run this again"
}

# need_command COMMAND: one that every package manager has under that name, in any version.
need_command() {
    has "$1" || from_earlier_run "$1" || from_conda "$1" "$1" "$1" || from_system "$1" "$1" "$1" || give_up "$1"
}

# need_linter COMMAND APT_PACKAGE DNF_PACKAGE
need_linter() {
    from_earlier_run "$1" || from_path "$1" || from_conda "$1" "$1" "$1=$(pinned_version "$1")" ||
        from_release "$1" || has "$1" || from_system "$2" "$3" "$1"
}

# A machine's own Node serves from this major version on.
OLDEST_NODE=20

node_is_recent() {
    has node && has npm && [ "$(node --print 'parseInt(process.versions.node)')" -ge "$OLDEST_NODE" ]
}

need_node() {
    node_is_recent || from_earlier_run node || from_conda node node "nodejs=${NODE_VERSION%%.*}" || from_release node ||
        { from_system "nodejs npm" "nodejs npm" node && node_is_recent; } || give_up "Node $OLDEST_NODE or later"
}

need_node_packages() {
    need_node
    [ node_modules/.package-lock.json -nt package-lock.json ] && return
    say "Installing the packages of package.json"
    npm ci --prefer-offline --no-audit --no-fund --loglevel=error >&2
}

# use_browser VARIABLE CANDIDATE...: exports the first candidate that runs, be it a command or a path.
# Ubuntu's commands may be only stubs for snaps, and those do not run.
use_browser() {
    local variable=$1 candidate
    shift
    for candidate; do
        if "$candidate" --version >/dev/null 2>&1; then
            export "$variable=$(command -v "$candidate")"
            return
        fi
    done
    return 1
}

# The headless shell is Chromium without its windows. The tests take a quarter less time in it.
use_chromium() {
    use_browser CHROMIUM "${CHROMIUM:-}" chromium-headless-shell chromium google-chrome chromium-browser \
        "$SYSTEM_ROOT/Applications/Google Chrome.app/Contents/MacOS/Google Chrome" \
        "$SYSTEM_ROOT/Applications/Chromium.app/Contents/MacOS/Chromium" \
        "$(cat "$TOOLS/browsers/chrome.path" 2>/dev/null)"
}

use_firefox() {
    from_earlier_run firefox || true
    use_browser FIREFOX "${FIREFOX:-}" firefox-esr firefox "$SYSTEM_ROOT/Applications/Firefox.app/Contents/MacOS/firefox" \
        "$(cat "$TOOLS/browsers/firefox.path" 2>/dev/null)"
}

# browser_from_makers NAME: the stable build that Google or Mozilla offers for testing. It needs no root.
browser_from_makers() {
    say "Downloading $1 into $TOOLS/browsers"
    mkdir -p "$TOOLS/browsers" &&
        browsers install "$1@stable" --path "$TOOLS/browsers" --format '{{path}}' | tail -n 1 >"$TOOLS/browsers/$1.path"
}

# Among the systems with apt, only Debian has the browsers as ordinary packages.
need_chromium() {
    local apt=""
    [[ $(system_name) != debian* ]] || apt="chromium-headless-shell fonts-dejavu-core"
    use_chromium ||
        { from_system "$apt" "chromium dejavu-sans-fonts" "" && use_chromium; } ||
        { browser_from_makers chrome && use_chromium; } ||
        fail "please install Chromium or Chrome, or name its executable in CHROMIUM"
}

need_firefox() {
    local apt=""
    [[ $(system_name) != debian* ]] || apt=firefox-esr
    use_firefox ||
        { from_system "$apt" firefox "" && use_firefox; } ||
        { from_conda firefox firefox firefox && use_firefox; } ||
        { browser_from_makers firefox && use_firefox; } ||
        fail "please install Firefox, or name its executable in FIREFOX"
}

# One of Trunk's C dependencies does not compile with GCC 16, so its source really is the last resort.
need_trunk() {
    from_earlier_run trunk || from_path trunk || from_conda trunk trunk "trunk=$TRUNK_VERSION" || from_release trunk ||
        from_source trunk --version "$TRUNK_VERSION" trunk || give_up "Trunk $TRUNK_VERSION"
}

need_wasm_opt() {
    from_earlier_run wasm-opt || from_path wasm-opt || from_conda wasm-opt wasm-opt "binaryen=$BINARYEN_VERSION" ||
        from_release wasm-opt || { need_node && from_npm wasm-opt "binaryen@$BINARYEN_VERSION.0.0"; } ||
        give_up "wasm-opt $BINARYEN_VERSION"
}

need_wasm_bindgen() {
    from_earlier_run wasm-bindgen || from_path wasm-bindgen || from_release wasm-bindgen ||
        from_source wasm-bindgen --path scripts/wasm-bindgen || give_up "wasm-bindgen $WASM_BINDGEN_VERSION"
}

# Leaves Trunk nothing to fetch, and little to compile.
prepare_page() {
    need_rust
    need_trunk
    need_wasm_opt
    say "Fetching the crates"
    cargo fetch --quiet --locked
    # Half of the page's build uses one core, which leaves another for wasm-bindgen if that must be compiled.
    need_wasm_bindgen &
    local installer=$!
    say "Compiling the page. The first time takes a few minutes"
    cargo build --quiet --locked --target wasm32-unknown-unknown --profile page --bin page --no-default-features --features web
    wait "$installer"
    need_wasm_bindgen
}

build_page() {
    prepare_page
    say "Binding and optimising the page, into dist/"
    trunk build --release --offline
}
