# shellcheck shell=bash
# Installs what the scripts lack. Source it from the root of the checkout.
# Compiled tools live outside the checkout, so that every clone shares them.

TRUNK_VERSION=0.21.14
TOOLS=${ORBITONE_TOOLS:-${XDG_CACHE_HOME:-$HOME/.cache}/orbitone}
PATH=$TOOLS/bin:$PWD/node_modules/.bin:$PATH:${CARGO_HOME:-$HOME/.cargo}/bin
TRUNK_FLAGS=(--release)

has() {
    command -v "$1" >/dev/null
}

fail() {
    echo "error: $*" >&2
    exit 1
}

# need_command COMMAND DEBIAN_PACKAGES [HOMEBREW_PACKAGE]
need_command() {
    has "$1" && return
    echo "Installing $1" >&2
    local packages as_root=()
    read -ra packages <<<"$2"
    if has apt-get; then
        [ "$(id -u)" = 0 ] || as_root=(sudo)
        ${as_root[@]+"${as_root[@]}"} apt-get update -qq
        ${as_root[@]+"${as_root[@]}"} env DEBIAN_FRONTEND=noninteractive \
            apt-get install -y -qq --no-install-recommends "${packages[@]}" >/dev/null
    elif has brew; then
        brew install "${3:-$1}"
    fi
    has "$1" || fail "please install $1 and run this again"
}

need_cargo() {
    need_command cc build-essential gcc
    if ! has rustup; then
        need_command curl "curl ca-certificates"
        curl --proto '=https' --tlsv1.2 -sSf https://sh.rustup.rs | sh -s -- -y --no-modify-path
    fi
}

need_rust() {
    need_cargo
    # shellcheck source=scripts/lib/wasm-toolchain.sh
    source scripts/lib/wasm-toolchain.sh
}

need_linters() {
    cargo clippy --version >/dev/null 2>&1 || rustup component add clippy
    cargo fmt --version >/dev/null 2>&1 || rustup component add rustfmt
    need_command shellcheck shellcheck
}

need_node_packages() {
    need_command npm "nodejs npm" node
    [ node_modules/.package-lock.json -nt package-lock.json ] || npm ci --no-audit --no-fund --silent
}

need_chromium() {
    [ -n "${CHROMIUM:-}" ] || has chromium-browser || has google-chrome ||
        need_command chromium "chromium fonts-dejavu-core"
}

need_firefox() {
    [ -n "${FIREFOX:-}" ] || has firefox || need_command firefox-esr firefox-esr
}

# need_crate COMMAND VERSION CARGO_INSTALL_ARGUMENTS...
need_crate() {
    local command=$1 version=$2
    shift 2
    [ "$("$command" --version 2>/dev/null)" = "$command $version" ] && return
    echo "Compiling $command $version, once. This takes some minutes." >&2
    # These tools do little work of their own: a quick build matters more than a fast binary.
    CARGO_PROFILE_RELEASE_OPT_LEVEL=0 CARGO_PROFILE_RELEASE_LTO=off CARGO_PROFILE_RELEASE_CODEGEN_UNITS=16 \
        cargo install --quiet --force --root "$TOOLS" --version "$version" "$@"
}

# Trunk downloads wasm-bindgen and wasm-opt by itself. The build machines reach only package registries,
# so there we install both and keep Trunk offline.
need_trunk() {
    need_command xz xz-utils
    if is_root_on_debian_12; then
        need_node_packages
        local bindgen
        bindgen=$(sed -n 's/^wasm-bindgen = { version = "=\([0-9.]*\)".*/\1/p' Cargo.toml)
        need_crate wasm-bindgen "$bindgen" --bin wasm-bindgen wasm-bindgen-cli
        cargo fetch --quiet --locked
        cargo fetch --quiet --locked --manifest-path unpack/Cargo.toml
        TRUNK_FLAGS=(--release --offline)
    fi
    need_crate trunk "$TRUNK_VERSION" --locked trunk
}

build_page() {
    need_trunk
    trunk build "${TRUNK_FLAGS[@]}"
}
