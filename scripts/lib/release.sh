# shellcheck shell=bash
# Builds the first release from the history, to compare with. It needs tools.sh.

FIRST_RELEASE=2b0a982
RELEASED=target/released

unpack_release() {
    [ -f "$RELEASED/Cargo.toml" ] && return
    git cat-file -e "$FIRST_RELEASE" || fail "this clone lacks the first release; try git fetch --unshallow"
    mkdir -p "$RELEASED"
    git archive "$FIRST_RELEASE" | tar -x -C "$RELEASED"
}

# Into target/released/target/release.
build_released_command() {
    unpack_release
    cargo build --quiet --release --locked --manifest-path "$RELEASED/Cargo.toml" --target-dir "$RELEASED/target" --bin orbitone
}

# Into target/released/dist. Call build_page first, for the tools.
build_released_page() {
    [ -f "$RELEASED/dist/index.html" ] && return
    unpack_release
    has xz || from_system xz-utils xz xz || give_up xz
    say "Building the page of the first release"
    (
        cd "$RELEASED" || exit
        unset CARGO_TARGET_DIR
        cargo fetch --quiet --locked
        cargo fetch --quiet --locked --manifest-path unpack/Cargo.toml
        trunk build --release --offline
    )
}
